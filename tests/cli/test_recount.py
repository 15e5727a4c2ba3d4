"""Counting again, from published ballots and from files of one's own."""
import hashlib
import json
import shutil
from pathlib import Path

import pytest

from bundles import Forgery, check_py, sha256, verify
from conftest import answer, sample, spec, stablevote, tally, write
from every_format import dominion, workbook

TABLE = "Ines,Omar,Tova\n1,2,3\n1,2,3\n2,1,3\n"


def recount(*words, code=3):
    return answer("recount", "b", *words, code=code)


@pytest.mark.parametrize("unranked", ["last", "abstain"])
def test_published_ballots_keep_no_opinion_and_weights(unranked):
    write("b.csv", "Ballot ID,Precinct,Ines,Omar,Tova,Weight\nq7,North,1,No opinion,,1.5\n"
                   "q8,North,2,1,2,0.25\nq9,South,2,1,2,0.75\nq10,South,,,,1\n")
    done = stablevote("tally", "b.csv", "--out", "b", "--unsigned", "--publish-ballots",
                      "--unranked", unranked)
    assert "1 is unique" in done.stderr and "identify a voter" in done.stderr
    published = Path("b/ballots/main.toi").read_text()
    orders = [line for line in published.splitlines() if not line.startswith("#")]
    assert orders == ["150: 1,3" if unranked == "last" else "150: 1", "100: 2,{1,3}"]
    assert "North" not in published and "q7" not in published
    assert recount()["verdict"] == "confirmed"
    assert tally("b/ballots/main.toi")["contests"][0]["fingerprint"] in done.stdout


def test_original_files_are_found_by_hash_though_renamed(officer):
    stablevote("tally", sample("society"), "--out", "b", "--key", "officer.key")
    assert "--ballots" in recount(code=2)["error"]
    Path("mine/deep").mkdir(parents=True)
    shutil.move("society/online.csv", "mine/deep/1.txt")
    assert "paper.csv" in recount("--ballots", "mine", code=2)["error"]
    found = recount("--ballots", "mine", "--contest", "treasurer")
    assert (found["verdict"], found["basis"]) == ("confirmed", "originals")
    assert "chair and committee" in found["not_compared"][0]
    shutil.move("society/paper.csv", "2.txt")
    found = recount("--ballots", "mine", "--ballots", "2.txt", "--trust", officer, code=0)
    assert len(found["notes"]) == 3 and all("byte for byte" in note for note in found["notes"])
    assert (found["basis"], found["not_compared"]) == ("originals", [])
    assert '"paper.csv" is the recounter\'s "2.txt"' in found["notes"][0]


def test_a_folder_is_found_though_renamed():
    write("wards/east.csv", TABLE)
    write("wards/west.csv", TABLE + "3,2,1\n")
    tally(spec("sources: [wards]"), "--out", "b")
    shutil.move("wards", write("download/README", "").parent / "export")
    assert "byte for byte" in recount("--ballots", "download")["notes"][0]


@pytest.mark.parametrize("inner", ["", "/votes.csv"])
def test_files_that_changed_places_are_pointed_out(inner):
    for folder, mine, ranks in ("dues", "hall", "1,2"), ("hall", "dues", "2,1"):
        write(f"mine/{mine}/votes.csv", write(f"{folder}/votes.csv", f"A,B\n{ranks}\n").read_text())
    tally(spec(f"sources: [dues{inner}]", more=f"  - {{id: hall, sources: [hall{inner}]}}\n"),
          "--out", "b")
    note = recount("--ballots", "mine")["notes"][0]
    assert f'calls "dues{inner}" is the recounter\'s "hall{inner}"' in note


def test_ballots_that_the_officer_left_out():
    write("wards/west.csv", "Ines,Omar,Tova\n2,1,3\n3,1,2\n")
    tally(write("wards/east.csv", TABLE), "--out", "b")
    assert '"west.csv"' in recount("--ballots", "wards")["notes"][-1]
    found = recount("--ballots", "wards", "--ballots", "wards/west.csv",
                    "--ballots", "wards/east.csv", code=1)
    assert "wards/west.csv" in found["differences"][0] and "elects Omar" in found["differences"][-1]
    assert found["notes"] == []


