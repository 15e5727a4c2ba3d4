#include "cli/verify.hpp"

#include "base/error.hpp"
#include "base/text.hpp"
#include "cli/show.hpp"

namespace stablevote::cli {
namespace {

void show_passed(const std::string& check, const std::string& finding, Terminal& terminal,
                 Texts& checks) {
  terminal.field(check, "ok: " + finding);
  checks.emplace_back(check, finding);
}

int run_verify(const Arguments& arguments, Terminal& terminal) {
  Texts checks;
  const pipeline::Verified verified = verify_aloud(arguments, terminal, checks);
  if (const auto signers = pipeline::require_signers(verified)) {
    show_passed("signers", *signers, terminal, checks);
  }
  const bool trusted = arguments.has("trust");
  if (terminal.json) terminal.data(verified_json(verified, checks, trusted));

  show_inputs(verified.record.inputs, terminal);
  show_contests(verified.record, terminal);
  if (const auto& other = verified.record.recount_of) {
    terminal.say(
        fmt::format("This is a recounter's bundle. It {} the one whose SHA256SUMS has the hash {}.",
                    other->differences.empty() ? "confirms" : "disputes", other->manifest_sha256));
  }
  if (trusted) {
    terminal.say("Verified: intact, correctly counted, and signed by a key that you trust.",
                 Style::good);
  } else {
    terminal.say("Verdict: intact, signer not confirmed.", Style::doubtful);
    terminal.say(signer_not_confirmed(verified));
  }
  terminal.say("Only a recount checks the pairwise table against the ballots.");
  show_warnings(verified.record, terminal);
  return trusted ? done : inconclusive;
}

}  // namespace

const Flag trust_flag = {"trust", "KEY",
                         "A key that must have signed: its public key file, or its fingerprint.",
                         /*repeatable=*/true};
const Flag rules_flag = {
    "rules", "FINGERPRINT|SPEC",
    "The rules fingerprint that was published before the vote, or the spec itself."};

pipeline::Verified verify_aloud(const Arguments& arguments, Terminal& terminal, Texts& checks) {
  pipeline::VerifyOptions options{.progress = terminal.progress()};
  for (const std::string& key : arguments.values("trust")) {
    options.trusted.push_back(record::fingerprint_of(key));
  }
  if (const auto rules = arguments.value("rules")) options.promise = pipeline::read_promise(*rules);
  options.on_passed = [&](const std::string& check, const std::string& finding) {
    if (checks.empty()) terminal.say("Checking " + printable(arguments.operands[0]), Style::strong);
    show_passed(check, finding, terminal, checks);
  };
  return pipeline::verify(arguments.operands[0], options);
}

std::string signer_not_confirmed(const pipeline::Verified& verified) {
  return verified.keys.empty() ? "Nobody has signed this bundle, so anyone could have made it."
                               : "A key found inside the bundle proves nothing. Get the "
                                 "signer's fingerprint from the "
                                 "signer, and give it with --trust.";
}

Command verify_command() {
  return {
      .name = "verify",
      .operands = "DIR",
      .summary = "Check a bundle: files, signatures, log, every step and the report.",
      .description =
          "The exit code is 1 if anything is wrong, and 3 if all is intact but no key was given "
          "with --trust. Only \"recount\" checks the pairwise table against the ballots.",
      .example = "stablevote verify result --trust officer.key.pub",
      .flags = {trust_flag, rules_flag},
      .run = run_verify};
}

}  // namespace stablevote::cli
