// Turns a table's rows into ballots, just as its keys say.
#pragma once

#include <list>
#include <map>
#include <optional>
#include <vector>

#include "ballot/box.hpp"
#include "input/notes.hpp"
#include "readers/ballot_ids.hpp"
#include "spec/table_keys.hpp"
#include "syntax/cell_cache.hpp"
#include "syntax/rows.hpp"

namespace stablevote::readers {

// One contest's columns.
class ColumnReader {
 public:
  // `ids` is where the rows' ids are to be kept, unless they have none or another reader has them.
  ColumnReader(const syntax::Header& header, const spec::TableKeys& keys, const syntax::Rows& rows,
               ballot::BallotBox& box, BallotIds* ids);

  // The cells are padded, and there is one for each of the table's columns.
  void read(const syntax::Row& row, std::int64_t times, bool unfinished);
  void read_blank(std::int64_t place) { box_.cast({.place = place}); }
  void finish(input::Notes& notes);

 private:
  using Cells = syntax::Cells;

  // What a cell holds. These are bits, so that a row's can be gathered without a branch.
  enum Kind : std::uint32_t {
    one_mark = 1,
    no_mark = 2,
    empty = 4,
    several = 8,
    odd_rank = 16,
    redacted = 32
  };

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

  std::uint8_t batched_rank(Meaning meaning) const;
  bool add_short_cells(Cells cells);
  bool add_long_cells(Cells cells);
  bool cast_batched(Cells cells);
  void cast_marks(Cells cells);

  template <std::size_t Words>
  std::uint32_t take_columns(Cells cells);
  void take_list(std::string_view cell, std::size_t column);
  void add(ballot::Mark header, Meaning meaning);
  void take_written_names(Cells cells);
  void take_overvote(std::string_view cell);
  std::uint32_t take_pictures(Cells cells, std::uint32_t kinds);
  void note_odd_ranks();
  void reverse_ranks();
  void take_particulars(Cells cells);
  Decimal amount(std::string_view cell, std::size_t column) const;
  void refuse_merged_cells() const;

  const syntax::Header& header_;
  const spec::TableKeys& keys_;
  const syntax::Rows& rows_;
  ballot::BallotBox& box_;
  BallotIds* ids_;

  std::vector<Slot> slots_;
  std::vector<const spec::Field*> written_;  // write-in columns, whose names another column gives
  std::vector<syntax::Rows::Picture> pictures_;
  ballot::Rank usual_ranks_ = 0;
  bool has_particulars_ = false;
  std::size_t longest_ = 0;  // of the contest's cells so far

  ballot::RankBatch* batch_ = nullptr;
  std::vector<std::uint8_t> short_ranks_;  // for the batch, by the bytes of a cell of up to two

  syntax::CellCache<Meaning> meanings_;
  std::vector<std::vector<ballot::Mark>> several_;
  std::optional<syntax::CellCache<ballot::Precinct>> precincts_;
  std::optional<syntax::CellCache<Decimal>> amounts_;

  ballot::Ballot ballot_;
  std::string id_;
  std::vector<ballot::Mark> marks_;  // only the first `count_` are this ballot's
  std::size_t count_ = 0;
  std::array<ballot::Mark, 64> found_;

  syntax::RowCount read_, high_ranks_, all_high_, holes_, pictured_;
};

// All the contests that draw on one table.
class TableReader {
 public:
  TableReader(const syntax::Header& header, const syntax::Rows& rows)
      : header_(header), rows_(rows) {}

  void add_contest(const spec::TableKeys& keys, ballot::BallotBox& box);
  std::list<ColumnReader>& contests() { return contests_; }

 private:
  const syntax::Header& header_;
  const syntax::Rows& rows_;
  std::list<ColumnReader> contests_;
  std::map<std::vector<std::size_t>, BallotIds> ids_;  // by their columns
};

}  // namespace stablevote::readers
