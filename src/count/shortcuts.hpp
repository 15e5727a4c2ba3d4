// Work that the recursion is spared. None of it changes a winner: were both functions always to
// return false, the count would only be longer. docs/method.md proves each under its name.
#pragma once

#include <optional>

#include "count/graph.hpp"
#include "count/sub_election.hpp"

namespace stablevote::count {

template <typename Set>
class Shortcuts {
 public:
  Shortcuts(const Graph<Set>& graph, const Findings<Set>& memo, bool short_walk)
      : graph_(graph), memo_(memo), short_walk_(short_walk) {}

  // "Interchangeable candidates". True if it has named the winners.
  bool settle_as_tie(SubElection<Set>& election) const {
    if (!short_walk_ || !graph_.interchangeable(election.undefeated, election.standing)) {
      return false;
    }
    election.elect(election.undefeated, Decision::interchangeable);
    return true;
  }

  // "Already won", "Bystanders" and "Defeated without B". True if the match can add no winner, and
  // then its outcome says why.
  bool pass_over(const SubElection<Set>& election, Match& match) const {
    if (election.winners.has(match.a)) {
      match.outcome = Outcome::already_won;
      return true;
    }
    if (!short_walk_) return false;
    if (!election.foreseen.core.has(match.b) && !election.foreseen.winners.has(match.a)) {
      match.outcome = Outcome::bystander;
      return true;
    }
    const Set rest = election.standing.without(match.b);
    const Finding<Set>* known = memo_.find(rest);
    if (known != nullptr && known->undefeated.has(match.a)) return false;
    const std::optional<Candidate> by = graph_.defeater(match.a, rest);
    if (!by) return false;
    match.outcome = Outcome::defeated_without;
    match.by = *by;
    return true;
  }

 private:
  const Graph<Set>& graph_;
  const Findings<Set>& memo_;
  bool short_walk_;
};

}  // namespace stablevote::count
