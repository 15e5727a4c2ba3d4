"""Who may sit: the finishing order, terms, caps, the default option and one office each."""
import json
import random
from collections import Counter
from pathlib import Path

import pytest

import naive_bylaws as naive
from bundles import check_py, validate, verify
from conftest import ROOT, answer, sample, spec, stablevote, tally, write

IN_ORDER = "3: Ada > Bo > Cy > Di > RON > Ed\n"


def counted(contest, ballots=IN_ORDER, code=0):
    write("b.abif", ballots)
    return tally(spec(contest + ", sources: [b.abif]"), code=code)["contests"][0]


def fates(contest):
    return {each["name"]: each["fate"] for each in contest["decisions"]}


def random_contest(chance, id, names):
    seats = chance.randint(1, 4)
    contest = {"id": id, "seats": seats, "candidates": [{"name": name} for name in names],
               "rules": {"unranked": "last"}, "sources": [{"path": "b.csv", "contest": id}],
               "tiebreak": chance.choice([{"method": "none"}, {"method": "none"},
                                          {"method": "lot", "seed": str(chance.random())}])}
    if chance.random() < .5:
        contest["places"] = chance.choice(["all", 1, 3, 5])
    if chance.random() < .4:
        contest["terms"] = sorted(chance.choices(["long", "short"], k=seats))
    if chance.random() < .5:
        contest.update(cap=chance.randint(1, 2), sitting={"x": chance.randint(0, 2)})
        for candidate in contest["candidates"]:
            candidate["groups"] = chance.sample("xyz", chance.choice([1, 1, 2]))
    if chance.random() < .5:
        contest["default_option"] = {"name": f"Nobody {id}", "rule": "cutoff"}
        if chance.random() < .6:
            contest["default_option"].update(rule="must-beat", quorum=chance.choice([0, 1.5, 3]))
            for candidate in contest["candidates"]:
                candidate["majority"] = chance.choice(["1:1", "3:2", "2:1", "3:1"])
        contest["candidates"].append({"name": f"Nobody {id}"})
    return contest


def random_election(chance):
    """Few voters, so that ties are common. Gives the spec, and what the naive rules make of it."""
    people = ["Ada", "Bo", "Cy", "Di", "Ed", "Flo"]
    contests = [random_contest(chance, id, chance.sample(people, chance.randint(2, 5)))
                for id in ("chair", "clerk")]
    election = {"name": "Test", "repeat_votes": chance.choice(["first", "last", "count"]),
                "one_office_each": chance.random() < .5}
    roll = chance.choice([None, {f"v{n}@x.org": 1 for n in range(5)},
                          {f"v{n}@x.org": chance.randint(1, 3) for n in range(5)}])
    if roll:
        write("roll.csv", "Shares,Email\n" + "".join(f"{n},{who}\n" for who, n in roll.items()))
        election["roll"] = {"path": "roll.csv", "column": "Email", "weight_column": "Shares"}
    cells = ["v0@x.org", "v1@x.org", " V1@X.org", "v2@x.org", "v3@x.org", "v9@x.org", "Anonymous"]
    voters = ["v4@x.org", *chance.choices(cells, k=chance.choice([1, 1, 3, 5, 8]))]
    header, rows, due, in_office = ["Email Address"], [[voter] for voter in voters], [], set()
    for contest in contests:
        names = [each["name"] for each in contest["candidates"]]
        header += [f"{contest['id']} [{name}]" for name in names]
        rankings = []
        for row in rows:
            ranked = chance.sample(names, chance.randint(max(2, len(names) - 1), len(names)))
            rankings.append({name: rank for rank, name in enumerate(ranked, 1)})
            row += [str(rankings[-1].get(name, "")) for name in names]
        ballots = naive.admitted(list(zip(voters, rankings)), roll, election["repeat_votes"])
        votes = naive.votes_of(names, ballots)
        order, elected = naive.outcome(contest, votes, in_office)
        due.append({"read": len(ballots), "order": order, "elected": list(elected.items()),
                    "pairwise": [[votes[a, b] for b in names] for a in names]})
        in_office |= set(elected) if election["one_office_each"] else set()
    write("b.csv", "".join(",".join(row) + "\n" for row in [header, *rows]))
    return {"spec_version": 1, "election": election, "contests": contests}, due


