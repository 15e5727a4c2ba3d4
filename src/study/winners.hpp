// The winners of one election under any method.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "base/progress.hpp"
#include "count/margins.hpp"
#include "study/ballots.hpp"
#include "study/method.hpp"

namespace stablevote::study {

// All who win under some way of breaking the ties inside the method, among one candidate or more.
// Throws a limit error past `max_steps`, or with 0 past a fixed amount of work. Its message is a
// clause: "it needs more than 9 steps".
Candidates winners(Method method, const Ballots& ballots, const count::Margins& margins,
                   std::uint64_t max_steps = 0);

struct Finding {
  Method method{};
  Candidates winners;        // none if not computed
  std::string not_computed;  // the reason, if so
};

// Every method, in the order of the enum. Nobody wins a contest in which no vote was counted.
std::vector<Finding> compare(const ballot::Totals& totals, const ballot::Profile& profile,
                             std::uint64_t max_steps, const Progress& progress = {});

}  // namespace stablevote::study
