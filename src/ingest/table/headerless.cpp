// A table with no header, whose first row is already a ballot.
#include <algorithm>
#include <set>

#include "base/error.hpp"
#include "base/text.hpp"
#include "ingest/table/questions.hpp"

namespace stablevote::ingest::table {
namespace {

using Kind = Value::Kind;

// Equal ranks are common. The same candidate's number twice on a ballot is not.
bool has_ties(const View& view, const Columns& columns) {
  std::size_t tied = 0;
  for (std::size_t row = 0; row < view.table.places.size(); ++row) {
    std::set<Rank> ranks;
    tied += std::ranges::any_of(columns, [&](std::size_t c) {
      const Value& value = view.column(c).values[row];
      return value.kind == Kind::rank && !ranks.insert(value.rank).second;
    });
  }
  return tied * 2 > view.table.places.size();
}

Question candidates_in_order(const View& view, const Columns& columns) {
  const auto& entrants = view.box.setup().entrants;
  Question question{.shape = Shape::candidate_columns};
  const bool by_number = entrants.empty() || view.box.knows("1");
  if (!by_number && entrants.size() != columns.size()) {
    question.doubt = fmt::format(
        "{} has no header and {} of ranks, but the spec lists {}. List one for each column, in "
        "their order, or say which columns hold ranks with \"columns\".",
        view.table.file, counted(std::ssize(columns), "column"),
        counted(std::ssize(entrants), "candidate"));
    return question;
  }
  for (const std::size_t c : columns) {
    const std::size_t i = question.fields.size();
    question.fields.push_back({c, by_number ? std::to_string(i + 1) : entrants[i].name});
  }
  question.warnings.push_back(fmt::format(
      "{} has no header, so its columns were taken for the candidates {}.", view.table.file,
      by_number ? "numbered from 1" : "in the order that the spec lists them"));
  return question;
}

// Ids, counts and times share no value with the columns of names.
std::string doubt_about_names(const View& view, const Columns& columns) {
  for (const std::size_t c : columns) {
    std::set<std::string> elsewhere;
    for (const std::size_t other : columns) {
      if (other == c || (c != columns.front() && c != columns.back())) continue;
      for (const Value& value : view.column(other).values) elsewhere.insert(value.text);
    }
    const auto is_name = [&](const Value& value) {
      return value.kind != Kind::empty &&
             (elsewhere.contains(value.text) || view.box.knows(value.text));
    };
    const Column& column = view.column(c);
    if (elsewhere.empty() || column.says_nothing()) continue;
    const std::size_t names = std::ranges::count_if(column.values, is_name);
    const bool numbers_among_names = column.all_numbers() && names == 0;
    if (!numbers_among_names && (names > 0 || column.filled() < column.values.size())) continue;
    return fmt::format(
        "{} has no header, and column {} holds nothing that the other columns do, so it may not be "
        "a rank. Name it as \"count_column\" or \"id_column\", or list the ranks' columns under "
        "\"columns\".",
        view.table.file, c + 1);
  }
  return "";
}

}  // namespace

Question headerless_question(const View& view, const Columns& given) {
  const bool chosen = !view.source.columns.empty();
  Columns columns = given;
  std::size_t ranks = 0, texts = 0;
  for (const std::size_t c : columns) {
    ranks += view.column(c).number_of(Kind::rank);
    texts += view.column(c).number_of(Kind::text);
  }
  const auto layout = view.source.layout;
  const bool numbers = texts == 0 || ranks > 4 * texts;
  if (layout ? layout == spec::Layout::candidate_columns : numbers) {
    while (!chosen && columns.size() > std::max<std::size_t>(view.box.setup().entrants.size(), 1) &&
           view.column(columns.back()).filled() == 0) {
      columns.pop_back();
    }
    Question question = candidates_in_order(view, columns);
    if (!layout && !view.table.civs_upload && !has_ties(view, columns)) {
      question.doubt = fmt::format(
          "{} has no header and holds numbers, which could be ranks or candidates. Set \"layout: "
          "candidate-columns\" if each column is a candidate, or \"layout: rank-columns\" if each "
          "is a rank.",
          view.table.file);
    }
    if (question.fields.empty()) question.fields.push_back({columns.front()});
    return question;
  }

  const auto speaks = [&](std::size_t c) { return !view.column(c).says_nothing(); };
  if (layout != spec::Layout::rank_columns && std::ranges::count_if(columns, speaks) == 1) {
    Question list = list_question(view, *std::ranges::find_if(columns, speaks));
    list.ranked = true;
    return list;
  }
  Question question{.shape = Shape::rank_columns};
  for (const std::size_t c : columns) {
    question.fields.push_back({c, "", static_cast<Rank>(question.fields.size() + 1)});
  }
  if (!chosen && !numbers) question.doubt = doubt_about_names(view, columns);
  return question;
}

}  // namespace stablevote::ingest::table
