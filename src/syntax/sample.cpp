#include "syntax/sample.hpp"

#include <algorithm>
#include <utility>

#include "syntax/csv.hpp"

namespace stablevote::syntax {

KeptRow keep(const Row& row) { return {row.place, {row.cells.begin(), row.cells.end()}}; }

Sample::Sample(Rows& rows, std::optional<char> separator) : source_(rows), separator_(separator) {
  constexpr std::size_t most_rows = 1'000;
  constexpr std::size_t most_bytes = std::size_t{8} << 20;
  constexpr std::size_t least_rows = 4;  // the longest header, and a ballot
  std::size_t bytes = 0;
  for (Row row; rows_.size() < least_rows || (rows_.size() < most_rows && bytes < most_bytes);) {
    whole_ = !rows.next(row);
    if (whole_) break;
    rows_.push_back(keep(row));
    for (const std::string_view cell : row.cells) bytes += sizeof(std::string) + cell.size();
  }
}

template <typename Texts>
void Sample::copy(const Texts& cells, Row& row) {
  std::size_t size = CsvRows::padding;
  for (const auto& cell : cells) size += cell.size();
  if (text_.size() < size) text_.resize(size);
  cells_.clear();
  char* at = text_.data();
  for (const auto& cell : cells) {
    cells_.emplace_back(at, cell.size());
    at = std::copy(cell.begin(), cell.end(), at);
  }
  row.cells = cells_;
}

bool Sample::next_copied(Row& row) {
  if (!waiting_) {
    if (next_ < rows_.size()) {
      row.place = rows_[next_].place;
      copy(rows_[next_++].cells, row);
    } else if (!whole_ && source_.next(row)) {
      copy(row.cells, row);
    } else {
      return false;
    }
    waiting_ = row;
  }
  const bool gap = !separator_ && ++place_ < waiting_->place;
  row = gap ? Row{{}, place_} : *std::exchange(waiting_, std::nullopt);
  return true;
}

}  // namespace stablevote::syntax
