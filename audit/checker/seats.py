"""Fills a contest's seats from its trace, tiebreak and bylaws, and holds the result to that."""
from __future__ import annotations

from .bylaws import Bench, Bylaws
from .count import Trace
from .faults import Json, fold, require, same, sha256, within
from .fingerprints import fingerprint


def break_tie(contest: Json, winners: list[int]) -> tuple[int | None, list[Json]]:
    """Who is elected, and the lots drawn."""
    names, tiebreak = contest["candidates"], contest["tiebreak"]
    if len(winners) == 1:
        return winners[0], []
    if tiebreak["method"] == "lot":
        lots = {a: sha256(f"{tiebreak['seed']}\n{contest['id']}\n{names[a]}".encode())
                for a in winners}
        return min(winners, key=lots.__getitem__), [{"name": names[a], "lot": lots[a]}
                                                    for a in winners]
    order = tiebreak["order"] if tiebreak["method"] == "order" else []
    return next((a for name in order for a in winners if fold(names[a]) == fold(name)), None), []


def status_of(contest: Json, quorate: bool, fates: list[str], stuck: bool) -> str:
    return ("no-usable-ballot" if not contest["votes"] else "no-quorum" if not quorate else
            "filled" if fates.count("elected") == contest["seats"] else
            "default-option" if "default-option" in fates else "unresolved-tie" if stuck else
            "capped" if "passed-over" in fates else "too-few-candidates")


def check_seats(contest: Json, data: bytes, result: Json, earlier: list[Json]) -> None:
    names, path = contest["candidates"], f"trace/{contest['id']}.jsonl"
    with within(path):
        trace = Trace(data, contest)
    bylaws = Bylaws(contest, earlier if result["election"].get("one_office_each") else [])
    quorate = contest["ballots"]["read"] >= (result["election"]["quorum"] or 0)
    bars = [bylaws.bar(a) for a in range(len(names))]
    bench = Bench(frozenset(a for a, bar in enumerate(bars) if not bar and contest["votes"]))
    decisions = [bar for bar in bars if bar and quorate and contest["votes"]]
    counts: list[Json] = []
    while bylaws.is_open(bench) or bench.standing and len(counts) < bylaws.keys["places"]:
        standing = bench.standing
        seat, smith = f"seat {len(counts) + 1}", trace.smith_set(standing)
        require(len(counts) < len(contest["counts"]), f"{seat}: its count is missing")
        with within(path):
            step, winners, _ = trace.visit(smith if trace.method == "smith-stable" else standing)
        placed, lots = break_tie(contest, sorted(winners)) if quorate else (None, [])
        harmless = placed is None and quorate and bylaws.is_harmless(bench)
        placed = min(winners) if harmless else placed
        if placed is not None:
            bench, decision = bylaws.place(bench, placed)
            decisions.append(decision)
        undefeated = [a for a in sorted(standing) if trace.defeater(a, standing, standing) is None]
        counts.append({"standing": sorted(standing), "smith_set": sorted(smith),
                       "undefeated": undefeated, "step": step, "winners": sorted(winners),
                       "lots": lots, "elected": placed if placed in bench.members else None})
        if result["format_version"] > 1:
            counts[-1].update(harmless_tie=harmless, placed=placed)
        with within(seat):
            same(contest["counts"][len(counts) - 1], **counts[-1])
        if placed is None:
            break
    require(len(counts) == len(contest["counts"]), "it has more counts than its seats call for")
    require(len(trace.solved) == len(trace.lines),
            f"{path}: line {len(trace.solved) + 1} is an invented step, which no count uses")
    for key in "smith_set", "undefeated", "winners":
        same(contest, **{key: [names[a] for count in counts[:1] for a in count[key]]})
    same(contest, elected=[names[c["elected"]] for c in counts if c["elected"] is not None],
         tied=any(len(count["winners"]) > 1 for count in counts),
         status=status_of(contest, quorate, [d["fate"] for d in decisions], bylaws.is_open(bench)),
         steps=len(trace.lines), fingerprint=fingerprint(contest))
    if result["format_version"] > 1:
        require(bylaws.keys["harmless_ties"] or result["recount_of"], "every tie is left standing")
        same(contest, order=[names[c["placed"]] for c in counts if c["placed"] is not None],
             decisions=decisions,
             next=next((d["name"] for d in decisions
                        if d["fate"] == "no-seat-left" and "full_groups" not in d), None))
