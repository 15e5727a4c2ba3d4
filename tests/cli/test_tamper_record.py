"""An officer with the right key forges the accounts, the log, the ballots or the report."""
from pathlib import Path

import pytest

from bundles import TRUST, caught, check_py, names, verify
from conftest import stablevote
from originals import forge


@pytest.mark.parametrize("field, value, words", [
    ("smith_set", [], "smith_set"), ("undefeated", [], "undefeated"), ("tied", True, "tied"),
    ("status", "no-quorum", "status"), ("fingerprint", "0" * 64, "fingerprint"),
    ("outcome_fingerprint", "0" * 64, "outcome_fingerprint"),
    ("steps", 99, "steps"), ("votes", 999, "votes"), ("files", [], "file.* do not add up")])
def test_contest_misstated(field, value, words):
    forgery = forge("society")
    forgery.contests["chair"][field] = value
    forgery.seal(refresh=False)
    caught(words)


@pytest.mark.parametrize("figure, words", [("read", "'read' is"), ("adjusted", "adjusted ballots")])
def test_ballots_unaccounted_for(figure, words):
    forgery = forge("tie")
    contest = forgery.contests["secretary"]
    for account in contest["ballots"], contest["files"][0]["ballots"]:
        account[figure] += 1
    forgery.seal()
    caught(words, "does not add up")


def test_more_ballots_than_voters():
    forgery = forge("tie")
    forgery.replace("election.yaml", "date:", "eligible_voters: 10\n  date:")
    forgery.result["election"]["eligible_voters"] = 10
    forgery.seal()
    caught("eligible")


def test_ballots_from_a_file_that_was_not_logged():
    forgery = forge("tie")
    forgery.contests["secretary"]["files"][0]["name"] = "other.blt"
    forgery.seal()
    caught("not an input", "no hashed source")


def test_tolerance_overstated():
    forgery = forge("society")
    forgery.contests["treasurer"]["counts"][0]["tolerance"] += 1
    forgery.seal()
    names(verify("bundle", *TRUST, code=1), "tolerance")


def test_exception_hidden():
    forgery = forge("society")
    lines = Path("bundle/exceptions.csv").read_text().splitlines(keepends=True)
    forgery.replace("exceptions.csv", lines[-1], "")
    forgery.seal()
    caught("exceptions.csv")


@pytest.mark.parametrize("rechain", [False, True])
def test_gap_in_the_log(rechain):
    for at in range(len(forge("tie").log)):
        forgery = forge("tie")
        del forgery.log[at]
        forgery.write_log(rechain=rechain, renumber=rechain)
        caught("log.jsonl.*(event|sealed" + ("" if rechain else "|chain") + ")")


def test_log_backdated_without_rechaining():
    forgery = forge("tie")
    forgery.log[1]["time"] = "2001-01-01T00:00:00Z"
    forgery.write_log(rechain=False)
    caught("log.jsonl.*line 3.*chain")


def test_log_names_another_input():
    forgery = forge("tie")
    forgery.log[2]["sha256"] = "0" * 64
    forgery.write_log()
    caught("log.jsonl.*line 3")


def test_altered_published_ballots():
    forgery = forge("tie")
    forgery.replace(forgery.contests["secretary"]["published"]["path"], "1: 3,1,2", "1: 1,3,2")
    forgery.seal()
    caught("published ballots put Ada Brook above Cleo Dunn")
    stablevote("recount", "bundle", *TRUST, code=1)


@pytest.mark.parametrize("old, new, words", [
    ("1: Ada Brook", "1: Cleo Dunn", "other candidates"), ("1: 3,1,2", "1: 3,1", "leaves someone"),
    ("1: 3,1,2", "1: 3,1,1", "repeated"), ("1: 3,1,2", "-1: 3,1,2", "no ranking"),
    ("1: 3,1,2", "1: 3,1,2\n5: {1,2,3}", "15 votes"),
    ("1: 3,1,2", "1: 3,1;2", "no ranking"),
    ("4: 1,2,3", "2: 1,2,3\n2: 1,2,3", "rankings")])
def test_published_ballots_misstated(old, new, words):
    forgery = forge("tie")
    forgery.replace(forgery.contests["secretary"]["published"]["path"], old, new)
    forgery.seal()
    caught(words, "ballots/secretary")


def test_false_table_with_a_true_count_needs_the_ballots():
    """Equal changes on both sides leave every margin, and so every step, as it was."""
    forgery = forge("tie")
    table = forgery.contests["secretary"]["pairwise"]
    table[0][1] -= 1
    table[1][0] -= 1
    forgery.seal()
    caught("published ballots put Ada Brook above Ben Carrow")


@pytest.mark.parametrize("report", ["report.txt", "report.html"])
def test_report_names_someone_else(report):
    forgery = forge("tie")
    winner, = forgery.contests["secretary"]["elected"]
    forgery.replace(report, winner, "Cleo Dunn")
    forgery.seal()
    names(verify("bundle", *TRUST, code=1), report)
    said = check_py("bundle", *TRUST)
    assert f"Elected: {winner}" in said and "Cleo Dunn" not in said


@pytest.mark.parametrize("layout", [0, 1, 99])
def test_false_report_behind_an_unknown_layout(layout):
    forgery = forge("tie")
    forgery.result["report_layout"] = layout
    forgery.replace("report.txt", "Ada Brook", "Cleo Dunn")
    forgery.seal()
    done = stablevote("verify", "bundle", *TRUST, code=None)
    assert done.returncode != 0 and "layout" in done.stdout + done.stderr


