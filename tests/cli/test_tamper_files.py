"""Forged files, manifests and signatures."""
import os
import shutil
import zipfile
from pathlib import Path

import pytest

from bundles import TRUST, Forgery, caught, check_py, make_key, names, sha256, verify
from conftest import files_of, spec, stablevote, write
from originals import forge

FILES = ["SHA256SUMS", "election.yaml", "result.json", "log.jsonl", "exceptions.csv", "report.txt",
         "report.html", "trace/chair.jsonl", "trace/treasurer.jsonl", "trace/committee.jsonl",
         "ballots/chair.*", "ballots/treasurer.*", "ballots/committee.*", "signatures/*.sig",
         "signatures/*.pem"]


def the_file(pattern):
    path, = Path("bundle").glob(pattern)
    return path


# Without the key

@pytest.mark.parametrize("pattern", FILES)
def test_changed_byte(pattern):
    forge("society")
    assert len(files_of("bundle")) == len(FILES)
    path = the_file(pattern)
    good = path.read_bytes()
    for at in 0, len(good) // 2, len(good) - 1:
        path.write_bytes(good[:at] + bytes([good[at] ^ 1]) + good[at + 1:])
        caught(path.name[:64] if "signatures" in pattern else path.name)


@pytest.mark.parametrize("pattern", FILES)
def test_missing_file(pattern):
    forge("society")
    path = the_file(pattern)
    path.unlink()
    caught(f"{path.name}.* missing")


@pytest.mark.parametrize("name", ["notes.txt", ".hidden", "trace/extra.jsonl", "signatures/notes",
                                  "trace/deeper/chair.jsonl", "more/x", "odd\x1b[2J\n\udcff"])
def test_added_file(name):
    forge("tie")
    write(f"bundle/{name}", "The winner is Cleo Dunn.\n")
    caught("notes|hidden|extra|deeper|more|odd")


def test_added_file_under_the_officers_fingerprint():
    forge("tie")
    added = write(the_file("signatures/*.sig").with_suffix(".txt"), "The winner is Cleo Dunn.\n")
    caught(added.name)


@pytest.mark.parametrize("name", ["result.json", "SHA256SUMS", "trace", "signatures"])
def test_link_to_the_right_bytes(name):
    forge("tie")
    Path("bundle", name).symlink_to(Path("bundle", name).rename("moved").resolve())
    caught(f"{name}.* link")


def test_pipe_in_place_of_a_file():
    forge("tie")
    os.unlink("bundle/result.json")
    os.mkfifo("bundle/result.json")
    caught("result.json.* plain file")


def test_zip_locked_with_a_password():
    forge("tie")
    with zipfile.ZipFile("b.zip", "w") as archive:
        for name, data in files_of("bundle").items():
            archive.writestr(name, data)
        archive.getinfo("result.json").flag_bits |= 1
    names(check_py("b.zip", *TRUST, code=1), "result.json is locked")


def test_manifest_remade_but_not_signed():
    forgery = forge("tie")
    signature = the_file("signatures/*.sig").read_bytes()
    forgery.replace("report.txt", "Ada Brook", "Cleo Dunn")
    forgery.write_manifest()
    the_file("signatures/*.sig").write_bytes(signature)
    caught("not .* signature of SHA256SUMS")


def test_signatures_removed():
    forge("tie")
    shutil.rmtree("bundle/signatures")
    caught("did not sign")
    for checker in check_py, verify:
        names(checker("bundle", code=1), "signature.* missing")


def test_signed_by_someone_else():
    forgery = forge("tie")
    for path in Path("bundle/signatures").iterdir():
        path.unlink()
    forgery.key, thief = "thief.key", make_key("thief.key")
    for report in "report.txt", "report.html":
        forgery.replace(report, forgery.log[-1]["signer"], thief)
    forgery.log[-1]["signer"] = thief
    forgery.write_log()
    caught("did not sign")
    for checker in check_py, verify:
        checker("bundle", code=3)


def test_another_key_under_the_officers_fingerprint():
    forgery = forge("tie")
    officer = the_file("signatures/*.sig").stem
    thief = make_key("thief.key")
    forgery.sign("thief.key")
    for path in Path("bundle/signatures").glob(thief + "*"):
        path.rename(str(path).replace(thief, officer))
    caught("fingerprint")


def test_weak_key():
    forgery = forge("tie")
    weak = make_key("weak.key", "weak-rsa")
    forgery.sign("weak.key", "-digest", "sha256")
    caught("2048 bits", weak)


def test_too_few_of_the_listed_signers(officer):
    teller, _ = make_key("teller.key"), make_key("outsider.key")
    write("b.abif", "2:Ada>Ben\n1:Ben>Ada\n")
    source = spec("sources: [b.abif]", more=f"signers: [{{name: O, fingerprint: '{officer}'}}, "
                                            f"{{name: T, fingerprint: '{teller}'}}]\n")
    stablevote("tally", source, "--out", "bundle", "--key", "officer.key")
    Forgery("bundle", "officer.key").sign("outsider.key")
    caught("2 signatures are required", "requires 2 of its signers")
    stablevote("sign", "bundle", "--key", "teller.key")
    for checker in check_py, verify:
        checker("bundle", *TRUST, "--trust", teller)


# With the key

@pytest.mark.parametrize("name", ["society", "tie", "paper-five"])
def test_control_sealing_again_is_no_fault(name):
    forge(name).seal()
    for checker in check_py, verify:
        checker("bundle", *TRUST)


@pytest.mark.parametrize("path, words", [("report.txt", "twice"), ("../outside", "outside"),
                                         ("{}/outside", "outside"), ("./report.txt", "./report"),
                                         ("trace/../report.txt", "trace/../report")])
def test_manifest_path(path, words):
    forgery = forge("tie")
    shutil.copy("bundle/report.txt", "outside")
    forgery.write_manifest(f"{sha256(Path('outside').read_bytes())}  {path.format(Path.cwd())}\n")
    caught("twice" if words == "twice" else "outside the record", words)


@pytest.mark.parametrize("name", ["notes.txt", "trace/extra.jsonl", "ballots/extra.soc"])
def test_added_file_in_the_manifest(name):
    forgery = forge("tie")
    write(f"bundle/{name}", "")
    forgery.write_manifest()
    caught(name)


@pytest.mark.parametrize("pattern", ["election.yaml", "result.json", "log.jsonl", "exceptions.csv",
                                     "report.html", "trace/*", "ballots/*"])
def test_file_dropped_from_the_manifest(pattern):
    forgery = forge("tie")
    path = the_file(pattern)
    path.unlink()
    forgery.write_manifest()
    caught(f"{path.name}.* missing")