def test_a_naive_transcription_agrees_and_both_checkers_accept():
    chance, met = random.Random(13), Counter()
    for number in range(120):
        whole, due = random_election(chance)
        out = f"b{number}"
        done = stablevote("tally", write("e.yaml", json.dumps(whole)), "--unsigned", "--json",
                          "--out", out, code=None)
        assert done.returncode in (0, 3), (whole, done.stderr)
        contests = json.loads(done.stdout)["contests"]
        assert due == [{"read": c["ballots"]["read"], "order": c["order"],
                        "pairwise": c["pairwise"],
                        "elected": [(each["name"], each.get("term")) for each in c["decisions"]
                                    if each["fate"] == "elected"]} for c in contests], whole
        assert (done.returncode == 0) == all(len(c["elected"]) == c["seats"] for c in contests)
        check_py(out, code=3)
        verify(out, code=3)
        for contest in contests:
            met.update([contest["status"], *fates(contest).values()])
            met.update("harmless" for count in contest["counts"] if count["harmless_tie"])
            met.update("lot" for count in contest["counts"] if count["lots"])
    assert all(met[each] >= 3 for each in (
        "holds-office", "does-not-beat-default", "short-of-majority", "short-of-quorum",
        "passed-over", "below-default", "no-seat-left", "unresolved-tie", "capped", "harmless",
        "too-few-candidates", "lot")), met


def test_the_committee_sample():
    result = tally(sample("committee"), "--out", "b", "--publish-receipts")
    validate("result", [result])
    contest, = result["contests"]
    assert contest["elected"] == ["Ines Vale", "Tova Lind", "Chidi Eze"]
    assert contest["decisions"][1] == {"name": "Omar Mott", "candidate": 1, "fate": "passed-over",
                                       "full_groups": ["Acme Tools"]}
    assert contest["next"] == "Mei Harrow"
    assert [contest["ballots"][key] for key in ("read", "superseded", "not_on_roll")] == [22, 1, 1]
    assert (result["election"]["eligible_voters"], result["election"]["quorum"]) == (30, 8)
    report = " ".join(Path("b/report.txt").read_text().split())
    assert "Mei Harrow is next" in report and "Acme Tools" in report


def test_the_next_in_line_fits_the_caps():
    candidates = ("candidates: [{name: Ada, groups: [x]}, {name: Bo, groups: [y, X]}, Cy, Di, RON, "
                  "Ed], default_option: RON, cap: 1")
    assert counted(candidates + ", places: all")["next"] == "Cy"
    assert counted(candidates + ", places: 2")["next"] is None
    assert counted(candidates + ", places: all, seats: 3")["next"] is None  # Ed is below RON


@pytest.mark.parametrize("ballots, majority, quorum, fate", [
    ((6, 2), "3:1", 6, "elected"), ((5, 2), "3:1", 0, "short-of-majority"),
    ((3, 2), 1.5, 2.5, "elected"), ((3, 2), 1, 3.01, "short-of-quorum"),
    ((2, 2), 1, 0, "does-not-beat-default")])
def test_the_edges_of_must_beat(ballots, majority, quorum, fate):
    contest = counted(f"candidates: [{{name: Amend, majority: '{majority}'}}, Wait], "
                      f"default_option: {{name: wait, rule: must-beat, quorum: {quorum}}}",
                      "%d: Amend > Wait\n%d: Wait > Amend\n" % ballots,
                      code=0 if fate == "elected" else 3)
    assert fates(contest)["Amend"] == fate and "Wait" not in contest["elected"]


