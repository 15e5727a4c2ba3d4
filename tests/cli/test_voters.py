"""Who may vote: voters, repeats and the roll."""
import hashlib
from pathlib import Path

import pytest

from bundles import check_py
from conftest import answer, files_of, spec, stablevote, tally, write
from every_format import workbook_parts, zipped

INES, OMAR = "1,2", "2,1"
ROLL = "Name,Email,Shares\nKim Aldous,kim@x.org,5\nLee Corr,LEE@x.org,1.5\nNia Dunn,nia@x.org,1\n"


def form(*rows, header="Email Address", name="b.csv"):
    return write(name, f"{header},Chair [Ines],Chair [Omar]\n" + "".join(f"{r}\n" for r in rows))


def counted(election, sources="b.csv", *words, more=""):
    return tally(spec(f"sources: [{sources}]", election, more), *words)["contests"][0]


def refusal(election="", sources="b.csv"):
    return stablevote("tally", spec(f"sources: [{sources}]", election), "--unsigned", code=2).stderr


@pytest.mark.parametrize("header, one, same", [
    ("Email Address", "kim@x.org", " Kim@X.org "), ("Username", "kim", "KIM"),
    ("Adresse de courriel", "zoé@x.org", "ZOÉ@x.org\xa0"), ("Membership no.", "1041", "1041"),
    ("What is your student ID?", "s1041", "S1041"), ("MemberID", "a7", "A7")])
def test_a_repeat_stops_the_count_however_far_down(header, one, same):
    others = [f"{n}{one},{INES}" for n in range(1, 1200)]
    form(f"{one},{OMAR}", *others, f"{same},{OMAR}", header=header)
    said = refusal()
    assert all(each in said for each in ("repeat_votes", "line 2;", "line 1202"))
    assert counted("", "{path: b.csv, voter_column: none}")["ballots"]["read"] == 1201


@pytest.mark.parametrize("header, cell", [
    ("Email", "anonymous"), ("Email", ""), ("Member number", "n/a"), ("Name", "Kim"),
    ("Email", "yes"), ("Your manager's email", "boss@x.org")])
def test_what_names_no_voter(header, cell):
    form(*3 * [f"{cell},{INES}"], header=header)
    assert counted("")["ballots"]["read"] == 3


@pytest.mark.parametrize("rule, read, table", [
    ("first", 2, [[0, 2], [0, 0]]), ("last", 2, [[0, 1], [0, 0]]), ("count", 4, [[0, 2], [1, 0]])])
def test_the_rules_for_repeats(rule, read, table):
    form(f"kim@x.org,{INES}", f"kim@x.org,{OMAR}", f"lee@x.org,{INES}", "kim@x.org,,")
    contest = counted(f"repeat_votes: {rule}", "b.csv", "--out", "b")
    assert (contest["ballots"]["read"], contest["ballots"]["superseded"]) == (read, 4 - read)
    assert contest["pairwise"] == table
    assert Path("b/exceptions.csv").read_text().count("excluded,superseded") == 4 - read
    assert ("more than once" in " ".join(contest["warnings"])) == (rule == "count")


def test_one_address_on_every_ballot_is_a_warning_unless_there_are_other_voters():
    form(*3 * [f"kiosk@x.org,{INES}"])
    assert "one and the same voter" in " ".join(counted("")["warnings"])
    form(*3 * [f"kiosk@x.org,{INES}"], f"anonymous,{OMAR}")
    assert "repeat_votes" in refusal()


def test_each_contest_goes_by_its_own_order_of_files():
    form(f"kim@x.org,{INES}", name="a.csv")
    form(f"kim@x.org,{OMAR}", name="b.csv")
    source = spec("sources: [a.csv, b.csv]", "repeat_votes: last",
                  "  - {id: other, sources: [b.csv, a.csv]}\n")
    assert [c["elected"] for c in tally(source)["contests"]] == [["Omar"], ["Ines"]]


