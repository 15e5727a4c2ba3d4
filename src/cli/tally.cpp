#include "pipeline/tally.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "cli/command.hpp"
#include "cli/show.hpp"
#include "cli/signing.hpp"
#include "cli/version.hpp"
#include "pipeline/verify.hpp"
#include "record/result.hpp"

namespace stablevote::cli {
namespace {

void warn_of_published_ballots(const record::Record& record, Terminal& terminal) {
  for (const record::CountedContest& contest : record.contests) {
    if (!contest.published) continue;
    terminal.warn(fmt::format(
        "{} publishes {}, and {} unique: cast by one voter only. A rare ranking{} can identify a "
        "voter.",
        contest.published->path, counted(contest.published->rankings, "different ranking"),
        grouped_number(contest.published->unique) +
            (contest.published->unique == 1 ? " is" : " are"),
        contest.totals.weighted ? " or weight" : ""));
  }
}

void warn_of_receipts(const record::Record& record, Terminal& terminal) {
  const auto& contests = record.contests;
  if (std::ranges::none_of(contests, [](const auto& one) { return one.receipts.has_value(); }))
    return;
  const bool weighted = std::ranges::any_of(
      contests, [](const auto& one) { return one.receipts && one.totals.weighted; });
  terminal.warn(fmt::format(
      "The receipts publish every ranking. A voter who gives their code away can prove how they "
      "voted, to a buyer or a bully. A code that is easy to guess{} can identify a voter too.",
      weighted ? ", or a rare weight," : ""));
}

int run_tally(const Arguments& arguments, Terminal& terminal) {
  const auto max_steps = arguments.whole("max-steps", 1);
  pipeline::Plan plan = pipeline::load_plan(
      arguments.operands[0], {.method = arguments.word<count::Method>("method"),
                              .walk = arguments.word<count::Walk>("walk"),
                              .unranked = arguments.word<ballot::Unranked>("unranked"),
                              .seats = arguments.whole("seats", 1, max_candidates)});
  const pipeline::TallyOptions options{
      .program = program_version(),
      .out = arguments.value("out"),
      .key = signing_key(arguments, terminal),
      .publish_ballots = arguments.has("publish-ballots"),
      .publish_receipts = arguments.has("publish-receipts"),
      .max_steps = static_cast<std::uint64_t>(max_steps.value_or(0)),
      .progress = terminal.progress()};
  const pipeline::Tallied tallied =
      over_every_contest(plan, options.progress, [&] { return tally(plan, options); });
  const record::Record& record = tallied.record;

  show_inputs(record.inputs, terminal);
  if (terminal.json) terminal.data(record::result_text(record));
  show_contests(record, terminal, tallied.seen);
  show_bundle(tallied, terminal);
  show_warnings(record, terminal);
  warn_of_published_ballots(record, terminal);
  warn_of_receipts(record, terminal);
  std::vector<record::PublicKey> keys;
  if (options.key) keys.push_back(options.key->public_key());
  show_awaited_signers(record, pipeline::signed_as(record, keys), terminal);

  const auto filled = [](const record::CountedContest& one) {
    return one.status == record::Status::filled;
  };
  return std::all_of(record.contests.begin(), record.contests.end(), filled) ? done : inconclusive;
}

}  // namespace

Command tally_command() {
  return {
      .name = "tally",
      .operands = "INPUT",
      .summary = "Count an election and write its signed bundle.",
      .description =
          "INPUT is a spec, or one ballot file, whose contests are all counted with the default "
          "rules. A lone one is called \"main\". The bundle holds the report and all that is "
          "needed to check it.\n\n"
          "With neither --key nor --unsigned, your personal key signs; it is made on first use. "
          "The exit code is 3 if a seat is left unfilled.",
      .example = "stablevote tally election.yaml --out result",
      .flags =
          {{"out", "DIR|NAME.zip",
            "Write the bundle here, as a folder or as one zip. Nothing is ever replaced."},
           key_flag,
           passphrase_flag,
           unsigned_flag,
           {"publish-ballots", "", "Put the rankings, merged and sorted, in the bundle."},
           {"publish-receipts", "",
            "List each ranking beside the hash of its voter's secret code. This lets voters check "
            "their ballots, and also prove how they voted."},
           max_steps_flag,
           {"method", "METHOD",
            "For a ballot file: stable, simple-stable, smith-stable or stable-weak-condorcet."},
           {"unranked", "RULE", "For a ballot file: last or abstain."},
           {"seats", "N", "For a ballot file: the seats to fill."},
           {"walk", "WALK", "For a ballot file: short, or full to show every match."}},
      .run = run_tally};
}

}  // namespace stablevote::cli