def test_another_format_or_order_is_judged_by_the_fingerprint():
    write("b.csv", TABLE)
    tally(spec("sources: [{path: b.csv, layout: candidate-columns}]"), "--out", "b")
    write("other.abif", "1: Omar > Ines > Tova\n2: Ines > Omar > Tova\n")
    write("other.csv", "Tova,Omar,Ines\n3,1,2\n3,2,1\n3,2,1\n")
    for other in ("other.abif", "other.csv"):
        found = recount("--ballots", other)
        assert found["verdict"] == "confirmed" and "bytes differ" in found["notes"][-1]
        assert found["basis"] == "other-files" and "precinct" in found["not_compared"][0]


def test_higher_is_better_carries_over_to_the_same_table_in_another_order():
    write("b.csv", TABLE)
    tally(spec("sources: [{path: b.csv, best_rank: highest}]"), "--out", "b")
    write("other.csv", "Ines,Omar,Tova\n2,1,3\n1,2,3\n1,2,3\n")
    assert recount("--ballots", "other.csv")["verdict"] == "confirmed"


def test_a_difference_is_located_and_the_recounter_signs_a_report(officer):
    tally(write("b.csv", TABLE), "--out", "b")
    write("b.csv", TABLE + "1,2,3\n")
    assert "winner does not change" in recount("--ballots", "b.csv", code=1)["differences"][-1]

    write("b.csv", TABLE + "2,1,3\n2,1,3\n")
    found = recount("--ballots", "b.csv", "--out", "mine", "--key", "officer.key", code=1)
    said = "\n".join(found["differences"])
    for words in ("The bytes of b.csv", "Ballots read: 3 in the bundle, 5 in the recount",
                  "Omar over Ines: 1 in the bundle, 3 in the recount (+2)",
                  "the bundle elects Ines, and the recount elects Omar"):
        assert words in said
    assert "Ines over Omar" not in said

    disputed = hashlib.sha256(Path("b/SHA256SUMS").read_bytes()).hexdigest()
    assert "disputes" in stablevote("verify", "mine", "--trust", officer).stdout
    assert json.loads(Path("mine/result.json").read_text())["recount_of"]["confirmed"] is False
    assert disputed in Path("mine/report.txt").read_text()
    assert "inside the bundle" in recount("--out", "b/mine", "--unsigned", "--ballots", "b.csv",
                                          code=2)["error"]


def test_padded_turnout_is_disputed_whatever_hash_the_officer_records():
    tally(write("b.abif", "4: Ines > Omar\n2: Omar > Ines\n900:\n"), "--out", "b")
    write("b.abif", "4: Ines > Omar\n2: Omar > Ines\n")
    found = recount("--ballots", "b.abif", code=1)
    assert "main: Ballots read: 906 in the bundle, 6 in the recount." in found["differences"]


def signed_as_if_from(true, doctored):
    """Counts the doctored ballots into ./b, and records the hash of the true ones."""
    assert len(true) == len(doctored)
    stablevote("tally", write("b.csv", doctored), "--out", "b", "--key", "officer.key",
               "--publish-ballots")
    forgery = Forgery("b", "officer.key")
    forgery.replace_everywhere(sha256(doctored.encode()), sha256(true.encode()))
    forgery.seal()
    for checker in check_py, verify:
        checker("b", "--trust", "officer.key.pub")
    write("b.csv", true)


@pytest.mark.parametrize("true, doctored, words", [
    ("N,A,B,C\nS,A,B,C\nS,B,A,C\n", "N,A,B,C\nN,A,B,C\nS,B,A,C\n", "precincts[0].ballots.read: 2"),
    ("N,A,A,B\nN,A,B,C\nN,A,B,C\n", "N,A,B,C\nN,A,A,B\nN,A,B,C\n", "exceptions.csv"),
    ("N,A,B,C\nN,C,B,A\nN,A,C,B\n", "N,B,A,C\nN,C,A,B\nN,A,C,B\n", "hash of its published")],
    ids=["precincts", "exceptions", "published ballots"])
def test_from_the_originals_everything_must_agree(officer, true, doctored, words):
    header = "Precinct,Rank 1,Rank 2,Rank 3\n"
    signed_as_if_from(header + true, header + doctored)
    found = recount("--ballots", "b.csv", code=1)
    assert found["basis"] == "originals" and words in "".join(found["differences"])
    assert not any("outcome" in each or "winner" in each for each in found["differences"])


def test_from_the_originals_a_hidden_warning_about_a_file_is_a_difference(officer):
    ballots = "Rank 1,Rank 2\nA,B\nA,B{}\nB,A\n"
    signed_as_if_from(ballots.format(","), ballots.format(" "))
    found = recount("--ballots", "b.csv", code=1)
    assert found["basis"] == "originals" and "warning" in "".join(found["differences"])


