#pragma once

#include <cstddef>
#include <vector>

#include "base/number.hpp"

namespace stablevote {

// An index into a contest's list of candidates.
using Candidate = std::size_t;
using Candidates = std::vector<Candidate>;  // in rising order, unless said otherwise

inline constexpr std::size_t max_candidates = 512;

// pairwise[a][b]: the votes that rank a above b. All that the count needs of the ballots.
using Pairwise = std::vector<std::vector<Votes>>;

}  // namespace stablevote
