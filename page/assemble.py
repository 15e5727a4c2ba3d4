#!/usr/bin/env python3
"""Puts the page's parts into one file.

usage: assemble.py BUILD_FOLDER LIBRARIES_FOLDER PAGE
"""
import base64
import hashlib
import html
import re
import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent


def text_of(path: Path) -> str:
    return path.read_text(encoding="utf-8")


def as_script(text: str) -> str:
    if re.search("</script|<!--", text, re.IGNORECASE):
        sys.exit("A part of the page holds text that would end its script element.")
    return text


def main(build: Path, libraries: Path, page: Path) -> None:
    script = as_script(text_of(build / "main.js"))
    digest = hashlib.sha256(script.encode()).digest()
    parts = {
        "style": text_of(HERE / "style.css"),
        "sample": as_script(text_of(HERE.parent / "samples/form/responses.csv")),
        "licences": html.escape("\n".join(map(text_of, [
            HERE.parent / "LICENSE", libraries / "versions", libraries / "licences"]))),
        "worker": as_script(text_of(build / "module.js") + text_of(build / "worker.js")),
        "module": base64.b64encode((build / "module.wasm").read_bytes()).decode(),
        "script": script,
        "script_hash": "sha256-" + base64.b64encode(digest).decode(),
    }
    whole = re.sub(r"\{\{(\w+)\}\}", lambda found: parts[found[1]], text_of(HERE / "index.html"))
    partial = page.with_suffix(".partial")
    partial.write_text(whole, encoding="utf-8")
    partial.replace(page)


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:4]))
