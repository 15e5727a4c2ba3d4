"""What detection finds, as the officer sees it and as the record keeps it."""
import json
from pathlib import Path

import pytest
import yaml
from conftest import ROOT, answer, spec, stablevote, tally, write
from every_format import every_format, save, workbook_parts, zipped

FILES = every_format()
SCHEMA = json.loads((ROOT / "schemas/spec.schema.json").read_text())

FORM = ("Made by Kim Aldous\n"
        "Timestamp,Email,Chair [Ines],Chair [Omar],Clerk [First],Clerk [Second],Food?\n"
        "3/9/2026 10:00,al@example.org,1st,2nd,Tova,Yuri,Soup\n"
        "3/9/2026 10:01,bo@example.org,1st,,Yuri,Tova,Pie\n"
        "3/9/2026 10:02,cy@example.org,2nd,1st,Yuri,,Soup\n")


def flat(done):
    return " ".join(done.stdout.split())


def test_a_file_with_several_contests_has_them_all_counted():
    form = write("form.csv", FORM)
    contests = tally(form, "--out", "b")["contests"]
    assert [(c["id"], c["title"], c["elected"]) for c in contests] == [
        ("chair", "Chair", ["Ines"]), ("clerk", "Clerk", ["Yuri"])]
    assert answer("recount", "b", "--ballots", form, code=3)["verdict"] == "confirmed"
    assert [c["id"] for c in answer("check", form)["contests"]] == ["chair", "clerk"]
    assert "clerk" in stablevote("compare", form).stdout
    assert "`contest` key" in stablevote("tally", spec("sources: [form.csv]"), code=2).stderr


def test_a_contest_in_doubt_stops_them_all():
    write("form.csv", FORM.replace("Clerk [Second]", "Clerk [Third]"))
    assert "no column is for rank 2" in stablevote("tally", "form.csv", code=2).stderr
    assert "left out of the draft" in stablevote("init", "form.csv").stderr


@pytest.mark.parametrize("command", ["tally", "check"])
def test_the_terminal_shows_what_was_read(command):
    shown = flat(stablevote(command, write("form.csv", FORM)))
    for line in ("Candidates Ines; Omar", "Best is rank 1",
                 'Known by column 2 ("Email")', 'Columns: "Timestamp", "Food?"',
                 'line 1: "Made by Kim Aldous"'):
        assert line in shown
    assert "Marked" not in shown and "example.org" not in shown
    assert not any(b"Aldous" in file.read_bytes() for file in Path().glob("*-bundle/*.*"))


def test_a_preview_shows_rows_beside_their_rankings_on_the_terminal_only():
    write("scores.csv", "Email,Ines,Omar,Count\nal@example.org,5,9,20\n" + "anonymous,,,30\n" * 9)
    election = spec("sources: [{path: scores.csv, best_rank: highest}]")
    shown = flat(stablevote("check", election, "--preview"))
    assert "Best is the highest number" in shown and "example.org" not in shown
    assert "scores.csv, line 2 Marked Ines: 5 | Omar: 9 Read as Omar > Ines (20 ballots)" in shown
    assert shown.count("Marked nothing Read as blank") == 4
    assert answer("check", election, "--preview") == answer("check", election)


def keys_in(value):
    """The keys of a source, wherever the schema has them."""
    if isinstance(value, dict) and "rank_labels" in value:
        return value
    children = list(value.values()) if isinstance(value, dict) else value
    return next(filter(None, map(keys_in, children)), None) if isinstance(children, list) else None


@pytest.mark.parametrize("name", [name for name in FILES if not isinstance(FILES[name], dict)])
def test_the_recorded_keys_give_the_same_table(name):
    first = tally(save(name, FILES[name]))
    source = {key: yaml.safe_load(value) if key == "columns" else value
              for key, value in first["inputs"][0]["read_as"] if key in keys_in(SCHEMA)}
    assert source or name.endswith(".zip")
    again = tally(spec("sources: [%s]" % json.dumps({"path": name, **source})))
    assert again["contests"][0]["fingerprint"] == first["contests"][0]["fingerprint"]


