// What the ranks in a table's rows say about which columns belong together.
#pragma once

#include "detect/table.hpp"

namespace stablevote::detect {

using Ranks = std::vector<Rank>;  // of one row, sorted

Ranks ranks_in(const Table& table, const Columns& columns, std::size_t row);

// 1, 2, 3 and so on, with no tie and no gap.
bool is_strict(const Ranks& ranks);

// How one column's cells go with the ranks in a race's columns. These are sums over rows, so their
// order has no effect.
struct Fit {
  std::int64_t marks = 0;      // cells that could be its ranks
  std::int64_t others = 0;     // text, and numbers that are too high
  std::int64_t clashes = 0;    // marks at a rank that the row has already
  std::int64_t against = 0;    // marks that spoil a whole ranking, or a sole first choice
  std::int64_t fits = 0;       // marks that do neither
  std::int64_t open = 0;       // marks in a row whose ranks have a gap
  std::int64_t gaps = 0;       // marks that fill one
  std::int64_t alone = 0;      // first choices on ballots that are otherwise blank
  std::int64_t wanting = 0;    // marks in a row that is no ranking without them, even with ties
  std::int64_t disorders = 0;  // marks that make it none

  // `beside` are the ranks in the row's other doubtful columns, which may be candidates' too.
  void add(const Value& value, Rank highest, const Ranks& ranks, const Ranks& beside);

  bool fills_gaps() const { return gaps >= 2 && gaps * 2 > open && gaps > clashes; }

  // Whether the ballots would make no sense without it.
  bool is_needed() const {
    return others == 0 && (gaps > marks - fits || (marks == fits && gaps + alone > 0));
  }
};

// The highest number that could be a rank beside these columns.
Rank highest_likely(const Table& table, const Columns& columns);

// Over the sample.
Fit fit_of(const Table& table, const Columns& columns, std::size_t column,
           const Columns& doubtful = {});

// The rows in which `part` is a ranking on its own while `rest` has a first choice too. Nothing
// unless every row allows that they are separate questions.
std::size_t rows_ranked_apart(const Table& table, const Columns& part, const Columns& rest);

// Whom a cell marks, roughly, as fold() gives them.
std::vector<std::string> names_in(const Race& race, const Field& field, const Value& value);

// Whether the first column is headed "Candidate" and names a different one in each row, as a table
// of results does; and what to say of that.
bool has_candidates_in_rows(const Table& table);
Doubt row_for_each_candidate(const Table& table);

// Whether it is the columns, and not the rows, that are rankings.
bool ranks_run_down(const Table& table, const Columns& columns);

// Whether two questions have the same candidates, and each voter answers only one, as on a form in
// two languages.
bool are_branches(const Table& table, const Race& one, const Race& other);

// Every ballot runs 1, 2, 3 and so on, and many stop short, as points would not.
bool count_up_from_one(const Table& table, const Columns& columns);

// Two in three of the ballots that mark anyone run 1, 2, 3 and so on, with any ties, as scores
// would not. A 0 is no mark here.
bool mostly_rankings(const Table& table, const Columns& columns);

// Many ballots put several candidates at 1 and one alone at the top.
bool looks_reversed(const Table& table, const Columns& columns);

}  // namespace stablevote::detect