@pytest.mark.parametrize("keys, elected", [
    ("seats: 2", ["Ada", "Bo"]), ("seats: 2, terms: [1 year, 1 year]", ["Ada", "Bo"]),
    ("seats: 2, terms: [2 years, 1 year]", []), ("seats: 1", []),
    ("seats: 3", ["Ada", "Bo"]), ("seats: 4", ["Ada", "Bo", "Cy", "Di"])])
def test_a_tie_stands_only_if_it_matters(keys, elected):
    contest = counted(keys + ", tiebreak: {method: none}", "1: Bo>Ada>Cy>Di\n1: Ada>Bo>Di>Cy\n",
                      code=None)
    assert contest["elected"] == elected
    assert (contest["status"] == "filled") == (len(elected) == contest["seats"])


@pytest.mark.parametrize("size, status", [(12, "filled"), (13, "unresolved-tie")])
def test_the_search_for_a_harmless_tie_is_bounded_alike_in_both_checkers(size, status):
    write("b.abif", "1: " + "=".join(f"C{n}" for n in range(size)) + ">Last\n")
    result = tally(spec(f"seats: {size}, tiebreak: {{method: none}}, sources: [b.abif]"),
                   "--out", "b", code=None)
    assert result["contests"][0]["status"] == status
    check_py("b", code=3)
    verify("b", code=3)


def offices(election, chair="3: Ines > Omar\n", clerk="3: Ines > Tova\n", keys="", more=""):
    write("chair.abif", chair)
    write("clerk.abif", clerk)
    return spec("sources: [chair.abif], tiebreak: {method: none}", election,
                f"  - {{id: clerk, sources: [clerk.abif], {keys}}}\n{more}")


def test_one_person_is_known_by_name_or_alias_in_each_office():
    assert "one_office_each" in stablevote("tally", offices(""), "--unsigned").stderr
    source = offices("one_office_each: true", clerk="3: Vale > Tova\n",
                     keys="candidates: [{name: Vale, aliases: [INES]}, Tova]")
    clerk = tally(source, "--out", "b")["contests"][1]
    assert clerk["elected"] == ["Tova"] and clerk["decisions"][0]["office"] == "chair"
    check_py("b", code=3)
    assert "--contest chair" in stablevote("recount", "b", "--contest", "clerk", "--ballots",
                                           "clerk.abif", code=2).stderr


def test_a_motion_holds_no_office():
    motions = {"chair": "3: Yes > No\n", "clerk": "3: Yes > No\n"}
    assert "office" not in stablevote("tally", offices("", **motions), "--unsigned").stderr
    assert "no person" in stablevote("tally", offices("one_office_each: true", **motions),
                                     "--unsigned", code=2).stderr


def test_a_ruling_or_a_tie_in_one_office_bears_on_the_next():
    source = offices("one_office_each: true",
                     more="rulings: [{contest: chair, withdraw: Ines, reason: Stood down}]\n")
    clerk = tally(source, "--out", "b")["contests"][1]
    assert (clerk["elected"], clerk["without_rulings"]["elected"]) == (["Ines"], ["Tova"])
    check_py("b", code=3)
    tied = offices("one_office_each: true", chair="1: Ines > Omar\n1: Omar > Ines\n")
    assert "counted again" in stablevote("tally", tied, "--unsigned", code=3).stderr


@pytest.mark.parametrize("name, warns", [
    ("RON", True), ("R.O.N.", True), ("Re-open Nominations (RON)", True), ("No Award", True),
    ("None of the above", True), ("Ron", False), ("Ron Marsh", False)])
