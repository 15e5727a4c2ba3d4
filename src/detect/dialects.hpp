// What particular programs do in their tables.
#pragma once

#include <span>

#include "detect/table.hpp"

namespace stablevote::detect {

// These have several rows of header. If `rows` start with one, they make the table's columns from
// it and return the number of its rows; otherwise 0.
std::size_t qualtrics(Table& table, std::span<const KeptRow> rows);
std::size_t surveymonkey(Table& table, std::span<const KeptRow> rows);

// Whether a row of numbers names stablevoting.org's candidates, rather than ranks them.
bool is_stablevoting_header(std::span<const KeptRow> rows);

// Tells the table what its program knows, once its header and values are taken.
void recognise_dialect(Table& table);

// A line of the kind that is uploaded to CIVS, such as "4X 2,1 -": ranks between commas or white
// space, "-" for no opinion, and perhaps a multiplier. Other cells are left as they are.
struct UploadLine {
  std::vector<std::string_view> ranks;
  std::optional<std::int64_t> times;
  bool spaced = false;  // some ranks had only white space between them
};
UploadLine upload_line(Cells cells);

}  // namespace stablevote::detect
