"""An officer with the right key forges each decision on who may vote and who may sit."""
from pathlib import Path

import pytest

from bundles import TRUST, Forgery, caught, check_py, make_key, names, verify
from conftest import SAMPLES, stablevote
from originals import OFFICES, forge, write_offices


@pytest.mark.parametrize("name", ["committee", "offices"])
def test_sealing_alone_forges_nothing(name):
    forgery = forge(name)
    forgery.seal()
    check_py("bundle", *TRUST)
    verify("bundle", *TRUST)
    if name == "offices":
        assert [each["fate"] for each in forgery.contests["motion"]["decisions"]] == [
            "holds-office", "does-not-beat-default", "short-of-majority", "short-of-quorum",
            "elected"]


def seat_the_passed_over(contest):
    contest["counts"][1]["elected"], contest["counts"][3]["elected"] = 1, None
    contest["elected"] = contest["order"][:3]


def seat_the_default_option(contest):
    contest["counts"][5]["elected"] = contest["counts"][5]["placed"]
    contest["elected"].append("Re-open nominations")


def call_a_tie_harmless(contest):
    contest["counts"][0].update(harmless_tie=True, placed=0, elected=0)
    contest.update(elected=["Di"], order=["Di"], status="filled",
                   decisions=[{"name": "Di", "candidate": 0, "fate": "elected"}])


@pytest.mark.parametrize("id, change, words", [
    ("committee", seat_the_passed_over, "elected"),
    ("committee", seat_the_default_option, "elected"),
    ("committee", lambda c: c["decisions"][3].update(term="2 years"), "decisions"),
    ("committee", lambda c: c["decisions"][1].update(full_groups=["Brightwater"]), "decisions"),
    ("committee", lambda c: c["decisions"][6].update(fate="no-seat-left"), "decisions"),
    ("committee", lambda c: c.update(next="Omar Mott"), "next"),
    ("committee", lambda c: c["order"].reverse(), "order"),
    ("committee", lambda c: c["counts"][4].update(placed=5), "place"),
    ("committee", lambda c: c["counts"].pop(), "missing|invented|number of seats"),
    ("committee", lambda c: c["bylaws"].update(cap=3), "cap|elected"),
    ("committee", lambda c: c["bylaws"]["sitting"].clear(), "sitting|elected"),
    ("committee", lambda c: c["receipts"].update(repeated=1), "repeated|codes"),
    ("board", lambda c: c["counts"][0].update(harmless_tie=False), "harmless"),
    ("board", lambda c: c["counts"][0].update(placed=1, elected=1), "elected|placed"),
    ("board", lambda c: c["bylaws"].update(harmless_ties=False), "harmless|elected"),
    ("tied", call_a_tie_harmless, "elected|harmless"),
    ("motion", lambda c: c["decisions"].pop(0), "decisions"),
    ("motion", lambda c: c["decisions"][0].update(office="tied"), "decisions"),
    ("motion", lambda c: c["decisions"][2].update(fate="short-of-quorum"), "decisions"),
    ("motion", lambda c: c["bylaws"]["candidates"].clear(), "bylaws|missing"),
    ("motion", lambda c: c["bylaws"]["default_option"].update(quorum=0), "bylaws|missing"),
    ("motion", lambda c: c.update(status="default-option"), "status")],
    ids=lambda value: value if isinstance(value, str) else "")
def test_a_forged_decision(id, change, words):
    forgery = forge("committee" if id == "committee" else "offices")
    change(forgery.contests[id])
    forgery.seal()
    caught(words)


@pytest.mark.parametrize("old, new", [
    ("one_office_each: true", "one_office_each: false"), ('"3:1"', '"1:1"'),
    ("quorum: 6", "quorum: 0")])
def test_a_count_that_ignores_a_bylaw_of_its_spec(old, new):
    """The record is right for other rules, which only `verify` can see."""
    make_key("officer.key")
    stablevote("tally", write_offices(".", OFFICES.replace(old, new)), "--out", "bundle",
               "--key", "officer.key", code=3)
    forgery = Forgery("bundle", "officer.key")
    forgery.replace("election.yaml", new, old)
    forgery.seal()
    names(verify("bundle", *TRUST, code=1), "wrong candidates|decisions|bylaws|majority|quorum")


@pytest.mark.parametrize("figure", ["superseded", "not_on_roll"])
def test_ballots_excluded_without_a_rule_or_a_place(figure):
    for name, words in ("offices", "no rule says so|no roll"), ("committee", "exceptions|account"):
        forgery = forge(name)
        contest = forgery.result["contests"][0]
        for account in contest["ballots"], contest["files"][0]["ballots"]:
            account[figure] += 1
        forgery.seal()
        caught(words)


def test_a_roll_of_another_size():
    forgery = forge("committee")
    forgery.result["roll"]["voters"] += 1
    forgery.seal()
    caught("roll|eligible")


def reranked(lines):
    line = next(line for line in lines if line[1] == "counted")
    line[2] = ",".join(reversed(line[2].split(",")))


def doubled(lines):
    next(line for line in lines if line[1] == "counted")[4] = "2"


@pytest.mark.parametrize("change, words", [
    (doubled, "other than one vote"), (lambda lines: lines[0].reverse(), "header"),
    (reranked, "the receipts put"), (lambda lines: lines.pop(), "account"),
    (lambda lines: lines.append(["f" * 64, "blank", "-", "1", "0"]), "account"),
    (lambda lines: lines.append(["f" * 64, "blank", "1", "1", "0"]), "no receipt|account"),
    (lambda lines: lines.insert(1, lines.pop()), "order")], ids=range(7))
def test_forged_receipts(change, words):
    forgery, path = forge("committee"), Path("bundle/receipts/committee.tsv")
    lines = [line.split("\t") for line in path.read_text().splitlines()]
    change(lines)
    path.write_text("".join("\t".join(line) + "\n" for line in lines))
    forgery.seal()
    caught(words + "|out of order", words + "|out of order|receipts/committee.tsv")


def test_two_voters_receipts_swapped_are_found_by_a_recount():
    forgery, path = forge("committee"), Path("bundle/receipts/committee.tsv")
    lines = [line.split("\t") for line in path.read_text().splitlines()]
    a, b = [line for line in lines if line[1] == "counted"][-2:]
    a[2], b[2] = b[2], a[2]
    path.write_text("".join("\t".join(line) + "\n" for line in lines))
    forgery.seal()
    verify("bundle", *TRUST)
    assert "hash of its receipts" in stablevote("recount", "bundle", *TRUST, "--ballots",
                                                SAMPLES / "committee", code=1).stdout
