"""A bundle's files, from its folder or its zip, each held to its hash in SHA256SUMS."""
from __future__ import annotations

import os
import posixpath
import re
import stat
import zipfile
from collections.abc import Callable
from functools import partial
from pathlib import Path

from .faults import (HASH, ID, LINE_ENDS, CannotCheck, Fault, Files, lines_of, require, sha256,
                     within)

Listing = dict[str, Callable[[], bytes]]  # each file, with the way to read it

FOLDERS = ("trace", "ballots", "receipts", "signatures")
ALWAYS = {"election.yaml", "result.json", "log.jsonl", "exceptions.csv", "report.txt",
          "report.html"}
CLUTTER = re.compile(
    r"\.ds_store|__macosx|\.spotlight-v100|\.trashes|\.fseventsd|\.temporaryitems|(eh)?thumbs\.db"
    r"|desktop\.ini|\$recycle\.bin|system volume information|lost\+found|\.directory"
    r"|\.git(attributes|ignore)?|(\._|\.trash-|\.stablevote-partial-).*|.*:zone\.identifier",
    re.IGNORECASE | re.ASCII | re.DOTALL)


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
