// Clear Ballot: a column for each candidate at each rank, holding 1 or 0, and headed
// "Choice_4_1:contest:rank:voting rule:name:party". An unranked contest has no rank.
#include <algorithm>

#include "base/error.hpp"
#include "base/text.hpp"
#include "ingest/table/dialects.hpp"

namespace stablevote::ingest::table {
namespace {

struct Heading {
  std::string contest;
  std::optional<Rank> rank;
  std::string candidate;
};

std::optional<Heading> parse_heading(std::string_view header) {
  const std::vector<std::string_view> parts = split(header, ":");
  if (parts.size() < 5 || !fold(parts[0]).starts_with("choice_")) return std::nullopt;
  const auto text_of = [&](std::size_t first, std::size_t end) {
    return std::string(parts[first].data(), parts[end - 1].data() + parts[end - 1].size());
  };
  // Contests and names may hold colons, so the parts are found from the rank.
  for (std::size_t i = 2; i + 3 < parts.size(); ++i) {
    const auto rank = parse_rank(parts[i]);
    if (rank && rank->rank > 0 && parse_whole(parts[i])) {
      return Heading{text_of(1, i), rank->rank, text_of(i + 2, parts.size() - 1)};
    }
  }
  return Heading{text_of(1, 2), std::nullopt, text_of(3, parts.size() - 1)};
}

}  // namespace

void clear_ballot(Table& table) {
  for (std::size_t c = 0; c < table.columns.size(); ++c) {
    const auto heading = parse_heading(table.columns[c].header);
    if (!heading) continue;
    auto question = std::ranges::find(table.questions, heading->contest, &Question::name);
    if (question == table.questions.end()) {
      question = table.questions.insert(question, {.name = heading->contest,
                                                   .shape = Shape::mark_columns,
                                                   .ranked = heading->rank.has_value()});
    }
    const Field field{c, heading->candidate, heading->rank.value_or(1)};
    for (const Field& other : question->fields) {
      if (other.candidate != field.candidate || other.rank != field.rank ||
          keyword(field.candidate) == Keyword::write_in) {
        continue;
      }
      question->doubt = fmt::format(
          "{}: columns {} and {} are both for {} at rank {}. If they are two candidates, give "
          "them different names in the header.",
          table.file, other.column + 1, c + 1, quote(field.candidate), field.rank);
    }
    question->fields.push_back(field);
  }
  if (table.questions.empty()) return;

  table.dialect = "Clear Ballot";
  table.empty_means_absent = true;
  for (std::size_t c = 0; c < table.columns.size(); ++c) {
    Column& column = table.columns[c];
    if (column.role == Role::none) column.role = Role::other;
    if (!among(fold(column.header), "status remade")) continue;
    const auto not_zero = [](std::string_view cell) {
      return !trim(cell).empty() && trim(cell) != "0";
    };
    table.flags.push_back(
        {c, not_zero, fmt::format("other than 0 under {}", quote(column.header))});
  }
}

}  // namespace stablevote::ingest::table
