#!/usr/bin/env python3
"""Writes an invented NIST SP 1500-103 report of one ranked contest, ballots first.

usage: make_nist.py FILE.json|FILE.xml MEGABYTES
"""
import random
import sys
from pathlib import Path
from typing import NamedTuple

CANDIDATES, RANKS, DISTINCT_RANKINGS = 12, 8, 20000


class Dialect(NamedTuple):
    """Templates for the % operator."""
    comma: str
    opening: str
    mark: str
    record: str
    candidate: str
    selection: str
    closing: str


JSON = Dialect(
    ",",
    '{"@type":"CVR.CastVoteRecordReport","CVR":[',
    '{"@type":"CVR.CVRContestSelection","ContestSelectionId":"s%d","SelectionPosition":[{"@type":'
    '"CVR.SelectionPosition","HasIndication":"yes","IsAllocable":"unknown","NumberVotes":1,'
    '"Rank":%d}]}',
    '\n{"@type":"CVR.CVR","CurrentSnapshotId":"b%d","CVRSnapshot":[{"@id":"b%d","@type":'
    '"CVR.CVRSnapshot","CVRContest":[{"@type":"CVR.CVRContest","ContestId":"k",'
    '"CVRContestSelection":[%s]}],"Type":"original"}],"ElectionId":"e","UniqueId":"%d"}',
    '{"@id":"c%d","@type":"CVR.Candidate","Name":"Candidate %c"}',
    '{"@id":"s%d","@type":"CVR.CandidateSelection","CandidateIds":["c%d"]}',
    '],"Election":[{"@id":"e","@type":"CVR.Election","Candidate":[%s],"Contest":[{"@id":"k",'
    '"@type":"CVR.CandidateContest","ContestSelection":[%s],"Name":"Mayor"}]}]}\n')

XML = Dialect(
    "",
    '<?xml version="1.0" encoding="UTF-8"?>\n'
    '<CastVoteRecordReport xmlns="http://itl.nist.gov/ns/voting/1500-103/v1">',
    "<CVRContestSelection><ContestSelectionId>s%d</ContestSelectionId><SelectionPosition>"
    "<HasIndication>yes</HasIndication><IsAllocable>unknown</IsAllocable><NumberVotes>1"
    "</NumberVotes><Rank>%d</Rank></SelectionPosition></CVRContestSelection>",
    '\n<CVR><CurrentSnapshotId>b%d</CurrentSnapshotId><CVRSnapshot ObjectId="b%d"><CVRContest>'
    "<ContestId>k</ContestId>%s</CVRContest><Type>original</Type></CVRSnapshot>"
    "<ElectionId>e</ElectionId><UniqueId>%d</UniqueId></CVR>",
    '<Candidate ObjectId="c%d"><Name>Candidate %c</Name></Candidate>',
    '<ContestSelection ObjectId="s%d"><CandidateIds>c%d</CandidateIds></ContestSelection>',
    '<Election ObjectId="e">%s<Contest ObjectId="k">%s<Name>Mayor</Name></Contest></Election>'
    "</CastVoteRecordReport>\n")


def ranking(form: Dialect, chance: random.Random) -> str:
    choices = chance.sample(range(CANDIDATES), chance.randint(1, RANKS))
    return form.comma.join(form.mark % (choice, rank) for rank, choice in enumerate(choices, 1))


def main(path: Path, megabytes: float) -> None:
    form = XML if path.suffix == ".xml" else JSON
    chance = random.Random(1)
    rankings = [ranking(form, chance) for _ in range(DISTINCT_RANKINGS)]
    with open(path, "w", buffering=1 << 20) as out:
        size, number = out.write(form.opening), 0
        while size < megabytes * 1e6:
            number += 1
            record = form.record % (number, number, chance.choice(rankings), number)
            size += out.write(record if number == 1 else form.comma + record)
        out.write(form.closing % (
            form.comma.join(form.candidate % (c, 65 + c) for c in range(CANDIDATES)),
            form.comma.join(form.selection % (c, c) for c in range(CANDIDATES))))


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(Path(sys.argv[1]), float(sys.argv[2]))
