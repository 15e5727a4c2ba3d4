// What a table's header and first rows show, before any contest is chosen.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "ballot/box.hpp"
#include "base/warning.hpp"
#include "detect/cells.hpp"
#include "spec/table_keys.hpp"
#include "syntax/sample.hpp"

namespace stablevote::detect {

using spec::Field, spec::Shape;
using syntax::Cells, syntax::KeptRow, syntax::RowCount;
using Columns = std::vector<std::size_t>;

// What the spec says of one contest. Its keys and its candidates both help.
struct Hints {
  const spec::Source& source;
  const ballot::BallotBox& box;

  bool lists_candidates() const { return !box.setup().entrants.empty(); }
};

struct Column {
  std::string header;   // tidy(); may be empty
  std::string wording;  // the header, unless that is only a tag for the question
  Role role = Role::none;
  bool built_in = false;  // a program's own, so its role is no guess

  // A column of a grid: the question, and the row's label, which is a candidate or a rank.
  std::string grid_id;
  std::string grid;
  std::string label;
  std::optional<std::size_t> written_in;  // the column of names that voters gave for this one

  // What a dialect knows.
  std::string question;     // that the column is part of, ranked or not
  std::string_view blanks;  // cells that mean "no mark", parted by spaces
  std::optional<std::size_t>
      overvote_rank;          // the column that gives the rank of a ballot's overvote
  bool known_ranked = false;  // in a table that may hold scores

  std::vector<Value> values;  // one for each ballot of the sample

  std::size_t number_of(Value::Kind kind) const;
  std::size_t filled() const { return values.size() - number_of(Value::Kind::empty); }
  bool holds_ranks() const;  // in at least half of the cells that say anything
  bool all_numbers() const;  // and at least one
  bool is_serial() const;    // 1, 2, 3 and so on, from any start and in any order
  Rank highest_rank() const;
  bool says_nothing() const;  // no rank and no text
  bool in_grid() const { return !label.empty(); }
};

// What the spec must settle before a contest is read.
struct Doubt {
  std::string message;  // empty if there is none
  Question question;

  bool empty() const { return message.empty(); }
  Error error() const { return bad_input("{}", message).asking(question); }
};

// Columns that belong together, and may be a contest.
struct Race {
  std::string id;
  std::string name;
  Shape shape{};
  std::vector<Field> fields;
  std::string list_separator;
  bool ranked = true;  // or else it is read only if the spec asks for it
  bool loose = false;  // nothing but their cells holds the columns together
  Doubt doubt;
  Warnings warnings;

  bool has(std::size_t column) const;
  Columns columns() const;
};

// Rows that a dialect marks as out of the ordinary.
struct Flag {
  std::size_t column = 0;
  std::function<bool(std::string_view cell)> raised;
  std::string meaning;      // completes "the row is ..."
  bool unfinished = false;  // the spec must say whether they count; otherwise they do
};

struct Table : syntax::Header {
  std::span<const Hints> hints;  // of every contest that draws on it
  Vocabulary vocabulary;
  std::optional<char> separator;  // none in a workbook
  bool whole = false;             // the sample is all that there is

  std::vector<KeptRow> title_rows;
  std::vector<KeptRow> header_rows;
  std::vector<Column> columns;
  std::vector<std::int64_t> places;  // of the ballots of the sample
  std::vector<std::size_t> lengths;  // their numbers of cells

  // What a dialect knows.
  std::string dialect;  // its name, to be shown
  std::vector<Race> races;
  Columns id_columns;                          // where it takes several to tell ballots apart
  std::optional<std::size_t> constant_column;  // must not change from row to row
  std::vector<Flag> flags;
  std::optional<std::string> between_names;  // in a cell that holds several
  bool all_candidates = false;               // every column without a role is one
  bool spells_out_gaps = false;              // so an empty cell is no rank at all
  bool voting_system = false;                // so the ballots were on paper
  bool file_for_each_place = false;          // which has only the contests held there
  bool may_be_scores = false;                // its program writes them just as it does ranks
  bool may_be_redacted = false;  // in its ids and marks; and an empty contest was not on the card
  bool lists_are_names = false;  // even if they are numbers
  bool bare_ranks = false;       // no header and no text, so its rows are read as an upload's lines
  bool civs_upload = false;      // and they show that it is one

  const spec::Decoding& decoding() const { return hints.front().source.decoding; }
  bool knows(std::string_view name) const;  // in any of the contests
  bool has_header() const { return !header_rows.empty(); }
  bool is_bare() const;  // it has no header that vouches for its layout
  std::int64_t header_place() const { return has_header() ? header_rows.front().place : 0; }

  // The first column whose header squashes to this.
  std::optional<std::size_t> find(std::string_view squashed) const;

  // The column that a spec's `key` gives by header or number, and the way to give it.
  std::size_t column_named(const std::string& name, std::string_view key) const;
  std::string name_in_spec(std::size_t column) const;
};

// The likeliest separator, from the start of the text.
char find_separator(std::string_view start, std::span<const Hints> hints);

// Finds the header and the dialect. There must be hints, if only empty ones.
Table examine(const syntax::Sample& sample, std::span<const Hints> hints);

}  // namespace stablevote::detect
