#include "record/trace_fault.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/text.hpp"

namespace stablevote::record {

namespace {

using count::Match;
using count::Step;

std::string named(const Match& match) {
  return fmt::format("the match {} vs. {}", match.a, match.b);
}

std::string defeats_fault(const Step& found, const Step& due) {
  const auto [has, needs] = std::mismatch(found.defeats.begin(), found.defeats.end(),
                                          due.defeats.begin(), due.defeats.end());
  if (needs == due.defeats.end() || (has != found.defeats.end() && has->loser < needs->loser)) {
    return fmt::format("lists a defeat of candidate {} that does not belong there", has->loser);
  }
  if (has == found.defeats.end() || has->loser != needs->loser) {
    return fmt::format("leaves out the defeat of candidate {} by {}", needs->loser, needs->by);
  }
  return fmt::format("gives the defeat of candidate {} to {}, where it should name {}", has->loser,
                     has->by, needs->by);
}

std::string match_fault(const Match& found, const Match& due) {
  if (found.margin != due.margin) {
    return fmt::format("gives {} a margin of {}, but the pairwise table gives {}", named(due),
                       found.margin, due.margin);
  }
  if (found.outcome != due.outcome) {
    return fmt::format(R"(gives {} the outcome "{}", but it is "{}")", named(due),
                       word_for(found.outcome), word_for(due.outcome));
  }
  if (found.step != due.step) {
    return fmt::format("refers {} to step {}, but that sub-election is step {}", named(due),
                       found.step, due.step);
  }
  return fmt::format("gives the defeat in {} to {}, where it should name {}", named(due), found.by,
                     due.by);
}

std::string matches_fault(const std::vector<Match>& found, const std::vector<Match>& due) {
  const auto [has, needs] = std::mismatch(found.begin(), found.end(), due.begin(), due.end());
  const auto among = [](auto first, auto last, const Match& match) {
    return std::any_of(first, last,
                       [&](const Match& m) { return m.a == match.a && m.b == match.b; });
  };
  if (has != found.end()) {
    if (among(found.begin(), has, *has)) return "repeats " + named(*has);
    if (!among(needs, due.end(), *has))
      return "has " + named(*has) + ", which does not belong there";
    if (among(needs, needs + 1, *has)) return match_fault(*has, *needs);
  }
  if (among(has, found.end(), *needs)) return "has " + named(*needs) + " out of order";
  return "leaves out " + named(*needs);
}

}  // namespace

std::string listed(const Candidates& candidates) {
  constexpr std::size_t most = 20;
  std::vector<std::string> numbers;
  for (const Candidate c : candidates) {
    if (numbers.size() == most) return '[' + join(numbers, ",") + ",...]";
    numbers.push_back(std::to_string(c));
  }
  return '[' + join(numbers, ",") + ']';
}

std::string step_fault(const Step& found, const Step& due) {
  if (found.standing != due.standing) return "does not list those standing in rising order";
  if (found.defeats != due.defeats) return defeats_fault(found, due);
  if (found.decision != due.decision) {
    return fmt::format(R"(gives the decision as "{}", but it is "{}")", word_for(found.decision),
                       word_for(due.decision));
  }
  if (found.matches != due.matches) return matches_fault(found.matches, due.matches);
  if (found.winners != due.winners) {
    return fmt::format("gives the winners as {}, but they are {}", listed(found.winners),
                       listed(due.winners));
  }
  return fmt::format("cannot have the bystanders {}", listed(found.bystanders));
}

}  // namespace stablevote::record
