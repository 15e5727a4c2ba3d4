#include "pipeline/check.hpp"

#include <fmt/core.h>

#include "base/text.hpp"
#include "cli/command.hpp"
#include "cli/json_views.hpp"
#include "cli/show.hpp"

namespace stablevote::cli {
namespace {

int run_check(const Arguments& arguments, Terminal& terminal) {
  const pipeline::Checked checked =
      pipeline::check(pipeline::load_plan(arguments.operands[0]), terminal.progress());
  show_inputs(checked.inputs, terminal);
  if (terminal.json) terminal.data(checked_json(checked));

  for (const auto& [id, candidates, ballots] : checked.contests) {
    terminal.say(id, Style::strong);
    terminal.field("Candidates",
                   candidates.empty() ? "to come from the ballot files" : join(candidates, "; "));
    terminal.field("Ballots",
                   fmt::format("{} read: {} to count, {} blank, {} rejected",
                               grouped_number(ballots.read), grouped_number(ballots.counted),
                               grouped_number(ballots.blank), grouped_number(ballots.rejected)));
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
              "any ballots.\n\n"
              "It prints the rules fingerprint, which covers all in the spec that could steer a "
              "result. Publish that before voting opens; \"verify --rules\" holds a bundle to it.",
          .example = "stablevote check election.yaml",
          .run = run_check};
}

}  // namespace stablevote::cli
