"""Honest bundles pass `verify`, `recount` and audit/check.py, which all name the same winners."""
import json
import os
import random
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
import yaml

from bundles import CHECK_PY, TRUST, check_py, json_lines, make_key, random_ballots, verify
from conftest import ROOT, SAMPLES, answer, spec, stablevote, write

METHODS = ["stable", "simple-stable", "smith-stable", "stable-weak-condorcet"]


def audit(source, *words, code=0, verify_apart=True):
    """Counts into ./bundle, has all three check it, and gives the first contest.

    `recount` begins by verifying, so a long run saves a process by not verifying apart.
    """
    shutil.rmtree("bundle", ignore_errors=True)
    result = answer("tally", source, "--out", "bundle", "--key", "officer.key",
                    "--publish-ballots", *words, code=code)
    elected = [name for contest in result["contests"] for name in contest["elected"]]
    said = check_py("bundle", *TRUST).split("\n")
    assert [line[11:] for line in said if line.startswith("  Elected: ")] == elected
    if verify_apart:
        verified = verify("bundle", *TRUST)
        assert all(name in verified for name in elected)
    stablevote("recount", "bundle", *TRUST)
    return result["contests"][0]


def originals(bundle, corpus, case):
    """The --ballots for a case of the corpus, which is a ballot file or a spec."""
    given = corpus / case["input"]
    whole = yaml.safe_load(Path(bundle, "election.yaml").read_text())
    sources = [source if isinstance(source, dict) else {"path": source}
               for contest in whole["contests"] for source in contest["sources"]]
    paths = {source[key] for source in sources for key in ("path", "names") if key in source}
    return [word for path in paths for word in ("--ballots", given.parent / path)]


def kinds_of_step():
    steps = json_lines("bundle/trace/main.jsonl")
    return {step["decision"] for step in steps} | {m[3] for step in steps for m in step["matches"]}


@pytest.mark.parametrize("name", sorted(path.parent.name for path in SAMPLES.glob("*/*.yaml")))
def test_samples(officer, name):
    assert audit(SAMPLES / name / "election.yaml")["status"] == "filled"


@pytest.mark.release_only
def test_corpus(officer, corpus):
    failed = {}
    cases = json_lines(corpus / "cases.jsonl")
    for case in cases:
        try:
            audit(corpus / case["input"], *case["args"], verify_apart=False)
            found = answer("recount", "bundle", *TRUST, *originals("bundle", corpus, case))
            assert found["basis"] == "originals"
        except AssertionError as error:
            failed[case["id"]] = str(error)[-400:]
    assert len(cases) > 0
    assert not failed, json.dumps(failed, indent=1)


@pytest.mark.parametrize("walk", ["short", "full"])
@pytest.mark.parametrize("method", METHODS)
def test_random_elections_with_many_equal_margins(officer, method, walk):
    chance, seen = random.Random(method + walk), set()
    for _ in range(12):
        candidates = chance.randint(3, 7)
        audit(random_ballots(chance, candidates, chance.randint(2, 6)), "--method", method,
              "--walk", walk, "--seats", chance.randint(1, candidates),
              "--unranked", chance.choice(["last", "abstain"]), verify_apart=False)
        seen |= kinds_of_step()
    assert {"match", "wins"} <= seen


@pytest.mark.parametrize("method", ["stable", "smith-stable"])
def test_large_elections_use_every_shortcut(officer, method):
    chance, seen = random.Random(method), set()
    for _ in range(6):
        audit(random_ballots(chance, chance.randint(13, 16), chance.randint(6, 15)),
              "--method", method, "--seats", 3)
        seen |= kinds_of_step()
    assert {"bystander", "defeated-without", "interchangeable", "sole-undefeated", "already-won",
            "loses"} <= seen


@pytest.mark.parametrize("unranked", ["last", "abstain"])
def test_weights_and_no_opinion(officer, unranked):
    write("b.csv", "Weight,Ada,Ben,Cleo,Dev\n1.5,1,2,3,4\n0.25,No opinion,1,,2\n10,2,,1,\n"
                   "8.25,,1,No opinion,\n3,1,1,2,No opinion\n2,,,,\n")
    contest = audit(spec(f"rules: {{unranked: {unranked}}}, sources: [{{path: b.csv, "
                         "layout: candidate-columns, weight_column: Weight}]"))
    assert (contest["weighted"], contest["vote_decimals"], contest["votes"]) == (True, 2, 2300)


def test_rejected_ballots_precincts_and_odd_names(officer):
    write("=b, c.csv", 'Precinct,Rank 1,Rank 2\nN,Zoe\u0308,"Li, ""Al"""\nN,Zoë,Zoë\nS,Who,Zoë\n'
                       "S,Gone,李\nS,,\nS,Zoë,李\n")
    contest = audit(spec("candidates: [Zoë, 'Li, \"Al\"', 李, {name: Gone, withdrawn: true}], "
                         "rules: {repeated_candidate: reject, unknown_name: ignore}, "
                         "sources: [{path: '=b, c.csv', precinct_column: Precinct}]"))
    assert contest["ballots"]["rejected"] and contest["ballots"]["adjusted"]
    assert len(contest["precincts"]) == 2


