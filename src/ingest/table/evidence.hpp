// What the ranks in a table's first rows say about which columns belong together.
#pragma once

#include "ingest/table/questions.hpp"

namespace stablevote::ingest::table {

// The ranks that one row gives in these columns, sorted.
std::vector<Rank> ranks_in(const Table& table, const Columns& columns, std::size_t row);

// 1, 2, 3 and so on, with no tie and no gap.
bool is_strict(const std::vector<Rank>& ranks);

// Whether the column tends to hold the very ranks that the others skip, as a candidate's would.
bool fills_gaps(const Table& table, const Columns& others, std::size_t column);

// The rows in which `part` is a ranking on its own while `rest` has a first choice too. Nothing
// unless every row allows that they are separate questions.
std::size_t rows_ranked_apart(const Table& table, const Columns& part, const Columns& rest);

// Many ballots put several candidates at 1 and one alone at the top, or the labels say that 1 is
// worst.
bool looks_reversed(const Table& table, const Columns& columns);

}  // namespace stablevote::ingest::table
