"""Opens report.html in headless Chromium: it fetches nothing, logs nothing and fits its page.

The elections are invented.
"""

import base64
import json
import os
import random
import re
import select
import shutil
import subprocess

import pytest
from conftest import PROGRAM

pytestmark = pytest.mark.release_only

PATIENCE = 120  # seconds to wait for any one answer
PHONE_WIDTH = 320
PAPERS = {"A4": (8.27, 11.69), "Letter": (8.5, 11)}  # inches

AWKWARD_NAMES = [
    '<img src="x.png" onerror="console.error(1)">',
    "</text></svg><script>console.error(2)</script>",
    "נועה בן־דוד",
    "ليلى عبد الرحمن",
    "山田 太郎",
    "Featherstonehaugh" * 5,
]


class Browser:
    """One tab, driven by the DevTools protocol over a pair of pipes."""

    def __init__(self, program, profile):
        their_input, self.commands = os.pipe()
        self.answers, their_output = os.pipe()
        flags = [
            "--headless", "--disable-gpu", "--disable-quic", "--no-first-run",
            "--disable-background-networking", "--disable-component-update", "--disable-sync",
            "--remote-debugging-pipe", f"--user-data-dir={profile}",
        ]
        if os.geteuid() == 0:
            flags.append("--no-sandbox")
        # Chromium reads commands from descriptor 3 and answers on 4.
        self.process = subprocess.Popen(
            ["sh", "-c", 'exec "$@" 3<&0 4>&1 </dev/null >/dev/null', "sh", program, *flags],
            stdin=their_input, stdout=their_output, stderr=subprocess.DEVNULL)
        os.close(their_input)
        os.close(their_output)
        self.unread = bytearray()
        self.events = []
        self.sent = 0
        self.session = {}

    def attach(self):
        tab = self.call("Target.createTarget", url="about:blank")
        self.session = self.call("Target.attachToTarget", flatten=True, **tab)
        for domain in ("Page", "Network", "Runtime", "Log"):
            self.call(f"{domain}.enable")

    def close(self):
        os.close(self.commands)  # Chromium takes this as its signal to quit
        try:
            self.process.wait(PATIENCE)
        finally:
            self.process.kill()
            os.close(self.answers)

    def receive(self):
        while b"\0" not in self.unread:
            assert select.select([self.answers], [], [], PATIENCE)[0], "Chromium does not answer"
            more = os.read(self.answers, 1 << 20)
            assert more, "Chromium has quit"
            self.unread += more
        message, _, self.unread = self.unread.partition(b"\0")
        self.events.append(json.loads(message))
        return self.events[-1]

    def call(self, method, **params):
        self.sent += 1
        command = {"id": self.sent, "method": method, "params": params, **self.session}
        os.write(self.commands, json.dumps(command).encode() + b"\0")
        while (message := self.receive()).get("id") != self.sent:
            pass
        assert "error" not in message, message
        return message["result"]

    def heard(self, *methods):
        return [event["params"] for event in self.events if event.get("method") in methods]

    def open(self, path, width=PHONE_WIDTH):
        self.call("Emulation.setDeviceMetricsOverride",
                  width=width, height=800, deviceScaleFactor=1, mobile=False)
        self.events.clear()
        self.call("Page.navigate", url=path.as_uri())
        while not self.heard("Page.loadEventFired"):
            self.receive()

    def evaluate(self, script):
        answer = self.call("Runtime.evaluate", expression=script, returnByValue=True)
        assert "exceptionDetails" not in answer, answer
        return answer["result"].get("value")

    def pdf(self, paper):
        width, height = PAPERS[paper]
        answer = self.call("Page.printToPDF", paperWidth=width, paperHeight=height)
        return base64.b64decode(answer["data"])

    def faults(self):
        """The kinds of fault that the open page has."""
        overflow = self.evaluate(
            "document.documentElement.scrollWidth - document.documentElement.clientWidth")
        found = {
            "request": self.heard("Network.requestWillBeSent")[1:],  # the first is the page
            "console": self.heard(
                "Log.entryAdded", "Runtime.consoleAPICalled", "Runtime.exceptionThrown"),
            "scroll": overflow,
        }
        return {kind: what for kind, what in found.items() if what}


