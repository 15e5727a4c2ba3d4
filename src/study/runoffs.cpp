// The rivals that count first choices.
#include <unordered_set>

#include "study/first_choices.hpp"
#include "study/rivals.hpp"

namespace stablevote::study {

Candidates plurality(const Ballots& ballots, const Candidates& standing) {
  return count_first_choices(ballots, set_of(standing)).tiers.back();
}

Candidates plurality_runoff(const Ballots& ballots, const Candidates& standing, Budget& budget) {
  const Round first = count_first_choices(ballots, set_of(standing));
  budget.step(0);
  const Candidates& leaders = first.tiers.back();
  if (leaders.size() == 1 && first.hopeless_tiers + 1 == first.tiers.size()) {
    return {leaders.front()};
  }

  const Candidates& seconds = leaders.size() > 1 ? leaders : first.tiers[first.tiers.size() - 2];
  Set won;
  for (const Candidate a : leaders) {
    for (const Candidate b : seconds) {
      if (a == b || (won[a] && won[b])) continue;
      const Round runoff = count_first_choices(ballots, Set().set(a).set(b));
      budget.step(runoff.work);
      won |= set_of(runoff.tiers.back());
    }
  }
  return members(won);
}

Candidates instant_runoff(const Ballots& ballots, const Candidates& standing, Budget& budget) {
  Set won;
  std::unordered_set<Set> seen;
  std::vector<Set> waiting{set_of(standing)};
  while (!waiting.empty()) {
    const Set left = waiting.back();
    waiting.pop_back();
    if (left.count() == 1) won |= left;
    if ((left & ~won).none() || !seen.insert(left).second) continue;

    const Round round = count_first_choices(ballots, left);
    // A count without ties is always affordable, however many the ballots.
    budget.step(seen.size() < standing.size() ? 0 : round.work);
    if (round.hopeless_tiers > 0) {
      Set rest = left;
      for (std::size_t i = 0; i < round.hopeless_tiers; ++i) rest &= ~set_of(round.tiers[i]);
      waiting.push_back(rest);
      continue;
    }
    // Those known to win are eliminated first, which leads soonest to the others.
    for (const bool known : {false, true}) {
      for (const Candidate c : round.tiers.front()) {
        if (won[c] == known) waiting.push_back(without(left, c));
      }
    }
  }
  return members(won);
}

}  // namespace stablevote::study
