#include <algorithm>

#include "base/error.hpp"
#include "base/text.hpp"
#include "cli/command.hpp"
#include "cli/json_views.hpp"
#include "pipeline/verify.hpp"
#include "report/report.hpp"

namespace stablevote::cli {
namespace {

using count::StepNumber;

// With no --contest, every contest; but --without and --step need a single one.
std::vector<const record::CountedContest*> contests_to_explain(const record::Record& record,
                                                               const Arguments& arguments) {
  std::vector<const record::CountedContest*> chosen;
  std::vector<std::string> ids;
  for (const std::size_t i : pipeline::chosen_contests(record, arguments.values("contest"))) {
    chosen.push_back(&record.contests[i]);
    ids.push_back(record.contests[i].spec.id);
  }
  if (chosen.size() > 1 && (arguments.has("without") || arguments.has("step"))) {
    throw bad_input("The bundle has several contests. Give --contest with {}.",
                    list_in_words(ids, "or"));
  }
  return chosen;
}

Candidates standing_without(const record::CountedContest& contest,
                            const std::vector<std::string>& absent) {
  const std::vector<std::string>& names = contest.totals.candidates;
  Candidates standing = count::Margins(contest.totals.pairwise).everyone();
  for (const std::string& name : absent) {
    const auto is_named = [&](const std::string& one) {
      return fold(one) == fold(printable(name));
    };
    std::string meant = name;
    for (const ballot::Entrant& entrant : contest.spec.candidates) {
      if (std::any_of(entrant.aliases.begin(), entrant.aliases.end(), is_named))
        meant = entrant.name;
    }
    const auto found = std::find_if(names.begin(), names.end(), [&](const std::string& one) {
      return one == meant || is_named(one);
    });
    if (found == names.end()) {
      throw bad_input("{} is not standing in {}.{}", quote(name), quote(contest.spec.id),
                      did_you_mean(name, names));
    }
    std::erase(standing, static_cast<Candidate>(found - names.begin()));
  }
  return standing;
}

StepNumber step_without(const record::CountedContest& contest,
                        const std::vector<std::string>& absent) {
  const Candidates standing = standing_without(contest, absent);
  // Under smith-stable, those outside the Smith set are absent from the start.
  Candidates within_smith_set;
  const Candidates& smith_set = contest.seats.front().smith_set;
  std::set_intersection(standing.begin(), standing.end(), smith_set.begin(), smith_set.end(),
                        std::back_inserter(within_smith_set));
  std::optional<StepNumber> next_best;
  for (StepNumber number = 1; number <= contest.trace->size(); ++number) {
    const Candidates found = contest.trace->step(number).standing;
    if (found == standing) return number;
    if (contest.spec.method == count::Method::smith_stable && found == within_smith_set)
      next_best = number;
  }
  if (next_best) return *next_best;
  throw bad_input(
      "The count never needed the sub-election without {}, so it is not in the trace. --all prints "
      "those that are.",
      printable(list_in_words(absent)));
}

int run_explain(const Arguments& arguments, Terminal& terminal) {
  if (arguments.has("all") + arguments.has("without") + arguments.has("step") > 1) {
    throw bad_input("Give one of --without, --step and --all.");
  }
  const pipeline::Verified verified =
      pipeline::verify(arguments.operands[0], {.progress = terminal.progress()});
  const auto contests = contests_to_explain(verified.record, arguments);

  const char* separator = "{\"steps\": [\n";
  for (const record::CountedContest* contest : contests) {
    if (contest->seats.empty()) {
      terminal.note(fmt::format("{} had no usable ballot or nobody to count, so it has no steps.",
                                quote(contest->spec.id)));
      continue;
    }
    StepNumber first = 1;
    if (arguments.has("without")) first = step_without(*contest, arguments.values("without"));
    if (const auto step = arguments.whole("step", 1, contest->trace->size()))
      first = static_cast<StepNumber>(*step);
    const StepNumber last = arguments.has("all") ? contest->trace->size() : first;

    if (contests.size() > 1 && !terminal.json)
      terminal.data(fmt::format("Contest {}\n\n", contest->spec.id));
    for (StepNumber step = first; step <= last; ++step) {
      const std::string text = report::explain(*contest, step);
      terminal.data(terminal.json
                        ? std::exchange(separator, ",\n") + step_json(*contest, step, text)
                        : text + '\n');
    }
  }
  if (terminal.json) terminal.data(*separator == ',' ? "\n]}\n" : "{\"steps\": []}\n");
  return done;
}

}  // namespace

Command explain_command() {
  return {
      .name = "explain",
      .operands = "BUNDLE",
      .summary = "Print a bundle's sub-elections, in the report's words.",
      .description =
          "Checks the bundle, then prints the first step of the count, or the sub-election that "
          "you choose. A report holds up to 5,000 of them; this prints any or all.",
      .example = "stablevote explain result --contest chair --without \"Omar Mott\"",
      .flags = {{"contest", "ID", "The contest, where there are several."},
                {"without", "NAME", "The sub-election from which this candidate is absent.",
                 /*repeatable=*/true},
                {"step", "N", "The sub-election with this number."},
                {"all", "", "Every sub-election."}},
      .run = run_explain};
}

}  // namespace stablevote::cli