def test_false_precincts_behind_a_false_hash_are_not_confirmed_in_silence():
    tally(write("b.csv", "Precinct,Rank 1,Rank 2\nN,A,B\nN,A,B\nS,B,A\n"), "--out", "b")
    write("b.csv", "Precinct,Rank 1,Rank 2\nN,A,B\nS,A,B\nS,B,A\n")
    said = stablevote("recount", "b", "--ballots", "b.csv", code=3).stdout
    assert "byte for byte" not in said and "other-files" in said and "Not compared" in said
    assert 'precinct "N": 2 in the bundle, 1 in the recount' in said


@pytest.mark.parametrize("absolute", [False, True])
def test_a_table_of_names_comes_from_the_recounter_alone(absolute):
    swapped = write("names.csv", "id,name\n101,Omar\n102,Ines\n")
    write("mine/b.csv", write("b.csv", "Rank 1,Rank 2\n101,102\n101,102\n102,101\n").read_text())
    names = swapped.resolve() if absolute else swapped
    source = spec(f"sources: [{{path: b.csv, names: '{names}'}}]")
    assert tally(source, "--out", "b")["contests"][0]["elected"] == ["Omar"]
    assert "table of names" in recount("--ballots", "mine", code=2)["error"]
    assert recount("--ballots", "mine", "--ballots", swapped)["basis"] == "originals"
    write("mine/names.csv", "id,name\n101,Ines\n102,Omar\n")
    assert "the recount elects Ines" in recount("--ballots", "mine", code=1)["differences"][-1]


def test_a_file_hidden_in_the_bundle_is_not_the_recounters_own():
    doctored = "Ines,Omar\n2,1\n"
    tally(write("b.csv", doctored), "--out", "b")
    write("b/.DS_Store", doctored)
    write("b.csv", "Ines,Omar\n1,2\n")
    assert "the recount elects Ines" in recount("--ballots", ".", code=1)["differences"][-1]
    assert "is a bundle" in recount("--ballots", "b", code=2)["error"]


def test_published_ballots_keep_the_blanks_that_made_a_quorum(officer):
    write("met.csv", "Rank 1,Rank 2\nInes,Omar\nOmar,Omar\nInes,\n,\n")
    write("missed.abif", "1: Tova > Yuri\n")
    source = spec("sources: [{path: met.csv, empty_rows: count}], "
                  "rules: {repeated_candidate: reject}", "quorum: 4",
                  "  - {id: clerk, sources: [missed.abif]}\n")
    first = tally(source, "--out", "b", "--publish-ballots", code=3)["contests"]
    found = recount("--out", "mine", "--key", "officer.key")
    assert (found["verdict"], found["basis"]) == ("confirmed", "published")
    assert "taken from the bundle" in found["not_compared"][1]
    again = json.loads(Path("mine/result.json").read_text())["contests"]
    assert [contest["elected"] for contest in again] == [["Ines"], []]
    for key in "ballots", "outcome_fingerprint":
        assert [contest[key] for contest in again] == [contest[key] for contest in first]
    assert "unchecked" in Path("mine/report.txt").read_text()
    for checker in check_py, verify:
        checker("mine", "--trust", officer)


def test_one_contest_is_recounted_in_the_order_of_the_first_count():
    write("x.csv", "Tova,Omar\n1,2\n")
    write("y.csv", "Omar,Tova\n1,1\n2,1\n")
    tally(spec("sources: [x.csv]", more="  - {id: clerk, sources: [y.csv, x.csv]}\n"), "--out", "b")
    found = recount("--ballots", ".", "--contest", "clerk")
    assert (found["verdict"], found["basis"]) == ("confirmed", "originals")


def test_every_verdict_carries_the_caveat_about_redacted_ballots():
    files = dominion()
    export = json.loads(files["CvrExport.json"])
    for session in export["Sessions"][:9]:
        session["Original"]["Cards"][0]["Contests"][0]["Marks"] = "*** REDACTED ***"
    for name, text in {**files, "CvrExport.json": json.dumps(export)}.items():
        write(f"export/{name}", text)
    tally("export", "--out", "b", "--publish-ballots")
    assert "9 redacted ballots" in check_py("b", code=3)
    for words in ["verify"], ["recount"], ["recount", "--ballots", "export"]:
        assert "is not conclusive" in stablevote(*words, "b", code=3).stdout
        assert "is not conclusive" in answer(*words, "b", code=3)["contests"][0]["warnings"][0]