def test_init_writes_the_keys_that_were_detected():
    write("b.csv", "Chair\n\nBallot ID;Yes;No;Shares\n1;1;2;3\n2;2;1;4\n3;;1;1\n")
    source = yaml.safe_load(stablevote("init", "b.csv").stdout)["contests"][0]["sources"][0]
    del source["sha256"]
    assert source == {"path": "b.csv", "separator": ";", "header_row": 3, "ballots": 3,
                      "layout": "candidate-columns", "columns": ["Yes", "No"],
                      "id_column": "Ballot ID", "weight_column": "Shares"}


def test_two_downloads_stop_the_count_unless_the_spec_vouches_for_them():
    monday = "Timestamp,1st,2nd\n3/9/2026 10:00,Ines,Omar\n3/9/2026 10:01,Ines,Omar\n"
    write("monday.csv", monday)
    write("friday.csv", monday + "3/13/2026 9:00,Omar,Ines\n")
    done = stablevote("tally", spec("sources: [monday.csv, friday.csv]"), code=2)
    assert "in monday.csv are also in friday.csv" in done.stderr
    vouched = spec("sources: [monday.csv, {path: friday.csv, may_be_identical: true}]")
    assert tally(vouched)["contests"][0]["ballots"]["read"] == 5


def test_a_pasted_download_stops_the_count_unless_voters_are_named():
    rows = [f"3/9/2026 10:0{i}:07,Ines,Omar" for i in range(4)]
    write("b.csv", "\n".join(["Timestamp,1st,2nd"] + rows * 2))
    assert "line 6 repeats line 2" in stablevote("tally", "b.csv", code=2).stderr
    named = [f"{row},v{i}@example.org" for i, row in enumerate(rows)]
    write("b.csv", "\n".join(["Timestamp,1st,2nd,Email"] + sorted(named * 2)))
    result = tally(spec("sources: [b.csv]", "repeat_votes: last"))
    assert result["contests"][0]["ballots"]["counted"] == 4 and not result["warnings"]


def checks_in_draft(file):
    """The draft's Check lines, each of which must answer to one of init's warnings."""
    warnings = stablevote("init", file, "--out", "draft.yaml").stderr.count("warning:")
    checks = [line for line in Path("draft.yaml").read_text().splitlines() if "# Check: " in line]
    assert len(checks) == warnings
    return "\n".join(checks)


@pytest.mark.parametrize("header", ["Card vote", "Units", "Entitlement", "Holding"])
def test_a_draft_keeps_the_doubt_about_a_column_of_numbers(header):
    write("b.csv", f"1st,2nd,{header}\nInes,Omar,100\nOmar,Ines,14\nOmar,Ines,20\n")
    assert f'("{header}") holds numbers' in checks_in_draft("b.csv")
    assert "numbers-left-out" in json.dumps(tally("draft.yaml"))
    settled = spec("sources: [{path: b.csv, weight_column: none}]")
    assert "numbers-left-out" not in json.dumps(tally(settled))


def test_a_draft_keeps_the_doubt_about_another_question():
    write("b.csv", "Chair [Ines],Chair [Omar],Venue [Hall],Venue [Park]\n"
                   "1,2,Gold,Silver\n2,1,Silver,Gold\n1,2,Gold,Silver\n")
    assert "may be a contest" in checks_in_draft("b.csv")
    assert "question-uncounted" in json.dumps(tally("draft.yaml"))


def test_a_draft_names_the_sheet_that_it_leaves_out():
    parts = workbook_parts("1st,2nd\nInes,Omar\nOmar,Ines\nInes,Omar\n")
    bare = workbook_parts("".join(f"P{i},Ines,Omar\nQ{i},Omar,Ines\n" for i in range(3)))
    parts["xl/worksheets/sheet2.xml"] = bare["xl/worksheets/sheet1.xml"]
    parts["xl/workbook.xml"] = parts["xl/workbook.xml"].replace(
        "</sheets>", '<sheet name="Box 2" sheetId="2" r:id="r2"/></sheets>')
    links = parts["xl/_rels/workbook.xml.rels"]
    link = links[links.index("<Relationship "):links.index("</Relationships>")]
    parts["xl/_rels/workbook.xml.rels"] = links.replace(
        link, link + link.replace("r1", "r2").replace("sheet1", "sheet2"))
    Path("b.xlsx").write_bytes(zipped(parts))
    assert 'the sheet "Box 2"' in checks_in_draft("b.xlsx")