@pytest.mark.parametrize("old, new, words", [
    ("4 1 6 6", "4 1 6 5", "tiebreak"), ("unranked: last", "unranked: abstain", "unranked"),
    ("title: Secretary", "title: Secretary\n    seats: 2", "seats"),
    ("title: Secretary", "title: Treasurer", "title"),
    ("date:", "quorum: 50\n  date:", "quorum|seat to nobody")])
def test_spec_disagrees_with_the_result(old, new, words):
    forgery = forge("tie")
    forgery.replace("election.yaml", old, new)
    forgery.seal()
    names(verify("bundle", *TRUST, code=1), words)


@pytest.mark.parametrize("name, old, new, words", [
    ("tie", "path: ballots.blt", "path: ballots.blt\n        ballots: 12", "not as many as"),
    ("tie", "path: ballots.blt", f"path: ballots.blt\n        sha256: {'a' * 64}", "inputs lack"),
    ("tie", "title: Secretary", "title: Secretary\n    candidates: [Ada Brook, Ben Carrow, Di]",
     "candidates are not those"),
    ("committee", "path: members.csv", f"path: members.csv, sha256: {'a' * 64}", "roll is not")],
    ids=["ballots", "hash", "candidates", "roll"])
def test_the_count_did_not_use_what_its_spec_declares(name, old, new, words):
    forgery = forge(name)
    forgery.replace("election.yaml", old, new)
    forgery.seal()
    names(verify("bundle", *TRUST, code=1), words)


@pytest.mark.parametrize("field, words", [("undefeated", "undefeated"), ("smith_set", "[Ss]mith")])
def test_a_list_misstated_in_both_its_places(field, words):
    forgery = forge("tie")
    contest = forgery.contests["secretary"]
    contest["counts"][0][field], contest[field] = [0, 1, 2], contest["candidates"]
    forgery.seal()
    caught(words, f"{words}.* not follow")


def test_published_ballots_in_the_wrong_place():
    forgery = forge("tie")
    published = forgery.contests["secretary"]["published"]
    Path("bundle", published["path"]).rename("bundle/ballots/other.soc")
    published["path"] = "ballots/other.soc"
    forgery.seal()
    caught("published ballots' path", "no place for published ballots")


def test_a_later_format_is_not_called_a_fault():
    forgery = forge("tie")
    forgery.result["format_version"] = 3
    forgery.seal()
    for checker in check_py, verify:
        assert "later" in checker("bundle", *TRUST, code=2)


@pytest.mark.parametrize("change, words", [
    (lambda result: result.update(format_version=0), "no format_version 0"),
    (lambda result: result["contests"].extend(result["contests"]), "repeated contests")],
    ids=range(2))
def test_a_result_that_cannot_be(change, words):
    forgery = forge("tie")
    change(forgery.result)
    forgery.seal()
    caught(words, "result.json")


def test_votes_with_no_counted_ballot():
    forgery = forge("tie")
    contest = forgery.contests["secretary"]
    contest["weighted"] = True
    for account in contest["ballots"], contest["files"][0]["ballots"]:
        account.update(counted=0, blank=account["read"])
    forgery.seal()
    caught("no counted ballot", "result.json")


def test_format_1_cannot_hide_bylaws():
    forgery = forge("committee")
    forgery.result.update(format_version=1, report_layout=1)
    forgery.seal()
    caught("format 1 can hold no")


def test_the_caveat_about_redacted_ballots_left_out():
    forgery = forge("tie")
    contest = forgery.contests["secretary"]
    for account in contest["ballots"], contest["files"][0]["ballots"]:
        account["redacted"] = 5
    forgery.seal()
    names(verify("bundle", *TRUST, code=1), "warning was left out")


@pytest.mark.parametrize("name, old, new, words", [
    ("exceptions.csv", "action,rule", "rule,action", "header"),
    ("SHA256SUMS", "  report.txt", " *report.txt", "not a hash and a path")])
def test_a_file_in_another_form(name, old, new, words):
    forgery = forge("tie")
    forgery.replace(name, old, new)
    if name != "SHA256SUMS":
        forgery.seal()
    caught(words, name)


@pytest.mark.parametrize("change, words", [
    (lambda c: c.update(weighted=True, vote_decimals=10), "vote_decimals"),
    (lambda c: c["counts"].append(c["counts"][0]), "more counts"),
    (lambda c: c["bylaws"].update(terms=["1 year", "2 years"]), "terms"),
    (lambda c: c["bylaws"].update(harmless_ties=False), "every tie"),
    (lambda c: c["bylaws"].update(default_option={"candidate": 9, "rule": "cutoff", "quorum": 0}),
     "no such default option"),
    (lambda c: c.update(seats=0), "no seats"),
    (lambda c: c["pairwise"].append([0, 0, 0]), "wrong size"),
    (lambda c: c.update(pairwise=[[0, 6, 9], [6, 0, 9], [1, 1, 0]]), "not cast")], ids=range(8))
def test_a_contest_that_cannot_be(change, words):
    forgery = forge("tie")
    change(forgery.contests["secretary"])
    forgery.seal()
    caught(words, "result.json")
