#!/usr/bin/env python3
"""A second checker of stablevote bundles, which shares no code with the program.

It follows record.md, trace.md and Holliday and Pacuit's "Stable Voting", and needs Python 3.9
and OpenSSL 3. Exit codes: 0 verified; 1 a fault in the bundle; 2 the check could not be run;
3 intact, but no trusted key was given.
"""
from __future__ import annotations

import argparse
import csv
import hashlib
import io
import json
import os
import posixpath
import re
import stat
import subprocess
import sys
import tempfile
import unicodedata
import zipfile
import zlib
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import lru_cache, partial
from pathlib import Path
from typing import Any, NamedTuple

Json = dict[str, Any]
Files = dict[str, bytes]
Listing = dict[str, Callable[[], bytes]]  # each file, with the way to read it
Group = frozenset[int]

HASH = "[0-9a-f]{64}"
ID = "[A-Za-z0-9][A-Za-z0-9._-]{0,63}"
FOLDERS = ("trace", "ballots", "receipts", "signatures")
ALWAYS = {"election.yaml", "result.json", "log.jsonl", "exceptions.csv", "report.txt",
          "report.html"}
CLUTTER = re.compile(
    r"\.ds_store|__macosx|\.spotlight-v100|\.trashes|\.fseventsd|\.temporaryitems|(eh)?thumbs\.db"
    r"|desktop\.ini|\$recycle\.bin|system volume information|lost\+found|\.directory"
    r"|\.git(attributes|ignore)?|(\._|\.trash-|\.stablevote-partial-).*|.*:zone\.identifier",
    re.IGNORECASE | re.ASCII | re.DOTALL)
LINE_ENDS = ("the line ends of {} were changed, as Git or an editor can do. Get the bundle again, "
             "best as one zip; in Git, commit it with '* -text' in .gitattributes")
# The y of each Ed25519 point whose order divides 8. Anyone can sign for such a key.
PRIME = 2**255 - 19
ORDER_8 = 0x05fc536d880238b13933c6d305acdfd5f098eff289f4c345b027b2c28f95e826
SMALL_ORDER = {0, 1, PRIME - 1, ORDER_8, PRIME - ORDER_8}
NOT_CHECKED = """Not checked:
  the reports' words: believe the lines above, or run `stablevote verify`
  election.yaml, beyond its hash: that it agrees with the lines above and the rules fingerprint
  each count's tolerance, and the titles, warnings and other remarks in result.json
  who would be elected without any rulings: only a recount shows that
  the original ballot files: only a recount from them shows that they give these tables"""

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
FORMAT_1_BYLAWS: Json = {"places": 0, "terms": [], "cap": None, "harmless_ties": False,
                         "sitting": [], "default_option": None, "candidates": []}


class Fault(Exception):
    """Something is wrong with the bundle."""


class CannotCheck(Exception):
    """Something is wrong with the command or this computer."""


def require(holds: object, fault: str) -> None:
    if not holds:
        raise Fault(fault)


@contextmanager
def within(place: str) -> Iterator[None]:
    """Says where a fault is. Whatever cannot even be read is a fault too."""
    try:
        yield
    except Fault as fault:
        raise Fault(f"{place}: {fault}") from None
    except (ValueError, LookupError, TypeError, RecursionError, csv.Error, EOFError,
            zipfile.BadZipFile, zlib.error, NotImplementedError) as error:
        raise Fault(f"{place}: malformed ({type(error).__name__}: {error})") from None


def sha256(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def printable(text: str) -> str:
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)


def lines_of(data: bytes) -> list[str]:
    *lines, rest = data.decode().split("\n")
    require(not rest, "the last line is cut short")
    return lines


def parse(text: str) -> Any:
    def no_repeats(pairs: list[tuple[str, Any]]) -> Json:
        require(len(dict(pairs)) == len(pairs), "a JSON key is repeated")
        return dict(pairs)
    return json.loads(text, object_pairs_hook=no_repeats, parse_float=int, parse_constant=int)


