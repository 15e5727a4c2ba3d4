"""The rules that were promised before the vote: their fingerprint, and --rules."""
import copy
import hashlib
import json
import random
import re

import pytest

from bundles import verify
from conftest import ROOT, answer, spec, stablevote, tally, write

SCHEMA = json.loads((ROOT / "schemas/spec.schema.json").read_text())
EXEMPT = {"contests.sources." + key
          for key in ("path", "format", "encoding", "separator", "sha256", "ballots")}
EXEMPT.add("election.roll.path")
MOTIONS = "Motion 1 [Yes],Motion 1 [No],Motion 2 [Yes],Motion 2 [No]\n1,2,2,1\n1,2,2,1\n2,1,1,2\n"
SHARES = "1st choice,2nd choice,Held\nOmar,Ines,1\nOmar,Ines,1\nInes,Omar,9\n"


def resolved(part):
    """The fullest form that the schema allows here."""
    while "$ref" in part or "anyOf" in part:
        forms = part.get("anyOf") or [SCHEMA["$defs"][part["$ref"].split("/")[-1]]]
        part = next((form for form in forms if "properties" in resolved(form)), forms[0])
    return part


def keys_of(part, place=()):
    """Each key of the schema that holds values rather than further keys."""
    part = resolved(part)
    inner = resolved(part.get("items", part))
    if "properties" not in inner:
        yield place, part
    for key, value in inner.get("properties", {}).items():
        yield from keys_of(value, (*place, key))


def two_values(part, chance):
    part = resolved(part)
    if "items" in part:
        return [[value] for value in two_values(part["items"], chance)]
    if "enum" in part:
        return chance.sample([word for word in part["enum"] if word != "\t"], 2)
    if part["type"] == "boolean":
        return True, False
    if part["type"] == "object":
        return {"id": 1}, {"id": 2}
    if part["type"] in ("integer", "number"):
        return 1, 2
    return [f"{chance.getrandbits(250):064x}" for _ in range(2)]


def with_value(place, value):
    """A small spec in which this key has this value, and the keys beside it allow that."""
    contest = {"id": "a", "candidates": [{"name": "Ines"}], "sources": [{"path": "absent"}]}
    if place[-1] == "order" or place[-2:] == ("tiebreak", "method") and value == "order":
        contest = {"id": "a", "tiebreak": {"method": "order", "order": ["Ines"]}}
    if {"cap", "sitting", "majority", "default_option"} & set(place):
        names = ["Nobody", value] if place[-1] == "name" else ["Nobody"]
        contest.update(cap=1, default_option={"name": "Nobody", "rule": "must-beat"},
                       candidates=[{"name": "Ines", "groups": ["Acme"]}, *names])
    election = {"name": "Test", "roll": {"path": "no roll yet"}}
    whole = {"spec_version": 1, "election": election, "contests": [contest],
             "signers": [{"name": "S", "fingerprint": digit * 64} for digit in "ab"]}
    holder = whole
    for key in place[:-1]:
        holder = holder.setdefault(key, {})
        holder = holder[0] if isinstance(holder, list) else holder
    holder[place[-1]] = value
    return whole


def fingerprint(whole):
    return answer("check", write("e.yaml", json.dumps(whole)))["rules_fingerprint"]


def test_any_one_key_changes_the_fingerprint_or_is_exempt():
    chance, blind = random.Random(12), set()
    keys = [(place, part) for place, part in keys_of(SCHEMA)
            if place[0] not in ("spec_version", "rulings")]
    for place, part in keys:
        one, other = (with_value(place, value) for value in two_values(part, chance))
        if place[-1] == "names":  # it is a path, so all that counts is whether there is one
            assert fingerprint(one) == fingerprint(other)
            del other["contests"][0]["sources"][0]["names"]
        if fingerprint(one) == fingerprint(other):
            blind.add(".".join(place))
    assert len(keys) > 65 and blind == EXEMPT
    for page in "docs/threat-model.md", "audit/record.md":
        assert all(f"`{key.split('.')[-1]}`" in (ROOT / page).read_text() for key in EXEMPT)


