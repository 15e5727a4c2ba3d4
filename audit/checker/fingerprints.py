"""The fingerprints of a contest and of its outcome, as record.md spells them."""
from __future__ import annotations

from .faults import Json, sha256


def fingerprint(contest: Json) -> str:
    def figure(units: int) -> str:
        whole, part = divmod(units, 10 ** contest["vote_decimals"])
        return f"{whole}.{part:0{contest['vote_decimals']}}".rstrip("0").rstrip(".")
    names, table = contest["candidates"], contest["pairwise"]
    order = sorted(range(len(names)), key=lambda a: str.encode(names[a]))
    rows = [["stablevote contest 1"], ["method", contest["method"]],
            *(["candidate", names[a], *(figure(table[a][b]) for b in order)] for a in order),
            *(["winner", name] for name in sorted(contest["winners"], key=str.encode))]
    return hash_rows(rows)


def outcome_fingerprint(contest: Json) -> str:
    return hash_rows([["stablevote outcome 1"], ["contest", fingerprint(contest)],
                      ["seats", str(contest["seats"])], ["read", str(contest["ballots"]["read"])],
                      *(["elected", name] for name in contest["elected"])])


def hash_rows(rows: list[list[str]]) -> str:
    return sha256("".join("\t".join(row) + "\n" for row in rows).encode())
