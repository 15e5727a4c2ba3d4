"""The package and the library, used from outside the checkout."""
import shutil
import subprocess
from pathlib import Path

import pytest
from conftest import PROGRAM, ROOT

pytestmark = pytest.mark.release_only


def run(*words):
    return subprocess.run([*map(str, words)], check=True, stdout=subprocess.PIPE, text=True).stdout


def run_example(*options):
    launcher = ["-DCMAKE_CXX_COMPILER_LAUNCHER=ccache"] if shutil.which("ccache") else []
    run("cmake", "-S", ROOT / "examples/library", "-B", "example", "-GNinja", *launcher, *options)
    run("cmake", "--build", "example", "--parallel", 2)
    assert run("example/count") == "Ines is elected\n"


def test_the_debian_package():
    if not shutil.which("dpkg-shlibdeps"):
        pytest.skip("this machine cannot make Debian packages")
    run("cpack", "--config", PROGRAM.parent / "CPackConfig.cmake", "-B", Path().resolve())
    package, = Path().glob("stablevote_*.deb")
    assert "libyaml-cpp" in run("dpkg-deb", "--field", package, "Depends")
    run("dpkg-deb", "--extract", package, "root")
    usr = Path("root/usr").resolve()
    data, program = usr / "share/stablevote", usr / "bin/stablevote"
    assert list(usr.glob("share/man/man1/stablevote.1*"))
    assert (usr / "share/bash-completion/completions/stablevote").exists()
    assert len(list(data.glob("schemas/*.schema.json"))) == 4
    assert str(ROOT).encode() not in program.read_bytes()
    assert str(data / "schemas") in run(program, "init", data / "samples/tie/ballots.blt")

    run(program, "keygen", "--out", "k")
    run(program, "tally", data / "samples/society/election.yaml", "--out", "b", "--publish-ballots")
    run(program, "sign", "b", "--key", "k")
    run(program, "recount", "b", "--trust", "k.pub", "--ballots", data / "samples/society")
    run("python3", data / "audit/check.py", "b", "--trust", "k.pub")
    run_example(f"-DCMAKE_PREFIX_PATH={usr}")


def test_the_library_fetched_from_a_git_url():
    shutil.copytree(ROOT, "origin", ignore=shutil.ignore_patterns(".git", "build", "tests"))
    git = ("git", "-C", "origin", "-c", "user.name=Test", "-c", "user.email=test@example.org")
    run(*git, "init", "--initial-branch", "main")
    run(*git, "add", ".")
    run(*git, "commit", "--no-gpg-sign", "--message", "The work tree")
    run_example(f"-DSTABLEVOTE_GIT=file://{Path('origin').resolve()}")
