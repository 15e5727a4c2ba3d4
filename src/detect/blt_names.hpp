// The end of a BLT file: a name for each candidate, then the title, in any of many styles.
#pragma once

#include "ballot/nominee.hpp"
#include "input/notes.hpp"

namespace stablevote::detect {

// `lines` are those after the ballots, stripped. `separator` is a space, unless the file has been
// through a spreadsheet.
ballot::Nominees blt_names(const std::string& file, const std::vector<std::string>& lines,
                           std::size_t candidates, char separator, input::Notes& notes);

}  // namespace stablevote::detect
