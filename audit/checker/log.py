"""log.jsonl: an unbroken chain of just the events that the result calls for."""
from __future__ import annotations

from .faults import Files, Json, check_shape, lines_of, parse, require, same, sha256, within


def check_log(files: Files, result: Json, signers: set[str]) -> None:
    spec, contests = files["election.yaml"], result["contests"]
    events: list[Json] = [
        {"event": "start", "format_version": result["format_version"]},
        {"event": "spec", "bytes": len(spec), "sha256": sha256(spec)},
        *({"event": "input", **{key: each[key] for key in ("path", "bytes", "sha256", "read_as")}}
          for each in result["inputs"]),
        *({"event": "read", "contest": c["id"], "ballots": c["ballots"]} for c in contests),
        *({"event": "count", "contest": c["id"],
           **{key: c[key] for key in ("steps", "winners", "elected", "fingerprint")}}
          for c in contests),
        {"event": "seal", "result_sha256": sha256(files["result.json"])}]
    lines, before = lines_of(files["log.jsonl"]), "0" * 64
    for number, (line, event) in enumerate(zip(lines, events), 1):
        with within(f"line {number}"):
            entry = parse(line)
            check_shape(entry, {"time": r"\d{4}-\d\d-\d\dT\d\d:\d\d:\d\dZ"}, "the line")
            require(entry["prev"] == before, "the hash chain is broken")
            same(entry, seq=number, **event)
        before = sha256(line.encode())
    require(len(lines) == len(events), f"it has {len(lines)} events but should have {len(events)}")
    sealer = parse(lines[-1])["signer"]
    require(sealer is None or sealer in signers, f"the signature of {sealer} is missing")
