"""End-to-end tests run the program named by STABLEVOTE, each in a folder of its own."""
import json
import os
import shutil
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = Path(os.environ.get("STABLEVOTE", ROOT / "build" / "stablevote")).resolve()
SAMPLES = ROOT / "samples"
CORPUS = ROOT.parent / "shared" / "corpus"


def stablevote(*words, code=0, **options):
    """Runs the program and requires an exit code. None allows any."""
    done = subprocess.run([PROGRAM, *map(str, words)], capture_output=True, text=True,
                          stdin=subprocess.DEVNULL, start_new_session=True, timeout=120, **options)
    assert code in (None, done.returncode), done.stdout + done.stderr
    return done


def answer(*words, code=0):
    """What a command prints under --json."""
    return json.loads(stablevote(*words, "--json", code=code).stdout)


def tally(source, *words, code=0):
    """The result of an unsigned count into a fresh folder."""
    return answer("tally", source, "--unsigned", *words, code=code)


def write(name, text):
    path = Path(name)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, encoding="utf-8")
    return path


def spec(contest, election="", more="", name="election.yaml"):
    """Writes a spec with one contest. `contest` and `election` are YAML in flow style."""
    return write(name, f"spec_version: 1\nelection: {{name: Test, {election}}}\n"
                       f"contests:\n  - {{id: chair, {contest}}}\n{more}")


def sample(name):
    """A copy of a sample, as the path of its spec."""
    return Path(shutil.copytree(SAMPLES / name, name)) / "election.yaml"


def files_of(folder):
    return {str(path.relative_to(folder)): path.read_bytes()
            for path in Path(folder).rglob("*") if path.is_file()}


@pytest.fixture(autouse=True)
def own_folder(tmp_path, tmp_path_factory, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("XDG_CONFIG_HOME", str(tmp_path_factory.mktemp("config")))
    monkeypatch.delenv("SOURCE_DATE_EPOCH", raising=False)


@pytest.fixture
def corpus():
    if not CORPUS.exists():
        pytest.skip("the corpus is absent")
    return CORPUS


@pytest.fixture
def officer():
    """Makes officer.key and officer.key.pub, and gives the fingerprint."""
    return answer("keygen", "--out", "officer.key")["fingerprint"]
