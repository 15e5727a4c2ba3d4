"""Every forgery is exit 1, with the fault named, from `verify` and from audit/check.py alike.

A test gives a pattern that both checkers' messages must match, or check.py's and then verify's.
"""
import json
import os
import random
import re
import shutil
from pathlib import Path

import pytest

from bundles import (TRUST, Forgery, caught, check, check_py, compact, make_key, names,
                     random_ballots, sha256, verify)
from conftest import SAMPLES, files_of, spec, stablevote, write

FILES = ["SHA256SUMS", "election.yaml", "result.json", "log.jsonl", "exceptions.csv", "report.txt",
         "report.html", "trace/chair.jsonl", "trace/treasurer.jsonl", "trace/committee.jsonl",
         "ballots/chair.*", "ballots/treasurer.*", "ballots/committee.*", "signatures/*.sig",
         "signatures/*.pem"]


@pytest.fixture(scope="module")
def originals(tmp_path_factory):
    folder = tmp_path_factory.mktemp("originals")
    make_key(folder / "officer.key")
    for name in "society", "tie", "paper-five":
        stablevote("tally", SAMPLES / name / "election.yaml", "--out", folder / name,
                   "--key", folder / "officer.key", "--publish-ballots")
    return folder


@pytest.fixture
def forge(originals):
    """Copies a sample's bundle to ./bundle, and the officer's key beside it."""
    def copy(name):
        for key in originals.glob("officer.key*"):
            shutil.copy(key, ".")
        shutil.rmtree("bundle", ignore_errors=True)
        return Forgery(shutil.copytree(originals / name, "bundle"), "officer.key")
    return copy


def the_file(pattern):
    path, = Path("bundle").glob(pattern)
    return path


# Without the key

@pytest.mark.parametrize("pattern", FILES)
def test_changed_byte(forge, pattern):
    forge("society")
    assert len(files_of("bundle")) == len(FILES)
    path = the_file(pattern)
    good = path.read_bytes()
    for at in 0, len(good) // 2, len(good) - 1:
        path.write_bytes(good[:at] + bytes([good[at] ^ 1]) + good[at + 1:])
        caught(path.name[:64] if "signatures" in pattern else path.name)


@pytest.mark.parametrize("pattern", FILES)
def test_missing_file(forge, pattern):
    forge("society")
    path = the_file(pattern)
    path.unlink()
    caught(f"{path.name}.* missing")


@pytest.mark.parametrize("name", ["notes.txt", ".hidden", "trace/extra.jsonl", "signatures/notes",
                                  "trace/deeper/chair.jsonl", "more/x", "odd\x1b[2J\n\udcff"])
def test_added_file(forge, name):
    forge("tie")
    write(f"bundle/{name}", "The winner is Cleo Dunn.\n")
    caught("notes|hidden|extra|deeper|more|odd")


@pytest.mark.parametrize("name", ["result.json", "SHA256SUMS", "trace", "signatures"])
def test_link_to_the_right_bytes(forge, name):
    forge("tie")
    Path("bundle", name).symlink_to(Path("bundle", name).rename("moved").resolve())
    caught(f"{name}.* link")


def test_pipe_in_place_of_a_file(forge):
    forge("tie")
    os.unlink("bundle/result.json")
    os.mkfifo("bundle/result.json")
    caught("result.json.* plain file")


def test_manifest_remade_but_not_signed(forge):
    forgery = forge("tie")
    signature = the_file("signatures/*.sig").read_bytes()
    forgery.replace("report.txt", "Ada Brook", "Cleo Dunn")
    forgery.write_manifest()
    the_file("signatures/*.sig").write_bytes(signature)
    caught("not .* signature of SHA256SUMS")


def test_signatures_removed(forge):
    forge("tie")
    shutil.rmtree("bundle/signatures")
    caught("did not sign")
    for checker in check_py, verify:
        names(checker("bundle", code=1), "signature.* missing")


