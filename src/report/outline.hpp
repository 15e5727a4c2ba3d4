// Which of a contest's steps the report holds, and in what order.
#pragma once

#include <map>
#include <set>
#include <vector>

#include "record/record.hpp"

namespace stablevote::report {

inline constexpr std::size_t most_steps = 5000;  // for each contest

struct Outline {
  // For each seat: its own step and those that its winning matches lead to, less any that an
  // earlier seat has.
  std::vector<std::vector<count::StepNumber>> deciding;
  bool deciding_is_whole = true;

  // The other steps held, in rising order: all, or else those fewest links from the deciding ones.
  std::set<count::StepNumber> side;

  std::map<count::StepNumber, count::Step> steps;  // all held
};

Outline outline_of(const record::CountedContest& contest);

}  // namespace stablevote::report
