"""What a count decides, says and writes."""
import csv
import json
import re
import shutil
import subprocess
from pathlib import Path

import pytest
import yaml

from bundles import validate
from conftest import ROOT, SAMPLES, answer, files_of, sample, spec, stablevote, tally, write

TIED = "1: A > B\n1: B > A\n"


def shell(line, folder="."):
    return subprocess.run(line, shell=True, check=True, capture_output=True, text=True,
                          cwd=folder).stdout


def lines_of(*paths):
    return [json.loads(line) for path in paths for line in path.read_text().splitlines()]


@pytest.mark.parametrize("name, elected", [
    ("society", [["Ines Vale"], ["Mei Harrow"], ["Noor Aziz", "Bea Okoro"]]),
    ("tie", [["Ada Brook"]]), ("form", [["Ines Vale"]]),
    ("paper-four", [["A"]]), ("paper-five", [["A"]])])
def test_samples_and_their_bundles_fit_the_schemas(name, elected):
    source = SAMPLES / name / "election.yaml"
    printed = stablevote("tally", source, "--out", "b", "--json", "--publish-ballots").stdout
    assert printed == Path("b/result.json").read_text()
    assert Path("b/election.yaml").read_bytes() == source.read_bytes()
    result = json.loads(printed)
    assert [contest["elected"] for contest in result["contests"]] == elected
    validate("spec", [json.loads(json.dumps(yaml.safe_load(source.read_text()), default=str))])
    validate("result", [result])
    validate("log", lines_of(Path("b/log.jsonl")))
    validate("trace", lines_of(*Path("b/trace").iterdir()))


def test_the_schema_the_manual_and_the_reader_have_the_same_keys():
    schema = json.loads((ROOT / "schemas/spec.schema.json").read_text())["$defs"]
    manual = (ROOT / "docs/spec.md").read_text()
    for part, text in [("contest", "zzzzzz: 1"), ("source", "sources: [{path: a, zzzzzz: 1}]")]:
        message = stablevote("check", spec(text), code=2).stderr
        keys = set(re.split(", | and ", re.search(r"keys here are (.*)\.", message)[1]))
        assert keys == set(schema[part]["properties"])
        assert [key for key in keys if f"`{key}`" not in manual] == []


def test_stock_tools_confirm_a_bundle_and_its_lot(officer):
    done = stablevote("tally", SAMPLES / "tie/election.yaml", "--out", "b", "--key", "officer.key")
    assert "tie" in done.stdout and f"verify b --trust {officer}" in done.stdout
    assert "result.json: OK" in shell("sha256sum -c SHA256SUMS", "b")
    assert "Successfully" in shell("openssl pkeyutl -verify -pubin -inkey officer.key.pub -rawin "
                                   f"-in b/SHA256SUMS -sigfile b/signatures/{officer}.sig")
    assert officer in shell("openssl pkey -pubin -in officer.key.pub -outform DER | sha256sum")

    contest = json.loads(Path("b/result.json").read_text())["contests"][0]
    lots = {name: shell(rf"printf '4 1 6 6 2 3 5 1 2 4\nsecretary\n{name}' | sha256sum")[:64]
            for name in contest["winners"]}
    assert len(lots) == 2 and contest["tied"]
    assert contest["elected"] == [min(lots, key=lots.get)]
    assert all(lot in Path("b/report.txt").read_text() for lot in lots.values())


def test_the_outcome_fingerprint_tells_apart_what_the_table_does_not():
    write("tied.abif", TIED)
    write("blank.abif", TIED + "1:\n")
    order = "tiebreak: {method: order, order: [%s]}, sources: [%s.abif]"
    found = [tally(spec(contest))["contests"][0] for contest in (
        order % ("A, B", "tied"), order % ("B, A", "tied"), order % ("A, B", "blank"),
        order % ("A, B", "tied") + ", seats: 2")]
    assert len({contest["fingerprint"] for contest in found}) == 1
    assert len({contest["outcome_fingerprint"] for contest in found}) == 4
    assert found[0]["outcome_fingerprint"] in Path("test-bundle/report.txt").read_text()


