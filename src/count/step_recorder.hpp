// Numbers the sub-elections, holds the count to its limit, and tells the listener of each step.
#pragma once

#include <vector>

#include "count/budget.hpp"
#include "count/sub_election.hpp"

namespace stablevote::count {

template <typename Set>
class StepRecorder {
 public:
  StepRecorder(const Options& options, std::size_t candidates)
      : listener_(options.listener), budget_(options, candidates, "Counting") {}

  SubElection<Set> open(const Set& standing) {
    return {.number = budget_.open_step(),
            .standing = standing,
            .first_defeat = defeats_.size(),
            .first_match = matches_.size()};
  }

  // Of the innermost sub-election that is open.
  void note(const Defeat& defeat) {
    if (listener_ != nullptr) defeats_.push_back(defeat);
  }
  void note(const Match& match) {
    if (listener_ != nullptr) matches_.push_back(match);
  }

  void close(const SubElection<Set>& election) {
    if (listener_ == nullptr) return;
    step_.number = election.number;
    election.standing.list_into(step_.standing);
    step_.defeats.assign(defeats_.begin() + election.first_defeat, defeats_.end());
    step_.matches.assign(matches_.begin() + election.first_match, matches_.end());
    step_.decision = election.decision;
    election.winners.list_into(step_.winners);
    (election.standing - election.foreseen.core).list_into(step_.bystanders);
    defeats_.resize(election.first_defeat);
    matches_.resize(election.first_match);
    budget_.record(step_);
    listener_->solved(step_);
  }

 private:
  Listener* listener_;
  Budget budget_;

  // What the sub-elections that are still open have to report, the innermost last.
  std::vector<Defeat> defeats_;
  std::vector<Match> matches_;
  Step step_;  // kept for its memory
};

}  // namespace stablevote::count
