"""An officer with the right key forges a winner, a step of the trace, a lot or a seat."""
import random
import re
import shutil

import pytest

from bundles import TRUST, Forgery, caught, check, compact, random_ballots, sha256, verify
from checker.count import Recount
from conftest import stablevote, write
from originals import forge


def declare(contest, winner):
    name = contest["candidates"][winner]
    contest.update(winners=[name], elected=[name])
    contest["counts"][0].update(winners=[winner], elected=winner)


def runner_up(contest):
    count = contest["counts"][0]
    return next(a for a in count["undefeated"] + count["standing"] if a not in count["winners"])


def test_changed_name_of_the_elected():
    forgery = forge("society")
    chair = forgery.contests["chair"]
    chair["elected"] = [chair["candidates"][runner_up(chair)]]
    forgery.seal()
    caught("elected.? is ..Tova Lind")


def test_changed_winner():
    forgery = forge("society")
    declare(forgery.contests["chair"], runner_up(forgery.contests["chair"]))
    forgery.seal()
    caught("seat 1: 'winners'", "winners of seat 1")


def test_changed_winner_in_the_trace_too():
    forgery = forge("society")
    winner = runner_up(forgery.contests["chair"])
    declare(forgery.contests["chair"], winner)
    forgery.traces["chair"][-1]["winners"] = [winner]
    forgery.seal()
    caught("step 1.*winners")


def test_win_borrowed_from_another_sub_election():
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


def test_changed_margin():
    forgery = forge("society")
    forgery.traces["chair"][-1]["matches"][0][2] += 2
    forgery.seal()
    caught("step 1: 'matches'", "step 1.*margin")


def test_changed_table_cell():
    forgery = forge("society")
    a, b, *_ = forgery.traces["chair"][-1]["matches"][0]
    forgery.contests["chair"]["pairwise"][b][a] -= 1
    forgery.seal()
    caught("step .*'matches'", "step .*pairwise table")


def test_table_with_more_votes_than_were_cast():
    forgery = forge("tie")
    table = forgery.contests["secretary"]["pairwise"]
    table[0][1] += 100
    table[1][0] += 100
    forgery.seal()
    caught("pairwise table")


@pytest.mark.parametrize("swap_lots", [False, True])
def test_changed_lot(swap_lots):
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
def test_name_respelt_to_draw_another_lot(name):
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


def test_tie_hidden():
    forgery = forge("tie")
    contest = forgery.contests["secretary"]
    declare(contest, contest["counts"][0]["elected"])
    contest["counts"][0]["lots"], contest["tied"] = [], False
    forgery.seal()
    caught("seat 1: 'winners'", "winners of seat 1")


def test_each_step_dropped():
    for at in range(len(forge("paper-five").traces["example"])):
        forgery = forge("paper-five")
        del forgery.traces["example"][at]
        forgery.seal()
        caught("step .* missing")


def test_each_pair_of_steps_reordered():
    for at in range(len(forge("paper-five").traces["example"]) - 1):
        forgery = forge("paper-five")
        steps = forgery.traces["example"]
        steps[at], steps[at + 1] = steps[at + 1], steps[at]
        forgery.seal()
        caught("out of order")


def test_steps_renumbered():
    forgery = forge("paper-five")
    steps, swap = forgery.traces["example"], {2: 3, 3: 2}
    for step in steps:
        step["step"] = swap.get(step["step"], step["step"])
        for match in step["matches"]:
            match[4:] = [swap.get(child, child) for child in match[4:]]
    forgery.seal()
    caught("'step' is", "out of order")


@pytest.mark.parametrize("at", [0, 99])
def test_invented_step_that_is_true_in_itself(at):
    forgery = forge("society")
    steps = forgery.traces["chair"]
    steps.insert(at, {"step": len(steps) + 1, "standing": [0], "defeats": [], "matches": [],
                      "decision": "sole-candidate", "winners": [0], "bystanders": []})
    forgery.seal()
    caught("invented|out of order")


def test_repeated_step():
    forgery = forge("society")
    forgery.traces["chair"].insert(0, forgery.traces["chair"][0])
    forgery.seal()
    caught("line 2.*repeat")


