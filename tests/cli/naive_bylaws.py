"""The rules on who may vote and who may sit, written as plainly as they can be, at any cost."""
import hashlib
from fractions import Fraction
from functools import cache


def admitted(rows, roll, repeat_votes):
    """Each row is (voter, ranking). Gives each admitted ranking with its weight."""
    def known(cell):
        return None if cell.strip().lower() in ("", "anonymous") else cell.strip().lower()
    if roll is not None:
        rows = [row for row in rows if known(row[0]) in roll]
    kept = []
    for i, (cell, ranking) in enumerate(rows):
        rivals = {"first": rows[:i], "last": rows[i + 1:], "count": []}[repeat_votes]
        if known(cell) is None or all(known(other) != known(cell) for other, _ in rivals):
            kept.append((ranking, roll[known(cell)] if roll else 1))
    return kept


def votes_of(names, ballots):
    """A ranking gives some names a rank. The rest are last."""
    return {(a, b): sum(weight for ranks, weight in ballots if ranks.get(a, 99) < ranks.get(b, 99))
            for a in names for b in names}


def stable_voting(votes):
    """The paper's first definition, as a function from those standing to the winners."""
    def margin(a, b):
        return votes[a, b] - votes[b, a]

    def defeats(b, a, among):
        reached = {a}
        for _ in among:
            reached |= {d for c in reached for d in among if margin(c, d) >= margin(b, a)}
        return margin(b, a) > 0 and b not in reached

    @cache
    def winners(among):
        claims = [(margin(a, b), a) for a in among for b in among - {a}
                  if not defeats(b, a, among) and a in winners(among - {b})]
        return {a for size, a in claims if size == max(claims)[0]} or set(among)
    return winners


def members(contest, order):
    """Who is elected from this much of an order, with their terms, and whether that is final."""
    groups = {each["name"]: each.get("groups", []) for each in contest["candidates"]}
    elected = {}
    for name in order:
        if name == contest.get("default_option", {}).get("name"):
            return elected, True
        sizes = [contest.get("sitting", {}).get(group, 0) + sum(group in groups[m] for m in elected)
                 for group in groups[name]]
        if len(elected) < contest["seats"] and all(n < contest.get("cap", 99) for n in sizes):
            elected[name] = contest.get("terms", 9 * [None])[len(elected)]
    return elected, len(elected) == contest["seats"]


def may_stand(contest, votes, candidate):
    option = contest.get("default_option", {})
    a, d = candidate["name"], option.get("name")
    if option.get("rule") != "must-beat" or a == d:
        return True
    majority = Fraction(candidate.get("majority", "1:1").replace(":", "/"))
    return (votes[a, d] > votes[d, a] and votes[a, d] >= majority * votes[d, a]
            and votes[a, d] >= option.get("quorum", 0))


def outcome(contest, votes, in_office):
    """The finishing order, and the elected with their terms."""
    names = [each["name"] for each in contest["candidates"]]
    standing = frozenset(each["name"] for each in contest["candidates"]
                         if each["name"] not in in_office and may_stand(contest, votes, each))
    winners, tiebreak = stable_voting(votes), contest["tiebreak"]
    places = 99 if contest.get("places") == "all" else contest.get("places", 0)

    def settled(order):
        return members(contest, order)[1] or len(order) == len(standing)

    def ending(order):
        """With no tiebreak: the members, and who is left at the first tie that matters."""
        if settled(order):
            return members(contest, order)[0], None
        left = standing.difference(order)
        endings = [ending([*order, name]) for name in winners(left)]
        alike = all(each == endings[0] for each in endings)
        return endings[0] if alike else (members(contest, order)[0], left)

    def lot(name):
        return hashlib.sha256(f"{tiebreak['seed']}\n{contest['id']}\n{name}".encode()).digest()

    order = []
    while len(order) < len(standing) and (not settled(order) or len(order) < places):
        left = standing.difference(order)
        tied = sorted(winners(left), key=lot if tiebreak["method"] == "lot" else names.index)
        if len(tied) > 1 and tiebreak["method"] == "none" and (
                settled(order) or ending(order)[1] == left):
            break
        order.append(tied[0])
    return order, members(contest, order)[0]
