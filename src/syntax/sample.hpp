// A table's first rows, kept so that its layout can be found before any ballot is cast.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "syntax/rows.hpp"

namespace stablevote::syntax {

struct KeptRow {
  std::int64_t place = 0;
  std::vector<std::string> cells;

  std::string_view cell(std::size_t column) const {
    return column < cells.size() ? std::string_view(cells[column]) : std::string_view();
  }
};

KeptRow keep(const Row& row);

class Sample {
 public:
  // `separator` is given if, and only if, the rows are CsvRows.
  Sample(Rows& rows, std::optional<char> separator);

  const Rows& source() const { return source_; }
  std::optional<char> separator() const { return separator_; }
  const std::vector<KeptRow>& rows() const { return rows_; }
  bool is_whole_table() const { return whole_; }

  // Gives the kept rows from this one on, and then the rest of the table, with the empty rows that
  // a workbook leaves out. Every cell is padded as those of CsvRows are.
  void start_at(std::size_t kept_row) {
    next_ = kept_row;
    place_ = kept_row == 0 ? 0 : rows_[kept_row - 1].place;
  }
  bool next(Row& row) {
    return next_ >= rows_.size() && !whole_ && separator_ ? source_.next(row) : next_copied(row);
  }

 private:
  bool next_copied(Row& row);
  template <typename Texts>
  void copy(const Texts& cells, Row& row);

  Rows& source_;
  std::optional<char> separator_;
  std::vector<KeptRow> rows_;
  bool whole_ = false;
  std::size_t next_ = 0;
  std::int64_t place_ = 0;      // of the last row given
  std::optional<Row> waiting_;  // until the empty rows above it have been given
  std::string text_;
  std::vector<std::string_view> cells_;
};

}  // namespace stablevote::syntax