def test_namesakes(officer):
    write("b.csv", "Rank 1,Rank 2\nAb Fry,Zoe\nZoe,Ab Fry\nAb Fry,\n")
    contest = audit(spec("seats: 3, candidates: [Zoe, {name: Al Roe, aliases: [R1]}, "
                         "{name: Al Roe, aliases: [R2]}, Ab Fry], sources: [b.csv]"))
    assert [lot["name"] for lot in contest["counts"][2]["lots"]] == ["Al Roe", "Al Roe"]


@pytest.mark.parametrize("contest, election, ballots, status, elected", [
    ("tiebreak: {method: order, order: [STRASSE, ada]}", "", "Ada,\nStraße,", "filled", ["Straße"]),
    ("tiebreak: {method: order, order: [S, Ada]}", "", "Ada,\nStraße,", "filled", ["Straße"]),
    ("tiebreak: {method: none}", "", "Ada,\nStraße,", "unresolved-tie", []),
    ("seats: 1", "quorum: 3", "Ada,\nStraße,", "no-quorum", []),
    ("seats: 3", "", "Ada,Straße", "too-few-candidates", ["Ada", "Straße"]),
    ("rules: {repeated_candidate: reject}", "", "Ada,Ada", "no-usable-ballot", [])])
def test_every_ending(officer, contest, election, ballots, status, elected):
    write("b.csv", f"Rank 1,Rank 2\n{ballots}\n")
    source = spec(f"candidates: [Ada, {{name: Straße, aliases: [S]}}], {contest}, sources: [b.csv]",
                  election)
    found = audit(source, code=0 if status == "filled" else 3)
    assert (found["status"], found["elected"]) == (status, elected)


@pytest.mark.parametrize("kind", ["ecdsa", "rsa"])
def test_other_kinds_of_key(kind):
    make_key("officer.key", kind)
    audit(SAMPLES / "tie" / "election.yaml")
    signature, = Path("bundle/signatures").glob("*.sig")
    good = signature.read_bytes()
    for bad in good + b"\0", good[:-1], good[:-1] + bytes([good[-1] ^ 1]):
        signature.write_bytes(bad)
        for checker in check_py, verify:
            assert "signature" in checker("bundle", *TRUST, code=1)


def test_a_recounters_bundle(officer):
    audit(SAMPLES / "society" / "election.yaml")
    recounter = make_key("recounter.key")
    stablevote("recount", "bundle", *TRUST, "--out", "again", "--key", "recounter.key")
    for checker in check_py, verify:
        checker("again", "--trust", recounter)


@pytest.mark.parametrize("checker", [check_py, verify])
def test_trust_comes_only_from_outside(officer, checker):
    tie = SAMPLES / "tie" / "election.yaml"
    stablevote("tally", tie, "--out", "signed", "--key", "officer.key")
    stablevote("tally", tie, "--out", "draft", "--unsigned")
    checker("signed", "--trust", officer)
    checker("signed", "--trust", " ".join(officer[i:i + 4].upper() for i in range(0, 64, 4)))
    assert "signer not confirmed" in checker("signed", code=3).lower()
    checker("draft", code=3)
    assert "did not sign" in checker("draft", *TRUST, code=1)
    assert "did not sign" in checker("signed", *TRUST, "--trust", "0" * 64, code=1)
    for key in "absent.pub", officer[:40], tie:
        checker("signed", "--trust", key, code=2)
    checker("absent", *TRUST, code=2)


def test_a_copy_of_the_kit_runs_alone_and_says_what_it_left(officer):
    write("b.csv", "Rank 1,Rank 2\n李,Ada\n")
    stablevote("tally", "b.csv", "--out", "bundle", "--key", "officer.key")
    shutil.copytree(CHECK_PY.parent, "the kit")
    Path("link.py").symlink_to("the kit/check.py")
    command = [sys.executable, "-S", "the kit/check.py", "bundle", *TRUST]
    subprocess.run([sys.executable, "-S", "link.py", *command[3:]], capture_output=True, check=True)
    ascii_only = {**os.environ, "PYTHONIOENCODING": "ascii"}
    said = subprocess.run(command, env=ascii_only, capture_output=True, text=True, check=True)
    assert "Elected: " + json.dumps("李").strip('"') in said.stdout
    for words in "Not checked", "reports", "election.yaml", "tolerance", "taken as given":
        assert words in said.stdout
    said = subprocess.run(command, env={**os.environ, "PATH": "."}, capture_output=True, text=True)
    assert said.returncode == 2 and "openssl" in said.stderr and "Traceback" not in said.stderr
    assert subprocess.run(command[:3], capture_output=True).returncode == 2
    shutil.rmtree("the kit/checker")
    said = subprocess.run(command, capture_output=True, text=True)
    assert said.returncode == 2 and "whole folder" in said.stderr


def test_the_kit_names_only_code_that_exists():
    page = (ROOT / "audit/README.md").read_text()
    named = re.findall(r"`(\w+\.\w+): (\w+)`", page)
    assert len(named) > 50
    for file, name in named:
        path, = (path for folder in ("src/count", "src/record", "audit/checker")
                 if (path := ROOT / folder / file).exists())
        definition = (rf"^ *(def|class) {name}\b" if file.endswith(".py") else
                      rf"^ *(?!return)[\w:<>]+[ :]{name}\([^;]*?[{{:]")
        assert re.search(definition, path.read_text(), re.MULTILINE), f"{file}: {name}"
    for path in re.findall(r"`((?:src|checker)/[\w/.]+)`", page):
        assert (ROOT / path).exists() or (ROOT / "audit" / path).exists(), path