def test_two_runs_are_identical_under_source_date_epoch(officer, monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1773050531")
    stablevote("tally", SAMPLES / "society/election.yaml", "--out", "a", "--key", "officer.key")
    monkeypatch.setenv("TZ", "Asia/Tokyo")
    stablevote("tally", sample("society"), "--out", "b", "--key", "officer.key")
    assert files_of("a") == files_of("b")
    assert '"time":"2026-03-09T10:02:11Z"' in Path("a/log.jsonl").read_text()


def test_a_bundle_is_never_replaced():
    ballots = write("Board vote.abif", TIED)
    tally(ballots)
    tally(ballots)
    first = files_of("board-vote-bundle")
    assert Path("board-vote-bundle-2/SHA256SUMS").exists()
    assert "exists already" in tally(ballots, "--out", "board-vote-bundle/", code=2)["error"]
    assert files_of("board-vote-bundle") == first


@pytest.mark.parametrize("ballots, contest, election, status, elected", [
    (TIED, "tiebreak: {method: order, order: [b, A]}", "", "filled", ["B"]),
    (TIED, "tiebreak: {method: none}", "", "unresolved-tie", []),
    ("2: A > B\n1:\n", "seats: 1", "quorum: 3", "filled", ["A"]),
    ("2: A > B\n", "seats: 1", "eligible_voters: 5, quorum: 50%", "no-quorum", []),
    ("=A:[A]\n2:\n", "seats: 1", "", "no-usable-ballot", []),
    ("2: A > B\n", "seats: 3", "", "too-few-candidates", ["A", "B"])])
def test_how_a_contest_ends(ballots, contest, election, status, elected):
    write("b.abif", ballots)
    source = spec(f"{contest}, sources: [b.abif]", election)
    found = tally(source, "--out", "b", "--publish-ballots", code=0 if status == "filled" else 3)
    assert (found["contests"][0]["status"], found["contests"][0]["elected"]) == (status, elected)
    assert answer("recount", "b", code=3)["verdict"] == "confirmed"
    assert answer("recount", "b", "--ballots", "b.abif", code=3)["verdict"] == "confirmed"


@pytest.mark.parametrize("contest, election, words", [
    ("sources: [b.abif, copy.abif]", "", "byte for byte"),
    ("sources: [b.abif]", "eligible_voters: 1", "eligible_voters"),
    ("sources: [{path: b.abif, ballots: 3}]", "", "holds 2 ballots"),
    ("sources: [absent.csv]", "", "Cannot read absent.csv"),
    ("sources: [B.ABIF]", "", 'Did you mean "b.abif"?'),
    ("seats: 1", "", "no ballot file"),
    ("sources: [b.abif], tiebreak: {seed_source: dice}", "", "not in the spec yet"),
    ("sources: [b.abif], tiebreak: {method: order, order: [A]}", "", 'lacks "B"')])
def test_a_count_that_must_stop_leaves_nothing(contest, election, words):
    shutil.copy(write("b.abif", TIED), "copy.abif")
    source = spec(contest, election)
    before = sorted(Path().iterdir())
    assert words in stablevote("tally", source, "--unsigned", code=2).stderr
    assert sorted(Path().iterdir()) == before


def test_identical_files_count_when_the_spec_says_so():
    shutil.copy(write("b.abif", TIED), "copy.abif")
    source = spec("sources: [b.abif, {path: copy.abif, may_be_identical: true}]")
    assert tally(source)["contests"][0]["ballots"]["read"] == 4


def test_the_current_folder_may_be_the_source():
    write("b.abif", TIED)
    assert tally(".")["contests"][0]["ballots"]["read"] == 2


def test_a_limit_names_no_winner():
    done = stablevote("tally", SAMPLES / "paper-five/election.yaml", "--max-steps", 2, "--unsigned",
                      code=4)
    assert "--max-steps" in done.stderr and done.stdout == "" and not list(Path().iterdir())


def test_the_default_for_the_unranked_draws_a_warning_only_if_it_matters():
    ballots = write("b.abif", "3: A\n2: B > A\n")
    assert "B would win" in tally(ballots)["contests"][0]["warnings"][0]
    assert tally(ballots, "--unranked", "last")["contests"][0]["warnings"] == []
    assert tally(write("c.abif", "3: A\n2: A > B\n"))["contests"][0]["warnings"] == []


def test_decimal_weights_are_exact_and_apart_from_ballots():
    write("b.csv", "Ines,Omar,Weight\n1,2,0.1\n1,2,0.2\n2,1,0.30\n")
    contest = tally("b.csv")["contests"][0]
    assert contest["winners"] == ["Ines", "Omar"]
    assert (contest["ballots"]["counted"], contest["votes"], contest["vote_decimals"]) == (3, 6, 1)


def test_users_text_stays_text_and_voters_stay_private():
    write("=1+1.csv", "Timestamp,Email Address,1st choice,2nd choice\n"
                      "3/9/2026 10:02:11,kim@example.org,\x1b[31mRed\x9b,\x1b[31mRed\x9b\n"
                      "3/9/2026 10:03:12,lee@example.org,\x1b[31mRed\x9b,<b>Blue</b>\n")
    outputs = [stablevote("tally", "=1+1.csv", "--out", "b", "--verbose", "--publish-ballots"),
               stablevote("verify", "b", "--json", code=3), stablevote("explain", "b", "--all"),
               stablevote("recount", "b", code=3), stablevote("init", "=1+1.csv"),
               stablevote("check", "=1+1.csv"), stablevote("compare", "=1+1.csv")]
    printed = "".join(done.stdout + done.stderr for done in outputs)
    assert "Red" in printed and not re.search("[\x00-\x09\x0b-\x1f\x7f-\x9f]", printed)
    everything = printed + b"".join(files_of("b").values()).decode(errors="replace")
    assert "example.org" not in everything and "10:02:11,kim" not in everything
    assert list(csv.reader(Path("b/exceptions.csv").open()))[1:] == [
        ["main", "'=1+1.csv", "line 2", "1", "adjusted", "repeated_candidate"]]


def test_a_record_holds_no_absolute_path():
    ballots = write("b.abif", TIED).resolve()
    assert tally(spec(f"sources: ['{ballots}']"), "--out", "b")["inputs"][0]["path"] == "b.abif"
    assert str(ballots.parent) not in Path("b/result.json").read_text()
    stablevote("verify", "b", code=3)


def test_check_works_before_the_vote_reveals_nothing_and_reports_everything():
    source = spec("candidates: [Ines, Omar], sources: [a.abif, b.abif]")
    before = answer("check", source)
    assert len(before["awaited"]) == 2

    write("a.abif", "3: Ines > Omra\n")
    write("b.abif", "1: Omar\nx: Ines\n")
    problems = stablevote("check", source, code=2).stderr
    assert "Omra" in problems and "b.abif, line 2" in problems

    write("b.abif", "1: Omar\n")
    said = []
    for winner in ("Ines", "Omar"):
        write("a.abif", f"3: {winner}\n")
        said.append(stablevote("check", source).stdout)
    assert said[0] == said[1]

    promised = before["rules_fingerprint"]
    tally(source, "--out", "b")
    assert promised in Path("b/report.txt").read_text()
    stablevote("verify", "b", "--rules", promised, code=3)
    changed = spec("candidates: [Ines, Omar], sources: [a.abif], rules: {overvote: skip}")
    tally(changed, "--out", "c")
    assert "promised" in stablevote("verify", "c", "--rules", promised, code=1).stderr


def test_explain_prints_steps_in_the_reports_words():
    tally(SAMPLES / "paper-five/election.yaml", "--out", "b")
    steps = answer("explain", "b", "--all")["steps"]
    report = Path("b/report.txt").read_text()
    assert len(steps) == len(Path("b/trace/example.jsonl").read_text().splitlines())
    assert all(step["text"].strip() in report for step in steps)
    chosen = answer("explain", "b", "--without", "e", "--without", "D")["steps"]
    assert [(step["standing"], step["winners"]) for step in chosen] == [(["A", "B", "C"], ["C"])]
    assert "never needed" in stablevote("explain", "b", "--without", "A", code=2).stderr


def test_explain_and_recount_choose_contests_alike():
    tally(SAMPLES / "society/election.yaml", "--out", "b", "--publish-ballots")
    assert [s["contest"] for s in answer("explain", "b", "--contest", "treasurer")["steps"]] == [
        "treasurer"]
    assert "chair, treasurer or committee" in stablevote("explain", "b", "--step", 1, code=2).stderr
    for command in ("explain", "recount"):
        message = stablevote(command, "b", "--contest", "clerk", code=2).stderr
        assert 'no contest "clerk". It has chair, treasurer and committee.' in message


def test_the_papers_elections(corpus):
    glasgow = answer("tally", corpus / "paper/glasgow-govan-2007.soi", "--out", "b")["contests"][0]
    assert glasgow["elected"] == ["Stephen Dornan"]
    assert answer("verify", "b", code=3)["signed_by"]
    burlington = tally(corpus / "paper/burlington-2009-official.yaml")["contests"][0]

    def margins(contest, names):
        rows = [i for name in names for i, full in enumerate(contest["candidates"]) if name in full]
        table = contest["pairwise"]
        return [table[a][b] - table[b][a] for i, a in enumerate(rows) for b in rows[i + 1:]]

    assert margins(glasgow, ["Dornan", "Flanagan", "Hunter"]) == [602, -21, 86]
    assert margins(burlington, ["Montroll", "Kiss", "Wright", "Smith", "Simpson"]) == [
        588, 933, 1573, 5671, 253, 368, 4671, 178, 3961, 4849]
