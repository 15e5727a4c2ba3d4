#!/usr/bin/env python3
"""Writes an invented Dominion export: one ranked contest among five that are not ranked.

usage: make_dominion.py FOLDER MEGABYTES [FILES]
"""
import json
import random
import sys
from pathlib import Path

CANDIDATES, RANKS, OTHER_CONTESTS, PRECINCTS = 12, 8, 5, 600
BATCH, DISTINCT_CARDS, VERSION = 250, 5000, "5.10.50.85"


def compact(value: object) -> str:
    return json.dumps(value, separators=(",", ":"))


def contest(number: int, choices: list[int]) -> dict[str, object]:
    marks = [{"CandidateId": 100 * number + choice, "ManifestationId": 190000 + choice,
              "PartyId": 0, "Rank": rank, "MarkDensity": 90, "IsAmbiguous": False, "IsVote": True,
              "OutstackConditionIds": []} for rank, choice in enumerate(choices, 1)]
    return {"Id": number, "ManifestationId": 52000 + number, "Undervotes": 0, "Overvotes": 0,
            "OutstackConditionIds": [], "Marks": marks}


def block(chance: random.Random) -> str:
    contests = [contest(1, chance.sample(range(CANDIDATES), chance.randint(1, RANKS)))]
    contests += [contest(2 + i, [chance.randrange(CANDIDATES)]) for i in range(OTHER_CONTESTS)]
    card = {"Id": 1, "KeyInId": 1, "PaperIndex": 0, "Contests": contests,
            "OutstackConditionIds": []}
    return compact({"PrecinctPortionId": chance.randrange(PRECINCTS), "BallotTypeId": 1,
                    "IsCurrent": True, "Cards": [card]})


def session(number: int, marks: str) -> str:
    batch, record = divmod(number, BATCH)
    return (f'{{"TabulatorId":1,"BatchId":{batch},"RecordId":{record},"CountingGroupId":2,'
            f'"ImageMask":"D:\\\\Results\\\\Images\\\\00001_{batch:05}_{record:06}*.*",'
            f'"SessionType":"ScannedVote","VotingSessionIdentifier":"","Original":{marks}}}')


def write_manifests(folder: Path) -> None:
    numbers = range(1, OTHER_CONTESTS + 2)
    lists = {
        "Contest": [{"Description": f"Office {n}", "Id": n, "VoteFor": 1,
                     "NumOfRanks": RANKS if n == 1 else 0} for n in numbers],
        "Candidate": [{"Description": f"Candidate {chr(65 + c)}", "Id": 100 * n + c,
                       "ContestId": n, "Type": "Regular"}
                      for n in numbers for c in range(CANDIDATES)],
        "PrecinctPortion": [{"Description": f"Precinct {p}", "Id": p} for p in range(PRECINCTS)],
    }
    for name, items in lists.items():
        (folder / f"{name}Manifest.json").write_text(compact({"Version": VERSION, "List": items}))


def main(folder: Path, megabytes: float, files: int) -> None:
    chance = random.Random(1)
    blocks = [block(chance) for _ in range(DISTINCT_CARDS)]
    folder.mkdir(parents=True, exist_ok=True)
    write_manifests(folder)
    number = 0
    for index in range(files):
        name = "CvrExport.json" if files == 1 else f"CvrExport_{index}.json"
        with open(folder / name, "w", buffering=1 << 20) as out:
            size = out.write(f'{{"Version":"{VERSION}","ElectionId":"Invented","Sessions":[')
            comma = ""
            while size < megabytes * 1e6 / files:
                size += out.write(comma + session(number, chance.choice(blocks)))
                number, comma = number + 1, ","
            out.write("]}")


if __name__ == "__main__":
    if len(sys.argv) not in (3, 4):
        sys.exit(__doc__)
    main(Path(sys.argv[1]), float(sys.argv[2]), int(sys.argv[3]) if sys.argv[3:] else 1)