def test_a_default_option_without_its_key(name, warns):
    write("b.csv", f"Ada,{name},Bo\n1,2,3\n1,3,2\n")
    assert ("default_option" in stablevote("tally", "b.csv", "--unsigned").stderr) == warns
    stablevote("init", "b.csv", "--out", "e.yaml")
    drafted = tally("e.yaml")["contests"][0]
    assert bool(drafted["bylaws"]["default_option"]) == warns and not drafted["warnings"]


def test_a_debian_sheet_gets_its_default_option_drafted():
    write("tally.txt", "  Option 1-->: Amend\n/ Option 2->: Carry on talking\n|/\n"
          + "".join(f"V: {ranks}   {n:032x}\n" for n, ranks in enumerate(["21", "21", "12"])))
    assert "default_option" in stablevote("tally", "tally.txt", "--unsigned").stderr
    stablevote("init", "tally.txt", "--out", "e.yaml")
    contest = tally("e.yaml", code=3)["contests"][0]
    assert contest["bylaws"]["default_option"] == {"candidate": 1, "rule": "must-beat", "quorum": 0}
    assert contest["status"] == "default-option" and not contest["warnings"]


@pytest.mark.parametrize("keys, words", [
    ("seats: 2, terms: [1 year]", "one for each seat"), ("places: most", "all, or a number"),
    ("cap: 2", "needs candidates with groups"), ("sitting: {Acme: 1}", "without a \"cap\""),
    ("default_option: Nobody", "does not stand"),
    ("candidates: [Ada, RON], default_option: RNO", "Did you mean \"RON\""),
    ("default_option: {name: RON, quorum: 3}", "must-beat"),
    ("candidates: [{name: Ada, majority: '3:1'}, RON], default_option: RON", "must-beat"),
    ("candidates: [{name: Ada, majority: 2/3}]", "Two thirds is")])
def test_keys_that_make_no_sense(keys, words):
    write("b.abif", "3: Ada > RON\n")
    assert words in stablevote("check", spec(keys + ", sources: [b.abif]"), code=2).stderr


def test_a_group_that_may_be_misspelt():
    contest = counted("candidates: [{name: Ada, groups: [Brightwater]}, Bo], cap: 1, "
                      "sitting: {Brightwatr: 1}", "1: Ada > Bo\n")
    assert "two groups" in " ".join(contest["warnings"])


def test_release_1_promised_no_bylaws_and_is_recounted_by_its_own_rules():
    kept = ROOT / "tests/kept/format-1"
    promised = json.loads((kept / "bundle/result.json").read_text())["rules_fingerprint"]
    text = (kept / "inputs/election.yaml").read_text()
    for path in (kept / "inputs").iterdir():
        Path(path.name).symlink_to(path)
    write("e.yaml", text.replace("election:\n", "election:\n  one_office_each: true\n"))
    tally("e.yaml", "--out", "b", code=None)
    assert "release 1" in verify("b", "--rules", promised, code=1)

    # It counted one address twice, and left a harmless tie standing.
    tied = kept / "tie-and-repeat"
    check_py(tied / "bundle", code=3)
    again = answer("recount", tied / "bundle", "--ballots", tied / "votes.csv", "--out", "again",
                   "--unsigned", code=3)
    assert again["verdict"] == "confirmed" and again["contests"][0]["elected"] == []
    assert "more than once" in " ".join(again["contests"][0]["warnings"])
    check_py("again", code=3)
    verify("again", code=3)


def test_a_search_that_is_cut_short_proves_no_tie_harmless():
    """Nobody here can sit, so every way that was followed does end alike."""
    people = [f"P{n}" for n in range(13)]
    write("b.abif", f"1: {' = '.join(people)}\n")
    listed = ", ".join(f"{{name: {name}, groups: [Acme]}}" for name in people)
    source = spec(f"cap: 1, sitting: {{Acme: 1}}, candidates: [{listed}], "
                  "tiebreak: {method: none}, sources: [b.abif]")
    assert tally(source, "--out", "b", code=3)["contests"][0]["status"] == "unresolved-tie"
    check_py("b", code=3)
