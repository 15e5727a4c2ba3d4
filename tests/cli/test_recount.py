"""Counting again, from published ballots and from files of one's own."""
import hashlib
import json
import shutil
from pathlib import Path

import pytest
from conftest import answer, sample, spec, stablevote, tally, write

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
    assert recount("--ballots", "mine", "--contest", "treasurer")["verdict"] == "confirmed"
    shutil.move("society/paper.csv", "2.txt")
    found = recount("--ballots", "mine", "--ballots", "2.txt", "--trust", officer, code=0)
    assert len(found["notes"]) == 3 and all("byte for byte" in note for note in found["notes"])


def test_a_folder_is_found_though_renamed():
    write("wards/east.csv", TABLE)
    write("wards/west.csv", TABLE + "3,2,1\n")
    tally(spec("sources: [wards]"), "--out", "b")
    shutil.move("wards", write("download/README", "").parent / "export")
    assert "byte for byte" in recount("--ballots", "download")["notes"][0]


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
