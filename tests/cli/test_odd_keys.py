"""Keys that OpenSSL accepts and a signature cannot rest on, and one key under several names."""
import base64
import hashlib
import shutil
from pathlib import Path

import pytest

from bundles import Forgery, check_py, fingerprint_of, make_key, openssl, signatures, verify
from conftest import SAMPLES, answer, files_of, spec, stablevote, write

TIE = SAMPLES / "tie/election.yaml"
P = 2**255 - 19
D = -121665 * pow(121666, -1, P) % P
ENCODINGS = [("-ec_conv_form", "compressed"), ("-ec_conv_form", "hybrid"),
             ("-ec_param_enc", "explicit")]


def save_pem(path, kind, der):
    digits = base64.b64encode(der).decode()
    lines = [digits[at:at + 64] for at in range(0, len(digits), 64)]
    write(path, "\n".join([f"-----BEGIN {kind}-----", *lines, f"-----END {kind}-----\n"]))


def der_of(path):
    return base64.b64decode("".join(Path(path).read_text().splitlines()[1:-1]))


def add_signature(der, signature):
    """Adds to ./b a signature that needed no secret, and gives the key's fingerprint."""
    name = hashlib.sha256(der).hexdigest()
    save_pem(f"b/signatures/{name}.pub.pem", "PUBLIC KEY", der)
    Path(f"b/signatures/{name}.sig").write_bytes(signature)
    return name


def doubled(y):
    """The y of twice an Ed25519 point, from the curve's equation."""
    xx = (y * y - 1) * pow(D * y * y + 1, -1, P)
    return (y * y + xx) * pow(2 + xx - y * y, -1, P) % P


def test_ed25519_keys_of_small_order():
    # The curve has eight such points, which share five values of y.
    assert len(signatures.SMALL_ORDER) == 5
    assert {doubled(doubled(doubled(y))) for y in signatures.SMALL_ORDER} == {1}
    stablevote("tally", TIE, "--out", "b", "--unsigned")
    for y in [*signatures.SMALL_ORDER, P, P + 1]:
        for sign in 0, 2**255:
            shutil.rmtree("b/signatures", ignore_errors=True)
            der = bytes.fromhex("302a300506032b6570032100") + (y + sign).to_bytes(32, "little")
            name = add_signature(der, (1).to_bytes(64, "little"))
            for checker in check_py, verify:
                assert "sound" in checker("b", "--trust", name, code=1)


def test_an_rsa_key_whose_exponent_is_one():
    make_key("k", "rsa")
    stablevote("tally", TIE, "--out", "b", "--unsigned")
    modulus = der_of("k.pub")[28:-5]
    der = bytes.fromhex("30820120300d06092a864886f70d01010105000382010d0030820108")
    digest = bytes.fromhex("003031300d060960864801650304020105000420")
    digest += hashlib.sha256(Path("b/SHA256SUMS").read_bytes()).digest()
    name = add_signature(der + modulus + b"\2\1\1", b"\0\1" + digest.rjust(254, b"\xff"))
    openssl("dgst", "-sha256", "-verify", f"b/signatures/{name}.pub.pem",
            "-signature", f"b/signatures/{name}.sig", "b/SHA256SUMS")
    for checker in check_py, verify:
        assert "sound" in checker("b", "--trust", name, code=1)


@pytest.mark.parametrize("encoding", ENCODINGS, ids=lambda words: words[1])
def test_one_p256_key_is_one_signer_however_it_is_encoded(encoding):
    usual = make_key("k", "ecdsa")
    openssl("ec", "-in", "k", "-out", "twin", encoding[0].replace("ec_", ""), encoding[1])
    openssl("pkey", "-in", "k", "-pubout", "-out", "twin.pub", *encoding)
    twin = fingerprint_of("twin")
    assert twin != usual
    write("b.abif", "2: Ines > Omar\n")

    def signed_for(*fingerprints):
        shutil.rmtree("b", ignore_errors=True)
        signers = ", ".join(f"{{name: T{n}, fingerprint: '{key}'}}"
                            for n, key in enumerate(fingerprints))
        return stablevote("tally", spec("sources: [b.abif]", more=f"signers: [{signers}]"),
                          "--out", "b", "--key", "twin").stderr

    assert "more signature" not in signed_for(twin)
    assert answer("verify", "b", code=3)["signed_by"] == [usual]
    for checker in check_py, verify:
        for key in usual, twin, "twin.pub":
            checker("b", "--trust", key)

    assert "1 more signature" in signed_for(usual, twin)
    assert "already" in stablevote("sign", "b", "--key", "k").stdout
    for checker in check_py, verify:
        assert "require" in checker("b", "--trust", usual, code=1)
    Forgery("b", "k").sign("twin", "-digest", "sha256")
    for checker in check_py, verify:
        assert "another encoding" in checker("b", "--trust", usual, code=1)


def test_a_damaged_key_signs_nothing(officer):
    make_key("k", "ecdsa")
    der = bytearray(der_of("k"))
    der[45] ^= 1  # in the secret, which then belongs to another public key
    save_pem("damaged", "PRIVATE KEY", der)
    openssl("pkey", "-in", "damaged", "-noout")
    stablevote("tally", TIE, "--out", "b", "--key", "officer.key")
    before = files_of(".")
    for words in ("sign", "b"), ("tally", TIE, "--out", "c"):
        assert "is damaged" in stablevote(*words, "--key", "damaged", code=2).stderr
    assert files_of(".") == before
