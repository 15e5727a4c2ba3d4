// Finds the sheets of a workbook that hold ballots.
#pragma once

#include "detect/table.hpp"
#include "input/notes.hpp"

namespace stablevote::detect {

// The one that the `sheet` key names, or else all that suit the hints equally well.
std::vector<std::size_t> find_sheets(syntax::Workbook& workbook, std::span<const Hints> hints,
                                     input::Notes& notes);

}  // namespace stablevote::detect