@pytest.mark.parametrize("clerks", [("Tova", "Yuri"), ("Ines", "Omar")])
def test_a_file_that_was_left_out_of_one_contest_is_counted(clerks):
    header = "Chair [Ines],Chair [Omar],Clerk [{}],Clerk [{}]\n".format(*clerks)
    write("north.csv", header + "2,1,1,2\n")
    write("south.csv", header + "1,2,2,1\n1,2,1,2\n")

    def election(*chair):
        def sources(files, title):
            return [{"path": f"{file}.csv", "contest": title} for file in files]
        clerk = {"id": "clerk", "sources": sources(["north", "south"], "Clerk")}
        return spec(f"sources: {json.dumps(sources(chair, 'Chair'))}",
                    more=f"  - {json.dumps(clerk)}\n")

    shutil.copy(election("north", "south"), "promised.yaml")
    tally(election("north"), "--out", "b")
    found = recount("--ballots", "north.csv", "--ballots", "south.csv", code=1)
    assert "Ines" in found["differences"][-1]
    assert "bundle only 1" in stablevote("verify", "b", "--rules", "promised.yaml", code=3).stdout


@pytest.mark.parametrize("north, south", [("path: north.csv", "path: south.csv"),
                                          ("path: b.xlsx, sheet: N", "path: b.xlsx, sheet: S")])
def test_ballots_left_out_of_one_contest_are_found_with_no_title_to_go_by(north, south):
    tables = {"N": "Ines,Omar,Ann,Bo\n2,1,2,1\n", "S": "Ines,Omar,Ann,Bo\n1,2,1,2\n2,1,1,2\n"}
    write("north.csv", tables["N"])
    write("south.csv", tables["S"])
    Path("b.xlsx").write_bytes(workbook(**tables))

    def sources(columns, *places):
        return "sources: [%s]" % ", ".join(f"{{{place}, columns: {columns}}}" for place in places)

    for clerks, out, code in ((north, south), "honest", 3), ((north,), "b", 1):
        tally(spec(sources("[Ines, Omar]", north, south),
                   more=f"  - {{id: clerk, {sources('[Ann, Bo]', *clerks)}}}\n"), "--out", out)
        found = answer("recount", out, "--ballots", ".", code=code)
    assert "elects Ann" in found["differences"][-1]


def test_another_contests_file_is_not_taken_just_because_it_could_be_read():
    write("chair.csv", "1,2,3\n1,3,2\n")
    write("clerk.csv", "3,2,1\n")
    keys = "candidates: [%s], sources: [{path: %s.csv, header_row: 0, layout: candidate-columns}]"
    tally(spec(keys % ("Ines, Omar, Tova", "chair"),
               more="  - {id: clerk, %s}\n" % (keys % ("Ann, Bo, Cy", "clerk"))), "--out", "b")
    assert recount("--ballots", ".")["basis"] == "originals"


def test_a_sheet_of_ballots_that_no_source_names_is_a_warning():
    Path("b.xlsx").write_bytes(workbook(North=TABLE, South=TABLE + "3,2,1\n", Notes="On Friday"))
    both = "{path: b.xlsx, sheet: North}, {path: b.xlsx, sheet: South, may_be_identical: true}"
    assert tally(spec(f"sources: [{both}]"))["warnings"] == []
    warning, = tally(spec("sources: [{path: b.xlsx, sheet: North}]"))["warnings"]
    assert 'the sheet "South" may hold ballots too' in warning


def test_a_rule_that_the_promise_left_to_the_file_cannot_be_overruled():
    write("b.cvotes", "#/Candidates: Ines;Omar\n#/Implicit Ranking: false\nInes * 2\nOmar > Ines\n")
    tally(spec("sources: [b.cvotes]", name="promised.yaml"), "--out", "honest")
    stablevote("verify", "honest", "--rules", "promised.yaml", code=3)
    tally(spec("rules: {unranked: last}, sources: [b.cvotes]"), "--out", "b")
    assert "overrules" in stablevote("verify", "b", "--rules", "promised.yaml", code=1).stderr


def test_a_code_page_cannot_garble_a_name_in_unicode():
    write("x.csv", "1st,2nd\nJosé,Omar\n")
    keys = "sources: [{path: x.csv, encoding: windows-1252}]"
    assert "is in UTF-8" in answer("check", spec(keys), code=2)["error"]
