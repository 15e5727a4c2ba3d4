"""The signatures of SHA256SUMS and their keys, checked by the openssl command."""
from __future__ import annotations

import os
import re
import subprocess
import tempfile
from functools import lru_cache
from pathlib import Path

from .faults import HASH, LINE_ENDS, CannotCheck, Files, require, sha256, within

# The y of each Ed25519 point whose order divides 8. Anyone can sign for such a key.
PRIME = 2**255 - 19
ORDER_8 = 0x05fc536d880238b13933c6d305acdfd5f098eff289f4c345b027b2c28f95e826
SMALL_ORDER = {0, 1, PRIME - 1, ORDER_8, PRIME - ORDER_8}


def openssl(*words: str, given: bytes = b"") -> bytes:
    """What the command prints, or nothing if it fails."""
    done = subprocess.run(["openssl", *words], input=given, capture_output=True)
    return done.stdout if done.returncode == 0 else b""


@lru_cache(maxsize=None)
def public_key(pem: bytes, *form: str) -> bytes:
    if not re.match(rb"OpenSSL ([3-9]|\d\d)", openssl("version")):
        raise CannotCheck("the openssl command must be OpenSSL 3 or later")
    return openssl("pkey", "-pubin", "-passin", "pass:", *form, given=pem)


def fingerprints(pem: bytes) -> list[str]:
    """The usual one first. A P-256 key has another for each way of encoding it."""
    forms = [("-ec_conv_form", point, "-ec_param_enc", curve)
             for curve in ("named_curve", "explicit")
             for point in ("uncompressed", "compressed", "hybrid")]
    if not public_key(pem, "-ec_param_enc", "named_curve"):
        forms = []  # it is not an elliptic-curve key
    encodings = (public_key(pem, "-outform", "DER", *form) for form in [*forms, ()])
    return [sha256(der) for der in encodings if der]


def trusted_fingerprint(key: str) -> str:
    digits = re.sub("[ :]", "", key).lower()
    if re.fullmatch(HASH, digits):
        return digits
    own = os.path.isfile(key) and fingerprints(Path(key).read_bytes())
    if not own:
        raise CannotCheck(f"--trust {key}: give a public key file or its 64-digit fingerprint")
    return own[0]


def check_signature(signer: str, pem: bytes, signature: bytes, manifest: bytes) -> None:
    require(b"\r\n" not in pem, LINE_ENDS.format("its .pub.pem"))
    require(pem and public_key(pem, "-pubout") == pem, "its .pub.pem is not a plain public key")
    der = public_key(pem, "-outform", "DER")
    require(sha256(der) == signer, "its .pub.pem is a key with another fingerprint")
    named = public_key(pem, "-ec_param_enc", "named_curve") or pem
    about = public_key(named, "-text", "-noout").decode()
    ed25519 = about.startswith("ED25519")
    rsa = re.search(r"\((\d+) bit\)\nModulus:", about)
    require(ed25519 or "NIST CURVE: P-256" in about or (rsa and int(rsa[1]) >= 2048),
            "the key is not Ed25519, ECDSA P-256 or RSA of 2048 bits or more")
    require(int.from_bytes(der[-32:], "little") % 2**255 % PRIME not in SMALL_ORDER if ed25519
            else b"is valid" in public_key(pem, "-pubcheck", "-noout"), "the key is not sound")
    with tempfile.TemporaryDirectory() as folder:
        words = ["pkeyutl", "-verify", "-pubin", "-rawin"]
        words += [] if ed25519 else ["-digest", "sha256"]
        for option, data in ("-inkey", pem), ("-sigfile", signature), ("-in", manifest):
            Path(folder, option).write_bytes(data)
            words += [option, os.path.join(folder, option)]
        require(openssl(*words), "it is not a good signature of SHA256SUMS")


def check_signatures(files: Files) -> dict[str, list[str]]:
    """Gives each signer, with all the fingerprints of their key."""
    signers: dict[str, list[str]] = {}
    for signer in sorted({name[11:75] for name in files if name.startswith("signatures/")}):
        pem, signature = f"signatures/{signer}.pub.pem", f"signatures/{signer}.sig"
        for name in pem, signature:
            require(name in files, f"{name} is missing")
        with within(f"the signature of {signer}"):
            check_signature(signer, files[pem], files[signature], files["SHA256SUMS"])
            own = fingerprints(files[pem])
            require(all(own[0] != other[0] for other in signers.values()),
                    "this key has signed already, in another encoding")
        signers[signer] = own
    return signers
