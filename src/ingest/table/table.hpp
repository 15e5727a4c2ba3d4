// What a table's header and first rows show, before any contest is chosen.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "ingest/job.hpp"
#include "ingest/table/cells.hpp"
#include "ingest/table/sample.hpp"

namespace stablevote::ingest::table {

// One cell of the sample.
struct Value {
  enum class Kind { empty, keyword, rank, text };

  std::string text;  // tidy()
  Kind kind = Kind::empty;
  Rank rank = 0;
  bool ordinal = false;
};

Value value_of(std::string_view cell);

// What a column is for, if its header says that it holds no marks.
enum class Role { none, id, count, weight, precinct, other };

struct Column {
  std::string header;   // tidy(); may be empty
  std::string wording;  // the header, unless that is only a tag for the question
  Role role = Role::none;

  // A column of a grid: the question, and the row's label, which is a candidate or a rank.
  std::string grid_id;
  std::string grid;
  std::string label;
  std::optional<std::size_t> written_in;  // the column of names that voters gave for this one

  std::vector<Value> values;  // one for each ballot of the sample

  std::size_t number_of(Value::Kind kind) const;
  std::size_t filled() const { return values.size() - number_of(Value::Kind::empty); }
  bool holds_ranks() const;  // in at least half of the cells that say anything
  bool all_numbers() const;  // and at least one
  bool is_serial() const;    // 1, 2, 3 and so on, from any start
  Rank highest_rank() const;
  bool says_nothing() const;  // no rank and no text
  bool in_grid() const { return !label.empty(); }
};

// The cells of a contest's columns hold ranks, names, a list of names, or 1 for a mark. The first
// three are in the order of spec::Layout.
enum class Shape { candidate_columns, rank_columns, list, mark_columns };

struct Field {
  std::size_t column = 0;
  std::string candidate;  // where the header gives it
  Rank rank = 0;          // likewise
};

// Columns that belong together, and may be a contest.
struct Question {
  std::string id;
  std::string name;
  Shape shape{};
  std::vector<Field> fields;
  std::string list_separator;
  bool ranked = true;  // or else it is read only if the spec asks for it
  bool loose = false;  // nothing but their cells holds the columns together
  std::string doubt;   // why it cannot be read unless the spec says more
  std::vector<std::string> warnings;

  bool has(std::size_t column) const;
};

// Rows that a dialect marks as out of the ordinary.
struct Flag {
  std::size_t column = 0;
  std::function<bool(std::string_view cell)> raised;
  std::string meaning;      // completes "the row is ..."
  bool unfinished = false;  // the spec must say whether they count; otherwise they do
};

struct Table {
  std::string file;
  std::string unit;
  std::optional<char> separator;     // none in a workbook
  std::optional<std::string> sheet;  // where a drafted spec must name it
  bool whole = false;                // the sample is all that there is

  std::string dialect;
  std::size_t header_begin = 0;  // indexes into the sample's rows
  std::size_t header_end = 0;
  std::int64_t header_place = 0;  // 0 if there is no header
  std::vector<KeptRow> header_rows;
  std::vector<Column> columns;
  std::vector<std::int64_t> places;  // of the ballots of the sample
  std::vector<std::size_t> lengths;  // their numbers of cells

  // What a dialect knows.
  std::vector<Question> questions;
  std::vector<std::size_t> id_columns;         // where it takes several to tell ballots apart
  std::optional<std::size_t> constant_column;  // must not change from row to row
  std::vector<Flag> flags;
  bool all_candidates = false;  // every column without a role is one
  bool empty_means_absent =
      false;  // an empty rank is spelt out, so an empty cell is no rank at all
  bool civs_upload = false;

  bool has_header() const { return header_place != 0; }
  std::string where(std::int64_t place) const;     // "ballots.csv, line 12"
  std::string describe(std::size_t column) const;  // "column 3 ("Omar")"

  // The first column whose header squashes to this.
  std::optional<std::size_t> find(std::string_view squashed) const;

  // The column that a spec's `key` gives by header or number, and the way to give it.
  std::size_t column_named(const std::string& name, std::string_view key) const;
  std::string name_in_spec(std::size_t column) const;
};

// Finds the header and the dialect.
Table examine(const Sample& sample, Job& job);

// The items that pass a test.
template <typename Item, typename Test>
std::vector<Item> those(std::vector<Item> items, Test test) {
  std::erase_if(items, [&](const Item& item) { return !test(item); });
  return items;
}

}  // namespace stablevote::ingest::table
