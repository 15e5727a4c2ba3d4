// CIVS and Elekto. A download is plain candidate columns with "No opinion". An upload has no
// header, writes "-" for no opinion, and may put a multiplier before a ballot.
#include <algorithm>

#include "base/text.hpp"
#include "ingest/table/dialects.hpp"

namespace stablevote::ingest::table {
namespace {

// Leaves each candidate's ranks in one column of the sample.
void take_multipliers(Table& table) {
  std::vector<Column>& columns = table.columns;
  for (std::size_t row = 0; row < table.places.size(); ++row) {
    std::string_view first = columns.front().values[row].text;
    if (!take_multiplier(first)) continue;
    const bool own_cell = first.empty();
    columns.front().values[row] = value_of(first);
    if (!own_cell) continue;
    --table.lengths[row];
    for (std::size_t c = 1; c < columns.size(); ++c) {
      std::swap(columns[c - 1].values[row], columns[c].values[row]);
    }
  }
  while (!columns.empty() && columns.back().filled() == 0) columns.pop_back();
}

}  // namespace

std::optional<std::int64_t> take_multiplier(std::string_view& cell) {
  const std::string_view text = trim(cell);
  const std::size_t x = text.find_first_of("xX");
  if (x == std::string_view::npos) return std::nullopt;
  const auto times = parse_whole(text.substr(0, x));
  const std::string_view rest = trim(text.substr(x + 1));
  if (!times || !(rest.empty() || rest == "-" || parse_whole(rest))) return std::nullopt;
  cell = rest;
  return times;
}

void civs(Table& table) {
  bool no_opinion = false;
  bool upload_signs = table.separator == ' ';
  bool names = false;
  for (const Column& column : table.columns) {
    for (const Value& value : column.values) {
      std::string_view text = value.text;
      const bool multiplied = &column == &table.columns.front() && take_multiplier(text);
      upload_signs |= multiplied || text == "-";
      names |= value.kind == Value::Kind::text && !multiplied;
      no_opinion |= value.kind == Value::Kind::keyword && keyword(text) == Keyword::no_opinion;
    }
  }
  if (names) return;
  table.civs_upload = upload_signs && !table.has_header();
  if (table.civs_upload) {
    table.dialect = "CIVS upload";
    take_multipliers(table);
  } else if (no_opinion) {
    table.dialect = "CIVS or Elekto";
  }
}

}  // namespace stablevote::ingest::table
