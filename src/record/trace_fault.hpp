// Puts a fault of a trace into words.
#pragma once

#include <string>

#include "count/trace.hpp"

namespace stablevote::record {

// "[0,2,5]", cut short if long.
std::string listed(const Candidates& candidates);

// How a step differs from what it should be, to follow "step 7 ". The two must differ.
std::string step_fault(const count::Step& found, const count::Step& due);

}  // namespace stablevote::record