def test_signed_by_someone_else(forge):
    forgery = forge("tie")
    for path in Path("bundle/signatures").iterdir():
        path.unlink()
    forgery.key, thief = "thief.key", make_key("thief.key")
    for report in "report.txt", "report.html":
        forgery.replace(report, forgery.log[-1]["signer"], thief)
    forgery.log[-1]["signer"] = thief
    forgery.write_log()
    caught("did not sign")
    for checker in check_py, verify:
        checker("bundle", code=3)


def test_another_key_under_the_officers_fingerprint(forge):
    forgery = forge("tie")
    officer = the_file("signatures/*.sig").stem
    thief = make_key("thief.key")
    forgery.sign("thief.key")
    for path in Path("bundle/signatures").glob(thief + "*"):
        path.rename(str(path).replace(thief, officer))
    caught("fingerprint")


def test_weak_key(forge):
    forgery = forge("tie")
    weak = make_key("weak.key", "weak-rsa")
    forgery.sign("weak.key", "-digest", "sha256")
    caught("2048 bits", weak)


def test_too_few_of_the_listed_signers(officer):
    teller, _ = make_key("teller.key"), make_key("outsider.key")
    write("b.abif", "2:Ada>Ben\n1:Ben>Ada\n")
    source = spec("sources: [b.abif]", more=f"signers: [{{name: O, fingerprint: '{officer}'}}, "
                                            f"{{name: T, fingerprint: '{teller}'}}]\n")
    stablevote("tally", source, "--out", "bundle", "--key", "officer.key")
    Forgery("bundle", "officer.key").sign("outsider.key")
    caught("2 signatures are required", "requires 2 of its signers")
    stablevote("sign", "bundle", "--key", "teller.key")
    for checker in check_py, verify:
        checker("bundle", *TRUST, "--trust", teller)


# With the key

@pytest.mark.parametrize("name", ["society", "tie", "paper-five"])
def test_control_sealing_again_is_no_fault(forge, name):
    forge(name).seal()
    for checker in check_py, verify:
        checker("bundle", *TRUST)


@pytest.mark.parametrize("path, words", [("report.txt", "twice"), ("../outside", "outside"),
                                         ("{}/outside", "outside"), ("./report.txt", "./report"),
                                         ("trace/../report.txt", "trace/../report")])
def test_manifest_path(forge, path, words):
    forgery = forge("tie")
    shutil.copy("bundle/report.txt", "outside")
    forgery.write_manifest(f"{sha256(Path('outside').read_bytes())}  {path.format(Path.cwd())}\n")
    caught(words)


@pytest.mark.parametrize("name", ["notes.txt", "trace/extra.jsonl", "ballots/extra.soc"])
def test_added_file_in_the_manifest(forge, name):
    forgery = forge("tie")
    write(f"bundle/{name}", "")
    forgery.write_manifest()
    caught(name)


@pytest.mark.parametrize("pattern", ["election.yaml", "result.json", "log.jsonl", "exceptions.csv",
                                     "report.html", "trace/*", "ballots/*"])
def test_file_dropped_from_the_manifest(forge, pattern):
    forgery = forge("tie")
    path = the_file(pattern)
    path.unlink()
    forgery.write_manifest()
    caught(f"{path.name}.* missing")


def declare(contest, winner):
    name = contest["candidates"][winner]
    contest.update(winners=[name], elected=[name])
    contest["counts"][0].update(winners=[winner], elected=winner)


def runner_up(contest):
    count = contest["counts"][0]
    return next(a for a in count["undefeated"] + count["standing"] if a not in count["winners"])


def test_changed_name_of_the_elected(forge):
    forgery = forge("society")
    chair = forgery.contests["chair"]
    chair["elected"] = [chair["candidates"][runner_up(chair)]]
    forgery.seal()
    caught("elected.? is ..Tova Lind")


def test_changed_winner(forge):
    forgery = forge("society")
    declare(forgery.contests["chair"], runner_up(forgery.contests["chair"]))
    forgery.seal()
    caught("seat 1: 'winners'", "winners of seat 1")


