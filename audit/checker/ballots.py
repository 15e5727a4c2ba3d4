"""The accounts of ballots, the pairwise table, and the published ballots or receipts behind it."""
from __future__ import annotations

import csv
import io
import re
import unicodedata
from collections import Counter

from .faults import HASH, Fault, Json, check_shape, lines_of, require, same
from .result import ACCOUNT, APART


def figures(account: Json) -> Counter[str]:
    """An account's figures other than 0, in a form that can be added up."""
    flat = Counter({key: account[key] for key in ACCOUNT if not key.endswith("_by")})
    flat.update({key: account.get(key, 0) for key in APART})
    for action in "rejected", "adjusted":
        flat.update({f"{action} {rule}": n for rule, n in account[action + "_by"].items()})
    return +flat


def check_accounts(contest: Json, result: Json) -> None:
    whole = contest["ballots"]
    for each in [whole] + [part["ballots"] for part in contest["files"] + contest["precincts"]]:
        same(each, read=each["counted"] + each["blank"] + each["rejected"],
             rejected=sum(each["rejected_by"].values()))
        by_rule = each["adjusted_by"].values()
        require(max(by_rule, default=0) <= each["adjusted"] <= min(sum(by_rule), each["counted"]),
                "the adjusted ballots do not add up")
    for key in ("files", "precincts") if contest["precincts"] else ("files",):
        total = sum((figures(part["ballots"]) for part in contest[key]), Counter[str]())
        require(total == figures(whole), f"the ballots of its {key} do not add up to its own")
    paths = {each["path"] for each in result["inputs"]}
    require(all(part["name"] in paths for part in contest["files"]), "a file is not an input")
    eligible, roll = result["election"]["eligible_voters"], result.get("roll")
    repeats = result["election"].get("repeat_votes")
    require(not roll or 0 < roll["voters"] <= eligible, "the roll is not of the eligible voters")
    require(eligible is None or whole["read"] <= eligible or roll and repeats == "count",
            "more ballots than eligible voters")
    require(roll or not whole.get("not_on_roll"),
            "ballots are not on the roll, and there is no roll")
    require(repeats in ("first", "last") or not whole.get("superseded"),
            "ballots are superseded, and no rule says so")
    if not contest["weighted"]:
        same(contest, vote_decimals=0, votes=whole["counted"])
    require(contest["vote_decimals"] <= 9, "vote_decimals is out of range")
    require(whole["counted"] or not contest["votes"], "it has votes but no counted ballot")


def check_exceptions(data: bytes, contests: list[Json]) -> None:
    header, *rows = csv.reader(io.StringIO(data.decode(), newline=""), strict=True)
    require(header == "contest,file,place,ballots,action,rule".split(","), "the header is wrong")
    listed: Counter[tuple[str, str, str]] = Counter()
    for contest, _, _, ballots, action, rule in rows:
        check_shape(ballots, "[0-9]{1,19}", "ballots")
        listed[contest, action, rule] += int(ballots)
    due = Counter({(c["id"], action, rule): n for c in contests for action in
                   ("rejected", "adjusted") for rule, n in c["ballots"][action + "_by"].items()})
    due.update({(c["id"], "excluded", rule): c["ballots"].get(rule, 0)
                for c in contests for rule in ("not_on_roll", "superseded")})
    for key in sorted({*listed, *due}):
        require(listed[key] == due[key],
                f"{', '.join(key)}: it lists {listed[key]} ballots but result.json has {due[key]}")


def check_table(contest: Json) -> None:
    names, table = contest["candidates"], contest["pairwise"]
    for name in names:  # a spelling that looks the same would draw another lot
        require(unicodedata.is_normalized("NFC", name) and all(name.split(" "))
                and not re.search("[\t\n]", name), f"'{name}' is not in NFC with single spaces")
    require(len(names) <= 512 and all(len(row) == len(names) for row in [table, *table]),
            "the pairwise table is of the wrong size")
    for a, row in enumerate(table):
        require(row[a] == 0 and all(n + table[b][a] <= contest["votes"] for b, n in enumerate(row)),
                f"the pairwise table gives {names[a]} votes that were not cast")
    require(contest["seats"] > 0, "it has no seats")
    if contest["method"] == "simple-stable":
        same(contest, walk="full")


