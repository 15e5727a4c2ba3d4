"""compare and simulate, as their users run them."""
import csv
import json
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest
from conftest import PROGRAM, ROOT, SAMPLES, answer, spec, stablevote, tally, write

METHODS = ["stable", "simple-stable", "smith-stable", "stable-weak-condorcet", "stable-put",
           "simple-stable-put", "split-cycle", "plurality", "plurality-runoff", "irv", "smith-irv",
           "minimax", "beat-path", "ranked-pairs"]
FIVE = SAMPLES / "paper-five" / "election.yaml"
SMALL = ["--candidates", 4, "--voters", 10, "--trials", 200, "--seed", 5]


def compare(*words, code=0):
    return answer("compare", *words, code=code)["contests"][0]


def test_glasgow(corpus):
    winners = compare(corpus / "paper" / "glasgow-govan-2007.soi")["winners"]
    assert winners["plurality"] == winners["irv"] == ["Allison Hunter"]
    assert winners["plurality-runoff"] == ["John Flanagan"]
    assert winners["stable"] == ["Stephen Dornan"]


@pytest.mark.parametrize("name", ["burlington-2009.toi", "burlington-2009-official.yaml"])
def test_burlington(corpus, name):
    contest = compare(corpus / "paper" / name)
    assert contest["winners"]["irv"] == ["Bob Kiss"]
    assert contest["winners"]["stable"] == ["Andy Montroll"]
    assert contest["differ"] == ["plurality", "plurality-runoff", "irv"]


def test_the_papers_five_candidates():
    contest = compare(FIVE)
    assert list(contest["winners"]) == METHODS
    assert [contest["winners"][m] for m in ("stable", "beat-path", "ranked-pairs")] == [
        ["A"], ["B"], ["C"]]
    assert contest["not_computed"] == {}
    assert list(Path().iterdir()) == []


def test_the_table_marks_differences_and_claims_no_authority():
    lines = [" ".join(line.split()) for line in stablevote("compare", FIVE).stdout.splitlines()]
    assert {"Stable Voting A", "* Beat Path B", "* Split Cycle tie: A; B; C"} <= set(lines)
    assert "not a certified result" in lines[-1]


def test_a_method_past_its_limit_names_nobody():
    contest = compare(FIVE, "--max-steps", 1)
    assert contest["not_computed"]["stable"] == "it needs more than 1 step"
    assert sorted([*contest["winners"], *contest["not_computed"]]) == sorted(METHODS)
    assert contest["winners"]["beat-path"] == ["B"]
    assert contest["differ"] == []
    text = stablevote("compare", FIVE, "--max-steps", 1).stdout
    assert "not computed: it needs" in text and "agree" not in text


def test_unranked_changes_the_margins_and_not_the_runoffs():
    write("b.abif", "3: A\n2: B > A\n")
    last, abstain = (compare("b.abif", "--unranked", r)["winners"] for r in ("last", "abstain"))
    assert (last["minimax"], abstain["minimax"]) == (["A"], ["B"])
    assert last["irv"] == abstain["irv"] == last["plurality-runoff"] == ["A"]


def test_weights_count_exactly():
    write("b.blt", '2 1\n0.1 1 0\n0.2 1 2 0\n0.3 2 0\n0\n"A"\n"B"\n"Invented"\n')
    assert compare("b.blt")["winners"] == {method: ["A", "B"] for method in METHODS}


def test_differences_are_from_the_contests_own_method():
    write("b.abif", "1: A > B > C > D\n1: B > C > A > D\n1: C > A > D > B\n")
    contest = compare(spec("method: smith-stable, sources: [{path: b.abif}]"))
    own = contest["winners"]["smith-stable"]
    assert own == tally("election.yaml")["contests"][0]["winners"]
    assert contest["differ"] == [m for m in METHODS if contest["winners"][m] != own] != []


def test_nobody_wins_without_a_vote():
    write("b.blt", '2 1\n3 0\n0\n"A"\n"B"\n"Invented"\n')
    assert compare("b.blt", code=3)["winners"] == {method: [] for method in METHODS}


