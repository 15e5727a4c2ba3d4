// Where only a table's cells name the candidates, what its first rows show to be no candidate, or
// no candidate in this contest.
#pragma once

#include "detect/keys.hpp"

namespace stablevote::detect {

// Throws, or adds a warning to the race.
void check_sampled_names(Settled& settled);

// Those with a stroke or a comma that most of their ballots rank beside one of their parts.
std::set<std::string> whole_names(const Table& table, const Race& race);

}  // namespace stablevote::detect