def require_table(rankings: list[tuple[int, int, str]], contest: Json, what: str,
                  complete: bool) -> None:
    """Each ranking has its line's number, its votes, and an order such as 2,{1,3}."""
    names = contest["candidates"]
    table = [[0] * len(names) for _ in names]
    rank = r"(?:[0-9]+|\{[0-9]+(?:,[0-9]+)*\})"
    for number, votes, order in rankings:
        require(re.fullmatch(rf"{rank}(,{rank})*", order), f"line {number} is no ranking")
        above: list[int] = []
        for group in re.findall(rank, order):
            tied = [int(k) - 1 for k in group.strip("{}").split(",")]
            require(all(0 <= b < len(names) and b not in above and tied.count(b) == 1
                        for b in tied), f"line {number} has an unknown or repeated candidate")
            for a in above:
                for b in tied:
                    table[a][b] += votes
            above += tied
        require(len(above) == len(names) or not complete, f"line {number} leaves someone out")
    for a, row in enumerate(contest["pairwise"]):
        for b, due in enumerate(row):
            require(table[a][b] == due, f"the {what} put {names[a]} above {names[b]} "
                                        f"{table[a][b]} times but the table has {due}")
    total = sum(votes for _, votes, _ in rankings)
    require(total == contest["votes"], f"the {what} hold {total} votes, not {contest['votes']}")


def retally(data: bytes, contest: Json) -> None:
    names, lines = contest["candidates"], lines_of(data)
    named = [line for line in lines if line.startswith("# ALTERNATIVE NAME")]
    require(named == [f"# ALTERNATIVE NAME {k}: {name}" + f" [{k}]" * (names.count(name) > 1)
                      for k, name in enumerate(names, 1)], "it names other candidates")
    rankings = []
    for number, line in enumerate(lines, 1):
        if not line.startswith("#"):
            require(re.match("[0-9]+: ", line), f"line {number} is no ranking")
            votes, order = line.split(": ", 1)
            rankings.append((number, int(votes), order))
    # Under this header, its readers would add to the short lines.
    require_table(rankings, contest, "published ballots", complete="# UNRANKED: last" in lines)
    same(contest["published"], rankings=len(rankings))
    if not contest["weighted"]:
        same(contest["published"], unique=sum(votes == 1 for _, votes, _ in rankings))


def check_receipts(data: bytes, contest: Json) -> None:
    header, *lines = lines_of(data)
    require(header == "receipt\tfate\tranking\tballots\tvotes", "the header is wrong")
    starts = [line.rsplit("\t", 2)[0] for line in lines]
    require(starts == sorted(set(starts)), "its lines are repeated or out of order")
    read, rankings = ("counted", "blank", "rejected"), []
    fates, codes = Counter[str](), Counter[str]()
    for number, line in enumerate(lines, 2):
        found = re.fullmatch(rf"({HASH}|-)\t([a-z_]+)\t(\S+)\t([1-9][0-9]*)\t([0-9]+)", line)
        if not found or found[2] != "counted" and found.group(3, 5) != ("-", "0"):
            raise Fault(f"line {number} is no receipt")
        code, fate, order, ballots, votes = found.groups()
        fates[fate] += int(ballots)
        if code != "-" and fate in read:
            codes[code] += int(ballots)
        if fate == "counted":
            require(contest["weighted"] or votes == ballots, "a ballot has other than one vote")
            rankings.append((number, int(votes), order))
    require(fates == +Counter({fate: contest["ballots"][fate] for fate in (*read, *APART)}),
            "it does not list the ballots of the contest's account")
    require_table(rankings, contest, "receipts", complete=False)
    same(contest["receipts"], codes=len(codes), repeated=sum(n > 1 for n in codes.values()))
