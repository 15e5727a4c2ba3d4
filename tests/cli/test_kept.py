"""What a release made must open and verify in every later one. Nothing in tests/kept is remade."""
import json
import subprocess
import sys

import pytest

from bundles import check_py, validate, verify
from conftest import ROOT, answer, stablevote, tally

RELEASES = sorted(path for path in (ROOT / "tests/kept").iterdir() if path.is_dir())


@pytest.mark.parametrize("kept", RELEASES, ids=lambda path: path.name)
def test_a_kept_bundle_verifies_and_its_spec_counts_the_same(kept, officer):
    bundle = kept / "bundle"
    result = json.loads((bundle / "result.json").read_text())
    trust = ("--trust", kept / "officer.pub")
    accept = ["--accept-rulings"] if result.get("rulings") else []
    verified = answer("verify", bundle, *trust, *accept, "--rules", result["rules_fingerprint"])
    assert len(verified["signed_by"]) == 2
    subprocess.run([sys.executable, ROOT / "audit/check.py", bundle, *trust], check=True)
    stablevote("recount", bundle, *trust)
    assert answer("recount", bundle, *trust, "--ballots", kept / "inputs")["basis"] == "originals"
    validate("result", [result])

    again = tally(kept / "inputs/election.yaml", "--out", "again")
    said = stablevote("sign", "again", "--key", "officer.key", *accept,
                      "--rules", result["rules_fingerprint"]).stdout
    assert ("does not cover" in said) == (result["format_version"] == 1)
    for promise in again["rules_fingerprint"], kept / "inputs/election.yaml":
        stablevote("verify", bundle, *trust, *accept, "--rules", promise)
    for key in ("fingerprint", "elected"):
        assert [c[key] for c in again["contests"]] == [c[key] for c in result["contests"]]


def test_a_recounters_bundle_from_release_1_signed_with_a_compressed_p256_key():
    bundle = ROOT / "tests/kept/format-1/recount"
    key, = bundle.glob("signatures/*.pem")
    validate("result", [json.loads((bundle / "result.json").read_text())])
    for checker in check_py, verify:
        for trusted in key, key.name[:64]:
            checker(bundle, "--trust", trusted)


def test_a_recounters_bundle_of_format_2():
    bundle = ROOT / "tests/kept/format-2/recount"
    key, = bundle.glob("signatures/*.pem")
    result = json.loads((bundle / "result.json").read_text())
    validate("result", [result])
    assert result["recount_of"]["basis"] == "originals"
    for checker in check_py, verify:
        checker(bundle, "--trust", key)
