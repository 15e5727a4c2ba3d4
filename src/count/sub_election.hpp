// A sub-election while it is being counted.
#pragma once

#include "count/finding.hpp"

namespace stablevote::count {

template <typename Set>
struct SubElection {
  StepNumber number = 0;
  Set standing;
  Set undefeated = standing;
  Set winners;
  Decision decision = Decision::match;

  // By the search for bystanders. Without it, there are none, and nothing else is known.
  Finding<Set> foreseen{.core = standing};

  // Where its own begin, among those that the StepRecorder holds.
  std::size_t first_defeat = 0;
  std::size_t first_match = 0;

  void elect(const Set& who, Decision why) {
    winners = who;
    decision = why;
  }

  Finding<Set> finding() const { return {undefeated, winners, foreseen.core, number}; }
};

}  // namespace stablevote::count
