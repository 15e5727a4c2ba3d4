"""The command line itself."""
import os
import pty
import re
import subprocess

import pytest
from conftest import PROGRAM, ROOT, SAMPLES, stablevote

TIE = SAMPLES / "tie/election.yaml"
COMMANDS = "init check tally keygen sign verify recount explain compare simulate".split()


@pytest.mark.parametrize("command", COMMANDS)
def test_each_command_has_help_with_an_example_and_is_in_the_manual(command):
    assert f"\n  {command} " in stablevote("--help").stdout
    text = stablevote(command, "--help").stdout
    assert f"Example:\n  stablevote {command}" in text
    manual = (ROOT / "docs/commands.md").read_text()
    page = stablevote("--man").stdout.replace("\\-", "-")
    for flag in re.findall(r"^  (--[a-z-]+)", text, re.MULTILINE):
        assert f"`{flag}" in manual and flag in page


@pytest.mark.parametrize("words, message", [
    ([], "Usage:"),
    (["taly"], 'Did you mean "tally"?'),
    (["tally"], "needs INPUT"),
    (["tally", TIE, "--unsinged"], 'Did you mean "--unsigned"?'),
    (["tally", TIE, "--unsign"], 'no flag "--unsign"'),
    (["tally", TIE, "stray"], '"stray" is one word too many'),
    (["tally", TIE, "--out", "--unsigned"], "--out"),
    (["tally", TIE, "--out", "a", "--out", "b"], "given twice"),
    (["tally", TIE, "--key", "k", "--unsigned"], "not both"),
    (["tally", TIE, "--seats", "2"], "Set them in the spec"),
    (["tally", "b.csv", "--seats=-1"], 'from 1 to 512, not "-1"'),
    (["tally", "b.csv", "--method", "stabel"], 'Did you mean "stable"?'),
    (["keygen"], "--out is required"),
    (["verify", "."], "not a bundle")])
def test_bad_usage_is_exit_2_and_says_why(words, message):
    done = stablevote(*words, code=2)
    assert message in done.stderr and done.stdout == "" and not os.listdir()


def test_version_quiet_and_verbose():
    assert re.match(r"stablevote \d+\.\d+\.\d+ \(commit .*OpenSSL 3.*yaml-cpp \d",
                    stablevote("--version").stdout, re.DOTALL)
    quiet = stablevote("tally", TIE, "--quiet")
    assert quiet.stdout + quiet.stderr == ""
    assert "format: blt" in stablevote("tally", TIE, "--verbose").stderr


def test_colour_is_for_terminals_and_never_under_no_color(monkeypatch):
    def on_terminal():
        ours, theirs = pty.openpty()
        subprocess.run([PROGRAM, "check", TIE], stdout=theirs, check=True)
        return os.read(ours, 10000)

    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.delenv("NO_COLOR", raising=False)
    assert b"\x1b[" in on_terminal()
    assert "\x1b" not in stablevote("check", TIE).stdout
    monkeypatch.setenv("NO_COLOR", "1")
    assert b"\x1b" not in on_terminal()


@pytest.mark.parametrize("typed, offered", [
    ("ta", "tally"), ("tally x --publish-b", "--publish-ballots"), ("tally --walk f", "full")])
def test_bash_completion(typed, offered):
    script = (f'. "{ROOT}/packaging/completion.bash"; COMP_WORDS=("{PROGRAM}" {typed}); '
              'COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); '
              '_stablevote "${COMP_WORDS[0]}" "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"; '
              'echo "${COMPREPLY[@]}"')
    assert subprocess.check_output(["bash", "-c", script], text=True).split() == [offered]