def check_shape(value: Any, shape: Any, name: str) -> None:
    """A shape is a type, a pattern, [each item], {key: value}, {str: each value} or (None, or)."""
    if isinstance(shape, tuple):
        if value is not None:
            check_shape(value, shape[1], name)
    elif isinstance(shape, str):
        require(type(value) is str and re.fullmatch(shape, value), f"{name} must match {shape}")
    elif isinstance(shape, type):
        require(type(value) is shape, f"{name} must be of type {shape.__name__}")
        require(shape is not int or 0 <= value < 2**63, f"{name} is out of range")
    else:
        check_shape(value, type(shape), name)
        if isinstance(shape, list):
            for item in value:
                check_shape(item, shape[0], name)
        else:
            for key in value if str in shape else shape:
                check_shape(value[key], shape.get(key, shape.get(str)), key)


def same(found: Json, **expected: Any) -> None:
    """Compares as JSON text, since Python holds True equal to 1."""
    for key, value in expected.items():
        was, due = (json.dumps(v, sort_keys=True, ensure_ascii=False) for v in (found[key], value))
        require(was == due, f"'{key}' is {was[:300]} but should be {due[:300]}")


# Files, signatures and the log

def is_clutter(name: str) -> bool:
    return any(CLUTTER.fullmatch(part) for part in name.split("/"))


def list_folder(folder: Path, clutter: list[str]) -> Listing:
    present: Listing = {}
    for top in folder.iterdir():
        is_folder = top.name in FOLDERS and top.is_dir() and not top.is_symlink()
        for path in top.iterdir() if is_folder else [top]:
            name = path.relative_to(folder).as_posix()
            if is_clutter(name):
                clutter.append(name)
                continue
            require(not path.is_symlink(), f"{name} is a link")
            require(path.is_file(), f"{name} is not a plain file")
            present[name] = path.read_bytes
    return present


def list_zip(path: Path, clutter: list[str]) -> Listing:
    """The limits are those of docs/limits.md, and are checked before anything is unzipped."""
    def read(entry: zipfile.ZipInfo) -> bytes:
        with within(entry.filename), archive.open(entry) as stream:
            return stream.read(entry.file_size + 1)

    with path.open("rb") as file:
        if file.read(2) != b"PK":
            raise CannotCheck(f"{path} is not a bundle: give its folder or its zip")
    with within(path.name):
        archive = zipfile.ZipFile(path)
    entries = archive.infolist()
    if len(entries) > 5_000_000 or sum(entry.file_size for entry in entries) > min(
            256 << 30, (64 << 20) + 500 * path.stat().st_size):
        raise CannotCheck(f"{path} would unzip to more than the limit")
    present: Listing = {}
    for entry in entries:
        spelt = entry.filename.replace("\\", "/")
        name = posixpath.normpath(spelt.lstrip("/"))
        if spelt.endswith("/"):
            continue
        require(name.split("/")[0] != "..", f"{spelt} would lie outside the zip")
        if is_clutter(name):
            clutter.append(name)
            continue
        require(name not in present, f"the zip holds two files named {name}")
        require(not stat.S_ISLNK(entry.external_attr >> 16), f"{name} is a link")
        require(not entry.flag_bits & 1, f"{name} is locked with a password")
        if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise CannotCheck(f"{name} is compressed in an unusual way: unzip the bundle first")
        present[name] = partial(read, entry)
    top = os.path.commonprefix(list(present)).partition("/")  # if the folder itself was zipped
    return {name.removeprefix(top[0] + "/") if top[1] else name: each
            for name, each in present.items()}


def read_bundle(path: Path, clutter: list[str]) -> Files:
    """Reads each file once, so that the bytes hashed are the bytes checked."""
    present = list_zip(path, clutter) if path.is_file() else list_folder(path, clutter)
    require("SHA256SUMS" in present, "SHA256SUMS is missing")
    files = {"SHA256SUMS": present["SHA256SUMS"]()}
    require(not files["SHA256SUMS"].endswith(b"\r\n"), LINE_ENDS.format("SHA256SUMS"))
    with within("SHA256SUMS"):
        for line in lines_of(files["SHA256SUMS"]):
            require(re.match(HASH + "  ", line), f"'{line[:99]}' is not a hash and a path")
            name = line[66:]
            require(name in ALWAYS or re.fullmatch(rf"(trace|ballots|receipts)/{ID}\.[a-z]+", name),
                    f"the path {name} is outside the record")
            require(name not in files, f"{name} is listed twice")
            require(name in present, f"{name} is missing")
            files[name] = present[name]()
            if sha256(files[name]) != line[:64]:
                others = (sha256(re.sub(b"\r?\n", end, files[name])) for end in (b"\n", b"\r\n"))
                require(line[:64] not in others, LINE_ENDS.format(name))
                raise Fault(f"{name} does not match its hash")
    for name in sorted(present.keys() - files.keys()):
        require(re.fullmatch(rf"signatures/{HASH}\.(sig|pub\.pem)", name),
                f"{name} is not in the manifest")
        files[name] = present[name]()
    return files


