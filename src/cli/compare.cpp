#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "base/text.hpp"
#include "cli/command.hpp"
#include "cli/show.hpp"
#include "pipeline/read_election.hpp"
#include "record/result.hpp"
#include "study/winners.hpp"

namespace stablevote::cli {
namespace {

using record::Json;
using study::Finding;

struct Comparison {
  const spec::Contest& spec;
  const ballot::Totals& totals;
  std::vector<Finding> findings;

  // Under the method that the contest itself is counted by.
  const Finding& own() const {
    return *std::find_if(findings.begin(), findings.end(), [&](const Finding& finding) {
      return word_for(finding.method) == word_for(spec.method);
    });
  }

  bool differs(const Finding& finding) const {
    return !own().winners.empty() && !finding.winners.empty() && finding.winners != own().winners;
  }

  std::vector<std::string> names(const Finding& finding) const {
    std::vector<std::string> list;
    for (const Candidate c : finding.winners) list.push_back(totals.candidates[c]);
    return list;
  }
};

Json comparison_json(const Comparison& comparison) {
  Json json = {{"id", comparison.spec.id},
               {"method", word_for(comparison.spec.method)},
               {"winners", Json::object()},
               {"not_computed", Json::object()},
               {"differ", Json::array()}};
  for (const Finding& finding : comparison.findings) {
    const std::string method = word_for(finding.method);
    if (finding.not_computed.empty()) {
      json["winners"][method] = comparison.names(finding);
    } else {
      json["not_computed"][method] = finding.not_computed;
    }
    if (comparison.differs(finding)) json["differ"].push_back(method);
  }
  return json;
}

void show_table(const Comparison& comparison, Terminal& terminal) {
  const auto line = [](char mark, const std::string& method, const std::string& winners) {
    return fmt::format("{} {:36}{}", mark, method, winners);
  };
  terminal.say(line(' ', "Method", "Winner"), Style::strong);
  for (const Finding& finding : comparison.findings) {
    std::string winners = join(comparison.names(finding), "; ");
    if (finding.winners.size() > 1) winners = "tie: " + winners;
    if (!finding.not_computed.empty()) winners = "not computed: " + finding.not_computed;
    const bool differs = comparison.differs(finding);
    terminal.say(line(differs ? '*' : ' ', study::title(finding.method), winners),
                 differs ? Style::doubtful : Style::plain);
  }
}

void show_differences(const Comparison& comparison, Terminal& terminal) {
  std::vector<std::string> differing;
  std::int64_t missing = 0;
  for (const Finding& finding : comparison.findings) {
    if (comparison.differs(finding)) differing.push_back(study::title(finding.method));
    if (!finding.not_computed.empty()) ++missing;
  }
  const std::string own = study::title(comparison.own().method);
  if (!differing.empty()) {
    terminal.say(fmt::format("* {} {} from {}.", list_in_words(differing),
                             differing.size() == 1 ? "differs" : "differ", own));
  } else if (!comparison.own().winners.empty()) {
    terminal.say(missing == 0 ? "All the methods agree." : "All the methods computed agree.",
                 Style::good);
  }
  if (missing > 0) {
    terminal.say(fmt::format("{} not computed. A higher --max-steps allows more time and memory.",
                             counted(missing, "method")));
  }
  if (comparison.spec.seating != spec::Seating{})
    terminal.say("The bylaws on who may sit are not applied.");
  if (comparison.spec.seats > 1) terminal.say("Only the first seat is compared.");
}

void show_comparison(const Comparison& comparison, Terminal& terminal) {
  const ballot::Totals& totals = comparison.totals;
  terminal.say(
      fmt::format("{}: {}, {} counted", comparison.spec.id,
                  counted(static_cast<std::int64_t>(totals.candidates.size()), "candidate"),
                  counted(totals.ballots.counted, "ballot")),
      Style::strong);
  terminal.say();
  if (totals.votes == 0) {
    terminal.say("No vote was counted, so nobody wins under any method.", Style::doubtful);
  } else {
    show_table(comparison, terminal);
    terminal.say();
    show_differences(comparison, terminal);
  }
  terminal.say();
}

int run_compare(const Arguments& arguments, Terminal& terminal) {
  const auto max_steps = static_cast<std::uint64_t>(arguments.whole("max-steps", 1).value_or(0));
  pipeline::Plan plan = pipeline::load_plan(
      arguments.operands[0], {.unranked = arguments.word<ballot::Unranked>("unranked")});
  const pipeline::Ballots ballots = over_every_contest(plan, terminal.progress(), [&] {
    return read_election(plan, {.keep_profile = true, .progress = terminal.progress()});
  });
  show_inputs(ballots.inputs, terminal);
  for (const Warning& warning : ballots.warnings) terminal.warn(printable(warning.with_advice()));

  int code = done;
  Json contests = Json::array();
  for (std::size_t i = 0; i < ballots.contests.size(); ++i) {
    const ballot::Contents& contents = ballots.contests[i];
    const Comparison comparison{
        plan.spec.contests[i], contents.totals,
        study::compare(contents.totals, contents.profile, max_steps, terminal.progress())};
    show_comparison(comparison, terminal);
    contests.push_back(comparison_json(comparison));
    const std::string prefix = ballots.contests.size() > 1 ? comparison.spec.id + ": " : "";
    for (const Warning& warning : contents.warnings)
      terminal.warn(prefix + printable(warning.with_advice()));
    if (contents.totals.votes == 0) code = inconclusive;
  }
  if (terminal.json) terminal.data(record::pretty({{"certified", false}, {"contests", contests}}));
  terminal.say(
      "This is a study, not a certified result. Under another method, people might have voted "
      "differently.");
  return code;
}

}  // namespace

Command compare_command() {
  return {.name = "compare",
          .operands = "INPUT",
          .summary = "Show who would win the same ballots under other methods.",
          .description =
              "INPUT is a spec or one ballot file. It is counted by fourteen methods, among them "
              "Plurality, Instant Runoff, Beat Path and Ranked Pairs. Ties inside a method are "
              "broken in every possible way, so several winners may be shown. A method that would "
              "take too long says \"not computed\".\n\n"
              "This is a study: it writes no bundle and gives no certified result.",
          .example = "stablevote compare election.yaml",
          .flags = {{"unranked", "RULE", "For a ballot file: last or abstain."},
                    {"max-steps", "N",
                     "Allow each method N steps. The default is a few seconds' worth."}},
          .run = run_compare};
}

}  // namespace stablevote::cli