def test_the_manuals_failure_of_monotonicity():
    rankings = ["BFAEDC", "ADBCEF", "FDBAEC", "AEFCDB", "EDFACB", "EFDABC"]
    for last, winner in (("DBEACF", "A"), ("DBAECF", "D")):
        write("b.abif", "".join(f"1: {' > '.join(r)}\n" for r in [*rankings, last]))
        assert compare("b.abif")["winners"]["stable"] == [winner]


def test_a_small_run_agrees_with_the_published_figures(corpus):
    done = subprocess.run(
        [sys.executable, ROOT / "tests" / "study" / "reproduce.py", PROGRAM, corpus / "published",
         "--trials", "250"], capture_output=True, text=True, timeout=300)
    assert done.returncode == 0, done.stdout + done.stderr
    assert "96 points" in done.stdout


def test_one_size_gives_rates_for_exactly_that_many_voters():
    # Two candidates tie when two voters disagree, and never with three.
    words = ["simulate", "ties", "--candidates", 2, "--trials", 2000, "--seed", 1, "--voters"]
    assert answer(*words, 3)["rates"] == {"stable": 0, "plurality": 0, "irv": 0, "beat-path": 0}
    assert answer(*words, 2)["rates"]["stable"] == pytest.approx(0.5, abs=0.04)
    assert answer(*words, 2, "--pool-next-odd")["rates"]["stable"] == pytest.approx(0.25, abs=0.02)


@pytest.mark.parametrize("experiment", ["ties", "monotonicity"])
def test_threads_do_not_alter_the_output(experiment):
    one, many = (stablevote("simulate", experiment, *SMALL, "--threads", n).stdout for n in (1, 7))
    assert one == many and "95% confidence" in one


def test_lists_give_rows_a_table_and_a_plot():
    result = answer("simulate", "ties", "--candidates", "3,4", "--voters", "4, 7,10",
                    "--trials", 50, "--methods", ",".join(METHODS), "--csv", "t.csv",
                    "--svg", "t.svg")
    assert "rates" not in result
    expected = [(row["candidates"], row["voters"][0], method, rate)
                for row in result["rows"] for method, rate in row["rates"].items()]
    lines = list(csv.DictReader(Path("t.csv").read_text().splitlines()))
    assert [(int(line["candidates"]), int(line["voters"]), line["method"], float(line["rate"]))
            for line in lines] == expected
    assert all(float(line["low"]) <= float(line["rate"]) <= float(line["high"]) for line in lines)
    dots = ElementTree.parse("t.svg").findall(".//{http://www.w3.org/2000/svg}circle")
    assert len(dots) == len(expected) == 2 * 3 * 14


@pytest.mark.parametrize("words, says", [
    ("tie --candidates 3 --voters 3", 'Did you mean "ties"'),
    ("ties --voters 3", "--candidates is required"),
    ("ties --candidates 65 --voters 3", "from 1 to 64"),
    ("ties --candidates 3 --voters 0", "from 1 to"),
    ("ties --candidates 3 --voters 3,", "whole number"),
    ("ties --candidates 3 --voters 5,000", "write 5000"),
    ("ties --candidates 3,3 --voters 3", "twice"),
    ("ties --candidates 3 --voters 3 --trials 0", "--trials"),
    ("ties --candidates 3 --voters 3 --pool-next-odd", "even numbers"),
    ("ties --candidates 3 --voters 3 --methods irv,minmax", 'Did you mean "minimax"'),
    ("ties --candidates 3 --voters 3 --methods irv,", "--methods must be"),
    ("ties --candidates 3 --voters 3 --csv new.csv --svg old.svg", "never replaced"),
    ("ties --candidates 3 --voters 3 --csv nowhere/new.csv", "folder is missing"),
    ("ties --candidates 3 --voters 3 --csv new --svg ./new", "same file"),
])
def test_bad_usage_is_refused_before_any_work(words, says):
    old = write("old.svg", "kept")
    assert says in stablevote("simulate", *words.split(), code=2).stderr
    assert list(Path().iterdir()) == [old] and old.read_text() == "kept"


def test_a_simulation_past_its_limit_gives_no_figures():
    done = stablevote("simulate", "ties", *SMALL, "--max-steps", 1, "--csv", "t.csv", "--json",
                      code=4)
    assert "--max-steps" in done.stderr and "rates" not in json.loads(done.stdout)
    assert not Path("t.csv").exists()