def openssl(*words: str, given: bytes = b"") -> bytes:
    """What the command prints, or nothing if it fails."""
    done = subprocess.run(["openssl", *words], input=given, capture_output=True)
    return done.stdout if done.returncode == 0 else b""


@lru_cache(maxsize=None)
def public_key(pem: bytes, *form: str) -> bytes:
    if not re.match(rb"OpenSSL ([3-9]|\d\d)", openssl("version")):
        raise CannotCheck("the openssl command must be OpenSSL 3 or later")
    return openssl("pkey", "-pubin", "-passin", "pass:", *form, given=pem)


def fingerprints(pem: bytes) -> list[str]:
    """The usual one first. A P-256 key has another for each way of encoding it."""
    forms = [("-ec_conv_form", point, "-ec_param_enc", curve)
             for curve in ("named_curve", "explicit")
             for point in ("uncompressed", "compressed", "hybrid")]
    if not public_key(pem, "-ec_param_enc", "named_curve"):
        forms = []  # it is not an elliptic-curve key
    encodings = (public_key(pem, "-outform", "DER", *form) for form in [*forms, ()])
    return [sha256(der) for der in encodings if der]


def check_signature(signer: str, pem: bytes, signature: bytes, manifest: bytes) -> None:
    require(b"\r\n" not in pem, LINE_ENDS.format("its .pub.pem"))
    require(pem and public_key(pem, "-pubout") == pem, "its .pub.pem is not a plain public key")
    der = public_key(pem, "-outform", "DER")
    require(sha256(der) == signer, "its .pub.pem is a key with another fingerprint")
    named = public_key(pem, "-ec_param_enc", "named_curve") or pem
    about = public_key(named, "-text", "-noout").decode()
    ed25519 = about.startswith("ED25519")
    rsa = re.search(r"\((\d+) bit\)\nModulus:", about)
    require(ed25519 or "NIST CURVE: P-256" in about or (rsa and int(rsa[1]) >= 2048),
            "the key is not Ed25519, ECDSA P-256 or RSA of 2048 bits or more")
    require(int.from_bytes(der[-32:], "little") % 2**255 % PRIME not in SMALL_ORDER if ed25519
            else b"is valid" in public_key(pem, "-pubcheck", "-noout"), "the key is not sound")
    with tempfile.TemporaryDirectory() as folder:
        words = ["pkeyutl", "-verify", "-pubin", "-rawin"]
        words += [] if ed25519 else ["-digest", "sha256"]
        for option, data in ("-inkey", pem), ("-sigfile", signature), ("-in", manifest):
            Path(folder, option).write_bytes(data)
            words += [option, os.path.join(folder, option)]
        require(openssl(*words), "it is not a good signature of SHA256SUMS")


def check_signatures(files: Files) -> dict[str, list[str]]:
    """Gives each signer, with all the fingerprints of their key."""
    signers: dict[str, list[str]] = {}
    for signer in sorted({name[11:75] for name in files if name.startswith("signatures/")}):
        pem, signature = f"signatures/{signer}.pub.pem", f"signatures/{signer}.sig"
        for name in pem, signature:
            require(name in files, f"{name} is missing")
        with within(f"the signature of {signer}"):
            check_signature(signer, files[pem], files[signature], files["SHA256SUMS"])
            own = fingerprints(files[pem])
            require(all(own[0] != other[0] for other in signers.values()),
                    "this key has signed already, in another encoding")
        signers[signer] = own
    return signers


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


# The ballots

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


# The count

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


def fold(name: str) -> str:
    return unicodedata.normalize("NFC", name.casefold())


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


# Who may sit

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


