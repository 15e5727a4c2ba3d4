// The end of a BLT file: a name for each candidate, then the title.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "ingest/formats/plain_text.hpp"

namespace stablevote::ingest {

struct BltNames {
  std::vector<Nominee> nominees;
  std::string title;
};

// Whether this is the row that starts the names in the CSV edition of the Scottish data.
bool is_first_candidate_row(std::string_view line);

// Whether a BLT file's ballots end somewhere in this text, whatever it starts with.
bool ends_like_blt(std::string_view start);

// `lines` are those after the ballots, stripped. `separator` is a space, unless the file has been
// through a spreadsheet.
BltNames read_blt_names(const std::string& file, const std::vector<std::string>& lines,
                        std::size_t candidates, char separator);

}  // namespace stablevote::ingest