def test_a_superseded_ballot_names_no_candidate_and_a_late_one_supersedes_none():
    write("b.csv", "Email,1st choice,2nd choice\nkim@x.org,Typo,Omar\nlee@x.org,Ines,Omar\n"
                   "kim@x.org,Ines,Omar\nkim@x.org,Omar,Ines\n")
    contest = counted("repeat_votes: last", more="rulings: [{set_aside: line 5, reason: Late}]\n")
    assert (contest["candidates"], contest["pairwise"]) == (["Ines", "Omar"], [[0, 2], [0, 0]])


@pytest.mark.parametrize("earlier, later", [
    ("3/9/2026 9:59:00", "3/9/2026 10:01:00"), ("31/01/2026 23:00", "01/02/2026 08:00"),
    ("2026/03/09 11:30:00 AM GMT+1", "2026/03/09 1:05:00 PM GMT+1"), ("46090.25", "46090.5"),
    ("2026-03-09T10:00:00Z", "2026-03-10T09:00:00Z"), ("30.12.25 10:00", "02.01.26 10:00"),
    ("9 Mar 2026 12:10 am", "9 Mar 2026 12:05 pm"), ('"Feb 9, 2026"', '"Apr 1, 2026"'),
    ("2026. 3. 9 오전 11:30:00", "2026. 3. 9 오후 1:05:00"), ("09.03.2026", "02.04.2026"),
    ("25/03/2026 09h05", "25/03/2026 14h00")])
def test_the_times_must_agree_with_the_order(earlier, later):
    rows = f"{earlier},kim@x.org,{INES}", f"{later},kim@x.org,{OMAR}"
    form(*rows, header="Timestamp,Email")
    assert counted("repeat_votes: last")["elected"] == ["Omar"]
    form(*reversed(rows), header="Timestamp,Email")
    assert "sorted otherwise" in refusal("repeat_votes: first")
    reversed_rows = counted("repeat_votes: last", "{path: b.csv, newest_first: true}")
    assert (reversed_rows["elected"], reversed_rows["warnings"]) == (["Omar"], [])
    by_order = counted("repeat_votes: last", "{path: b.csv, time_column: none}")
    assert by_order["elected"] == ["Ines"] and "only the order" in by_order["warnings"][0]


def test_dates_that_can_be_read_in_two_ways():
    form(f"02/04/2026 10:00,kim@x.org,{INES}", f"09/03/2026 10:00,kim@x.org,{OMAR}",
         header="Horodatage,Email")
    assert "two ways" in counted("repeat_votes: last")["warnings"][0]


def test_a_wrong_encoding_turns_no_member_away():
    write("r.csv", "Username\nMüller\nkim\n")
    Path("b.csv").write_bytes(f"Username,Ines,Omar\nMüller,{INES}\nkim,{OMAR}\n".encode("cp1252"))
    assert counted("roll: r.csv")["ballots"]["read"] == 2
    assert "encoding" in refusal("roll: r.csv", "{path: b.csv, encoding: windows-1251}")


def test_member_numbers_as_a_spreadsheet_leaves_them():
    write("r.csv", "Name,Member no\nKim,7\nLee,12\nNia,30\nMax,TBC\nName,Member no\nTotal,4\n")
    form(f"007,{INES}", f"12,{OMAR}", f"012,{INES}", header="Member no")
    result = tally(spec("sources: [b.csv]", "roll: r.csv, repeat_votes: last"))
    assert result["roll"] == {"voters": 3} and "3 rows" in result["warnings"][0]
    assert result["contests"][0]["pairwise"] == [[0, 2], [0, 0]]


def test_equal_times_in_a_file_that_is_newest_first():
    rows = [f"2026-03-09 10:0{minute},{who}@x.org,{INES}"
            for minute, who in [(1, "lee"), (2, "kim"), (2, "kim")]]
    form(*rows, header="Timestamp,Email")
    assert counted("repeat_votes: last")["ballots"]["superseded"] == 1
    form(*reversed(rows), header="Timestamp,Email")
    assert "sorted otherwise" in refusal("repeat_votes: last")


def test_a_voter_id_may_repeat_once_a_rule_says_what_then():
    form(f"7,{INES}", f"7,{OMAR}", header="Voter ID")
    assert "repeat_votes" in refusal()
    assert counted("repeat_votes: last")["elected"] == ["Omar"]
    form(f"1.23457E+11,{INES}", f"1.23457E+11,{OMAR}", header="Member number")
    assert "cut short" in refusal("repeat_votes: last")


