"""result.json: the shape of its fields, and its agreement with its own rulings."""
from __future__ import annotations

from .faults import (HASH, ID, CannotCheck, Files, Json, check_shape, fold, parse, require, same,
                     sha256)

# The fields that are relied on. Those that are worked out again need no shape: see `same`.
ACCOUNT = {"read": int, "counted": int, "blank": int, "rejected": int, "adjusted": int,
           "not_on_ballot": int, "ruled_invalid": int, "redacted": int,
           "rejected_by": {str: int}, "adjusted_by": {str: int}}
PARTS = [{"name": str, "ballots": ACCOUNT}]
CONTEST = {"id": ID, "method": "stable|simple-stable|smith-stable|stable-weak-condorcet",
           "walk": "short|full", "seats": int, "candidates": [str], "pairwise": [[int]],
           "tiebreak": {"method": "lot|order|none", "seed": str, "order": [str]},
           "ballots": ACCOUNT, "files": PARTS, "precincts": PARTS, "counts": [dict],
           "weighted": bool, "vote_decimals": int, "votes": int,
           "published": (None, {"path": str, "rankings": int, "unique": int})}
RESULT = {"election": {"name": str, "eligible_voters": (None, int), "quorum": (None, int)},
          "contests": [CONTEST], "inputs": [{"path": str, "bytes": int, "sha256": HASH}],
          "signers": [{"fingerprint": HASH}], "signatures_required": int}
WARNINGS = {"warnings": [str], "warning_codes": [{"code": "[a-z0-9-]+", "arguments": [str]}]}
APART = {"set_aside": int, "not_on_roll": int, "superseded": int}
BYLAWS = {"places": int, "terms": [str], "cap": (None, int), "harmless_ties": bool,
          "sitting": [{"group": str, "members": int}],
          "default_option": (None, {"candidate": int, "rule": "cutoff|must-beat", "quorum": int}),
          "candidates": [{"candidate": int, "groups": [str], "majority": [int], "aliases": [str]}]}
FORMAT_2: Json = {"rulings": [{"reason": str}], **WARNINGS, "roll": (None, {"voters": int}),
                  "election": {"repeat_votes": "error|first|last|count", "one_office_each": bool},
                  "contests": [{"ballots": APART, "withdrawn": [str], **WARNINGS, "bylaws": BYLAWS,
                                "receipts": (None, {"path": str}),
                                "without_rulings": (None, {"elected": (None, [str])})}]}


def read_result(files: Files) -> Json:
    result: Json = parse(files["result.json"].decode())
    check_shape(result, {"format_version": int}, "the result")
    if result["format_version"] > 2:
        raise CannotCheck("this bundle is of a later format: use a later check.py")
    require(result["format_version"], "there is no format_version 0")
    same(result, spec_sha256=sha256(files["election.yaml"]))
    check_shape(result, RESULT, "the result")
    check_shape(result, FORMAT_2 if result["format_version"] > 1 else {}, "the result")
    contests = result["contests"]
    for each in [result, *contests] if result["format_version"] > 1 else []:
        require(len(each["warnings"]) == len(each["warning_codes"]),
                "the warnings and their codes are not as many")
    require(result["format_version"] > 1 or not (
        {"roll", "repeat_votes", "one_office_each", "bylaws", "decisions", "receipts"}
        & {key for each in [result, result["election"], *contests] for key in each}),
        "format 1 can hold no bylaws")
    require(0 < len(contests) == len({c["id"] for c in contests}), "no or repeated contests")
    return result


def check_rulings(contest: Json, rulings: list[Json], follows_ruled: bool) -> None:
    """`follows_ruled`: rulings bear on an earlier contest, whose winners may not stand here."""
    own = [each for each in rulings if each.get("contest", contest["id"]) == contest["id"]]
    without = contest["without_rulings"]
    # A ruling on how to read one file may concern other contests only.
    require(own or follows_ruled if without else
            not follows_ruled and all("read" in each and "file" in each for each in own),
            "'without_rulings' does not agree with the rulings")
    same(contest, depends_on_rulings=bool(without) and without["elected"] != contest["elected"])
    require(not contest["ballots"]["set_aside"] or any("set_aside" in each for each in own),
            "ballots are set aside, and no ruling says so")
    ruled_out = {fold(str(each[key])) for each in own for key in ("withdraw", "alias")
                 if key in each}
    for name in contest["candidates"]:
        require(fold(name) not in ruled_out, f"{name} stands in spite of a ruling")
