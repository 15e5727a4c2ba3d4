"""Every format, from the file to the fingerprint, and the specs that `init` drafts."""
import hashlib
import json
from pathlib import Path

import pytest
import yaml
from bundles import check_py
from conftest import SAMPLES, answer, spec, stablevote, tally, write
from every_format import BALLOTS, NAMES, ballot_image, dominion, every_format, gzipped, ranks, save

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


@pytest.mark.parametrize("name", [
    "libreoffice.ods", "electionbuddy.csv", "bettervoting.csv", "engage.csv", "moodle.csv",
    "dominion.csv", "marks.csv", "audit.raire", "ballot-image", "ballot-image.zip",
    "google.csv.gz", "dominion-gzipped"])
def test_both_checkers_accept_the_bundle(name):
    ballots = save(name, FILES[name])
    assert answer("check", ballots)["contests"]
    tally(ballots, "--out", "b")
    stablevote("verify", "b", code=3)
    check_py("b", code=3)


def test_gzip_is_hashed_as_published_and_may_hold_a_roll_or_names():
    files = {"b.csv.gz": gzipped("Email,1st choice,2nd choice\nal@x.org,7,8\nbo@x.org,8,7\n"),
             "roll.csv.gz": gzipped("Email\nal@x.org\n"),
             "names.csv.gz": gzipped("id,name\n7,Ines\n8,Omar\n")}
    for file in files.items():
        save(*file)
    result = tally(spec("sources: [{path: b.csv.gz, names: names.csv.gz}]", "roll: roll.csv.gz"))
    assert result["contests"][0]["elected"] == ["Ines"]
    assert {one["path"]: (one["bytes"], one["sha256"]) for one in result["inputs"]} == {
        name: (len(data), hashlib.sha256(data).hexdigest()) for name, data in files.items()}


def test_a_ballot_image_finds_the_lookup_beside_it():
    image, lookup = ballot_image().values()
    folder = save("city", {"D1_BallotImage.txt": image, "D1_MasterLookup.txt.gz": gzipped(lookup),
                           "D2_MasterLookup.txt": lookup.replace("Omar", "Otto")})
    both = [folder / "D1_BallotImage.txt", folder / "D1_MasterLookup.txt.gz"]
    for source, out in [(both[0], "direct"), (drafted(*both), "b")]:
        result = tally(source, "--out", out)
        assert result["contests"][0]["fingerprint"] == fingerprint_by_the_specification()
        assert [Path(one["path"]).name for one in result["inputs"]] == [one.name for one in both]
    assert answer("recount", "direct", "--ballots", both[0], code=3)["verdict"] == "confirmed"
    assert answer("recount", "direct", "--ballots", both[0], "--ballots", both[1],
                  code=3)["basis"] == "originals"
    assert "holds names and no ballots" in stablevote("init", both[1], code=2).stderr
    assert answer("recount", "b", "--ballots", folder, code=3)["verdict"] == "confirmed"
    assert "holds names and no ballots" in stablevote("check", both[1], code=2).stderr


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
