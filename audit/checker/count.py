"""Stable Voting itself: the paper's recursion, to which each step of a trace is held.

It has its own "defeats" on purpose. README.md leads from each clause of the paper to its function.
"""
from __future__ import annotations

import json
from typing import Any

from .faults import Fault, Json, check_shape, lines_of, parse, require, same, within

Group = frozenset[int]


class Margins:
    """The paper's notions, over one pairwise table."""

    def __init__(self, table: list[list[int]]) -> None:
        everyone = range(len(table))
        self.m = m = [[table[a][b] - table[b][a] for b in everyone] for a in everyone]
        self.beaten_by = [sorted((b for b in everyone if m[b][a] > 0),
                                 key=lambda b: (m[b][a], b), reverse=True) for a in everyone]

    def defeats(self, b: int, a: int, among: Group) -> bool:
        """Whether b beats a, and no list from a to b has every margin at least as large."""
        margin, reached, left = self.m[b][a], [a], set(among) - {a}
        if margin <= 0:
            return False
        while reached and b in left:
            row = self.m[reached.pop()]
            onward = [c for c in left if row[c] >= margin]
            reached += onward
            left.difference_update(onward)
        return b in left

    def defeater(self, a: int, among: Group, suspects: Group) -> int | None:
        """The suspect who defeats a by the largest margin, and then has the highest number."""
        return next((b for b in self.beaten_by[a] if b in suspects and self.defeats(b, a, among)),
                    None)

    def smith_set(self, among: Group) -> Group:
        """Its members each beat more candidates than any outsider does, so they sort first."""
        order = sorted(among, key=lambda a: -sum(self.m[a][b] > 0 for b in among))
        return next(frozenset(order[:size]) for size in range(1, len(order) + 1)
                    if all(self.m[a][b] > 0 for a in order[:size] for b in order[size:]))


class Trace(Margins):
    """Counts again as trace.md says, and holds the file's lines to the steps that this gives."""

    def __init__(self, data: bytes, contest: Json) -> None:
        super().__init__(contest["pairwise"])
        self.method, self.short = contest["method"], contest["walk"] == "short"
        self.lines = lines_of(data)
        self.line_of: dict[Group, int] = {}
        for index, line in enumerate(self.lines):
            with within(f"line {index + 1}"):
                standing = frozenset(parse(line)["standing"])
                require(self.line_of.setdefault(standing, index) == index, "a step is repeated")
        self.opened = 0
        self.solved: dict[Group, tuple[int, Group, Group]] = {}

    def visit(self, s: Group) -> tuple[int, Group, Group]:
        """The number, winners and core of the step among s."""
        if s in self.solved:
            return self.solved[s]
        require(s in self.line_of, f"the step among {sorted(s)} is missing")
        self.opened += 1
        number, index = self.opened, self.line_of[s]
        given = parse(self.lines[index])
        bystanders = frozenset(a for a in s if a in given["bystanders"])
        defeaters = {} if self.method == "simple-stable" else {
            a: b for a in sorted(s) if (b := self.defeater(a, s, s)) is not None}
        decision, winners = self.decide(s, s.difference(defeaters))
        matches = []
        if decision == "match":
            matches = self.walk(s, winners, bystanders, given["winners"])
            winners = frozenset(match[0] for match in matches if match[3] == "wins")
        step: Json = {"step": number, "standing": sorted(s), "defeats": list(defeaters.items()),
                      "matches": matches, "decision": decision, "winners": sorted(winners),
                      "bystanders": sorted(bystanders)}
        with within(f"line {index + 1}, step {number}"):
            if self.lines[index] != json.dumps(step, separators=(",", ":")):
                for found, due in zip(given["matches"], matches):
                    same({"matches": found}, matches=due)
                same(given, **step)
                raise Fault("the step is not in its one spelling")
            require(index == len(self.solved), "the step is out of order")
            require(winners, "the step has no winner")
            if bystanders:
                self.check_bystanders(step, s, s - bystanders, winners)
        self.solved[s] = number, winners, s - bystanders
        return self.solved[s]

    def decide(self, s: Group, undefeated: Group) -> tuple[str, Group]:
        """The decision and its winners; or "match" and the contenders."""
        m = self.m
        if len(s) == 1:
            return "sole-candidate", s
        unbeaten = frozenset(a for a in s if all(m[a][b] >= 0 for b in s))
        if any(all(m[a][b] > 0 for b in s - {a}) for a in unbeaten):
            return "condorcet-winner", unbeaten
        if self.method != "stable-weak-condorcet":
            unbeaten = frozenset()
        if len(unbeaten) == 1:
            return "sole-unbeaten", unbeaten
        if self.short and len(undefeated) == 1:
            return "sole-undefeated", undefeated
        if self.short and all(len({m[a][c] for a in undefeated}) == 1 for c in s):
            return "interchangeable", undefeated
        return "match", unbeaten or (undefeated if self.short else s)

    def walk(self, s: Group, contenders: Group, bystanders: Group,
             claimed_winners: list[int]) -> list[list[Any]]:
        matches = []
        won: dict[int, int] = {}  # each winner so far, with the deciding margin
        for _, a, b in sorted((-self.m[a][b], a, b) for a in contenders for b in s if a != b):
            margin, rest = self.m[a][b], s - {b}
            if won and margin < max(won.values()):
                break
            outcome: list[Any]
            if a in won:
                outcome = ["already-won"]
            elif b in bystanders and a not in claimed_winners:
                outcome = ["bystander"]
            elif not self.short and self.method != "simple-stable" and self.defeats(b, a, s):
                outcome = ["not-considered"]
            elif self.short and (defeater := self.defeater(a, rest, rest)) is not None:
                outcome = ["defeated-without", defeater]
            else:
                child, winners, _ = self.visit(rest)
                outcome = ["wins" if a in winners else "loses", child]
                if a in winners:
                    won[a] = margin
            matches.append([a, b, margin, *outcome])
        return matches

    def check_bystanders(self, step: Json, s: Group, core: Group, winners: Group) -> None:
        require(self.short and self.method != "stable-weak-condorcet",
                "this count may have no bystanders")
        require(winners <= core, "a winner is among the bystanders (C1)")
        for a, b, _, outcome, *_ in step["matches"]:
            fault = f"the match {a} vs. {b} depends on bystanders"
            if winners == {a} and outcome != "wins":
                continue
            if outcome in ("wins", "loses"):
                _, child_winners, child_core = self.solved[s - {b}]
                require(child_core <= core and (b in core or child_winners == winners),
                        fault + " (C2)")
            if outcome == "defeated-without":
                require(self.defeater(a, s - {b}, core - {b}) is not None, fault + " (C3)")
            if outcome == "wins":
                require(not self.defeats(b, a, core | {b}), fault + " (C5)")
        for a, _ in step["defeats"]:
            require(self.defeater(a, s, core) is not None or step["matches"] and
                    all(self.m[a][b] < step["matches"][-1][2] for b in core - {a}),
                    f"the defeat of {a} depends on bystanders (C4)")