@pytest.mark.parametrize("roll, keys", [
    (ROLL, "column: email"), (ROLL, ""), (ROLL, "column: 2"),
    ("Members, 2026\n\n" + ROLL + ",,\n", "column: Email"),
    ("Ask sec@x.org\n" + ROLL + ",3 members,\n", ""), ("Members\n" + ROLL, "column: 2"),
    (ROLL.replace(",", ";").replace("\n", "\r\n").encode("utf-16"), "column: Email"),
    ("kim@x.org\nlee@x.org\nnia@x.org\nKIM@x.org\n", ""),
    ("kim@x.org,Kim\nlee@x.org,Lee\nnia@x.org,Nia", "column: 1"),
    (zipped(workbook_parts(ROLL)), "column: Email")], ids=range(10))
def test_a_roll_as_people_save_it(roll, keys):
    Path("roll").write_bytes(roll if isinstance(roll, bytes) else roll.encode())
    form(f"kim@x.org,{INES}", f"lee@x.org,{INES}", *3 * [f"guest@x.org,{OMAR}"], f",{OMAR}")
    result = tally(spec("sources: [b.csv]", f"quorum: 50%, roll: {{path: roll, {keys}}}"),
                   "--out", "b")
    contest, = result["contests"]
    assert (contest["pairwise"], contest["ballots"]["not_on_roll"]) == ([[0, 2], [0, 0]], 4)
    assert (result["election"]["eligible_voters"], result["election"]["quorum"]) == (3, 2)
    assert result["inputs"][0]["sha256"] == hashlib.sha256(Path("roll").read_bytes()).hexdigest()
    held = b"".join(files_of("b").values()).lower()
    assert not any(secret in held for secret in (b"@x.org", b"aldous", b"guest"))
    check_py("b", code=3)


def test_a_roll_gives_weights_and_may_lie_among_the_ballots():
    write("in/roll.csv", ROLL)
    form(f"kim@x.org,{INES}", f"lee@x.org,{OMAR}", f"nia@x.org,{OMAR}", name="in/b.csv")
    contest = counted("roll: {path: in/roll.csv, weight_column: Shares}", "in")
    assert (contest["pairwise"], contest["vote_decimals"]) == ([[0, 50], [25, 0]], 1)


def test_check_shows_who_is_not_on_the_roll():
    write("roll.csv", ROLL + "".join(f"Other,member{n}@x.org,1\n" for n in range(500)))
    form(f"kim@x.org,{INES}", f"lea@x.org,{INES}", f"nia@elsewhere.net,{INES}", f",{INES}")
    source = spec("sources: [b.csv]", "roll: roll.csv")
    said = " ".join(stablevote("check", source).stdout.split())
    assert 'line 3: "lea@x.org". The nearest is "lee@x.org"' in said
    assert 'The nearest is "nia@x.org"' in said and "line 5 names no voter" in said
    assert "@" not in stablevote("check", source, "--json").stdout


def test_rules_with_a_roll_can_be_promised_before_there_is_one():
    source = spec("sources: [b.csv]", "quorum: 50%, roll: {path: roll.csv, column: Email}")
    before = answer("check", source)
    assert len(before["awaited"]) == 2
    write("roll.csv", ROLL)
    form(f"kim@x.org,{INES}")
    result = tally(source, code=3)
    assert result["rules_fingerprint"] == before["rules_fingerprint"]
    assert result["contests"][0]["status"] == "no-quorum"


@pytest.mark.parametrize("roll, election, header, words", [
    (ROLL, "roll: {path: r.csv, column: Mail}", "Email", 'headed "Mail"'),
    (ROLL, "roll: {path: r.csv, column: Name}", "Email", "No ballot is from a voter on the roll"),
    (ROLL, "roll: r.csv, eligible_voters: 9", "Email", "has 3 voters"),
    (ROLL, f"roll: {{path: r.csv, sha256: {'a' * 64}}}", "Email", "not the same file"),
    (ROLL, "roll: b.csv", "Email", "both the roll and a ballot file"),
    (ROLL, "roll: r.csv", "Your manager", "voter_column"),
    ("Email\n", "roll: r.csv", "Email", "names no voter"),
    (ROLL + "K,Kim@x.org,2\n", "roll: {path: r.csv, weight_column: Shares}", "Email", "line 5"),
    (ROLL + "M,max@x.org,1.000\n", "roll: {path: r.csv, weight_column: 3}", "Email", "thousands"),
    (ROLL + "M,max@x.org,\n", "roll: {path: r.csv, weight_column: 3}", "Email", "not a weight")],
    ids=range(10))
