// One round of a count by first choices, in exact arithmetic.
#pragma once

#include <cstdint>
#include <vector>

#include "study/ballots.hpp"
#include "study/sets.hpp"

namespace stablevote::study {

struct Round {
  // Those standing, from the fewest votes to the most. The candidates of a tier have equal votes.
  std::vector<Candidates> tiers;

  // How many of the lowest tiers together have fewer votes than any one candidate above them. No
  // order of elimination can save these.
  std::size_t hopeless_tiers = 0;

  std::uint64_t work = 0;  // for a Budget
};

// A ballot's votes go to its best-ranked standing candidate, or in equal shares to several. A
// ballot that ranks none of them is exhausted, and counts for nobody.
Round count_first_choices(const Ballots& ballots, const Set& standing);

}  // namespace stablevote::study
