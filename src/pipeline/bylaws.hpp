// From the spec's keys on who may sit to the count's bylaws, and the warnings where they are
// missing.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "record/record.hpp"

namespace stablevote::pipeline {

// The contests before one, in the spec's order, and already decided.
using Earlier = std::span<const record::CountedContest>;

// Sets all but `harmless_ties`. Throws if the default option does not stand.
void set_bylaws(const spec::Election& election, record::CountedContest& contest, Earlier earlier);

// These need no count, and so tell nothing of one. `named_default` is the one that a file names.
Warnings doubts_about_bylaws(const spec::Contest& contest,
                             const std::vector<std::string>& candidates,
                             const std::string& named_default);

// Once the contest is decided.
Warnings doubts_about_offices(const spec::Election& election, const record::CountedContest& contest,
                              Earlier earlier);

}  // namespace stablevote::pipeline