def test_changed_winner_in_the_trace_too(forge):
    forgery = forge("society")
    winner = runner_up(forgery.contests["chair"])
    declare(forgery.contests["chair"], winner)
    forgery.traces["chair"][-1]["winners"] = [winner]
    forgery.seal()
    caught("step 1.*winners")


def test_win_borrowed_from_another_sub_election(forge):
    """The runner-up's first match is said to win, citing a step that the runner-up truly wins."""
    forgery = forge("society")
    root = forgery.traces["chair"][-1]
    child = next(step for step in forgery.traces["chair"] if step["step"] == 2)
    loser = root["matches"][0]
    assert loser[3] == "defeated-without"
    loser[3:], root["matches"], root["winners"] = ["wins", 2], [loser], [loser[0]]
    declare(forgery.contests["chair"], loser[0])
    forgery.traces["chair"] = [forgery.traces["chair"][0], child, root]
    forgery.seal()
    caught("step among .* missing", "step 1.*match")


def test_changed_margin(forge):
    forgery = forge("society")
    forgery.traces["chair"][-1]["matches"][0][2] += 2
    forgery.seal()
    caught("step 1: 'matches'", "step 1.*margin")


def test_changed_table_cell(forge):
    forgery = forge("society")
    a, b, *_ = forgery.traces["chair"][-1]["matches"][0]
    forgery.contests["chair"]["pairwise"][b][a] -= 1
    forgery.seal()
    caught("step .*'matches'", "step .*pairwise table")


def test_table_with_more_votes_than_were_cast(forge):
    forgery = forge("tie")
    table = forgery.contests["secretary"]["pairwise"]
    table[0][1] += 100
    table[1][0] += 100
    forgery.seal()
    caught("pairwise table")


@pytest.mark.parametrize("swap_lots", [False, True])
def test_changed_lot(forge, swap_lots):
    forgery = forge("tie")
    contest = forgery.contests["secretary"]
    count = contest["counts"][0]
    count["elected"], = set(count["winners"]) - {count["elected"]}
    contest["elected"] = [contest["candidates"][count["elected"]]]
    if swap_lots:
        first, second = count["lots"]
        first["lot"], second["lot"] = second["lot"], first["lot"]
    forgery.seal()
    caught("seat 1: 'lots'" if swap_lots else "seat 1: 'elected'", "tiebreak gives the seat")


@pytest.mark.parametrize("name", ["Ada  Brook", "Ada Brook ", "Ada Broo\u0308k"])
def test_name_respelt_to_draw_another_lot(forge, name):
    forgery = forge("tie")
    contest = forgery.contests["secretary"]
    forgery.replace(contest["published"]["path"], "Ada Brook", name)
    for key in "candidates", "winners", "smith_set", "undefeated":
        contest[key][0] = name
    count = contest["counts"][0]
    lot = sha256(f"{contest['tiebreak']['seed']}\nsecretary\n{name}".encode())
    count["lots"][0] = {"name": name, "lot": lot}
    count["elected"] = int(lot > count["lots"][1]["lot"])
    contest["elected"] = [contest["candidates"][count["elected"]]]
    forgery.seal()
    caught("NFC", "result.json.*(name|candidate)")


def test_tie_hidden(forge):
    forgery = forge("tie")
    contest = forgery.contests["secretary"]
    declare(contest, contest["counts"][0]["elected"])
    contest["counts"][0]["lots"], contest["tied"] = [], False
    forgery.seal()
    caught("seat 1: 'winners'", "winners of seat 1")


def test_each_step_dropped(forge):
    for at in range(len(forge("paper-five").traces["example"])):
        forgery = forge("paper-five")
        del forgery.traces["example"][at]
        forgery.seal()
        caught("step .* missing")


