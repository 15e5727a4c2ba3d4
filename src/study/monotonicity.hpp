// The paper's second experiment, on one profile.
#pragma once

#include <cstdint>

#include "count/margins.hpp"
#include "study/ballots.hpp"
#include "study/method.hpp"

namespace stablevote::study {

// Whether one voter can make a winner lose by moving them up, or a loser win by moving them down,
// by any number of places. Each ballot ranks all of up to 64 candidates, none equally.
bool breaks_monotonicity(Method method, const Ballots& ballots, const count::Margins& margins,
                         std::uint64_t max_steps = 0);

}  // namespace stablevote::study
