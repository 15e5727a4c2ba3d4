// Turns rows into one contest's ballots.
#pragma once

#include <span>

#include "ingest/table/cell_cache.hpp"
#include "ingest/table/interpreter.hpp"

namespace stablevote::ingest::table {

using Cells = std::span<const std::string_view>;

// Rows of one kind, for a warning or a detail.
struct RowCount {
  std::int64_t rows = 0;
  std::int64_t first = 0;

  void add(std::int64_t place) {
    if (rows++ == 0) first = place;
  }
  std::string text(const Table& table) const;  // "3 rows, the first at line 12"
};

class ContestReader {
 public:
  ContestReader(const Table& table, const Plan& plan, std::vector<Rows::Picture> pictures,
                Job& job);

  // `cells` are padded, and there is one for each of the table's columns.
  void read(Cells cells, std::int64_t place, std::int64_t times);
  void read_blank(std::int64_t place);
  void set_aside(Cells cells, std::int64_t place, ballot::SetAside why);
  void finish();

  const Plan& plan() const { return plan_; }
  bool could_be_mark(std::string_view cell) const { return interpreter_.could_be_mark(cell); }

 private:
  // What a cell holds. These are bits, so that a row's can be gathered without a branch.
  enum Kind : std::uint32_t { one_mark = 1, no_mark = 2, empty = 4, several = 8, odd_rank = 16 };
  struct Meaning {
    ballot::Mark part;  // for `several`, the rank is an index into several_
    std::uint32_t kind;
  };
  struct Slot {
    std::size_t column;
    ballot::Mark part;
  };

  template <std::size_t Words = 4>
  const Meaning& meaning_of(std::string_view cell, std::size_t column);
  Meaning interpret(std::string_view cell, std::size_t column);
  template <std::size_t Words>
  std::uint32_t take_columns(Cells cells);
  void take_list(std::string_view cell, std::size_t column);
  void add(ballot::Mark header, Meaning meaning);
  void take_written_names(Cells cells);
  std::uint32_t take_pictures(Cells cells, std::uint32_t kinds);
  void note_odd_ranks();
  void reverse_ranks();
  void check_watched(Cells cells) const;
  void take_particulars(Cells cells);
  Decimal amount(std::string_view cell, std::size_t column) const;
  void warn_of_missing_candidates();

  const Table& table_;
  const Plan& plan_;
  const spec::Source& source_;
  ballot::BallotBox& box_;
  Job& job_;
  Interpreter interpreter_;

  std::vector<Slot> slots_;
  std::vector<Slot> written_;  // write-in columns, for which another column gives the name
  std::vector<Rows::Picture> pictures_;
  Rank usual_ranks_ = 0;
  std::size_t longest_ = 0;  // of the contest's cells so far

  CellCache<Meaning> meanings_;
  std::vector<std::vector<ballot::Mark>> several_;
  std::optional<CellCache<ballot::Precinct>> precincts_;
  std::optional<CellCache<Decimal>> amounts_;

  ballot::Ballot ballot_;
  std::vector<ballot::Mark> marks_;  // only the first `count_` are this ballot's
  std::size_t count_ = 0;
  std::array<ballot::Mark, 64> found_;

  RowCount high_ranks_, all_high_, holes_, pictured_;
};

}  // namespace stablevote::ingest::table
