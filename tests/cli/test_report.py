"""The crux, the upset and the warnings, as a user gets them."""
import json
from pathlib import Path

import pytest
from bundles import TRUST, Forgery, caught, check, check_py, validate, verify
from conftest import answer, spec, stablevote, tally, write

CYCLE = "8: A > B > C\n6: B > C > A\n5: C > A > B\n"


def report_of(folder):
    return " ".join(Path(folder, "report.txt").read_text().replace("\n! ", " ").split())


def test_the_crux_of_a_real_election_is_on_the_terminal_and_the_certificate(corpus):
    said = stablevote("tally", corpus / "civs/kubernetes-2021.csv", "--seats", 4, "--unsigned",
                      "--out", "b").stdout
    for text in " ".join(said.split()), report_of("b").split("Declaration")[0]:
        assert "it comes down to deads2k and tpepper" in text
        assert "deads2k beats lachie83 by 16 votes, while tpepper beats lachie83 by only 15" in text
        assert "tpepper does beat deads2k" in text
        assert "without saiyam1814" not in text


@pytest.mark.release_only
def test_every_real_poll_without_a_condorcet_winner_has_an_upset(corpus):
    cases = [json.loads(line) for line in (corpus / "cases.jsonl").read_text().splitlines()]
    hard = [case for case in cases
            if case["id"].startswith("polls/") and len(case["smith_set"]) > 1]
    assert len(hard) > 50
    for case in hard:
        contest, = tally(corpus / case["input"], *case["args"])["contests"]
        count, = contest["counts"]
        assert count["upset"]["ballots"] > count["tolerance"], case["id"]
        check.check_upset(contest, count)


@pytest.mark.parametrize("method", ["stable", "simple-stable", "smith-stable",
                                    "stable-weak-condorcet"])
def test_casting_the_upset_changes_the_winners(method):
    contest, = tally(write("a.abif", CYCLE), "--method", method)["contests"]
    upset = contest["counts"][0]["upset"]
    ranking = " > ".join(contest["candidates"][a] for a in upset["ranking"])
    more = write("b.abif", f"{CYCLE}{upset['ballots']}: {ranking}\n")
    assert tally(more, "--method", method)["contests"][0]["winners"] != contest["winners"]


def test_an_added_ballot_carries_one_vote_whatever_the_decimals():
    write("b.csv", "A,B,Weight\n1,2,3.75\n2,1,1.25\n")
    result = tally(spec("sources: [b.csv]"), "--out", "b")
    assert result["contests"][0]["counts"][0]["upset"] == {"ballots": 3, "ranking": [1, 0]}
    assert "3 more ballots of one vote each" in report_of("b")
    check_py("b", code=3)


@pytest.mark.parametrize("forged", [
    None, {"ballots": 1, "ranking": [2, 1, 0]}, {"ballots": 9, "ranking": [0, 1, 2]},
    {"ballots": 99, "ranking": [2, 1]}, {"ballots": 99, "ranking": [2, 2, 0]},
    {"ballots": 0, "ranking": [2, 1, 0]}, {"ballots": 2**63 - 1, "ranking": [2, 1, 0]}])
def test_a_false_upset_is_caught(officer, forged):
    stablevote("tally", write("a.abif", CYCLE), "--key", "officer.key", "--out", "bundle")
    forgery = Forgery("bundle", "officer.key")
    forgery.contests["main"]["counts"][0]["upset"] = forged
    forgery.seal()
    caught("upset of count 1")


def test_a_warning_is_a_code_and_its_advice_stays_out_of_the_bundle(officer):
    done = stablevote("tally", write("a.abif", "4: A\n3: B > A\n"), "--key", "officer.key",
                      "--out", "bundle")
    assert "provisional" in done.stdout.lower() and "in the spec" in done.stderr
    assert "is provisional" in report_of("bundle") and "in the spec" not in report_of("bundle")
    result = json.loads(Path("bundle/result.json").read_text())
    validate("result", [result])
    codes = [{"code": "unranked-other-winner", "arguments": ["B", "the count"]}]
    assert result["contests"][0]["warning_codes"] == codes
    assert answer("verify", "bundle", *TRUST)["contests"][0]["warning_codes"] == codes

    forgery = Forgery("bundle", "officer.key")
    forgery.contests["main"]["warnings"] = ["All is well."]
    forgery.seal()
    assert "warnings" in verify("bundle", *TRUST, code=1)
    forgery.contests["main"]["warnings"] = []
    forgery.seal()
    caught("warnings")


def test_the_report_tells_of_the_roll_and_the_receipts():
    write("roll.csv", "Email\na@example.org\nb@example.org\nc@example.org\n")
    write("b.csv", "Email,Code,A,B\na@example.org,red fox,2,1\nb@example.org,blue owl,1,2\n"
                   "x@example.org,grey cat,2,1\na@example.org,red fox,1,2\n")
    election = spec("sources: [{path: b.csv, voter_column: Email, receipt_column: Code}]",
                    "roll: {path: roll.csv, column: Email}, repeat_votes: last")
    tally(election, "--publish-receipts", "--out", "b")
    front, appendix = report_of("b").split(" Appendix ")
    for words in ("1 not on the roll and 1 superseded", "roll.csv, which lists 3 voters",
                  "only the last counts", "counting the ballots in b.csv.", "find your own vote"):
        assert words in front
    assert "receipts/chair.tsv" in appendix and "2 different codes" in appendix