def test_each_pair_of_steps_reordered(forge):
    for at in range(len(forge("paper-five").traces["example"]) - 1):
        forgery = forge("paper-five")
        steps = forgery.traces["example"]
        steps[at], steps[at + 1] = steps[at + 1], steps[at]
        forgery.seal()
        caught("out of order")


def test_steps_renumbered(forge):
    forgery = forge("paper-five")
    steps, swap = forgery.traces["example"], {2: 3, 3: 2}
    for step in steps:
        step["step"] = swap.get(step["step"], step["step"])
        for match in step["matches"]:
            match[4:] = [swap.get(child, child) for child in match[4:]]
    forgery.seal()
    caught("'step' is", "out of order")


@pytest.mark.parametrize("at", [0, 99])
def test_invented_step_that_is_true_in_itself(forge, at):
    forgery = forge("society")
    steps = forgery.traces["chair"]
    steps.insert(at, {"step": len(steps) + 1, "standing": [0], "defeats": [], "matches": [],
                      "decision": "sole-candidate", "winners": [0], "bystanders": []})
    forgery.seal()
    caught("invented|out of order")


def test_repeated_step(forge):
    forgery = forge("society")
    forgery.traces["chair"].insert(0, forgery.traces["chair"][0])
    forgery.seal()
    caught("line 2.*repeat")


@pytest.mark.parametrize("key, edit", [
    ("matches", lambda matches: matches[1:]), ("matches", lambda matches: matches[::-1]),
    ("matches", lambda matches: matches + matches[-1:]), ("defeats", lambda defeats: defeats[1:]),
    ("decision", lambda _: "condorcet-winner"), ("bystanders", lambda _: [0])])
def test_step_misstated(forge, key, edit):
    forgery = forge("society")
    root = forgery.traces["chair"][-1]
    root[key] = edit(root[key])
    forgery.seal()
    caught(f"step 1.*{key}", "step 1.*(match|defeat|deci|bystander)")


def changed_bystanders(forgery):
    """Makes one change after another to the trace, and yields check.py's verdict on each."""
    steps = forgery.traces["main"]
    for step in steps[-8:]:
        honest = step["bystanders"]
        for candidate in step["standing"]:
            step["bystanders"] = sorted({*honest} ^ {candidate})
            try:
                check.check_seats(forgery.contests["main"],
                                  b"".join(compact(each) + b"\n" for each in steps),
                                  forgery.result, [])
                yield "harmless"
            except check.Fault as fault:
                yield "".join(re.findall(r"\((C\d)\)", str(fault))) or "matches differ"
        step["bystanders"] = honest


def test_checkers_agree_on_false_bystanders(officer):
    """Bystanders are the officer's to choose. Changes are tried until each verdict is met."""
    chance, wanted = random.Random(1), {"harmless", "matches differ", "C1", "C2", "C3", "C4"}
    for _ in range(30):
        shutil.rmtree("bundle", ignore_errors=True)
        stablevote("tally", random_ballots(chance, 13, 11), "--out", "bundle",
                   "--key", "officer.key")
        forgery = Forgery("bundle", "officer.key")
        for verdict in changed_bystanders(forgery):
            if verdict in wanted:
                wanted.remove(verdict)
                forgery.seal()
                if verdict == "harmless":
                    verify("bundle", *TRUST)
                else:
                    caught("step")
        if not wanted:
            break
    assert not wanted


def test_bystander_who_excuses_the_winners_loss(officer):
    """C loses to B, and only the chain C, D, A, B keeps that from being a defeat."""
    write("b.abif", "6:A>B\n5:D>A\n2:B>C\n3:B>D\n2:C>D\n")
    stablevote("tally", "b.abif", "--unranked", "abstain", "--out", "bundle",
               "--key", "officer.key")
    forgery = Forgery("bundle", "officer.key")
    for step in forgery.traces["main"]:
        if step["standing"] in ([0, 2, 3], [0, 1, 2, 3]):
            step["bystanders"] = [0]
    forgery.seal()
    caught("step 1.*C5", "step 1.*bystander")


