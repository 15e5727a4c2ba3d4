"""A bundle goes onto other disks, through other systems and into version control."""
import os
import random
import shutil
import subprocess
import warnings
import zipfile
from pathlib import Path

import pytest

from bundles import TRUST, check, check_py, verify
from conftest import PROGRAM, SAMPLES, answer, files_of, sample, spec, stablevote, tally, write

TIE = SAMPLES / "tie/election.yaml"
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
                  ("keygen", "--out"), ("init", SAMPLES / "tie/ballots.blt", "--out"),
                  ("simulate", "ties", "--candidates", 3, "--voters", 4, "--trials", 9, "--csv")]:
        assert "inside the bundle" in stablevote(*words, out, code=2).stderr
    assert "inside the bundle" in stablevote("tally", TIE, "--unsigned", cwd="b", code=2).stderr
    assert sorted(Path("b").rglob("*")) == before


@pytest.mark.parametrize("path", [".", "./", "../here", "deep/.."])
def test_the_specs_own_folder_as_a_source(officer, path):
    write("here/deep/b.abif", "2: Ines > Omar\n")
    source = spec(f"sources: ['{path}']", name="here/election.yaml")
    for out in "here/first", "here/second":  # a bundle in the folder is no ballot file
        count(out, source)
        for checker in check_py, verify:
            checker(out, *TRUST)
        assert answer("recount", out, *TRUST, "--ballots", "here")["basis"] == "originals"


def zipped(files, name="b.zip"):
    with zipfile.ZipFile(name, "w", zipfile.ZIP_DEFLATED) as archive, warnings.catch_warnings():
        warnings.simplefilter("ignore")  # about a repeated name
        for entry, content in files:
            archive.writestr(entry, content)
    return name


def unzipped(name):
    with zipfile.ZipFile(name) as archive:
        return {entry: archive.read(entry) for entry in archive.namelist()}


def test_a_zip_is_the_same_bundle_and_every_command_takes_it(officer, monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1773050531")
    monkeypatch.setenv("TMPDIR", str(write("tmp/kept", "").parent.resolve()))
    count("b")
    assert "report.html, in b.zip" in count("b.zip").stdout
    assert unzipped("b.zip") == files_of("b")
    monkeypatch.setenv("TZ", "Asia/Tokyo")
    count("AGAIN.ZIP")
    assert Path("AGAIN.ZIP").read_bytes() == Path("b.zip").read_bytes()
    assert "exists already" in tally(TIE, "--out", "b.zip", code=2)["error"]

    Path("b.zip").chmod(0o640)
    stablevote("keygen", "--out", "teller.key")
    stablevote("sign", "b.zip", "--key", "teller.key")
    assert Path("b.zip").stat().st_mode & 0o777 == 0o640
    stablevote("recount", "b.zip", *TRUST, "--out", "mine.zip", "--key", "teller.key")
    assert answer("explain", "b.zip", "--all") == answer("explain", "b", "--all")
    for checker in check_py, verify:
        checker("b.zip", *TRUST, "--trust", "teller.key.pub")
        checker("mine.zip", "--trust", "teller.key.pub")
    assert os.listdir("tmp") == ["kept"] and not list(Path().glob(".stablevote*"))


def test_tellers_who_sign_one_zip_at_once_lose_no_signature(officer):
    count("b.zip")
    keys = [answer("keygen", "--out", f"k{n}")["private_key"] for n in range(4)]
    runs = [subprocess.Popen([PROGRAM, "sign", "b.zip", "--key", key, "--quiet"]) for key in keys]
    assert [run.wait() for run in runs] == [0] * 4
    assert len(answer("verify", "b.zip", *TRUST)["signed_by"]) == 5


@pytest.mark.parametrize("folder", ["result/", "./", "my result\\"])
def test_a_folder_that_someone_zipped(officer, folder):
    count("b")
    files = [(folder + name, content) for name, content in files_of("b").items()]
    zipped([*files, ("result/", ""), ("__MACOSX/result/._report.html", "x")])
    for checker in check_py, verify:
        assert "__MACOSX" in checker("b.zip", *TRUST)


def link(name):
    entry = zipfile.ZipInfo(name)
    entry.external_attr = 0o120777 << 16
    return entry


@pytest.mark.parametrize("entry, words", [
    ("report.html", "two files"), ("./report.html", "two files"), ("../report.html", "outside"),
    ("trace/../../x", "outside"), ("winner.html", "winner.html"), ("more/x", "more"),
    (link("notes"), "link")], ids=str)
def test_a_zip_with_something_added(officer, entry, words):
    count("b")
    zipped([*files_of("b").items(), (entry, "The winner is Cleo Dunn.")])
    for checker in check_py, verify:
        assert words in checker("b.zip", *TRUST, code=1)


def test_a_zip_past_the_limits_and_a_file_that_is_no_bundle(officer):
    count("b")
    zipped([*files_of("b").items(), ("trace/big.jsonl", bytes(200 << 20))])
    assert "limit" in verify("b.zip", *TRUST, code=4) and "limit" in check_py("b.zip", code=2)
    for checker in check_py, verify:
        assert "not a bundle" in checker("officer.key.pub", code=2)
    assert "not a bundle" in verify(zipped([("b.csv", "Ines,Omar")], "c.zip"), code=2)


def test_a_damaged_zip_is_refused_or_holds_the_same_bundle(officer):
    count("b.zip")
    good, chance = Path("b.zip").read_bytes(), random.Random(12)
    manifest, refused = answer("verify", "b.zip", *TRUST)["manifest_sha256"], 0
    for at in chance.sample(range(4, len(good)), 25):
        for bad in good[:at], good[:at] + bytes([good[at] ^ 0x10]) + good[at + 1:]:
            Path("bad.zip").write_bytes(bad)
            found = answer("verify", "bad.zip", *TRUST, code=None)
            assert found.get("manifest_sha256") == manifest or found["exit_code"] in (1, 4)
            if "error" in found:
                refused += 1
                assert check.main(["bad.zip", *TRUST]) in (1, 2)
    assert refused > 40
