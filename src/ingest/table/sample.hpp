// A table's first rows, kept so that its layout can be found before any ballot is cast.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "ingest/rows.hpp"

namespace stablevote::ingest::table {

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

  // Gives the kept rows from this one on, and then the rest of the table. Every cell is padded as
  // those of CsvRows are.
  void start_at(std::size_t kept_row) { next_ = kept_row; }
  bool next(Row& row) {
    return next_ >= rows_.size() && !whole_ && separator_ ? source_.next(row) : next_copied(row);
  }

 private:
  bool next_copied(Row& row);
  template <typename Cells>
  void copy(const Cells& cells, Row& row);

  Rows& source_;
  std::optional<char> separator_;
  std::vector<KeptRow> rows_;
  bool whole_ = false;
  std::size_t next_ = 0;
  std::string text_;
  std::vector<std::string_view> cells_;
};

}  // namespace stablevote::ingest::table
