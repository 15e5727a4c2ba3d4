// stablevoting.org: candidate columns, then a column of counts headed "#" or nothing.
#include <algorithm>

#include "base/text.hpp"
#include "ingest/table/dialects.hpp"

namespace stablevote::ingest::table {

// The published data sets call their candidates 0, 1, 2 and so on.
bool is_stablevoting_header(std::span<const KeptRow> rows) {
  const auto& cells = rows.front().cells;
  const auto is_hash = [](const std::string& cell) { return trim(cell) == "#"; };
  const auto is_number = [](const std::string& cell) {
    return parse_whole(trim(cell)).has_value();
  };
  const auto is_empty = [](const std::string& cell) { return trim(cell).empty(); };
  const std::size_t numbers = std::ranges::count_if(cells, is_number);
  if (numbers == 0) return false;
  if (std::ranges::any_of(cells, is_hash)) return true;

  for (std::size_t c = 0; c < numbers; ++c) {
    if (trim(cells[c]) != std::to_string(c)) return false;
  }
  const auto has_zero = [](const KeptRow& row) {
    return std::ranges::any_of(row.cells, [](const auto& cell) { return trim(cell) == "0"; });
  };
  return numbers > 1 && std::all_of(cells.begin() + numbers, cells.end(), is_empty) &&
         std::ranges::none_of(rows.subspan(1), has_zero);
}

void stablevoting_org(Table& table) {
  if (!table.has_header()) return;
  std::vector<std::size_t> used;
  for (std::size_t c = 0; c < table.columns.size(); ++c) {
    if (!table.columns[c].header.empty() || table.columns[c].filled() > 0) used.push_back(c);
  }
  for (const std::size_t c : used) {
    Column& column = table.columns[c];
    const bool last = c == used.back();
    const bool within_header = !table.separator || c < table.header_rows.front().cells.size();
    if (column.header != "#" && !(column.header.empty() && last && within_header)) continue;
    if (!column.all_numbers() && column.filled() > 0 && !column.holds_ranks()) continue;

    // Elsewhere "#" may number the rows, and then no number comes twice.
    std::vector<std::string> counts;
    for (const Value& value : column.values) counts.push_back(value.text);
    std::ranges::sort(counts);
    if (!last && std::ranges::adjacent_find(counts) == counts.end()) continue;

    const auto is_candidate = [&](std::size_t other) {
      const Column& candidate = table.columns[other];
      return other == c || (candidate.role == Role::none && !candidate.header.empty() &&
                            candidate.number_of(Value::Kind::text) == 0);
    };
    if (std::ranges::all_of(used, is_candidate)) {
      table.dialect = "stablevoting.org";
      table.all_candidates = true;
      column.role = Role::count;
    } else if (!column.header.empty() && !column.is_serial()) {
      column.role = Role::count;
    }
  }
}

}  // namespace stablevote::ingest::table
