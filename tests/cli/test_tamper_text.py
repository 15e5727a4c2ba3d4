"""Nonsense and hostile text, properly signed."""
import json
from pathlib import Path

import pytest

from bundles import TRUST, Forgery, caught, check, check_py, compact, names, sha256, verify
from conftest import spec, stablevote, write
from originals import forge


@pytest.mark.parametrize("name", ["result.json", "log.jsonl", "trace/secretary.jsonl",
                                  "exceptions.csv"])
@pytest.mark.parametrize("data", [b"", b"\xff\n", b"[]\n", b"{}\n", b"[" * 99999 + b"\n"],
                         ids=["empty", "not-utf-8", "list", "object", "deep"])
def test_nonsense_file(name, data):
    forgery = forge("tie")
    Path("bundle", name).write_bytes(data)
    forgery.write_manifest()
    caught(name)


def test_repeated_json_key():
    forgery = forge("tie")
    forgery.replace("result.json", '"status"', '"elected": ["Cleo Dunn"], "status"')
    forgery.log[-1]["result_sha256"] = sha256(Path("bundle/result.json").read_bytes())
    forgery.write_log()
    caught("result.json.*repeated", "result.json.*added")


def test_a_result_in_another_layout():
    """Blank lines could push a field out of a reader's sight."""
    forgery = forge("tie")
    forgery.replace("result.json", '"status"', 99 * "\n" + '"status"')
    forgery.log[-1]["result_sha256"] = sha256(Path("bundle/result.json").read_bytes())
    forgery.write_log()
    names(verify("bundle", *TRUST, code=1), "not laid out")


def test_no_value_in_the_result_upsets_check_py(monkeypatch):
    """Each value in turn is replaced. The verdict is a fault, or the same people elected."""
    def places(value):
        for key in value if isinstance(value, dict) else range(len(value)):
            yield value, key
            if isinstance(value[key], (dict, list)):
                yield from places(value[key])

    def elected():
        return [line for line in check.check_bundle(Path("bundle"), []) if "Elected:" in line]

    result = forge("tie").result
    honest, files, faults = elected(), check.read_bundle(Path("bundle"), []), 0
    monkeypatch.setattr(check, "read_bundle", lambda *_: files)
    monkeypatch.setattr(check, "check_signatures", lambda _: {})
    monkeypatch.setattr(check, "check_log", lambda *_: None)
    for holder, key in list(places(result)):
        good = holder[key]
        for holder[key] in None, True, -1, 0, 1.5, 2**62, "\ud800", "", [], [[]], {}:
            files["result.json"] = json.dumps(result).encode()
            try:
                assert elected() == honest
            except (check.Fault, check.CannotCheck):
                faults += 1
        holder[key] = good
    assert faults > 1000


# A report spells a control character out, so the honest text and the forged share one report.
HOSTILE = pytest.mark.parametrize("spelt, hostile", [
    (r"\x0A", "\n"), (r"\x1B", "\x1b"), (r"\u202E", "\u202e")],
    ids=["line-break", "escape", "right-to-left"])


def shown_by_verify(forgery, hostile):
    forgery.seal()
    assert compact(f"Omar{hostile}")[1:-1] in Path("bundle/result.json").read_bytes()
    said = verify("bundle", *TRUST, "--verbose")
    assert f"Omar{hostile}" not in said
    return said


@HOSTILE
def test_control_characters_in_a_note_on_a_file(officer, spelt, hostile):
    write("b.csv", f"Ines,Tova,Omar{spelt}Elected\n1,2,none\n")
    stablevote("tally", spec("sources: [{path: b.csv, columns: [1, 2]}]"), "--out", "bundle",
               "--key", "officer.key")
    forgery = Forgery("bundle", "officer.key")
    for holder in forgery.result["inputs"][0], forgery.log[2]:
        holder["read_as"] = [[key, text.replace(spelt, hostile)] for key, text in holder["read_as"]]
    assert f"Omar{spelt}Elected" in shown_by_verify(forgery, hostile)


@HOSTILE
def test_control_characters_in_a_recounters_findings(officer, spelt, hostile):
    stablevote("tally", write("b.abif", "1: Ines > Omar\n"), "--out", "first", "--unsigned")
    stablevote("recount", "first", "--ballots", write("own.abif", f"1: Ines > [Omar{spelt}s]\n"),
               "--out", "bundle", "--key", "officer.key", code=1)
    forgery = Forgery("bundle", "officer.key")
    found = forgery.result["recount_of"]["differences"]
    found[:] = [sentence.replace(spelt, hostile) for sentence in found]
    assert f"Omar{spelt}s" in shown_by_verify(forgery, hostile)


def test_control_characters_in_a_name_never_reach_the_terminal():
    """No spec can hold this name, so `verify` refuses it. check.py does not read the spec."""
    forgery = forge("tie")
    forgery.result["election"]["name"] = "\x1b[2J\u202e\n  Elected: Cleo Dunn"
    forgery.seal()
    said = check_py("bundle", *TRUST)
    assert said.startswith(r"Election: \x1b[2J\u202e\n  Elected: Cleo Dunn")
    names(verify("bundle", *TRUST, code=1), "election")