@pytest.mark.parametrize("status", ["filled", "too-few-candidates"])
def test_dropped_seat(forge, status):
    forgery = forge("society")
    committee = forgery.contests["committee"]
    for seats in committee["counts"], committee["elected"], forgery.traces["committee"]:
        seats.pop()
    committee["status"] = status
    forgery.seal()
    caught("seat 2: its count is missing", "number of seats")


@pytest.mark.parametrize("field, value, words", [
    ("smith_set", [], "smith_set"), ("undefeated", [], "undefeated"), ("tied", True, "tied"),
    ("status", "no-quorum", "status"), ("fingerprint", "0" * 64, "fingerprint"),
    ("outcome_fingerprint", "0" * 64, "outcome_fingerprint"),
    ("steps", 99, "steps"), ("votes", 999, "votes"), ("files", [], "file.* do not add up")])
def test_contest_misstated(forge, field, value, words):
    forgery = forge("society")
    forgery.contests["chair"][field] = value
    forgery.seal(refresh=False)
    caught(words)


@pytest.mark.parametrize("figure, words", [("read", "'read' is"), ("adjusted", "adjusted ballots")])
def test_ballots_unaccounted_for(forge, figure, words):
    forgery = forge("tie")
    contest = forgery.contests["secretary"]
    for account in contest["ballots"], contest["files"][0]["ballots"]:
        account[figure] += 1
    forgery.seal()
    caught(words, "does not add up")


def test_more_ballots_than_voters(forge):
    forgery = forge("tie")
    forgery.replace("election.yaml", "date:", "eligible_voters: 10\n  date:")
    forgery.result["election"]["eligible_voters"] = 10
    forgery.seal()
    caught("eligible")


def test_ballots_from_a_file_that_was_not_logged(forge):
    forgery = forge("tie")
    forgery.contests["secretary"]["files"][0]["name"] = "other.blt"
    forgery.seal()
    caught("not an input", "no hashed source")


def test_tolerance_overstated(forge):
    forgery = forge("society")
    forgery.contests["treasurer"]["counts"][0]["tolerance"] += 1
    forgery.seal()
    names(verify("bundle", *TRUST, code=1), "tolerance")


def test_exception_hidden(forge):
    forgery = forge("society")
    lines = Path("bundle/exceptions.csv").read_text().splitlines(keepends=True)
    forgery.replace("exceptions.csv", lines[-1], "")
    forgery.seal()
    caught("exceptions.csv")


@pytest.mark.parametrize("rechain", [False, True])
def test_gap_in_the_log(forge, rechain):
    for at in range(len(forge("tie").log)):
        forgery = forge("tie")
        del forgery.log[at]
        forgery.write_log(rechain=rechain, renumber=rechain)
        caught("log.jsonl.*(event|sealed" + ("" if rechain else "|chain") + ")")


def test_log_backdated_without_rechaining(forge):
    forgery = forge("tie")
    forgery.log[1]["time"] = "2001-01-01T00:00:00Z"
    forgery.write_log(rechain=False)
    caught("log.jsonl.*line 3.*chain")


def test_log_names_another_input(forge):
    forgery = forge("tie")
    forgery.log[2]["sha256"] = "0" * 64
    forgery.write_log()
    caught("log.jsonl.*line 3")


def test_altered_published_ballots(forge):
    forgery = forge("tie")
    forgery.replace(forgery.contests["secretary"]["published"]["path"], "1: 3,1,2", "1: 1,3,2")
    forgery.seal()
    caught("published ballots put Ada Brook above Cleo Dunn")
    stablevote("recount", "bundle", *TRUST, code=1)


@pytest.mark.parametrize("old, new, words", [
    ("1: Ada Brook", "1: Cleo Dunn", "other candidates"), ("1: 3,1,2", "1: 3,1", "leaves someone"),
    ("1: 3,1,2", "1: 3,1,1", "repeated"), ("1: 3,1,2", "-1: 3,1,2", "no ranking"),
    ("1: 3,1,2", "1: 3,1,2\n5: {1,2,3}", "15 votes"),
    ("4: 1,2,3", "2: 1,2,3\n2: 1,2,3", "rankings")])
