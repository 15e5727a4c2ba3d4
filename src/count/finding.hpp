// What is remembered of a solved sub-election.
#pragma once

#include "count/memo.hpp"
#include "count/trace.hpp"

namespace stablevote::count {

template <typename Set>
struct Finding {
  Set undefeated;
  Set winners;
  Set core;             // those standing who are not bystanders
  StepNumber step = 0;  // 0 while only the search for bystanders has been there
};

template <typename Set>
using Findings = Memo<Set, Finding<Set>>;

}  // namespace stablevote::count
