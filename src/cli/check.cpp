#include "pipeline/check.hpp"

#include <fmt/core.h>

#include "base/text.hpp"
#include "cli/command.hpp"
#include "cli/json_views.hpp"
#include "cli/show.hpp"

namespace stablevote::cli {
namespace {

int run_check(const Arguments& arguments, Terminal& terminal) {
  constexpr std::size_t rows_to_preview = 5;
  pipeline::Plan plan = pipeline::load_plan(arguments.operands[0]);
  const pipeline::Checked checked = over_every_contest(plan, terminal.progress(), [&] {
    return check(plan, arguments.has("preview") ? rows_to_preview : 0, terminal.progress());
  });
  show_inputs(checked.inputs, terminal);
  if (terminal.json) terminal.data(checked_json(checked));

  if (checked.roll_voters)
    terminal.say(fmt::format("The roll has {}.", counted(*checked.roll_voters, "voter")));
  for (const auto& [id, candidates, ballots, seen, not_on_roll] : checked.contests) {
    terminal.say(id, Style::strong);
    show_reading(candidates, seen, terminal);
    terminal.field("Ballots",
                   fmt::format("{} read: {} to count, {} blank, {} rejected",
                               grouped_number(ballots.read), grouped_number(ballots.counted),
                               grouped_number(ballots.blank), grouped_number(ballots.rejected)));
    if (ballots.superseded > 0) {
      terminal.field("Superseded", counted(ballots.superseded, "more ballot") +
                                       ", from voters who voted more than once");
    }
    for (const std::string& line : not_on_roll)
      terminal.field("Not on roll", line, Style::doubtful);
    if (const std::int64_t more = ballots.not_on_roll - std::ssize(not_on_roll); more > 0) {
      terminal.field("Not on roll", "And " + counted(more, "more ballot") + '.', Style::doubtful);
    }
    for (const auto& [place, written, ranking] : seen.previews) {
      terminal.say();
      terminal.field("Ballot", place);
      terminal.field("Marked", written.empty() ? "nothing" : printable(written));
      terminal.field("Read as", printable(ranking), Style::strong);
    }
    terminal.say();
  }
  terminal.say(checked.awaited.empty() ? "The spec and the ballots are ready to count."
                                       : "The spec is valid, but not yet ready to count.",
               checked.awaited.empty() ? Style::good : Style::doubtful);
  for (const std::string& awaited : checked.awaited) terminal.field("Awaited", awaited);
  terminal.say();
  terminal.say("Rules fingerprint, to publish before voting opens:");
  terminal.say("  " + checked.rules_fingerprint);
  for (const std::string& warning : checked.warnings) terminal.warn(warning);
  return done;
}

}  // namespace

Command check_command() {
  return {.name = "check",
          .operands = "SPEC",
          .summary = "Check a spec and its ballots, without counting.",
          .description =
              "Reports every problem in one pass, and reveals no result. It works before there are "
              "any ballots. Where there is a roll, it names those who voted and are not on it.\n\n"
              "It prints the rules fingerprint, which covers the whole spec but for its rulings, "
              "and where the files are and how they are stored. "
              "Publish that before voting opens; \"verify --rules\" holds a bundle to it.",
          .example = "stablevote check election.yaml",
          .flags = {{"preview", "",
                     "Show the first few ballots beside the rankings that they were read as."}},
          .run = run_check};
}

}  // namespace stablevote::cli