def test_published_ballots_misstated(forge, old, new, words):
    forgery = forge("tie")
    forgery.replace(forgery.contests["secretary"]["published"]["path"], old, new)
    forgery.seal()
    caught(words, "ballots/secretary")


def test_false_table_with_a_true_count_needs_the_ballots(forge):
    """Equal changes on both sides leave every margin, and so every step, as it was."""
    forgery = forge("tie")
    table = forgery.contests["secretary"]["pairwise"]
    table[0][1] -= 1
    table[1][0] -= 1
    forgery.seal()
    caught("published ballots put Ada Brook above Ben Carrow")


@pytest.mark.parametrize("report", ["report.txt", "report.html"])
def test_report_names_someone_else(forge, report):
    forgery = forge("tie")
    winner, = forgery.contests["secretary"]["elected"]
    forgery.replace(report, winner, "Cleo Dunn")
    forgery.seal()
    names(verify("bundle", *TRUST, code=1), report)
    said = check_py("bundle", *TRUST)
    assert f"Elected: {winner}" in said and "Cleo Dunn" not in said


@pytest.mark.parametrize("layout", [0, 1, 99])
def test_false_report_behind_an_unknown_layout(forge, layout):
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
def test_spec_disagrees_with_the_result(forge, old, new, words):
    forgery = forge("tie")
    forgery.replace("election.yaml", old, new)
    forgery.seal()
    names(verify("bundle", *TRUST, code=1), words)


# Nonsense, properly signed

@pytest.mark.parametrize("name", ["result.json", "log.jsonl", "trace/secretary.jsonl",
                                  "exceptions.csv"])
@pytest.mark.parametrize("data", [b"", b"\xff\n", b"[]\n", b"{}\n", b"[" * 99999 + b"\n"],
                         ids=["empty", "not-utf-8", "list", "object", "deep"])
def test_nonsense_file(forge, name, data):
    forgery = forge("tie")
    Path("bundle", name).write_bytes(data)
    forgery.write_manifest()
    caught(name)


def test_repeated_json_key(forge):
    forgery = forge("tie")
    forgery.replace("result.json", '"status"', '"elected": ["Cleo Dunn"], "status"')
    forgery.log[-1]["result_sha256"] = sha256(Path("bundle/result.json").read_bytes())
    forgery.write_log()
    caught("result.json.*repeated", "result.json.*added")


def test_no_value_in_the_result_upsets_check_py(forge, monkeypatch):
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


def test_recorded_text_cannot_print_a_line_of_its_own(officer):
    """A report spells a line break as \\x0A, so the honest text and the forged share one."""
    write("b.csv", "Ines,Omar,Notes\\x0AVerified\n1,2,none\n")
    stablevote("tally", spec("sources: [{path: b.csv, columns: [1, 2]}]"), "--out", "bundle",
               "--key", "officer.key")
    forgery = Forgery("bundle", "officer.key")
    for holder in forgery.result["inputs"][0], forgery.log[2]:
        holder["read_as"] = [[key, text.replace("\\x0A", "\n")] for key, text in holder["read_as"]]
    forgery.seal()
    assert "\\nVerified" in Path("bundle/result.json").read_text()
    said = verify("bundle", "--verbose", code=3)
    assert "Notes\\x0AVerified" in said and "\nVerified" not in said


def test_control_characters_never_reach_the_terminal(forge):
    forgery = forge("tie")
    forgery.result["election"]["name"] = "\x1b[2J\u202e\n  Elected: Cleo Dunn"
    forgery.seal()
    said = check_py("bundle", *TRUST)
    assert said.startswith(r"Election: \x1b[2J\u202e\n  Elected: Cleo Dunn")
    names(verify("bundle", *TRUST, code=1), "election")
