// Which row of a table is its header, if any is.
#pragma once

#include "detect/table.hpp"

namespace stablevote::detect {

struct HeaderGuess {
  std::size_t row = 0;
  std::size_t strength = 0;  // the cells that read as headings of what lies below them
};
HeaderGuess likeliest_header(std::span<const KeptRow> rows, const Vocabulary& vocabulary);

// Whether one of the rows starts a header that a program is known by.
bool has_known_header(std::span<const KeptRow> rows);

// Sets the table's title and header rows, and makes its columns. Throws if a first ballot cannot be
// told from a header.
void take_header(Table& table, std::span<const KeptRow> rows);

}  // namespace stablevote::detect