def test_a_roll_that_cannot_be_used(roll, election, header, words):
    write("r.csv", roll)
    form(f"kim@x.org,{INES}", header=header)
    assert words in refusal(election)


def test_a_roll_and_other_formats():
    write("r.csv", "Member number\nm1\nm2\nm3\n")
    write("b.blt", '2 1\n(m1) 1 1 2 0\n(M2) 1 1 0\n(m7) 1 2 1 0\n0\n"Ines"\n"Omar"\n"Chair"\n')
    assert "voter_column: id" in refusal("roll: r.csv", "b.blt")
    assert counted("roll: r.csv", "{path: b.blt, voter_column: id}")["ballots"]["not_on_roll"] == 1
    unchecked = counted("roll: r.csv", "{path: b.blt, voter_column: none}")
    assert unchecked["ballots"]["read"] == 3 and "held to the roll" in unchecked["warnings"][-1]


def test_a_recount_needs_the_roll_unless_the_ballots_name_nobody():
    write("in/roll.csv", ROLL)
    form(f"kim@x.org,{OMAR}", f"kim@x.org,{INES}", f"guest@x.org,{OMAR}", name="in/b.csv")
    counted("roll: in/roll.csv, repeat_votes: last, quorum: 10%", "in/b.csv", "--out", "b",
            "--publish-ballots")

    def recount(*files, code=3):
        return answer("recount", "b", *(w for f in files for w in ("--ballots", f)), code=code)
    assert recount("in")["basis"] == "originals"
    assert recount()["basis"] == "published"
    assert "needs the roll" in recount("in/b.csv", code=2)["error"]
    write("longer/roll.csv", ROLL + "Max,max@x.org,1\n")
    assert recount("in/b.csv", "longer/roll.csv", code=1)["differences"] == [
        "Voters on the roll: 3 in the bundle, 4 in the recount."]
    assert "The roll" in recount(write("own.abif", "1: Ines > Omar\n"))["not_compared"][0]


def test_init_drafts_what_the_file_suggests():
    write("b.csv", "Email,Secret code,Chair [Ines],Chair [Omar],Clerk [Ines],Clerk [Tova]\n"
                   "kim@x.org,plum,1,2,1,2\nkim@x.org,pear,2,1,1,2\nlee@x.org,,2,1,1,2\n")
    stablevote("init", "b.csv", "--out", "e.yaml")
    draft = Path("e.yaml").read_text()
    assert all(each in draft for each in ("voter_column: Email", "receipt_column: Secret code",
                                          "# repeat_votes: last", "# one_office_each: true"))
    assert "kim@" not in draft
    assert "repeat_votes" in stablevote("tally", "e.yaml", "--unsigned", code=2).stderr
    write("e.yaml", draft.replace("# repeat_votes", "repeat_votes").replace("# one_", "one_"))
    assert [c["elected"] for c in tally("e.yaml")["contests"]] == [["Omar"], ["Ines"]]


@pytest.mark.parametrize("heading, cells, warns", [
    ("Voting weight", (1, 5), True), ("Status", ("Active", "Lapsed"), True),
    ("Shares", (1, 1), False), ("Branch", (1, 5), False)])
def test_a_column_of_the_roll_that_may_bear_on_the_vote_is_named(heading, cells, warns):
    write("roll.csv", "Email,{}\na@example.org,{}\nb@example.org,{}\n".format(heading, *cells))
    write("b.csv", "Email,Ines,Omar\na@example.org,1,2\n")
    warnings = tally(spec("sources: [b.csv]", "roll: roll.csv"))["warnings"]
    assert [heading in one for one in warnings] == warns * [True]
