// Rows below the header that are not ballots.
#pragma once

#include <span>

#include "ingest/table/table.hpp"

namespace stablevote::ingest::table {

// Whether a row that starts so is a comment, Excel's "sep=" line, or the fence round pasted text.
bool is_remark(std::string_view first_cell);

class Clutter {
 public:
  enum class Kind { ballot, empty, repeated_header, totals, remark };

  Clutter(const Table& table, Job& job);

  Kind kind(std::span<const std::string_view> cells) const {
    // Nearly every ballot is told by the start of its first cell.
    const bool plain = !cells.empty() && !telling_starts_[start_of(cells[0])];
    return plain ? Kind::ballot : examine(cells);
  }

 private:
  static std::size_t start_of(std::string_view cell) {
    if (cell.empty()) return 0;
    const unsigned second = cell.size() > 1 ? cell[1] & 31U : 0;
    return static_cast<unsigned char>(cell[0]) * 32U + second;
  }
  Kind examine(std::span<const std::string_view> cells) const;

  bool headerless_;
  Job& job_;
  std::vector<KeptRow> header_rows_;
  std::vector<char> telling_starts_;
};

}  // namespace stablevote::ingest::table
