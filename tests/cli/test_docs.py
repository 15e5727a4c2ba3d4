"""The manual's commands run, and its links lead somewhere."""
import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest
from conftest import PROGRAM, ROOT


def run_commands(page, leaving_out=None):
    text = (ROOT / page).read_text()
    commands = "".join(re.findall(r"```sh\n(.*?)```", text, re.DOTALL)).splitlines()
    assert commands
    for command in commands:
        if command != leaving_out:
            subprocess.run(["bash", "-c", command], check=True, stdin=subprocess.DEVNULL)


@pytest.mark.parametrize("page", ["docs/running-an-election.md", "docs/recounting.md"])
def test_a_guides_commands(page, monkeypatch):
    for folder in ("samples", "audit"):
        shutil.copytree(ROOT / folder, folder)
    monkeypatch.setenv("PATH", f"{PROGRAM.parent}:{os.environ['PATH']}")
    run_commands(page)
    assert len(list(Path("result/signatures").glob("*.sig"))) == (2 if "running" in page else 1)


@pytest.mark.release_only
def test_the_readmes_commands():
    for name in ("samples", "run"):
        Path(name).symlink_to(ROOT / name)
    run_commands("README.md", leaving_out="tests/run")  # which is what runs this
    assert list(Path().glob("*-bundle/report.html"))


def test_links_lead_somewhere():
    pages = [ROOT / "README.md", *ROOT.glob("docs/*.md"), *ROOT.glob("audit/*.md")]
    links = [(page, link) for page in pages
             for link in re.findall(r"\]\((?!https?:|#)([^)#]+)", page.read_text())]
    assert len(links) > 20
    assert [(page.name, link) for page, link in links if not (page.parent / link).exists()] == []
