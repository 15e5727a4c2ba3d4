// The methods that the paper sets beside Stable Voting. Each gives everyone who wins under some way
// of breaking the ties inside it.
#pragma once

#include "count/margins.hpp"
#include "study/ballots.hpp"
#include "study/budget.hpp"

namespace stablevote::study {

// By first choices.
Candidates plurality(const Ballots& ballots, const Candidates& standing);
Candidates plurality_runoff(const Ballots& ballots, const Candidates& standing, Budget& budget);
Candidates instant_runoff(const Ballots& ballots, const Candidates& standing, Budget& budget);

// By margins.
Candidates minimax(const count::Margins& margins);
Candidates beat_path(const count::Margins& margins);
Candidates ranked_pairs(const count::Margins& margins, Budget& budget);

}  // namespace stablevote::study
