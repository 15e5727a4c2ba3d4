"""Who may sit: the bylaws that stand between the finishing order and the seats."""
from __future__ import annotations

import sys
from collections import Counter
from typing import Any, NamedTuple

from .count import Group, Recount
from .faults import Json, fold, require

FORMAT_1_BYLAWS: Json = {"places": 0, "terms": [], "cap": None, "harmless_ties": False,
                         "sitting": [], "default_option": None, "candidates": []}


class Bench(NamedTuple):
    """The body as it fills, going down the finishing order."""
    standing: Group
    members: Group = frozenset()
    cut_off: bool = False


class Bylaws:
    def __init__(self, contest: Json, earlier: list[Json]) -> None:
        """`earlier` has the contests whose winners may not stand in this one."""
        self.contest, self.earlier, self.names = contest, earlier, contest["candidates"]
        self.keys = contest.get("bylaws", FORMAT_1_BYLAWS)
        self.option = self.keys["default_option"] or {"candidate": None, "rule": "cutoff"}
        require(len(self.keys["terms"]) in (0, contest["seats"]), "the terms are not one a seat")
        require((self.option["candidate"] or 0) < max(len(self.names), 1),
                "there is no such default option")
        self.aside = Recount(contest["pairwise"], contest["method"], most_steps=sys.maxsize)

    @staticmethod
    def entry(contest: Json, a: int) -> Json:
        entries = contest.get("bylaws", FORMAT_1_BYLAWS)["candidates"]
        plain: Json = {"groups": [], "majority": [1, 1], "aliases": []}
        return next((each for each in entries if each["candidate"] == a), plain)

    def decision(self, a: int, fate: str, **details: Any) -> Json:
        return {"name": self.names[a], "candidate": a, "fate": fate,
                **{key: value for key, value in details.items() if value}}

    def bar(self, a: int) -> Json | None:
        """The decision that drops a candidate before the first count, if there is one."""
        d, own = self.option["candidate"], self.entry(self.contest, a)
        if a == d:
            return None
        for other in self.earlier:
            for b in (count["elected"] for count in other["counts"]):
                if b is None:
                    continue
                name, aliases = other["candidates"][b], self.entry(other, b)["aliases"]
                if (fold(self.names[a]) in map(fold, [name, *aliases])
                        or fold(name) in map(fold, own["aliases"])):
                    return self.decision(a, "holds-office", office=other["id"])
        if self.option["rule"] != "must-beat":
            return None
        above, below = self.contest["pairwise"][a][d], self.contest["pairwise"][d][a]
        in_favour, against = own["majority"]
        failed = ("does-not-beat-default" if above <= below else
                  "short-of-majority" if above * against < below * in_favour else
                  "short-of-quorum" if above < self.option["quorum"] else None)
        return self.decision(a, failed) if failed else None

    def is_open(self, bench: Bench) -> bool:
        return bool(bench.standing and not bench.cut_off
                    and len(bench.members) < self.contest["seats"])

    def place(self, bench: Bench, a: int) -> tuple[Bench, Json]:
        bench = bench._replace(standing=bench.standing - {a})
        if bench.cut_off:
            return bench, self.decision(a, "below-default")
        if a == self.option["candidate"]:
            return bench._replace(cut_off=True), self.decision(a, "default-option")
        size = Counter({each["group"]: each["members"] for each in self.keys["sitting"]})
        size.update(g for b in bench.members for g in self.entry(self.contest, b)["groups"])
        full = [g for g in self.entry(self.contest, a)["groups"]
                if self.keys["cap"] is not None and size[g] >= self.keys["cap"]]
        if len(bench.members) == self.contest["seats"]:
            return bench, self.decision(a, "no-seat-left", full_groups=full)
        if full:
            return bench, self.decision(a, "passed-over", full_groups=full)
        term = self.keys["terms"] and self.keys["terms"][len(bench.members)]
        return bench._replace(members=bench.members | {a}), self.decision(a, "elected", term=term)

    def is_harmless(self, tied_at: Bench) -> bool:
        """Whether every way that this tie and the later ones could fall ends alike."""
        known: dict[Bench, tuple[Json, Group]] = {}

        def ending(bench: Bench) -> tuple[Json, Group]:
            """Who is yet to be elected, with their terms; and who stands at a tie that matters."""
            if bench in known or not self.is_open(bench) or len(known) > 4096:
                return known.get(bench, ({}, frozenset()))
            for index, a in enumerate(sorted(self.aside.winners(bench.standing))):
                known.setdefault(bench, ({}, frozenset()))
                after, decision = self.place(bench, a)
                terms, stuck = ending(after)
                if decision["fate"] == "elected":
                    terms = {**terms, str(a): decision.get("term")}
                if index > 0 and known[bench] != (terms, stuck):
                    known[bench] = {}, bench.standing
                    break
                known[bench] = terms, stuck
            return known[bench]

        return (self.keys["harmless_ties"] and self.is_open(tied_at)
                and ending(tied_at)[1] != tied_at.standing and len(known) <= 4096)