def test_a_seed_is_exempt_only_with_a_source():
    def seeded(**tiebreak):
        return fingerprint(with_value(("contests", "tiebreak"), tiebreak))
    assert seeded(seed_source="dice") == seeded(seed_source="dice", seed="5") != seeded(seed="5")


def test_the_records_specification_gives_the_fingerprint():
    page = (ROOT / "audit/record.md").read_text()
    source, text = re.search(r"```yaml\n(spec_version.*?)```.*?```\n(stablevote rules 2.*?)```",
                             page, re.DOTALL).groups()
    assert answer("check", write("e.yaml", source))["rules_fingerprint"] == hashlib.sha256(
        text.replace("→", "\t").encode()).hexdigest()


def swap_titles(contests):
    contests[0]["title"], contests[1]["title"] = contests[1]["title"], contests[0]["title"]


@pytest.mark.parametrize("ballots, contests, change, words", [
    (MOTIONS, [{"id": f"m{n}", "title": title, "sources": [{"contest": f"Motion {n}"}]}
               for n, title in [(1, "Raise the dues"), (2, "Sell the hall")]], swap_titles,
     ['contests.m1.title: "Raise the dues" was changed to "Sell the hall"', "contests.m2.title"]),
    (SHARES, [{"id": "a", "sources": [{"weight_column": "none"}]}],
     lambda contests: contests[0]["sources"][0].update(blank_labels=["Omar"]),
     ['"blank_labels":["Omar"]']),
    (SHARES, [{"id": "a", "sources": [{"weight_column": "none"}]}],
     lambda contests: contests[0]["sources"][0].update(weight_column="Held"),
     ['was changed to {"weight_column":"Held"}']),
    ("1,2\n1,2\n", [{"id": "a", "candidates": ["Ines", "Omar"],
                     "sources": [{"header_row": 0, "layout": "candidate-columns"}]}],
     lambda contests: contests[0]["candidates"].reverse(),
     ["contests.a.candidates: the order was changed"])],
    ids=["titles", "blank_labels", "weight_column", "candidates"])
def test_a_change_of_meaning_is_caught_and_named(ballots, contests, change, words):
    write("b.csv", ballots)
    promised = {"spec_version": 1, "election": {"name": "Test"}, "contests": contests}
    for contest in contests:
        contest["sources"][0]["path"] = "b.csv"
    changed = copy.deepcopy(promised)
    change(changed["contests"])
    outcomes = []
    for name, whole in ("promised", promised), ("changed", changed):
        result = tally(write(f"{name}.yaml", json.dumps(whole)), "--out", name)
        outcomes.append({contest["title"]: contest["elected"] for contest in result["contests"]})
    assert outcomes[0] != outcomes[1]

    for promise in fingerprint(promised), "promised.yaml":
        verify("promised", "--rules", promise, code=3)
        said = verify("changed", "--rules", promise, code=1)
        assert "not those that were promised" in said
    assert all(each in said for each in words), said


def test_a_ballot_file_may_not_overrule_the_promise_about_the_unranked():
    write("b.cvotes", "#/Candidates: A;B\n#/Implicit Ranking: false\nA\nB > A\n")
    before = answer("check", spec("seats: 1", name="open.yaml"))["rules_fingerprint"]
    tally(spec("sources: [b.cvotes]"), "--out", "b")
    verify("b", "--rules", before, code=1)
    assert "leaves one rule to the files" in verify("b", "--rules", "open.yaml", code=3)
    fixed = spec("rules: {unranked: last}", name="fixed.yaml")
    assert "unranked: abstain" in verify("b", "--rules", fixed, code=1)


def test_what_rules_cannot_take():
    tally(write("b.abif", "2: Ines > Omar\n"), "--out", "b")
    assert "64 hexadecimal" in stablevote("verify", "b", "--rules", "abc", code=2).stderr
    assert "b.abif, line 1" in stablevote("verify", "b", "--rules", "b.abif", code=2).stderr