@pytest.mark.parametrize("key, edit", [
    ("matches", lambda matches: matches[1:]), ("matches", lambda matches: matches[::-1]),
    ("matches", lambda matches: matches + matches[-1:]), ("defeats", lambda defeats: defeats[1:]),
    ("decision", lambda _: "condorcet-winner"), ("bystanders", lambda _: [0])])
def test_step_misstated(key, edit):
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


@pytest.mark.parametrize("margins, bystander, in_every_step, condition", [
    ("1:A>C 4:A>D 2:B>A 1:B>C 3:C>D 3:D>B", 1, False, "C2"),
    ("4:A>E 4:B>A 4:B>E 1:C>A 2:C>B 2:D>A 3:D>B 4:E>C 3:E>D", 2, True, "C2"),
    ("4:A>B 3:B>C 1:C>A 2:C>D 4:D>B", 2, True, "C3"),
    ("4:A>B 1:B>C 3:B>E 3:C>A 4:D>A 1:D>B 3:D>C 3:E>A 1:E>C 4:E>D", 3, False, "C4")],
    ids=["in-the-childs-core", "changes-the-winners", "a-tied-winners-match", "an-equal-margin"])
def test_bystander_who_fails_one_clause_alone(officer, margins, bystander, in_every_step,
                                              condition):
    stablevote("tally", write("b.abif", margins.replace(" ", "\n") + "\n"), "--unranked", "abstain",
               "--out", "bundle", "--key", "officer.key")
    forgery = Forgery("bundle", "officer.key")
    steps = forgery.traces["main"]
    for step in steps if in_every_step else steps[-1:]:
        if bystander in step["standing"]:
            step["bystanders"] = [bystander]
    forgery.seal()
    caught(f"step .*{condition}")


def test_everyone_a_bystander_and_nobody_a_winner(officer):
    stablevote("tally", write("b.abif", "1:A>B>C\n1:B>C>A\n1:C>A>B\n"), "--out", "bundle",
               "--key", "officer.key")
    forgery = Forgery("bundle", "officer.key")
    root = forgery.traces["main"][-1]
    matches = [[a, b, margin, "bystander"] for a, b, margin, *_ in root["matches"]]
    assert len(matches) == 6
    forgery.traces["main"] = [{**root, "matches": matches, "winners": [], "bystanders": [0, 1, 2]}]
    forgery.seal()
    caught("the step has no winner", "step|seat")


def test_check_py_gives_up_a_long_recount():
    cycle = [[0, 2, 1], [1, 0, 2], [2, 1, 0]]
    with pytest.raises(check.Fault, match="more than 3 steps"):
        Recount(cycle, "stable", most_steps=3).winners(frozenset(range(3)))
    assert Recount(cycle, "stable", most_steps=4).winners(frozenset(range(3))) == {0, 1, 2}


def test_an_upset_that_ranks_someone_twice():
    forgery = forge("tie")
    ranking = forgery.contests["secretary"]["counts"][0]["upset"]["ranking"]
    ranking.append(ranking[-1])
    forgery.seal()
    caught("rank everyone once", "upset")


@pytest.mark.parametrize("words", [("--walk", "full"), ("--method", "stable-weak-condorcet")])
def test_bystanders_where_no_proof_allows_them(officer, words):
    stablevote("tally", write("b.abif", "1:A>B\n"), *words, "--out", "bundle",
               "--key", "officer.key")
    forgery = Forgery("bundle", "officer.key")
    forgery.traces["main"][0]["bystanders"] = [1]
    forgery.seal()
    caught("may have no bystanders", "cannot have the bystanders")


@pytest.mark.parametrize("status", ["filled", "too-few-candidates"])
def test_dropped_seat(status):
    forgery = forge("society")
    committee = forgery.contests["committee"]
    for seats in committee["counts"], committee["elected"], forgery.traces["committee"]:
        seats.pop()
    committee["status"] = status
    forgery.seal()
    caught("seat 2: its count is missing", "number of seats")
