// The methods as they are defined, with no short cuts, and small elections to try them on.
#pragma once

#include <vector>

#include "count/margins.hpp"
#include "study/ballots.hpp"
#include "study/random.hpp"

namespace stablevote::test {

// Invented ballots: one vote each, and a strict ranking, best first.
study::Ballots strict_ballots(std::size_t candidates, const std::vector<Candidates>& rankings);

count::Margins margins_from(const std::vector<std::vector<Votes>>& margins);

// Each margin is one of -largest to largest.
count::Margins random_margins(std::size_t candidates, std::size_t largest, study::Random& random);

// The margins under every way of breaking their ties. None if there are more than `most`.
std::vector<count::Margins> every_universe(const count::Margins& margins, std::size_t most);

// For margins without ties.
Candidate plain_ranked_pairs(const count::Margins& margins);

// For up to 7 candidates.
Candidates plain_instant_runoff(const study::Ballots& ballots, const Candidates& standing);
Candidates plain_plurality_runoff(const study::Ballots& ballots);

}  // namespace stablevote::test
