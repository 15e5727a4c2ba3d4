"""The honest bundles from which the test_tamper files make their forgeries.

Every forgery is exit 1, with the fault named, from `verify` and from audit/check.py alike. A test
gives `caught` a pattern that both checkers' messages must match, or check.py's and then verify's.
"""
import shutil
import tempfile
from pathlib import Path

from bundles import Forgery, make_key
from conftest import SAMPLES, stablevote, write

OFFICES = """spec_version: 1
election: {name: Test, one_office_each: true}
contests:
  - {id: board, seats: 2, tiebreak: {method: none}, sources: [board.abif]}
  - id: motion
    candidates: [Ada, Loser, {name: Amend, majority: "3:1"}, Few, Review, Wait]
    default_option: {name: Wait, rule: must-beat, quorum: 6}
    sources: [motion.abif]
  - {id: tied, tiebreak: {method: none}, sources: [tied.abif]}
"""
BALLOTS = {"board": "1: Ada > Bo > Cy\n1: Bo > Ada > Cy\n", "tied": "1: Di > Ed\n1: Ed > Di\n",
           "motion": "5: Ada > Amend > Few > Review > Wait\n2: Ada > Amend > Review > Wait\n"
                     "1: Review > Wait > Amend\n2: Wait = Few > Amend\n"}

_kept = tempfile.TemporaryDirectory()


def write_offices(folder, spec=OFFICES):
    for id, ballots in BALLOTS.items():
        write(Path(folder, f"{id}.abif"), ballots)
    return write(Path(folder, "offices.yaml"), spec)


def forge(name):
    """Copies a sample's bundle, or that of "offices", to ./bundle, and its key beside it."""
    folder = Path(_kept.name)
    key, original = folder / "officer.key", folder / name
    if not key.exists():
        make_key(key)
    if not original.exists():
        words = "--out", original, "--key", key
        if name == "offices":
            stablevote("tally", write_offices(folder), *words, code=3)
        else:
            stablevote("tally", SAMPLES / name / "election.yaml", *words,
                       "--publish-receipts" if name == "committee" else "--publish-ballots")
    for path in folder.glob("officer.key*"):
        shutil.copy(path, ".")
    shutil.rmtree("bundle", ignore_errors=True)
    return Forgery(shutil.copytree(original, "bundle"), "officer.key")
