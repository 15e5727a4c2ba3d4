"""What the officer decides after the rules are published."""
import os
from pathlib import Path

import pytest

from bundles import TRUST, Forgery, caught, check_py, validate, verify
from conftest import SAMPLES, answer, files_of, spec, stablevote, tally, write

BALLOTS = ("Ballot ID,1st choice,2nd choice,3rd choice\n"
           "b1,Ines,Tova,Omar\nb2,Ines,Tova,Omar\nb3,Omar,Tova,Ines\nb4,Omar,Ines,Tova\n"
           "b5,Omar,Ines,Tova\n")
LISTED = "candidates: [Ines, Omar, Tova], "


def ruled(*rulings, contest="", sources="b.csv", more=""):
    lines = "".join(f"  - {{{ruling}, reason: Because}}\n" for ruling in rulings)
    return spec(f"{contest}sources: [{sources}]", more=f"{more}rulings:\n{lines}")


@pytest.mark.parametrize("listed", ["", LISTED], ids=["named by the files", "listed"])
@pytest.mark.parametrize("ballots, rulings, elected, without, words", [
    (BALLOTS, ["withdraw: omar"], "Ines", ["Omar"], "is withdrawn"),
    (BALLOTS, ["contest: chair, withdraw: Tova"], "Omar", ["Omar"], "Tova is withdrawn"),
    (BALLOTS.replace("b5,Omar", "b5,Omra"), ["alias: Omra, for: Omar"], "Omar", ["Ines"],
     "“Omra” counts as Omar"),
    (BALLOTS, ["set_aside: b4", "set_aside: line 6"], "Ines", ["Omar"], "“line 6” is set aside"),
    (BALLOTS + "b6,Yuri,,\n", ["set_aside: b6, file: ./b.csv"], "Omar", ["Omar"], "in ./b.csv"),
    (BALLOTS, ["read: {blank_labels: [Omar]}"], "Ines", ["Omar"], 'blank_labels: ["Omar"]')],
    ids=["winner withdrawn", "loser withdrawn", "alias", "late", "late write-in", "read"])
def test_each_kind_of_ruling(officer, listed, ballots, rulings, elected, without, words):
    write("b.csv", ballots)
    promised = spec(listed + "seats: 1", name="promised.yaml")
    result = answer("tally", ruled(*rulings, contest=listed), "--out", "b", "--key", "officer.key",
                    "--publish-ballots")
    validate("result", [result])
    contest, depends = result["contests"][0], [elected] != without
    assert (contest["elected"], contest["without_rulings"], contest["depends_on_rulings"]) == (
        [elected], {"elected": without}, depends)
    assert {*contest["candidates"]} <= {"Ines", "Omar", "Tova"}
    assert contest["ballots"]["read"] + contest["ballots"]["set_aside"] == ballots.count("\n") - 1

    claim = "outcome depends on" if depends else "outcome does not depend on"
    certificate = " ".join(Path("b/report.txt").read_text().split("Declaration")[0].split())
    assert words in certificate and "Because" in certificate and claim in certificate
    assert claim in check_py("b", *TRUST) and claim in verify("b", *TRUST)
    for promise in promised, answer("check", promised)["rules_fingerprint"]:
        assert words in verify("b", *TRUST, "--rules", promise, code=3)
        verify("b", *TRUST, "--rules", promise, "--accept-rulings")
    found = answer("recount", "b", *TRUST, "--ballots", "b.csv", "--out", "mine", "--unsigned")
    assert (found["basis"], found["not_compared"]) == ("originals", [])
    assert claim in verify("mine", code=3)
    assert "without the rulings" in answer("recount", "b", *TRUST)["not_compared"][-1]


def test_no_command_passes_rulings_that_were_not_accepted(officer):
    write("b.csv", BALLOTS)
    tally(ruled("withdraw: Omar"), "--out", "b", "--publish-ballots")
    before = files_of("b")
    rules = ("b", "--rules", spec("seats: 1", name="promised.yaml"))
    for output in "--json", "--quiet":
        said = stablevote("sign", *rules, "--key", "officer.key", output, code=3).stderr
        assert "Omar is withdrawn" in said and "--accept-rulings" in said
    assert files_of("b") == before
    stablevote("sign", *rules, "--key", "officer.key", "--accept-rulings")
    assert answer("verify", *rules, *TRUST, code=3)["verdict"] == "intact"
    found = answer("recount", *rules, *TRUST, code=3)
    assert found["rulings_await_acceptance"] and found["rulings"][0]["withdraw"] == "Omar"
    stablevote("recount", *rules, *TRUST, "--accept-rulings")


