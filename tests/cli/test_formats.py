"""Every format, from the file to the fingerprint, and the specs that `init` drafts."""
import hashlib
import json
from pathlib import Path

import pytest
import yaml
from conftest import SAMPLES, answer, stablevote, tally, write
from every_format import BALLOTS, NAMES, dominion, every_format, ranks, save

FILES = every_format()


def fingerprint_by_the_specification():
    def above(a, b):
        return sum(ranks(ballot, 9)[a] < ranks(ballot, 9)[b] for ballot in BALLOTS)

    rows = "".join(f"candidate\t{name}" + "".join(f"\t{above(a, b)}" for b in range(4)) + "\n"
                   for a, name in enumerate(NAMES))
    text = f"stablevote contest 1\nmethod\tstable\n{rows}winner\t{NAMES[0]}\n"
    return hashlib.sha256(text.encode()).hexdigest()


def drafted(*files):
    return write("election.yaml", stablevote("init", *files).stdout)


@pytest.mark.parametrize("name", FILES)
def test_one_election_has_one_fingerprint_in_every_format(name):
    ballots = save(name, FILES[name])
    for source, out in [(ballots, "direct"), (drafted(ballots), "b")]:
        contest = tally(source, "--out", out)["contests"][0]
        assert contest["ballots"]["read"] == len(BALLOTS)
        assert contest["fingerprint"] == fingerprint_by_the_specification()
    assert "byte for byte" in answer("recount", "b", "--ballots", ballots, code=3)["notes"][0]
    other = save("other.txt", "# the same ballots\n" + FILES["abif.abif"])
    assert answer("recount", "b", "--ballots", other, code=3)["verdict"] == "confirmed"


def test_a_draft_proposes_aliases_and_fixes_the_file():
    Path("in").mkdir()
    done = stablevote("init", SAMPLES / "form/responses.csv", "--out", "in/e.yaml")
    assert '"Tova Lnid" (1 mark) is proposed as an alias' in done.stderr
    text = Path("in/e.yaml").read_text()
    assert Path(text.splitlines()[0].split("# yaml-language-server: $schema=")[1]).exists()
    contest = yaml.safe_load(text)["contests"][0]
    assert contest["candidates"][2] == {"name": "Tova Lind", "aliases": ["Tova Lnid"]}
    assert {"sha256", "ballots", "layout"} <= contest["sources"][0].keys()
    assert tally("in/e.yaml")["contests"][0]["winners"] == ["Ines Vale", "Omar Mott"]
    assert contest["tiebreak"]["seed"] not in drafted(SAMPLES / "form/responses.csv").read_text()


def test_a_draft_finds_each_contest_and_joins_files_that_share_one():
    source = drafted(SAMPLES / "society/online.csv", SAMPLES / "society/paper.csv")
    contests = tally(source)["contests"]
    assert [(c["id"], c["ballots"]["read"]) for c in contests] == [
        ("chair", 121), ("treasurer", 105), ("committee", 105)]


@pytest.mark.parametrize("redacted, warned", [(1, False), (9, True)])
def test_redacted_ballots_draw_a_warning_if_they_could_matter(redacted, warned):
    files = dominion()
    export = json.loads(files["CvrExport.json"])
    for i, session in enumerate(export["Sessions"]):
        session["Original"]["Cards"][0]["Contests"][0]["Marks"] = (
            "*** REDACTED ***" if i < redacted
            else [{"CandidateId": 1, "Rank": 1, "IsAmbiguous": False}])
    contest = tally(save("export", {**files, "CvrExport.json": json.dumps(export)}),
                    "--unranked", "last")["contests"][0]
    assert contest["ballots"]["redacted"] == redacted
    assert any("could change the winner" in text for text in contest["warnings"]) == warned


@pytest.mark.parametrize("path", [
    "forms/votes_aceg1.csv", "forms/transform_testdata.csv", "forms/microsoft-forms.xlsx",
    "syntax/qualtrics.csv", "civs/kubernetes-2022.csv", "ess/minneapolis-2013.xlsx",
    "ess/maine-2018", "dominion/alaska-2020", "dominion/san-francisco"])
def test_a_draft_of_a_real_export_runs_unedited(corpus, path):
    assert all(contest["elected"] for contest in tally(drafted(corpus / path))["contests"])