class Recount(Trace):
    """The same count with no trace to follow: the shortest walk, and no bystanders."""

    def __init__(self, table: list[list[int]], method: str, most_steps: int = 1000) -> None:
        self.most_steps = most_steps
        super().__init__(b"", {"pairwise": table, "method": method,
                               "walk": "full" if method == "simple-stable" else "short"})

    def undefeated(self, s: Group) -> Group:
        return frozenset(a for a in s if not self.short or self.defeater(a, s, s) is None)

    def visit(self, s: Group) -> tuple[int, Group, Group]:
        if s not in self.solved:
            self.opened += 1
            require(self.opened <= self.most_steps,
                    f"counting it takes more than {self.most_steps:,} steps")
            decision, winners = self.decide(s, self.undefeated(s))
            if decision == "match":
                matches = self.walk(s, winners, frozenset(), [])
                winners = frozenset(match[0] for match in matches if match[3] == "wins")
            self.solved[s] = 0, winners, s
        return self.solved[s]

    def winners(self, s: Group) -> Group:
        return self.visit(self.smith_set(s) if self.method == "smith-stable" else s)[1]


def check_upset(contest: Json, count: Json) -> None:
    table, upset = contest["pairwise"], count["upset"]
    standing, winners = frozenset(count["standing"]), frozenset(count["winners"])
    if len(standing) == 1 or any(table[a][b] - table[b][a] > 2**61
                                 for a in standing for b in standing):
        return same(count, upset=None)
    check_shape(upset, {"ballots": int, "ranking": [int]}, "it")
    require(sorted(upset["ranking"]) == list(range(len(table))), "it must rank everyone once")
    added = upset["ballots"] * 10 ** contest["vote_decimals"]
    require(added <= 2**62, "it has too many ballots")
    rank = {a: place for place, a in enumerate(upset["ranking"])}
    after = Recount([[votes + added * (rank[a] < rank[b]) for b, votes in enumerate(row)]
                     for a, row in enumerate(table)], contest["method"])
    if winners <= after.undefeated(standing):
        require(after.winners(standing) != winners, "it is not shown to change the winners")
