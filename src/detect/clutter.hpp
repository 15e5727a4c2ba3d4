// Rows below the header that are not ballots.
#pragma once

#include <bit>

#include "detect/table.hpp"

namespace stablevote::detect {

// Whether a row that starts so is a comment, Excel's "sep=" line, or the fence round pasted text.
bool is_remark(std::string_view first_cell);

class Clutter {
 public:
  enum class Kind { ballot, empty, repeated_header, totals, remark };

  explicit Clutter(const Table& table);

  Kind kind(Cells cells) const {
    // Nearly every ballot is told by the start of its first filled cell.
    // The first few are passed without a branch, since nothing predicts which are empty.
    constexpr std::size_t few = 8;
    const std::string_view* cell = cells.data();
    if (cells.size() > few) {
      unsigned filled = 1;
#pragma GCC unroll 8
      for (std::size_t i = few; i-- > 0;) filled = 2 * filled + !cells[i].empty();
      cell += std::countr_zero(filled);
    }
    for (; cell != cells.data() + cells.size(); ++cell) {
      if (!cell->empty()) return telling_starts_[start_of(*cell)] ? examine(cells) : Kind::ballot;
    }
    return Kind::empty;
  }

 private:
  static std::size_t start_of(std::string_view cell) {
    const unsigned second = cell.size() > 1 ? cell[1] & 31U : 0;
    return static_cast<unsigned char>(cell[0]) * 32U + second;
  }
  Kind examine(Cells cells) const;

  const Table& table_;
  std::vector<KeptRow> header_rows_;
  std::vector<char> telling_starts_;
};

}  // namespace stablevote::detect
