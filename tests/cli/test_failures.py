"""Whenever a run is killed or a write fails, a bundle is whole or absent."""
import itertools
import os
import shutil
import signal
import subprocess
import time
from pathlib import Path

import pytest
from conftest import PROGRAM, SAMPLES, answer, files_of, spec, stablevote

TIE = SAMPLES / "tie/election.yaml"
COUNT = ("tally", TIE, "--out", "new", "--key", "officer.key", "--publish-ballots", "--quiet")
WRITING_CALLS = ("mkdir", "mkdirat", "openat", "write", "fdatasync", "fsync", "rename", "renameat",
                 "renameat2")


def traced(*words):
    if not shutil.which("strace") or subprocess.call(["strace", "-o", os.devnull, "true"]):
        pytest.skip("strace is absent, or may not trace here")
    return subprocess.run(["strace", "-o", "calls", *words], capture_output=True, text=True)


def at_every_call(fault, calls, words):
    """Runs the command once for each such system call that it makes, with the fault at that one."""
    for call in calls:
        for number in itertools.count(1):
            done = traced("-e", f"trace=?{call}", "-e", f"inject=?{call}:{fault}:when={number}",
                          PROGRAM, *words)
            log = Path("calls").read_text()
            yield done
            if "INJECTED" not in log and "killed by" not in log:
                break


@pytest.mark.release_only
@pytest.mark.parametrize("fault, calls", [
    ("signal=KILL", WRITING_CALLS), ("error=ENOSPC", set(WRITING_CALLS) - {"openat"})])
def test_a_fault_at_any_point_of_a_count(officer, fault, calls):
    stablevote("tally", TIE, "--out", "earlier", "--key", "officer.key")
    earlier = files_of("earlier")
    stopped = 0
    for done in at_every_call(fault, calls, COUNT):
        if Path("new").exists():
            assert done.returncode in (0, -signal.SIGKILL), done.stderr
            stablevote("verify", "new", "--trust", officer)
            shutil.rmtree("new")
            continue
        stopped += 1
        if fault != "signal=KILL":
            assert done.returncode == 2 and "No space left" in done.stderr
            assert not list(Path().glob(".stablevote-*"))
    assert stopped > 20 and files_of("earlier") == earlier


@pytest.mark.release_only
@pytest.mark.parametrize("fault", ["signal=KILL", "error=ENOSPC"])
def test_a_fault_at_any_point_of_writing_or_signing_a_zip(officer, fault, monkeypatch):
    monkeypatch.setenv("TMPDIR", os.getcwd())  # a killed run cannot clear up
    stablevote("keygen", "--out", "teller.key")
    calls, stopped = ("write", "fsync", "rename", "renameat2"), 0
    count = ("tally", TIE, "--out", "b.zip", "--unsigned", "--quiet")
    for _ in at_every_call(fault, calls, count):
        stopped += not Path("b.zip").exists()
        if Path("b.zip").exists():
            stablevote("verify", "b.zip", code=3)
            Path("b.zip").unlink()
    stablevote("tally", TIE, "--out", "signed.zip", "--key", "officer.key")
    shutil.copy("signed.zip", "b.zip")
    for done in at_every_call(fault, calls, ("sign", "b.zip", "--key", "teller.key", "--quiet")):
        stopped += done.returncode != 0
        stablevote("verify", "b.zip", "--trust", officer)
        shutil.copy("signed.zip", "b.zip")
    assert stopped > 20


@pytest.mark.release_only
@pytest.mark.parametrize("fault", ["signal=KILL", "error=ENOSPC"])
def test_a_fault_at_any_point_of_signing(officer, fault):
    stablevote("tally", TIE, "--out", "b", "--key", "officer.key")
    stablevote("keygen", "--out", "teller.key")
    before = files_of("b").keys()
    stopped = 0
    for done in at_every_call(fault, set(WRITING_CALLS) - {"openat"},
                              ("sign", "b", "--key", "teller.key", "--quiet")):
        stopped += done.returncode != 0
        stablevote("verify", "b", "--trust", officer)
        for name in files_of("b").keys() - before:
            Path("b", name).unlink()
    assert stopped > 5


@pytest.mark.release_only
def test_a_full_disk_leaves_an_empty_folder_empty(officer):
    Path("new").mkdir()
    stopped = 0
    for done in at_every_call("error=ENOSPC", ["rename", "renameat", "renameat2"], COUNT):
        if done.returncode == 0:
            stablevote("verify", "new", "--trust", officer)
            shutil.rmtree("new")
            Path("new").mkdir()
        else:
            stopped += 1
            assert done.returncode == 2 and not list(Path("new").iterdir())
    assert stopped > 5


@pytest.mark.release_only
@pytest.mark.parametrize("error", ["EINVAL", "ENOSYS", "EOPNOTSUPP"])
@pytest.mark.parametrize("out", ["b", "b.zip"])
def test_a_file_system_that_cannot_sync_or_link_and_has_no_modes(officer, error, out):
    calls = "?fdatasync,?fsync,?chmod,?fchmod,?fchmodat,?link,?linkat,?flock"
    for words in ("tally", TIE, "--out", out), ("sign", out, "--key", "officer.key"):
        done = traced("-f", "-e", f"inject={calls}:error={error}", PROGRAM, *words)
        assert done.returncode == 0 and "INJECTED" in Path("calls").read_text(), done.stderr
    assert len(answer("verify", out, "--trust", officer)["signed_by"]) == 2


@pytest.mark.release_only
def test_tally_signs_no_bundle_that_verify_would_refuse(officer):
    """A disk that says that it wrote the first byte of exceptions.csv, and did not."""
    done = traced("-e", "inject=write:retval=1:when=1", PROGRAM, *COUNT)
    assert done.returncode == 2 and 'fails "verify"' in done.stderr and not Path("new").exists()


@pytest.mark.release_only
def test_a_file_that_serves_several_contests_is_opened_once():
    done = traced("-f", "-e", "trace=openat", PROGRAM, "tally", SAMPLES / "society/election.yaml")
    assert done.returncode == 0 and Path("calls").read_text().count("online.csv") == 1


@pytest.mark.release_only
def test_an_unwritable_folder():
    shutil.copy(PROGRAM, "program")  # where an ordinary user can reach it
    shutil.copy(SAMPLES / "tie/ballots.blt", ".")
    Path("locked").mkdir(mode=0o555)
    Path().chmod(0o755)
    done = subprocess.run(["./program", "tally", "ballots.blt", "--unsigned", "--out", "locked/b"],
                          capture_output=True, text=True,
                          user=65534 if os.geteuid() == 0 else None)
    assert done.returncode == 2 and "Permission denied" in done.stderr
    assert not list(Path("locked").iterdir())


def test_ctrl_c_leaves_nothing_behind():
    os.mkfifo("slow.csv")
    source = spec("sources: [slow.csv]")
    before = sorted(Path().iterdir())
    with subprocess.Popen([PROGRAM, "tally", source, "--unsigned"],
                          preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as count:
        while not list(Path().glob(".stablevote-*/exceptions.csv")) and count.poll() is None:
            time.sleep(0.01)
        count.send_signal(signal.SIGINT)
    assert count.returncode == -signal.SIGINT and sorted(Path().iterdir()) == before