# The whole bundle

def check_bundle(path: Path, trusted: list[str]) -> list[str]:
    """Raises the first fault, or returns what was verified."""
    clutter: list[str] = []
    files = read_bundle(path, clutter)
    keys = check_signatures(files)
    signers = {fingerprint for own in keys.values() for fingerprint in own}
    for key in trusted:
        require(key in signers, f"the trusted key {key} did not sign")
    for name in sorted(ALWAYS):
        require(name in files, f"{name} is missing")
    with within("result.json"):
        result = parse(files["result.json"].decode())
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
        rulings = result["rulings"] if result["format_version"] > 1 else []
        require(0 < len(contests) == len({c["id"] for c in contests}), "no or repeated contests")
    listed = {each["fingerprint"] for each in result["signers"]}
    signed = sum(not listed.isdisjoint(own) for own in keys.values())
    require(signed >= result["signatures_required"],
            f"{result['signatures_required']} signatures are required, but {signed} signed")
    used = ALWAYS | {"SHA256SUMS"}
    verified = [f"Election: {result['election']['name']}"]
    for index, contest in enumerate(contests):
        with within(f"contest {contest['id']}"):
            trace, published = f"trace/{contest['id']}.jsonl", contest["published"]
            receipts = contest.get("receipts")
            for name in [trace, *(each["path"] for each in (published, receipts) if each)]:
                require(name in files, f"{name} is missing")
                used.add(name)
            check_accounts(contest, result)
            check_table(contest)
            check_seats(contest, files[trace], result, contests[:index])
            if result["format_version"] > 1:
                same(contest, outcome_fingerprint=outcome_fingerprint(contest))
                check_rulings(contest, rulings, result["election"]["one_office_each"]
                              and any(c["without_rulings"] for c in contests[:index]))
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


def describe(contest: Json) -> list[str]:
    tiebreak = contest["tiebreak"]
    lines = [f"Contest {contest['id']}: {contest['status']} (method {contest['method']}, seats "
             f"{contest['seats']}, ballots {contest['ballots']['read']}, steps {contest['steps']})"]
    for count in contest["counts"]:
        if len(count["winners"]) > 1:
            lines += [f"  Tied: {contest['candidates'][a]}" for a in count["winners"]]
            by = {"lot": f", seed {tiebreak['seed']!a}", "order": f" {tiebreak['order']}"}
            lines.append(f"  Tiebreak: {tiebreak['method']}{by.get(tiebreak['method'], '')}")
        if count["elected"] is not None:
            lines.append(f"  Elected: {contest['candidates'][count['elected']]}")
    bylaws = {key: value for key, value in contest.get("bylaws", {}).items()
              if value and key != "harmless_ties"}
    if bylaws or any(each["fate"] != "elected" for each in contest.get("decisions", [])):
        lines.append(f"  Bylaws: {json.dumps(bylaws, ensure_ascii=False)}")
        lines += [f"  Decision: {json.dumps(each, ensure_ascii=False)}"
                  for each in contest["decisions"]]
    if contest.get("receipts"):
        lines.append("  The receipts give this table, and the account of ballots.")
    if contest["ballots"]["redacted"]:
        lines.append(f"  Caveat: {contest['ballots']['redacted']} redacted ballots could not be "
                     "read. Unless the lead is larger, they could change the winner.")
    if contest.get("without_rulings"):
        lines.append("  The bundle says that this outcome "
                     f"{'depends' if contest['depends_on_rulings'] else 'does not depend'} "
                     "on its rulings.")
    return lines + [f"  Fingerprint: {contest['fingerprint']}",
                    f"  Outcome fingerprint: {outcome_fingerprint(contest)}",
                    "  The published ballots give this table." if contest["published"] else
                    "  Only a voter can check their own receipt." if contest.get("receipts") else
                    "  No ballots are published: the table is taken as given."]


def trusted_fingerprint(key: str) -> str:
    digits = re.sub("[ :]", "", key).lower()
    if re.fullmatch(HASH, digits):
        return digits
    own = os.path.isfile(key) and fingerprints(Path(key).read_bytes())
    if not own:
        raise CannotCheck(f"--trust {key}: give a public key file or its 64-digit fingerprint")
    return own[0]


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
