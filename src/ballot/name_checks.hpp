// Doubts about names, once all ballots are read. Likeness prompts a message and never counts a
// vote.
#pragma once

#include <string>
#include <vector>

#include "ballot/roster.hpp"
#include "ballot/rules.hpp"
#include "base/warning.hpp"

namespace stablevote::ballot {

// Returns the warnings. Throws for what must be settled before a count.
Warnings check_names(const Roster& roster, UnknownName rule);

// Whether two names look like one: a typing slip apart, or the same but for a trailing id.
bool near_twins(const std::string& a, const std::string& b);

// "DEM Vale, Ines (5120)" without its "(5120)".
std::string without_trailing_id(const std::string& name);

// "UWI", "Write-in" and the like.
bool looks_like_write_in(const std::string& name);

// Those, and "Abstain", "None" and the like. Any of them may yet be a real option.
bool names_nobody(const std::string& name);

}  // namespace stablevote::ballot
