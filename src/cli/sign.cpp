#include <algorithm>

#include "base/error.hpp"
#include "cli/command.hpp"
#include "cli/json_views.hpp"
#include "cli/show.hpp"
#include "cli/signing.hpp"
#include "cli/verify.hpp"
#include "pipeline/open_bundle.hpp"

namespace stablevote::cli {
namespace {

int run_sign(const Arguments& arguments, Terminal& terminal) {
  arguments.required("key");
  const record::PrivateKey key = *signing_key(arguments, terminal);
  const std::string fingerprint = key.public_key().fingerprint();

  Texts checks;
  pipeline::Verified verified = verify_aloud(arguments, terminal, checks);
  const record::Record& record = verified.record;
  show_contests(record, terminal);
  show_caveats(arguments, record, terminal);
  if (rulings_await(arguments, record)) {
    if (terminal.json) terminal.data(unsigned_json(record));
    terminal.say("Not signed.", Style::doubtful);
    return inconclusive;
  }
  const bool before =
      std::any_of(verified.keys.begin(), verified.keys.end(),
                  [&](const record::PublicKey& other) { return other.answers_to(fingerprint); });
  if (!before) pipeline::sign_bundle(arguments.operands[0], verified.bundle, key);
  verified.keys.push_back(key.public_key());

  if (terminal.json) terminal.data(object_json({{"fingerprint", fingerprint}}));
  terminal.say(before ? "This key has signed already. Nothing was changed." : "Signed.",
               Style::good);
  terminal.field("Key", fingerprint);

  const auto is_own = [&](const spec::Signer& signer) {
    return key.public_key().answers_to(signer.fingerprint);
  };
  if (!record.signers.empty() &&
      std::none_of(record.signers.begin(), record.signers.end(), is_own)) {
    terminal.warn("This key is not among the spec's signers, so it is not one of those required.");
  }
  if (record.provenance.signer.empty()) {
    terminal.warn(
        "The report still says that it is a draft. For a final one, run tally with a key.");
  }
  show_awaited_signers(record, pipeline::signed_as(record, verified.keys), terminal);
  return done;
}

}  // namespace

Command sign_command() {
  return {
      .name = "sign",
      .operands = "BUNDLE",
      .summary = "Verify a bundle, then add your signature.",
      .description =
          "No other file of the bundle changes. A signature says that you stand by this result, "
          "so recount it first if you can.",
      .example = "stablevote sign result --key teller.key",
      .flags = {key_flag, passphrase_flag, trust_flag, rules_flag, accept_rulings_flag},
      .run = run_sign};
}

}  // namespace stablevote::cli
