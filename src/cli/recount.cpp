#include "pipeline/recount.hpp"

#include "base/error.hpp"
#include "cli/show.hpp"
#include "cli/signing.hpp"
#include "cli/verify.hpp"
#include "cli/version.hpp"

namespace stablevote::cli {
namespace {

int run_recount(const Arguments& arguments, Terminal& terminal) {
  const bool keep = arguments.has("out");
  if (!keep && arguments.has("key"))
    throw bad_input("--key signs your own report, which needs --out.");
  const auto max_steps = arguments.whole("max-steps", 1);
  const auto key = keep ? signing_key(arguments, terminal) : std::nullopt;

  Texts checks;
  const pipeline::Verified original = verify_aloud(arguments, terminal, checks);
  const pipeline::Tallied again = pipeline::recount(
      original, {.ballots = arguments.values("ballots"),
                 .contests = arguments.values("contest"),
                 .tally = {.program = program_version(),
                           .out = arguments.value("out"),
                           .key = key,
                           .max_steps = static_cast<std::uint64_t>(max_steps.value_or(0)),
                           .progress = terminal.progress()}});
  const record::RecountOf& verdict = *again.record.recount_of;
  const bool confirmed = verdict.differences.empty();
  const bool trusted = arguments.has("trust");
  const bool awaiting = rulings_await(arguments, again.record);

  show_inputs(again.record.inputs, terminal);
  show_contests(again.record, terminal);
  terminal.say(confirmed ? "The recount confirms the bundle." : "The recount disputes the bundle.",
               confirmed ? Style::good : Style::bad);
  show_findings(verdict, terminal);
  show_caveats(arguments, again.record, terminal);
  if (!trusted) terminal.field("Signer", "not confirmed. " + signer_not_confirmed(original));
  if (keep) {
    terminal.say();
    show_bundle(again, terminal);
  }
  show_warnings(again.record, terminal);

  if (confirmed) pipeline::require_signers(original);
  if (terminal.json) terminal.data(recounted_json(again, checks, trusted, awaiting));
  if (!confirmed) terminal.error("The recount found a difference. " + verdict.differences.back());
  return !confirmed ? found_difference : trusted && !awaiting ? done : inconclusive;
}

}  // namespace

Command recount_command() {
  return {
      .name = "recount",
      .operands = "BUNDLE",
      .summary = "Verify a bundle, count again from the ballots, and compare.",
      .description =
          "Counts the ballots published in the bundle, or those given with --ballots. Original "
          "files are found by their hashes, even if renamed, and then everything must agree. The "
          "same "
          "ballots in another format or order will do too, and then the table, the outcome and the "
          "number of ballots must. The verdict says what it could not compare.\n\n"
          "The exit code is 1 on a difference, and 3 if all agrees but no key was given with "
          "--trust.",
      .example = "stablevote recount result --ballots responses.csv --trust officer.key.pub",
      .flags = {{"ballots", "PATH", "A ballot file, or a folder that holds them.",
                 /*repeatable=*/true},
                {"contest", "ID", "Recount this contest only.", /*repeatable=*/true},
                trust_flag,
                rules_flag,
                accept_rulings_flag,
                {"out", "DIR|NAME.zip",
                 "Write a signed report of your own, which confirms or disputes."},
                key_flag,
                passphrase_flag,
                unsigned_flag,
                max_steps_flag},
      .run = run_recount};
}

}  // namespace stablevote::cli
