// Finds the sheets of a workbook that hold ballots.
#pragma once

#include "detect/table.hpp"
#include "input/notes.hpp"

namespace stablevote::detect {

// The one that the `sheet` key names, or else all that suit the hints equally well.
std::vector<std::size_t> find_sheets(syntax::Workbook& workbook, std::span<const Hints> hints,
                                     input::Notes& notes);

// Where the `sheet` key names one, the names of the other visible sheets that would suit as well.
std::vector<std::string> rival_sheets(syntax::Workbook& workbook, std::span<const Hints> hints);

}  // namespace stablevote::detect
