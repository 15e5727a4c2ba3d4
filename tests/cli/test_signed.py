"""Whatever `tally` signs verifies, and a recount from its own files confirms it."""
import json
import random
import zipfile
from pathlib import Path

import pytest

from bundles import TRUST, check_py, validate
from conftest import answer, write

NAMES = ["Ines Vale", "Zoë", "李", 'Li, "Al"', "<b>", "=1+1", "null", "O'Neil #3"]
STEMS = ["b", "my votes", "=x", "Zoe\u0308", "..b", "a,b;c", "new\nline", 'q"', "-"]


def table(chance, names, first_id):
    rows = [["Ballot ID", "Precinct", "Weight", *(f"Rank {n + 1}" for n in range(len(names)))]]
    for number in range(first_id, first_id + chance.randint(2, 6)):
        marks = chance.sample(names, len(names))
        if number > first_id and chance.random() < 0.4:
            marks = [chance.choice([*names, ""]) for _ in names]
        rows.append([f"b{number}", chance.choice(["N", "S", ""]), chance.choice(["1", "2.5"]),
                     *marks])
    return "".join(",".join('"%s"' % cell.replace('"', '""') for cell in row) + "\n"
                   for row in rows)


def source(chance, names, number):
    """Ballots in one of the places that a spec can name. Gives the path."""
    text, file = table(chance, names, 100 * number), f"{chance.choice(STEMS)}{number}.csv"
    kind = chance.choice(["file", "dots", "absolute", "outside", "folder", "zip"])
    if kind == "zip":
        with zipfile.ZipFile(f"in/{number}.zip", "w") as archive:
            archive.writestr(f"deep/{file}", text)
        return f"{number}.zip"
    if kind == "folder":
        write(f"in/ward{number}/{file}", text)
        return f"./ward{number}/"
    path = write(f"{'out' if kind == 'outside' else 'in'}/{file}", text)
    return {"file": file, "dots": f"../in/./{file}", "absolute": str(path.resolve()),
            "outside": f"../out/{file}"}[kind]


def election(chance):
    whole = {"spec_version": 1, "contests": [], "rulings": [],
             "election": {"name": chance.choice(NAMES), "quorum": chance.randint(1, 4)}}
    for number in range(chance.randint(1, 3)):
        names, id = chance.sample(NAMES, chance.randint(3, 4)), f"c{number}"
        weights = chance.choice(["Weight", "none"])
        contest = {"id": id, "seats": chance.randint(1, 3),
                   "rules": {"repeated_candidate": chance.choice(["highest", "reject"])},
                   "tiebreak": {"method": chance.choice(["lot", "none"])},
                   "sources": [{"path": source(chance, names, 2 * number + n),
                                "weight_column": weights} for n in range(chance.randint(1, 2))]}
        if chance.random() < 0.5:
            contest["candidates"] = names
        whole["contests"].append(contest)
        for ruling in chance.sample([{"withdraw": names[0]}, {"alias": "Other", "for": names[1]},
                                     {"set_aside": f"b{200 * number + 1}"},
                                     {"read": {"precinct_column": "none"}}], chance.randint(0, 2)):
            whole["rulings"].append({"contest": id, "reason": chance.choice(NAMES), **ruling})
    return whole


@pytest.mark.parametrize("seed", range(40))
def test_whatever_tally_signs_verifies(officer, seed):
    chance = random.Random(seed)
    for folder in "in", "out":
        Path(folder).mkdir()
    whole = election(chance)
    validate("spec", [whole])
    spec = write("in/election.yaml", json.dumps(whole, ensure_ascii=False))
    out, publish = chance.choice(["b", "b.zip"]), ["--publish-ballots"] * chance.randint(0, 1)
    result = answer("tally", spec, "--out", out, "--key", "officer.key", *publish, code=None)
    assert "error" not in result, result
    validate("result", [result])
    check_py(out, *TRUST)

    files = [word for contest in whole["contests"] for each in contest["sources"]
             for word in ("--ballots", Path("in", each["path"]))]
    for number, ballots in enumerate([files] + [[]] * len(publish)):
        found = answer("recount", out, *TRUST, "--rules", spec, "--accept-rulings", *ballots,
                       "--out", f"mine{number}", "--key", "officer.key")
        assert found["basis"] == ("originals" if ballots else "published")
        validate("result", [json.loads(Path(f"mine{number}/result.json").read_text())])
        check_py(f"mine{number}", *TRUST)
