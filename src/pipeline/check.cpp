#include "pipeline/check.hpp"

#include <fmt/core.h>

#include <map>

#include "base/text.hpp"
#include "pipeline/decide.hpp"
#include "pipeline/read_election.hpp"
#include "record/result.hpp"

namespace stablevote::pipeline {
namespace {

std::vector<std::string> with_nearest(const std::vector<ballot::Stranger>& strangers,
                                      const ballot::Voters& roll,
                                      std::map<std::string, std::string>& nearest) {
  std::vector<std::string> lines;
  for (const auto& [place, voter] : strangers) {
    if (!voter.empty() && !nearest.contains(voter)) nearest[voter] = roll.nearest(voter);
    lines.push_back(voter.empty() ? place + " names no voter."
                                  : fmt::format("{}: {}. The nearest is {}.", place, quote(voter),
                                                quote(nearest[voter])));
  }
  return lines;
}

bool names_receipts(const spec::Spec& spec) {
  return std::ranges::any_of(spec.contests, [](const spec::Contest& contest) {
    return std::ranges::any_of(contest.sources, [](const spec::Source& source) {
      return source.receipt_column.has_value();
    });
  });
}

}  // namespace

Checked check(const Plan& plan, std::size_t previews, const Progress& progress) {
  Ballots ballots = read_election(plan, {.keep_receipts = names_receipts(plan.spec),
                                         .files_may_be_absent = !plan.implied,
                                         .progress = progress,
                                         .previews = previews});
  Checked checked{.inputs = std::move(ballots.inputs), .warnings = with_advice(ballots.warnings)};
  checked.awaited = std::move(ballots.absent);

  checked.roll_voters = ballots.roll_voters;
  const record::Record record = record::begin_record(plan.spec, ballots.roll_voters);
  std::map<std::string, std::string> nearest;

  std::vector<ballot::Unranked> applied;
  for (std::size_t i = 0; i < ballots.contests.size(); ++i) {
    const spec::Contest& contest = plan.spec.contests[i];
    const ballot::Totals& totals = ballots.contests[i].totals;
    checked.contests.push_back({contest.id, totals.candidates, totals.ballots, ballots.seen[i]});
    if (ballots.electorate) {
      checked.contests.back().not_on_roll =
          with_nearest(ballots.seen[i].strangers, ballots.electorate->voters, nearest);
    }
    applied.push_back(totals.unranked);
    record::CountedContest uncounted{.spec = record.contests[i].spec, .totals = totals};
    set_bylaws(record.election, uncounted, {});  // to see that it can be done

    const auto say = [&](std::vector<std::string>& list, const std::string& text) {
      list.push_back(fmt::format("{}: {}", contest.id, text));
    };
    for (const Warning& warning : ballots.contests[i].warnings) {
      say(checked.warnings, warning.with_advice());
    }
    for (const Warning& doubt :
         doubts_about_bylaws(contest, totals.candidates, ballots.contests[i].default_option)) {
      say(checked.warnings, doubt.with_advice());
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
    if (const auto quorum = record.election.quorum;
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
