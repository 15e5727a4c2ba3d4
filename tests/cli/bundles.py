"""Runs both checkers, and remakes a bundle as a dishonest officer with the key would."""
import base64
import contextlib
import hashlib
import importlib
import io
import json
import re
import subprocess
import sys
from pathlib import Path

import jsonschema

from conftest import ROOT, stablevote, write

CHECK_PY = ROOT / "audit" / "check.py"
sys.path.append(str(CHECK_PY.parent))
check = importlib.import_module("check")
fingerprints = importlib.import_module("checker.fingerprints")
signatures = importlib.import_module("checker.signatures")

TRUST = ["--trust", "officer.key.pub"]
KEY_KINDS = {"ecdsa": ["EC", "-pkeyopt", "ec_paramgen_curve:P-256"],
             "rsa": ["RSA", "-pkeyopt", "rsa_keygen_bits:2048"],
             "ed25519": ["ED25519"],
             "weak-rsa": ["RSA", "-pkeyopt", "rsa_keygen_bits:1024"]}


def check_py(*words, code=0):
    """What audit/check.py prints. It runs in this process, which saves Python's start-up."""
    said = io.StringIO()
    with contextlib.redirect_stdout(said), contextlib.redirect_stderr(said):
        assert check.main(list(map(str, words))) == code, said.getvalue()
    return said.getvalue()


def verify(*words, code=0):
    done = stablevote("verify", *words, code=code)
    return done.stdout + done.stderr


def names(said, words):
    """The words must be in the fault itself: the checks that passed are printed too."""
    assert re.search(f"^(FAULT|error): .*({words})", said, re.MULTILINE), said
    assert all(c.isprintable() or c == "\n" for c in said), ascii(said)


def caught(words, verify_words=None):
    names(check_py("bundle", *TRUST, code=1), words)
    names(verify("bundle", *TRUST, code=1), verify_words or words)


def validate(name, documents):
    schema = json.loads((ROOT / "schemas" / f"{name}.schema.json").read_text())
    jsonschema.Draft202012Validator.check_schema(schema)
    validator = jsonschema.Draft202012Validator(schema)
    assert documents and not validator.is_valid({"seq": 0})
    for document in documents:
        validator.validate(document)


def openssl(*words):
    return subprocess.run(["openssl", *map(str, words)], check=True, capture_output=True).stdout


def sha256(data):
    return hashlib.sha256(data).hexdigest()


def fingerprint_of(key):
    return sha256(base64.b64decode("".join(Path(f"{key}.pub").read_text().splitlines()[1:-1])))


def make_key(path, kind="ed25519"):
    """Writes PATH and PATH.pub with stock tools, and gives the fingerprint."""
    openssl("genpkey", "-algorithm", *KEY_KINDS[kind], "-out", path)
    openssl("pkey", "-in", path, "-pubout", "-out", f"{path}.pub")
    return fingerprint_of(path)


def random_ballots(chance, candidates, voters):
    """Few voters, so that many margins are equal. Some ballots are short or have ties."""
    names = [f"C{number}" for number in range(candidates)]
    lines = [f"={name}:[{name}]" for name in names]
    for _ in range(voters):
        first, *rest = chance.sample(names, max(2, candidates - chance.choice([0, 0, 0, 1, 2])))
        lines.append("1:" + first + "".join(chance.choice(">>>>>=") + name for name in rest))
    return write("ballots.abif", "\n".join(lines) + "\n")


def json_lines(path):
    return [json.loads(line) for line in Path(path).read_bytes().splitlines()]


def compact(value):
    return json.dumps(value, separators=(",", ":"), ensure_ascii=False).encode()


def laid_out(value, indent=""):
    """JSON in the layout of result.json, on which `verify` insists."""
    inner = indent + "  "
    if value and isinstance(value, dict):
        items = [f"{laid_out(key)}: {laid_out(item, inner)}" for key, item in value.items()]
    elif isinstance(value, list) and any(isinstance(item, (dict, list)) for item in value):
        items = [laid_out(item, inner) for item in value]
    else:
        return json.dumps(value, ensure_ascii=False)
    opening, closing = "{}" if isinstance(value, dict) else "[]"
    return f"{opening}\n{inner}" + f",\n{inner}".join(items) + f"\n{indent}{closing}"


class Forgery:
    """A bundle opened for editing. Change `result`, `traces`, `log` or a file, then `seal`."""

    def __init__(self, folder, key):
        self.folder, self.key = Path(folder), key
        self.result = json.loads((self.folder / "result.json").read_bytes())
        self.contests = {contest["id"]: contest for contest in self.result["contests"]}
        self.traces = {id: json_lines(self.folder / f"trace/{id}.jsonl") for id in self.contests}
        self.log = json_lines(self.folder / "log.jsonl")

    def replace(self, name, old, new):
        data = (self.folder / name).read_bytes()
        assert old.encode() in data
        (self.folder / name).write_bytes(data.replace(old.encode(), new.encode()))

    def replace_everywhere(self, old, new):
        """For a text that the record only repeats, such as an input's hash."""
        self.result, self.log = json.loads(
            json.dumps([self.result, self.log]).replace(json.dumps(old)[1:-1],
                                                        json.dumps(new)[1:-1]))
        self.contests = {contest["id"]: contest for contest in self.result["contests"]}
        for report in "report.txt", "report.html":
            self.replace(report, old, new)

    def seal(self, refresh=True):
        """Remakes every hash, count and copy that would give an edit away, and signs."""
        for id, steps in self.traces.items():
            (self.folder / f"trace/{id}.jsonl").write_bytes(
                b"".join(compact(step) + b"\n" for step in steps))
            if refresh:
                contest = self.contests[id]
                contest.update(steps=len(steps), fingerprint=fingerprints.fingerprint(contest),
                               outcome_fingerprint=fingerprints.outcome_fingerprint(contest))
        spec = (self.folder / "election.yaml").read_bytes()
        self.result["spec_sha256"] = sha256(spec)
        result = (laid_out(self.result) + "\n").encode()
        (self.folder / "result.json").write_bytes(result)
        for entry in self.log:
            contest = self.contests.get(entry.get("contest"), {})
            entry.update({key: contest[key] for key in entry if key in contest})
            if entry["event"] == "spec":
                entry.update(bytes=len(spec), sha256=sha256(spec))
            if entry["event"] == "seal":
                entry.update(result_sha256=sha256(result))
        self.write_log()

    def write_log(self, rechain=True, renumber=True):
        before, lines = "0" * 64, []
        for number, entry in enumerate(self.log, 1):
            if renumber:
                entry["seq"] = number
            if rechain:
                entry["prev"] = before
            lines.append(compact(entry))
            before = sha256(lines[-1])
        (self.folder / "log.jsonl").write_bytes(b"".join(line + b"\n" for line in lines))
        self.write_manifest()

    def write_manifest(self, more=""):
        names = sorted(path.relative_to(self.folder).as_posix() for path in self.folder.rglob("*")
                       if path.is_file() and path.name != "SHA256SUMS"
                       and path.parent.name != "signatures")
        (self.folder / "SHA256SUMS").write_text("".join(
            f"{sha256((self.folder / name).read_bytes())}  {name}\n" for name in names) + more)
        self.sign(self.key)

    def sign(self, key, *how):
        stem = self.folder / "signatures" / fingerprint_of(key)
        Path(f"{stem}.pub.pem").write_bytes(Path(f"{key}.pub").read_bytes())
        openssl("pkeyutl", "-sign", "-rawin", *how, "-inkey", key,
                "-in", self.folder / "SHA256SUMS", "-out", f"{stem}.sig")