@pytest.fixture(scope="module")
def browser(tmp_path_factory):
    found = map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))
    program = next(filter(None, found), None)
    if program is None:
        pytest.skip("Chromium is not on PATH, so the report is not opened in a browser")
    started = Browser(program, tmp_path_factory.mktemp("profile"))
    try:
        started.attach()
        yield started
    finally:
        started.close()


def make_report(folder, names, seats=1, tie=False):
    """Counts random rankings as an unsigned draft. For a tie, each is also cast in reverse."""
    chance = random.Random(len(names))
    rankings = [chance.sample(range(1, len(names) + 1), len(names)) for _ in range(41)]
    if tie:
        rankings += [ranking[::-1] for ranking in rankings]
    lines = [f"{len(names)} 1"]
    lines += [f"1 {' '.join(map(str, ranking))} 0" for ranking in rankings]
    lines += ["0", *(f'"c{i}"' for i in range(len(names))), '"Invented"']
    (folder / "ballots.blt").write_text("\n".join(lines) + "\n")
    spec = {
        "spec_version": 1,
        "election": {"name": "Annual general meeting", "organization": "An invented society",
                     "date": "9 March 2026", "eligible_voters": 120, "quorum": 20},
        "signers": [{"name": f"Teller Number {i}", "role": "Scrutineer", "fingerprint": str(i) * 64}
                    for i in range(7)],
        "contests": [{
            "id": "committee", "title": "Committee", "seats": seats,
            "candidates": [{"name": name, "aliases": [f"c{i}"]} for i, name in enumerate(names)],
            "sources": [{"path": "ballots.blt"}],
        }],
    }
    (folder / "election.yaml").write_text(json.dumps(spec, ensure_ascii=False), encoding="utf-8")
    subprocess.run([PROGRAM, "tally", folder / "election.yaml", "--unsigned",
                    "--out", folder / "bundle"], check=True)
    return folder / "bundle" / "report.html"


def numbered(count):
    return [f"Candidate Number {i + 1}" for i in range(count)]


ELECTIONS = {
    "two": {"names": numbered(2)},
    "five": {"names": numbered(5)},
    "eleven": {"names": numbered(11), "seats": 4},
    "thirty-five": {"names": numbered(35)},
    "tied seats": {"names": numbered(4), "seats": 3, "tie": True},
    "awkward names": {"names": AWKWARD_NAMES, "tie": True},
}


@pytest.mark.parametrize("election", ELECTIONS)
def test_report_is_quiet_and_fits_phone_and_paper(browser, tmp_path, election):
    browser.open(make_report(tmp_path, **ELECTIONS[election]))
    assert browser.faults() == {}
    assert browser.evaluate("document.querySelectorAll('script, img').length") == 0
    shown = browser.evaluate("document.body.innerText")
    assert [name for name in ELECTIONS[election]["names"] if name not in shown] == []

    browser.evaluate("document.querySelector('main').replaceChildren("
                     "document.getElementById('certificate'))")
    for paper in PAPERS:
        assert len(re.findall(rb"/Type /Page\b", browser.pdf(paper))) == 1, paper


@pytest.mark.parametrize("election", ["two", "five", "eleven", "tied seats"])
def test_all_before_the_appendix_fits_three_pages(browser, tmp_path, election):
    browser.open(make_report(tmp_path, **ELECTIONS[election]))
    browser.evaluate("document.querySelectorAll('#appendix, #appendix ~ *')"
                     ".forEach(part => part.remove())")
    assert "How to check this" in browser.evaluate("document.body.innerText")
    for paper in PAPERS:
        assert len(re.findall(rb"/Type /Page\b", browser.pdf(paper))) <= 3, paper


def test_a_faulty_page_is_caught(browser, tmp_path):
    page = tmp_path / "faulty.html"
    page.write_text('<!DOCTYPE html><img src="absent.png"><p style="width: 900px">wide</p>')
    browser.open(page)
    assert set(browser.faults()) == {"request", "console", "scroll"}