def test_a_file_that_cannot_be_read_without_its_ruling():
    write("b.csv", "Our vote\nof March\n" + BALLOTS)
    source = ruled("read: {header_row: 3}", sources="{path: b.csv, header_row: 1, columns: [2, 3]}")
    contest = tally(source, "--out", "b")["contests"][0]
    assert contest["depends_on_rulings"] and contest["without_rulings"] == {"elected": None}
    assert "cannot be counted" in verify("b", code=3)
    write("other.abif", "2: Ines > Tova\n1: Omar > Tova\n2: Omar > Ines\n")
    for ballots in "b.csv", "other.abif":
        assert answer("recount", "b", "--ballots", ballots, code=3)["verdict"] == "confirmed"


def test_rulings_hold_deep_in_a_long_plain_table():
    rows = "".join(f"b{number},1,2,3\n" for number in range(5000))
    write("b.csv", "Ballot ID,Ines,Omra,Tova\n" + rows)
    source = ruled("set_aside: b4321", "set_aside: line 3000", "alias: Omra, for: Omar")
    contest = tally(source)["contests"][0]
    assert contest["candidates"] == ["Ines", "Omar", "Tova"]
    assert (contest["pairwise"][0][1], contest["ballots"]["set_aside"]) == (4998, 2)


@pytest.mark.parametrize("name", ["tie/ballots.blt", "paper-five/ballots.abif"])
def test_a_withdrawal_by_ruling_counts_as_one_in_the_spec_does(name):
    names = tally(SAMPLES / name)["contests"][0]["candidates"]
    listed = f"candidates: [{{name: {names[0]}, withdrawn: true}}, {', '.join(names[1:])}]"
    expected = tally(spec(f"{listed}, sources: ['{SAMPLES / name}']"))["contests"][0]
    found = tally(ruled(f"withdraw: {names[0]}", sources=f"'{SAMPLES / name}'"))["contests"][0]
    for key in "withdrawn", "ballots", "outcome_fingerprint":
        assert found[key] == expected[key]


def test_a_ruling_reaches_its_own_contest_and_file_only():
    write("b.csv", BALLOTS)
    write("c.csv", BALLOTS.replace("b5", "c5"))
    write("d.abif", "1: Yuri > Zoe\n")
    more = "  - {id: clerk, sources: [b.csv]}\n  - {id: host, sources: [d.abif]}\n"
    source = ruled("contest: chair, set_aside: b1, file: c.csv", "set_aside: b5",
                   "read: {path: c.csv, blank_labels: [Tova]}", more=more,
                   sources="{path: b.csv, ballots: 5}, c.csv")
    chair, clerk, host = tally(source, "--out", "b")["contests"]
    assert [file["ballots"]["set_aside"] for file in chair["files"] + clerk["files"]] == [1, 1, 1]
    assert chair["pairwise"][2] == [1, 2, 0] and not host["depends_on_rulings"]
    check_py("b", code=3)
    for contests in [], ["--contest", "host"]:
        found = answer("recount", "b", "--ballots", ".", *contests, code=3)
        assert (found["verdict"], found["basis"]) == ("confirmed", "originals")


@pytest.mark.parametrize("ruling, contest, words", [
    ("set_aside: b9", "", "no ballot has that id"),
    ("set_aside: b1, file: d.csv", "", 'no ballot in "d.csv"'),
    ("set_aside: line 2", "", "b.csv, line 2 and c.csv, line 2"),
    ("withdraw: Omra", "", 'Did you mean "Omar"'),
    ("withdraw: Omra", LISTED, 'line 6, column 5: "Omra" is not a candidate'),
    ("alias: Tova, for: Ines", LISTED, "has a meaning"),
    ("alias: Inez", LISTED, 'lacks the key "for"'),
    ("withdraw: Omar, set_aside: b1", "", "just one of"),
    ("contest: clerk, withdraw: Omar", "", "must be chair"),
    ("read: {seats: 2}", "", '"seats" is not a key of "read"'),
    ("file: d.csv, read: {header_row: 1}", "", 'the path "d.csv"'),
    ("read: {best_rank: highest}", "rules: {skipped_ranks: truncate}, ", "skipped_ranks")])
