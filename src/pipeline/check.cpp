#include "pipeline/check.hpp"

#include <fmt/core.h>

#include "base/text.hpp"
#include "pipeline/decide.hpp"
#include "pipeline/read_election.hpp"

namespace stablevote::pipeline {

Checked check(const Plan& plan, std::size_t previews, const Progress& progress) {
  Ballots ballots = read_election(
      plan, {.files_may_be_absent = !plan.implied, .progress = progress, .previews = previews});
  Checked checked{.inputs = std::move(ballots.inputs), .warnings = with_advice(ballots.warnings)};
  checked.awaited = std::move(ballots.absent);

  std::vector<ballot::Unranked> applied;
  for (std::size_t i = 0; i < ballots.contests.size(); ++i) {
    const spec::Contest& contest = plan.spec.contests[i];
    const ballot::Totals& totals = ballots.contests[i].totals;
    checked.contests.push_back({contest.id, totals.candidates, totals.ballots, ballots.seen[i]});
    applied.push_back(totals.unranked);

    const auto say = [&](std::vector<std::string>& list, const std::string& text) {
      list.push_back(fmt::format("{}: {}", contest.id, text));
    };
    for (const Warning& warning : ballots.contests[i].warnings) {
      say(checked.warnings, warning.with_advice());
    }
    if (contest.sources.empty()) say(checked.awaited, "There are no \"sources\" yet.");
    if (contest.tiebreak.method == count::Tiebreak::Method::lot && contest.tiebreak.seed.empty()) {
      if (contest.seed_source.empty()) {
        say(checked.warnings,
            "The tiebreak has no \"seed\" or \"seed_source\", so anyone can predict who would win "
            "a tie.");
      } else {
        say(checked.awaited,
            fmt::format("The seed is to come from {}.", quote(contest.seed_source)));
      }
    }
    if (!totals.candidates.empty() && totals.candidates.size() < contest.seats) {
      say(checked.warnings, "There are fewer candidates than seats.");
    }
    if (const auto quorum = plan.spec.election.quorum;
        quorum && !totals.files.empty() && totals.ballots.read < *quorum) {
      say(checked.warnings,
          fmt::format("The quorum is {}, and only {} so far.", grouped_number(*quorum),
                      counted(totals.ballots.read, "ballot")));
    }
  }
  checked.rules_fingerprint = applied_rules_fingerprint(plan.spec, applied);
  return checked;
}

}  // namespace stablevote::pipeline
