// Google Forms: each row of a grid is a column headed "question [row label]".
#include "base/text.hpp"
#include "ingest/table/dialects.hpp"

namespace stablevote::ingest::table {
namespace {

// Where the final pair of brackets opens. A label may hold brackets of its own.
std::optional<std::size_t> label_start(std::string_view header) {
  if (!header.ends_with(']')) return std::nullopt;
  int depth = 0;
  for (std::size_t at = header.size(); at-- > 0;) {
    depth += header[at] == ']' ? 1 : header[at] == '[' ? -1 : 0;
    if (depth == 0) return at;
  }
  return std::nullopt;
}

}  // namespace

void google_forms(Table& table) {
  for (Column& column : table.columns) {
    const std::string_view header = column.header;
    const auto open = label_start(header);
    if (!open || column.in_grid() || table.all_candidates) continue;
    column.grid = trim(header.substr(0, *open));
    column.label = trim(header.substr(*open + 1, header.size() - *open - 2));
    if (!column.in_grid()) continue;
    column.role = Role::none;
    if (table.dialect.empty()) table.dialect = "Google Forms";
  }
}

}  // namespace stablevote::ingest::table
