#include "detect/clutter.hpp"

#include <algorithm>

namespace stablevote::detect {
namespace {

bool same_cells(Cells cells, const KeptRow& row) {
  for (std::size_t c = 0; c < std::max(cells.size(), row.cells.size()); ++c) {
    std::string_view cell = c < cells.size() ? trim(cells[c]) : "";
    if (cell.starts_with("\xEF\xBB\xBF")) cell.remove_prefix(3);  // where two files were joined
    if (cell != trim(row.cell(c))) return false;
  }
  return true;
}

}  // namespace

bool is_remark(std::string_view first_cell) {
  return first_cell.starts_with('#') || first_cell.starts_with("```") ||
         first_cell.starts_with("sep=") || first_cell.starts_with("SEP=");
}

Clutter::Clutter(const Table& table) : table_(table), telling_starts_(256 * 32) {
  for (const char first : std::string_view(" \t#`\xEF")) {
    std::fill_n(&telling_starts_[static_cast<unsigned char>(first) * 32U], 32, true);
  }
  for (const char* start : {"to", "To", "su", "Su", "gr", "Gr", "se", "Se"}) {
    telling_starts_[start_of(start)] = true;
  }
  for (const KeptRow& row : table.header_rows) {
    // A ballot may well equal a header of bare numbers.
    const auto is_number = [](const auto& cell) { return cell.empty() || parse_whole(trim(cell)); };
    if (std::ranges::all_of(row.cells, is_number)) continue;
    header_rows_.push_back(row);
    const auto first =
        std::ranges::find_if(row.cells, [](auto& cell) { return !trim(cell).empty(); });
    if (first != row.cells.end()) telling_starts_[start_of(trim(*first))] = true;
  }
}

Clutter::Kind Clutter::examine(Cells cells) const {
  const auto is_filled = [](std::string_view cell) { return !cell.empty() && !trim(cell).empty(); };
  const auto filled = std::ranges::find_if(cells, is_filled);
  if (filled == cells.end()) return Kind::empty;
  for (const KeptRow& row : header_rows_) {
    if (same_cells(cells, row)) return Kind::repeated_header;
  }
  const std::string_view first = trim(*filled);
  if (filled == cells.begin() && is_remark(first)) {
    // "#1" may be a rank or an id, and "#REF!" a spreadsheet's error.
    const bool alone = std::none_of(filled + 1, cells.end(), is_filled);
    const bool comment = first.starts_with("# ") ? alone || !table_.has_header()
                         : first[0] == '#'       ? !table_.has_header() && !first.ends_with('!')
                                                 : alone;
    if (comment && !parse_rank(first) && !table_.knows(first)) return Kind::remark;
  }
  const bool totals = (first.find("otal") != npos || first.find("OTAL") != npos) &&
                      among(squash(first), lists::totals) && !table_.knows(first);
  return totals ? Kind::totals : Kind::ballot;
}

}  // namespace stablevote::detect
