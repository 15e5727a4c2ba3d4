// What goes with any listing of steps.
#include "report/parts/parts.hpp"
#include "report/shell.hpp"

namespace stablevote::report {
namespace {

bool relies_on_bystanders(const Outline& outline) {
  for (const auto& held : outline.steps) {
    for (const count::Match& match : held.second.matches) {
      if (match.outcome == count::Outcome::bystander) return true;
    }
  }
  return false;
}

void add_how_to_explain(Section& section, const ContestView& contest) {
  section.text(
      "The bundle's trace holds every step. With DIR as the bundle's folder, these print in full "
      "one step by its number, one by who is absent, and all:");
  for (const char* option : {"--step N", "--without NAME", "--all"}) {
    section.add(explain_command(contest.record.spec.id, option));
  }
}

}  // namespace

StepWriter writer_for(const ContestView& contest, const Outline& outline) {
  StepWriter writer(contest);
  for (const auto& held : outline.steps) writer.know(held.second);
  return writer;
}

void add_notes_on_steps(Section& opening, const ContestView& contest, const Outline& outline) {
  if (relies_on_bystanders(outline)) {
    opening.text(say(
        "With many candidates, the count saves work on {}: candidates who affect nothing that "
        "decides a step, there or in the steps that it rests on. Leaving one out changes nothing, "
        "so no new step is needed. The trace holds the proof for each step, and {} checks it.",
        strong("bystanders"), code("stablevote verify")));
  }
  if (outline.steps.size() < contest.record.trace->size()) add_how_to_explain(opening, contest);
}

Prose in_runs(const std::set<count::StepNumber>& numbers) {
  std::vector<Prose> runs;
  for (auto at = numbers.begin(); at != numbers.end();) {
    const count::StepNumber first = *at;
    count::StepNumber last = first;
    while (++at != numbers.end() && *at == last + 1) ++last;
    runs.push_back(
        verbatim(first == last ? std::to_string(first) : fmt::format("{} to {}", first, last)));
  }
  return listed(runs);
}

}  // namespace stablevote::report
