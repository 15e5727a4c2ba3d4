// SurveyMonkey: each question above its first column only, and its rows' labels in a second row.
#include <algorithm>

#include "base/text.hpp"
#include "ingest/table/dialects.hpp"

namespace stablevote::ingest::table {

std::size_t surveymonkey(Table& table, std::span<const KeptRow> rows) {
  if (rows.size() < 2) return 0;
  const auto& first = rows[0].cells;
  const auto id = std::ranges::find_if(first, [](const std::string& cell) {
    return cell.size() < 20 && squash(cell) == "respondentid";
  });
  if (id == first.end() || !trim(rows[1].cell(id - first.begin())).empty()) return 0;
  if (std::ranges::all_of(rows[1].cells, [](const auto& cell) { return trim(cell).empty(); })) {
    return 0;
  }

  table.dialect = "SurveyMonkey";
  std::string question;
  for (std::size_t c = 0; c < std::max(first.size(), rows[1].cells.size()); ++c) {
    const std::string above = tidy(rows[0].cell(c));
    const std::string below = tidy(rows[1].cell(c));
    if (!above.empty()) question = above;
    Column column{.header = above};
    if (below.ends_with("(please specify)")) {
      column = {.header = below, .role = Role::other};
    } else if (!below.empty() && !among(squash(below), "response openendedresponse")) {
      column = {.header = question + " - " + below, .grid = question, .label = below};
    }
    column.wording = column.header;
    table.columns.push_back(std::move(column));
  }
  return 2;
}

}  // namespace stablevote::ingest::table
