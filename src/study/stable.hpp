// Stable Voting within a budget: by the engine that counts elections, and in parallel universes.
#pragma once

#include "count/margins.hpp"
#include "count/method.hpp"
#include "study/budget.hpp"

namespace stablevote::study {

Candidates engine_winners(const count::Margins& margins, count::Method method,
                          const Budget& budget);

// Everyone whom `method`, stable or simple_stable, elects under some breaking of the ties between
// margins. TieOrder says what it is to break them.
Candidates parallel_universe_winners(const count::Margins& margins, count::Method method,
                                     Budget& budget);

}  // namespace stablevote::study
