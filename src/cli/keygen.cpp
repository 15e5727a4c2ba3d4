#include "base/error.hpp"
#include "cli/command.hpp"
#include "cli/json_views.hpp"
#include "cli/signing.hpp"
#include "record/bundle.hpp"

namespace stablevote::cli {
namespace {

std::string new_passphrase(const Arguments& arguments, Terminal& terminal) {
  const bool from_file = arguments.has(passphrase_flag.name);
  if (!from_file && !arguments.has("ask-passphrase")) return "";
  std::string chosen = passphrases(arguments, terminal, "Passphrase for the new key: ").front();
  if (chosen.empty() || chosen.size() > 1'000) {
    throw bad_input("A passphrase has from 1 to 1,000 characters. No key was made.");
  }
  if (!from_file && chosen != terminal.ask_secret("The same again: ")) {
    throw bad_input("The two passphrases differ. No key was made.");
  }
  return chosen;
}

int run_keygen(const Arguments& arguments, Terminal& terminal) {
  const std::string file = arguments.required("out");
  record::refuse_inside_bundle(file);
  const auto key = record::PrivateKey::generate();
  key.save(file, new_passphrase(arguments, terminal));

  const std::string fingerprint = key.public_key().fingerprint();
  if (terminal.json) {
    terminal.data(object_json(
        {{"private_key", file}, {"public_key", file + ".pub"}, {"fingerprint", fingerprint}}));
  }
  terminal.say("Made an Ed25519 signing key.", Style::strong);
  terminal.field("Private key", file + " (keep this to yourself)");
  terminal.field("Public key", file + ".pub (give this, or the fingerprint, to anyone)");
  terminal.field("Fingerprint", fingerprint);
  return done;
}

}  // namespace

Command keygen_command() {
  return {
      .name = "keygen",
      .summary = "Make a signing key.",
      .description =
          "Writes a private key to FILE and its public key to FILE.pub, both in PEM. Neither is "
          "ever overwritten. Publish the fingerprint, so that others can tell your signature.",
      .example = "stablevote keygen --out officer.key",
      .flags = {{"out", "FILE", "Where the private key goes. Required."},
                {"ask-passphrase", "", "Ask for a passphrase to protect the key."},
                passphrase_flag},
      .run = run_keygen};
}

}  // namespace stablevote::cli
