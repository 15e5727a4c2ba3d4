// What a table's header and first rows leave in doubt, once a contest's columns are chosen.
#pragma once

#include "detect/keys.hpp"

namespace stablevote::detect {

// Throws the first question that must be answered, and adds lesser doubts to the race's warnings.
void raise_doubts(Settled& settled, const Races& races);

// A row's filled cells, as a line of text.
std::string as_text(Cells cells);
std::string as_text(const KeptRow& row);

}  // namespace stablevote::detect
