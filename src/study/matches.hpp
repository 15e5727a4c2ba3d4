// Head-to-head matches, listed by margin.
#pragma once

#include <vector>

#include "count/margins.hpp"

namespace stablevote::study {

struct Match {
  Candidate a = 0;
  Candidate b = 0;

  Match reversed() const { return {b, a}; }
  bool operator==(const Match&) const = default;
};

// Matches of one margin.
using Level = std::vector<Match>;

// Every match among `standing` whose margin is at least `least`, the largest margins first.
std::vector<Level> levels_of(const count::Margins& margins, const Candidates& standing,
                             Votes least);

bool has_no_loss(const count::Margins& margins, Candidate c);

}  // namespace stablevote::study
