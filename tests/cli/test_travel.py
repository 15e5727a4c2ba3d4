"""A bundle goes onto other disks, through other systems and into version control."""
import os
import shutil
import subprocess
from pathlib import Path

import pytest

from bundles import check_py, verify
from conftest import PROGRAM, SAMPLES, sample, spec, stablevote, tally, write

TIE = SAMPLES / "tie/election.yaml"
TRUST = ["--trust", "officer.key.pub"]
CLUTTER = [".DS_Store", "trace/.DS_Store", "signatures/._x.sig", "Thumbs.db", "desktop.ini",
           "__MACOSX/b/._report.html", "report.html:Zone.Identifier", "lost+found/1",
           "System Volume Information/WPSettings.dat", ".gitattributes"]


def count(out, source=TIE):
    return stablevote("tally", source, "--out", out, "--key", "officer.key", "--publish-ballots")


def modes(folder):
    return {path: path.stat().st_mode for path in [Path(folder), *Path(folder).rglob("*")]}


def test_clutter_is_passed_over_with_a_note(officer):
    count("b")
    for checker in check_py, verify:
        assert "clutter" not in checker("b", *TRUST)
    for name in CLUTTER:
        write(f"b/{name}", "The winner is Cleo Dunn.")
    for checker in check_py, verify:
        said = checker("b", *TRUST)
        assert "clutter" in said and ".DS_Store" in said
    stablevote("keygen", "--out", "teller.key")
    stablevote("sign", "b", "--key", "teller.key")
    stablevote("recount", "b", "--trust", "teller.key.pub")


@pytest.mark.parametrize("pattern", ["**/*", "report.txt", "trace/*", "signatures/*.pem"])
def test_changed_line_ends_are_named_with_their_cure(officer, pattern):
    count("b")
    for path in Path("b").glob(pattern):
        if path.is_file() and path.suffix != ".sig":
            path.write_bytes(path.read_bytes().replace(b"\n", b"\r\n"))
    for checker in check_py, verify:
        said = checker("b", *TRUST, code=1)
        assert "line ends" in said and "* -text" in said


def test_a_windows_spec_whose_line_ends_git_took_away(officer):
    source = sample("tie")
    source.write_bytes(TIE.read_bytes().replace(b"\n", b"\r\n"))
    count("b", source)
    shutil.copy(TIE, "b")
    for checker in check_py, verify:
        assert "line ends" in checker("b", *TRUST, code=1)


def test_an_empty_folder_is_filled_and_stays_private(officer):
    Path("private/lost+found").mkdir(parents=True)
    Path("private").chmod(0o700)
    before = Path("private").stat()
    count("private")
    after = Path("private").stat()
    assert (after.st_ino, after.st_mode) == (before.st_ino, before.st_mode)
    assert not list(Path("private").glob(".*"))
    verify("private", *TRUST)
    assert "exists already" in tally(TIE, "--out", "private", code=2)["error"]


@pytest.mark.release_only
def test_an_empty_mount_point(officer):
    Path("stick").mkdir()
    apart = ["unshare", "--map-root-user", "--mount", "sh", "-c"]
    if subprocess.call([*apart, "mount -t tmpfs none stick"]):
        pytest.skip("nothing may be mounted here")
    subprocess.run([*apart, 'mount -t tmpfs none stick && "$0" tally "$1" --out stick --unsigned &&'
                    '"$0" sign stick --key officer.key && cp -r stick copy', PROGRAM, TIE],
                   check=True)
    verify("copy", *TRUST)


def test_sign_leaves_other_files_modes_alone(officer):
    count("b")
    for path in Path("b").rglob("*"):
        path.chmod(0o750 if path.is_dir() else 0o440)
    before = modes("b")
    stablevote("keygen", "--out", "teller.key")
    stablevote("sign", "b", "--key", "teller.key")
    after = modes("b")
    assert len(after) == len(before) + 2 and before.items() <= after.items()


@pytest.mark.parametrize("out", ["b/..x", "b/trace/x", "b/new/deeper", "link/x", "b/../b/x"])
def test_nothing_is_written_inside_a_bundle(officer, out):
    count("b")
    os.symlink("b", "link")
    before = sorted(Path("b").rglob("*"))
    for words in [("recount", "b", "--unsigned", "--out"), ("tally", TIE, "--unsigned", "--out"),
                  ("keygen", "--out"),
                  ("simulate", "ties", "--candidates", 3, "--voters", 4, "--trials", 9, "--csv")]:
        assert "inside the bundle" in stablevote(*words, out, code=2).stderr
    assert "inside the bundle" in stablevote("tally", TIE, "--unsigned", cwd="b", code=2).stderr
    assert sorted(Path("b").rglob("*")) == before


@pytest.mark.parametrize("path", [".", "./", "../here", "deep/.."])
def test_the_specs_own_folder_as_a_source(officer, path):
    write("here/deep/b.abif", "2: Ines > Omar\n")
    source = spec(f"sources: ['{path}']", name="here/election.yaml")
    count("b", source)
    for checker in check_py, verify:
        checker("b", *TRUST)
