#include "cli/verify.hpp"

#include "base/error.hpp"
#include "base/text.hpp"
#include "cli/show.hpp"
#include "pipeline/decide.hpp"
#include "report/summary.hpp"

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
  const bool awaiting = rulings_await(arguments, verified.record);
  if (terminal.json) terminal.data(verified_json(verified, checks, trusted, awaiting));

  show_inputs(verified.record.inputs, terminal);
  show_contests(verified.record, terminal);
  if (const auto& other = verified.record.recount_of) {
    terminal.say(
        fmt::format("This is a recounter's bundle. It {} the one whose SHA256SUMS has the hash {}.",
                    other->differences.empty() ? "confirms" : "disputes", other->manifest_sha256));
    show_findings(*other, terminal);
  }
  if (trusted && awaiting) {
    terminal.say("Verdict: intact, correctly counted and signed, but its rulings are not accepted.",
                 Style::doubtful);
  } else if (trusted) {
    terminal.say("Verified: intact, correctly counted, and signed by a key that you trust.",
                 Style::good);
  } else {
    terminal.say("Verdict: intact, signer not confirmed.", Style::doubtful);
    terminal.say(signer_not_confirmed(verified));
  }
  show_caveats(arguments, verified.record, terminal);
  terminal.say("Only a recount checks the pairwise table against the ballots.");
  show_warnings(verified.record, terminal);
  return trusted && !awaiting ? done : inconclusive;
}

}  // namespace

const Flag trust_flag = {"trust", "KEY",
                         "A key that must have signed: its public key file, or its fingerprint.",
                         /*repeatable=*/true};
const Flag rules_flag = {
    "rules", "FINGERPRINT|SPEC",
    "The rules fingerprint that was published before the vote, or the spec itself."};
const Flag accept_rulings_flag = {
    "accept-rulings", "",
    "With --rules: accept the rulings that were made since. Otherwise they give exit code 3."};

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

bool rulings_await(const Arguments& arguments, const record::Record& record) {
  return !record.rulings.empty() && arguments.has(rules_flag.name) &&
         !arguments.has(accept_rulings_flag.name);
}

void show_caveats(const Arguments& arguments, const record::Record& record, Terminal& terminal) {
  for (const record::CountedContest& contest : record.contests) {
    for (const std::string& doubt : findings(pipeline::doubts(contest))) {
      terminal.field("Caveat", contest.spec.id + ": " + doubt, Style::doubtful);
    }
  }
  if (!rulings_await(arguments, record)) return;
  terminal.warn(fmt::format(
      "The promised rules were changed by {}. If you find {} fair, add --accept-rulings.",
      counted(std::ssize(record.rulings), "ruling"), record.rulings.size() == 1 ? "it" : "them"));
  if (!terminal.quiet && !terminal.json) return;  // they are listed above
  for (const spec::Ruling& ruling : record.rulings)
    terminal.warn(report::summarize(record, ruling));
}

std::string signer_not_confirmed(const pipeline::Verified& verified) {
  return verified.keys.empty() ? "Nobody has signed this bundle, so anyone could have made it."
                               : "A key found inside the bundle proves nothing. Get the signer's "
                                 "fingerprint from the signer, and give it with --trust.";
}

Command verify_command() {
  return {
      .name = "verify",
      .operands = "BUNDLE",
      .summary = "Check a bundle: files, signatures, log, every step and the report.",
      .description =
          "The exit code is 1 if anything is wrong, and 3 if all is intact but no key was given "
          "with --trust, or if --rules meets rulings that were not accepted. Only \"recount\" "
          "checks the pairwise table against the ballots.",
      .example = "stablevote verify result --trust officer.key.pub",
      .flags = {trust_flag, rules_flag, accept_rulings_flag},
      .run = run_verify};
}

}  // namespace stablevote::cli
