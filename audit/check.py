#!/usr/bin/env python3
"""A second checker of stablevote bundles, which shares no code with the program.

It follows record.md, trace.md and Holliday and Pacuit's "Stable Voting", and needs Python 3.9
and OpenSSL 3. Exit codes: 0 verified; 1 a fault in the bundle; 2 the check could not be run;
3 intact, but no trusted key was given. Its parts are in the folder checker, which must lie
beside it.
"""
from __future__ import annotations

import argparse
import io
import json
import re
import sys
from pathlib import Path

try:
    from checker.ballots import (check_accounts, check_exceptions, check_receipts, check_table,
                                 retally)
    from checker.count import check_upset
    from checker.faults import (CannotCheck, Fault, Files, Json, check_shape, require, same, sha256,
                                within)
    from checker.files import ALWAYS, read_bundle
    from checker.fingerprints import outcome_fingerprint
    from checker.log import check_log
    from checker.result import check_rulings, read_result
    from checker.seats import check_seats
    from checker.signatures import check_signatures, trusted_fingerprint
    from checker.summary import NOT_CHECKED, describe
except ImportError as missing:  # left to Python, this would be exit code 1
    print(f"Cannot check: {missing}. Copy the whole folder audit, not check.py alone.",
          file=sys.stderr)
    sys.exit(2)


def check_bundle(path: Path, trusted: list[str]) -> list[str]:
    """Raises the first fault, or returns what was verified."""
    clutter: list[str] = []
    files = read_bundle(path, clutter)
    keys = check_signatures(files)
    signers = {each for own in keys.values() for each in own}
    for key in trusted:
        require(key in signers, f"the trusted key {key} did not sign")
    for name in sorted(ALWAYS):
        require(name in files, f"{name} is missing")
    with within("result.json"):
        result = read_result(files)
    contests = result["contests"]
    rulings = result["rulings"] if result["format_version"] > 1 else []
    listed = {each["fingerprint"] for each in result["signers"]}
    signed = sum(not listed.isdisjoint(own) for own in keys.values())
    require(signed >= result["signatures_required"],
            f"{result['signatures_required']} signatures are required, but {signed} signed")
    used = ALWAYS | {"SHA256SUMS"}
    verified = [f"Election: {result['election']['name']}"]
    for index, contest in enumerate(contests):
        with within(f"contest {contest['id']}"):
            used |= check_contest(contest, files, result, contests[:index])
            verified += describe(contest)
    for name in sorted(files.keys() - used):
        require(name.startswith("signatures/"), f"{name} is no part of this record")
    with within("exceptions.csv"):
        check_exceptions(files["exceptions.csv"], contests)
    with within("log.jsonl"):
        check_log(files, result, signers)
    verified += [f"Ruling: {json.dumps(each, ensure_ascii=False)}" for each in rulings]
    verified += [f"Passed over, as a system's own clutter: {name}" for name in sorted(clutter)]
    return verified + [f"Manifest: {sha256(files['SHA256SUMS'])}"] + (
        [f"Signed by {key} ({'trusted' if {*own} & {*trusted} else 'not confirmed'})"
         for key, own in keys.items()] or ["Signed by nobody"])


def check_contest(contest: Json, files: Files, result: Json, earlier: list[Json]) -> set[str]:
    """Gives the names of the contest's own files."""
    trace, published = f"trace/{contest['id']}.jsonl", contest["published"]
    receipts = contest.get("receipts")
    own = [trace, *(each["path"] for each in (published, receipts) if each)]
    for name in own:
        require(name in files, f"{name} is missing")
    check_accounts(contest, result)
    check_table(contest)
    check_seats(contest, files[trace], result, earlier)
    if result["format_version"] > 1:
        same(contest, outcome_fingerprint=outcome_fingerprint(contest))
        check_rulings(contest, result["rulings"], result["election"]["one_office_each"]
                      and any(c["without_rulings"] for c in earlier))
        for number, count in enumerate(contest["counts"], 1):
            with within(f"the upset of count {number}"):
                check_upset(contest, count)
    if published:
        check_shape(published["path"], rf"ballots/{re.escape(contest['id'])}\.[st]o[ci]",
                    "the published ballots' path")
        with within(published["path"]):
            retally(files[published["path"]], contest)
    if receipts:
        same(receipts, path=f"receipts/{contest['id']}.tsv")
        with within(receipts["path"]):
            check_receipts(files[receipts["path"]], contest)
    return set(own)


def printable(text: str) -> str:
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)


def main(words: list[str]) -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("bundle", metavar="BUNDLE", type=Path, help="its folder or its zip")
    parser.add_argument("--trust", metavar="KEY", action="append", default=[],
                        help="a public key file or fingerprint that must have signed")
    options = parser.parse_args(words)
    sys.setrecursionlimit(3000)  # two calls deep for each of up to 512 candidates
    try:
        verified = check_bundle(options.bundle, [trusted_fingerprint(k) for k in options.trust])
    except Fault as fault:
        print("FAULT:", printable(str(fault)))
        return 1
    except (CannotCheck, OSError, MemoryError) as error:
        print("Cannot check:", printable(str(error) or "out of memory"), file=sys.stderr)
        return 2
    print(*map(printable, verified), NOT_CHECKED, sep="\n")
    print("Verified: files, signatures, log, accounts, every step and every tiebreak."
          if options.trust else
          "Intact, signer not confirmed: anyone could have made this. Give a key with --trust.")
    return 0 if options.trust else 3


if __name__ == "__main__":
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    sys.exit(main(sys.argv[1:]))
