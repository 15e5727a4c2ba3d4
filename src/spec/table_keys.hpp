// A source's keys as they apply to one table: all that its reader is told. Detection makes these
// from the spec and a sample, and leaves nothing open. Columns count from 0.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "ballot/marks.hpp"
#include "spec/source.hpp"

namespace stablevote::spec {

// The cells of a contest's columns hold ranks, names, a list of names, or 1 for a mark. The first
// three are in the order of Layout.
enum class Shape { candidate_columns, rank_columns, list, mark_columns };

// What a header or a cell says of a mark. Between them they give its rank and whom it is for.
struct Term {
  std::string name;
  ballot::Rank rank = 0;
  std::string id;                      // a voting system's, for the name
  std::optional<ballot::Label> fixed;  // lost_names or unnamed_write_in, in place of a name
};

struct Field {
  std::size_t column = 0;
  Term term;
  std::optional<std::size_t> written_in;  // the column that names whom this one ranks
};

// The columns that say something about a ballot other than its marks.
struct Roles {
  std::vector<std::size_t> id;       // it may take several to tell ballots apart
  std::optional<std::size_t> stamp;  // where there is no id: the voter, or the time
  std::optional<std::size_t> count;
  std::optional<std::size_t> weight;
  std::optional<std::size_t> precinct;
  std::optional<std::size_t> voter;
  std::optional<std::size_t> time;  // only where it is needed to check the order of the rows
  std::optional<std::size_t> receipt;
  std::optional<std::size_t> overvote_rank;  // the names marked there may have been dropped
};

struct TableKeys {
  Source source;  // with all that was detected filled in
  Shape shape{};
  std::vector<Field> fields;  // none, if the contest is on none of this file's ballots
  Roles roles;

  // The terms in a cell, or in one item of a list. Asked once for each distinct text. Throws at a
  // text that the source's labels, and the usual ones, do not cover.
  std::function<std::vector<Term>(std::string_view cell, std::size_t column, std::int64_t place)>
      glossary;

  // Habits of the program that wrote the table.
  bool empty_count_is_one = false;
  bool ranks_may_run_high = false;
  bool spells_out_gaps = false;     // so an empty cell is out of the ordinary
  bool empty_means_absent = false;  // a row with all cells empty did not have the contest
  bool ids_have_digits = false;     // so words in their place are no id
  bool (*is_redaction)(std::string_view cell) = nullptr;
};

}  // namespace stablevote::spec
