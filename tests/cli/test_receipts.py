"""Receipts: --publish-receipts and `find`."""
import hashlib
from pathlib import Path

import pytest

from bundles import check_py, verify
from conftest import answer, files_of, spec, stablevote, tally, write

HEADER = "Email,Your secret code,1st choice,2nd choice,3rd choice\n"
ROWS = ["kim@x.org,old plum,Omar,Ines,Tova\n", "lee@x.org,Blue Heron 7,Tova,,\n",
        "max@x.org,,Ines,Omar,Tova\n", "nia@x.org,quiet,,,\n",
        "kim@x.org,new plum,Ines,Tova,Omar\n",
        "guest@x.org,visitor,Omar,,\n"]


def publish(rows=ROWS, header=HEADER, source="b.csv", roll="", code=0):
    write("b.csv", header + "".join(rows))
    write("roll.csv", "Email,Shares\nkim@x.org,2\nlee@x.org,0.5\nmax@x.org,1\nnia@x.org,1\n")
    election = f"repeat_votes: last, roll: {{path: roll.csv, {roll}}}"
    return stablevote("tally", spec(f"sources: [{source}]", election), "--unsigned", "--out", "b",
                      "--publish-receipts", code=code).stderr


def found(code):
    return [(each["fate"], each["ranking"], each["votes"])
            for each in answer("find", "b", "--receipt", code)["contests"][0]["ballots"]]


def test_each_voter_finds_what_became_of_their_ballot():
    assert "prove how they voted" in publish()
    assert found(" blueheron  7") == [("counted", [["Tova"], ["Ines", "Omar"]], "1")]
    assert found("new plum") == [("counted", [["Ines"], ["Tova"], ["Omar"]], "1")]
    assert [found(code)[0][0] for code in ("old plum", "quiet", "visitor")] == [
        "superseded", "blank", "not_on_roll"]
    equal = stablevote("find", "b", "--receipt", "Blue Heron 7")
    assert "2. Ines and Omar, equally" in equal.stdout
    assert "None has this code" in stablevote("find", "b", "--receipt", "heron", code=1).stdout
    stablevote("find", "b", "--receipt", " ", code=2)

    held = b"".join(files_of("b").values()).lower()
    assert hashlib.sha256(b"stablevote receipt 1\nTest\nchair\nquiet").hexdigest().encode() in held
    assert not any(secret in held for secret in (b"plum", b"heron", b"@x.org"))
    assert "receipts give this table" in check_py("b", code=3)
    assert answer("recount", "b", "--ballots", ".", code=3)["basis"] == "originals"
    assert answer("recount", "b", code=3)["basis"] == "published"


def test_weights_and_nothing_of_the_order_of_the_rows():
    assert "rare weight" in publish(roll="weight_column: Shares")
    assert [found(code)[0][2] for code in ("blue heron 7", "new plum")] == ["0.5", "2"]
    check_py("b", code=3)
    verify("b", code=3)
    listed = Path("b").rename("first").joinpath("receipts/chair.tsv").read_text()
    publish([ROWS[i] for i in (5, 0, 4, 3, 2, 1)], roll="weight_column: Shares")
    assert Path("b/receipts/chair.tsv").read_text() == listed


def test_a_repeat_voters_line_does_not_lead_to_their_ranking():
    publish([row.replace("old plum", "new plum") for row in ROWS])
    assert [fate for fate, _, _ in found("new plum")] == ["counted"]


def test_swapped_codes_are_disputed_from_files_that_the_bundle_does_not_name():
    publish()
    write("true/b.csv", HEADER + "".join(ROWS).replace("quiet", "visitor2"))
    said = answer("recount", "b", "--ballots", "true/b.csv", "--ballots", "roll.csv", code=1)
    assert said["basis"] == "other-files" and "receipts are not" in said["differences"][0]


def test_a_code_used_twice_is_reported():
    assert "same receipt code" in publish([ROWS[1], "max@x.org,blue heron 7,Ines,Omar,\n"])
    assert len(found("blue heron 7")) == 2
    assert "More than one" in stablevote("find", "b", "--receipt", "blue heron 7").stdout


@pytest.mark.parametrize("header, codes", [
    ("Your name", ["Kim", "Lee"]), ("Member number", ["17", "23"]), ("Ballot ID", ["b1", "b2"]),
    ("Code", ["k@home.net", "l@home.net"]), ("Code", ["kim", "LEE"])])
def test_a_column_that_identifies_voters_is_refused(header, codes):
    rows = [f"{who}@x.org,{code},Ines,Omar,\n" for who, code in zip(("kim", "lee"), codes)]
    said = publish(rows, HEADER.replace("Your secret code", header),
                   f"{{path: b.csv, receipt_column: {header}}}", code=2)
    assert "identifies voters" in said and not Path("b").exists()


def test_the_voters_column_is_refused_and_one_careless_code_is_withheld():
    assert "identifies voters" in publish(source="{path: b.csv, receipt_column: Email}", code=2)
    assert "could identify" in publish([*ROWS, "max@x.org,max@x.org,Ines,,\n"])
    stablevote("find", "b", "--receipt", "max@x.org", code=1)
    verify("b", code=3)


def test_without_receipts():
    write("b.abif", "2: Ines > Omar\n")
    assert "receipt_column" in stablevote("tally", "b.abif", "--unsigned", "--publish-receipts",
                                          code=2).stderr
    tally("b.abif", "--out", "b")
    assert "--publish-receipts" in stablevote("find", "b", "--receipt", "x", code=2).stderr
