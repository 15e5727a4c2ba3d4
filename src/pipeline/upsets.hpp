// Each count's upset. `tally` searches for them; `verify` only counts them again.
#pragma once

#include "record/record.hpp"

namespace stablevote::pipeline {

// The contest must be concluded.
void find_upsets(record::CountedContest& contest);

// Throws a difference if an upset is missing or does not change its count's winners.
void check_upsets(const record::CountedContest& contest);

}  // namespace stablevote::pipeline
