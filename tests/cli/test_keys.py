"""Keys, passphrases and several signers."""
import os
import pty
import subprocess
from pathlib import Path

import pytest
from conftest import PROGRAM, SAMPLES, answer, files_of, spec, stablevote, write

TIE = SAMPLES / "tie/election.yaml"


def test_the_personal_key_is_made_once_and_kept_private():
    key = Path(os.environ["XDG_CONFIG_HOME"], "stablevote/key.pem")
    assert "Made you" in stablevote("tally", TIE, "--out", "a").stderr
    assert key.stat().st_mode & 0o777 == 0o600
    assert str(key) in stablevote("tally", TIE, "--out", "b").stderr
    for bundle in "ab":
        stablevote("verify", bundle, "--trust", f"{key}.pub")
    secret = key.read_bytes().splitlines()[1]
    assert not any(secret in content for content in files_of("a").values())


def test_keys_are_never_overwritten(officer):
    write("other.key.pub", "mine")
    before = files_of(".")
    for name in ("officer.key", "other.key"):
        assert "never overwritten" in stablevote("keygen", "--out", name, code=2).stderr
    assert files_of(".") == before


def test_trust_comes_from_outside_the_bundle(officer):
    stranger = answer("keygen", "--out", "stranger.key")["fingerprint"]
    stablevote("tally", TIE, "--out", "b", "--key", "officer.key")
    untrusted = stablevote("verify", "b", code=3).stdout
    assert "intact, signer not confirmed" in untrusted and "Only a recount" in untrusted
    assert "Ada Brook" in stablevote("verify", "b", "--trust", officer.upper()).stdout
    assert "did not sign" in stablevote("verify", "b", "--trust", officer, "--trust", stranger,
                                        code=1).stderr
    assert "not a public key" in stablevote("verify", "b", "--trust", "officer.key", code=2).stderr
    assert "public key" in stablevote("tally", TIE, "--key", "officer.key.pub", code=2).stderr


def test_enough_of_the_specs_signers_must_sign():
    keys = {name: answer("keygen", "--out", name)["fingerprint"] for name in ("A", "B", "C", "X")}
    signers = "".join(f"  - {{name: Teller {n}, fingerprint: '{keys[n]}'}}\n" for n in "ABC")
    write("b.abif", "2: Ines > Omar\n")
    source = spec("sources: [b.abif]", more=f"signatures_required: 2\nsigners:\n{signers}")
    assert "1 more signature" in stablevote("tally", source, "--out", "b", "--key", "A").stderr
    before = files_of("b")

    assert "not among" in stablevote("sign", "b", "--key", "X").stderr
    assert "Teller B and Teller C" in stablevote("verify", "b", "--trust", "A.pub", code=1).stderr
    stablevote("sign", "b", "--key", "C")
    assert "already" in stablevote("sign", "b", "--key", "C").stdout
    stablevote("verify", "b", "--trust", "A.pub", "--trust", "C.pub")
    after = files_of("b")
    assert len(after) == len(before) + 4 and before.items() <= after.items()

    Path("b/report.txt").write_text("Omar is elected")
    stablevote("sign", "b", "--key", "B", code=1)
    assert files_of("b").keys() == after.keys()


def test_a_passphrase_comes_from_a_file():
    write("secret", "correct horse\r\n")
    write("wrong", "battery staple\n")
    stablevote("keygen", "--out", "k", "--passphrase-file", "secret")
    subprocess.run("openssl pkey -in k -passin 'pass:correct horse' -noout", shell=True, check=True)
    count = ("tally", TIE, "--out", "b", "--key", "k")
    assert "--passphrase-file" in stablevote(*count, code=2).stderr
    assert "does not open" in stablevote(*count, "--passphrase-file", "wrong", code=2).stderr
    stablevote(*count, "--passphrase-file", "secret")
    stablevote("verify", "b", "--trust", "k.pub")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_passphrase_file_as_windows_saves_it(encoding):
    Path("secret").write_bytes("Grüße\r\n".encode(encoding))
    stablevote("keygen", "--out", "k", "--passphrase-file", "secret")
    for file in "secret", write("plain", "Grüße"):
        stablevote("tally", TIE, "--key", "k", "--passphrase-file", file)


def test_a_key_whose_passphrase_took_in_a_byte_order_mark_still_opens():
    write("secret", "\ufeffhush\n")
    subprocess.run("openssl genpkey -algorithm ED25519 -aes256 -pass file:secret -out k",
                   shell=True, check=True)
    stablevote("tally", TIE, "--key", "k", "--passphrase-file", "secret")


@pytest.mark.release_only
def test_a_passphrase_is_asked_for_without_echo():
    child, terminal = pty.fork()
    if child == 0:
        os.execv(PROGRAM, ["stablevote", "keygen", "--out", "k", "--ask-passphrase"])
    shown = b""
    for wanted, typed in [(b"new key: ", b"hush\n"), (b"again: ", b"hush\n"), (b"Made", b"")]:
        while wanted not in shown:
            shown += os.read(terminal, 1000)
        os.write(terminal, typed)
    assert os.waitpid(child, 0)[1] == 0 and b"hush" not in shown
    stablevote("tally", TIE, "--key", "k", "--passphrase-file", write("secret", "hush"))


@pytest.mark.parametrize("making, code", [
    ("ecparam -genkey -name prime256v1 -out k", 0), ("genrsa -traditional -out k 2048", 0),
    ("ecparam -genkey -name secp256k1 -out k", 2), ("genrsa -out k 1024", 2)])
def test_an_organisations_own_key(making, code):
    subprocess.run(f"openssl {making} && openssl pkey -in k -pubout -out k.pub", shell=True,
                   check=True)
    stablevote("tally", TIE, "--out", "b", "--key", "k", code=code)
    if code == 0:
        stablevote("verify", "b", "--trust", "k.pub")
        subprocess.run("openssl dgst -sha256 -verify k.pub -signature b/signatures/*.sig "
                       "b/SHA256SUMS", shell=True, check=True)