def test_a_ruling_that_fits_nothing_stops_the_count(ruling, contest, words):
    write("b.csv", BALLOTS)
    write("c.csv", BALLOTS.replace("b", "c"))
    source = ruled(ruling, contest=contest, sources="b.csv, c.csv")
    for command in ["check"], ["tally", "--unsigned", "--out", "b"]:
        assert words in stablevote(*command, source, code=2).stderr
    assert not Path("b").exists()


def test_a_ruling_needs_a_reason_and_a_file_that_can_be_read_again():
    source = spec("sources: [b.csv]", more="rulings: [{withdraw: Omar}]\n")
    assert 'lacks the key "reason"' in stablevote("check", source, code=2).stderr
    reading, writing = os.pipe()
    os.write(writing, BALLOTS.encode())
    os.close(writing)
    source = ruled("withdraw: Omar", sources=f"/dev/fd/{reading}")
    assert "read twice" in stablevote("tally", source, code=2, pass_fds=[reading]).stderr


def test_a_recount_checks_the_claim_that_the_rulings_did_not_matter(officer):
    """The officer counts ballots on which Omar loses anyway, and so gets the reports to match."""
    harmless = "Rank 1,Rank 2,Rank 3\nInes,Tova,Omar\nInes,Omar,Tova\nTova,Ines,Omar\n"
    true = "Rank 1,Rank 2,Rank 3\nOmar,Ines,Tova\nOmar,Ines,Tova\nTova,Ines,Omar\n"
    write("b.csv", harmless)
    result = answer("tally", ruled("withdraw: Omar"), "--out", "b", "--key", "officer.key")
    write("b.csv", true)
    true_hash = tally("b.csv")["inputs"][0]["sha256"]
    for basis in "other-files", "originals":
        found = answer("recount", "b", *TRUST, "--ballots", "b.csv", code=1)
        assert found["basis"] == basis
        assert found["differences"] == [
            "chair: Without the rulings, the bundle says that Ines would be elected, but the "
            "recount finds that Omar would be elected."]
        if basis == "other-files":
            forgery = Forgery("b", "officer.key")
            forgery.replace_everywhere(result["inputs"][0]["sha256"], true_hash)
            forgery.seal()


def set_aside_one_more(contest):
    for account in contest["ballots"], contest["files"][0]["ballots"]:
        account["set_aside"] += 1


@pytest.mark.parametrize("edit, words", [
    (lambda result: result["rulings"].clear(), "rulings"),
    (lambda result: result["contests"][0].update(depends_on_rulings=False), "depends_on_rulings"),
    (lambda result: result["contests"][0].update(without_rulings=None), "result.json|without_"),
    (lambda result: result["rulings"][0].update(withdraw="Ines"), "withdraw|in spite of"),
    (lambda result: set_aside_one_more(result["contests"][0]), "no ruling says so")])
def test_forged_rulings(officer, edit, words):
    write("b.csv", BALLOTS)
    stablevote("tally", ruled("withdraw: Omar"), "--out", "bundle", "--key", "officer.key")
    forgery = Forgery("bundle", "officer.key")
    edit(forgery.result)
    forgery.seal()
    caught(words)


def test_format_1_cannot_hide_rulings(officer):
    """Its report has no place for them."""
    write("b.csv", BALLOTS)
    stablevote("tally", ruled("withdraw: Omar"), "--out", "bundle", "--key", "officer.key")
    forgery = Forgery("bundle", "officer.key")
    forgery.result.update(format_version=1, report_layout=1)
    forgery.seal()
    assert "format 1 can hold no rulings" in verify("bundle", *TRUST, code=1)


def test_a_row_is_not_taken_for_a_line():
    write("b.csv", 'Comment,Ines,Omar\n"Two\nlines",1,2\nx,2,1\ny,1,2\n')
    ruled = spec("sources: [b.csv]", more="rulings: [{set_aside: row 4, reason: Late}]\n")
    assert "text editor" in stablevote("tally", ruled, "--unsigned", code=2).stderr
