// A table with no header, whose first row is already a ballot.
#include <algorithm>
#include <set>

#include "detect/names.hpp"
#include "detect/questions.hpp"
#include "detect/races.hpp"

namespace stablevote::detect {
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

Race candidates_in_order(const View& view, const Columns& columns) {
  const auto& entrants = view.box.setup().entrants;
  Race race{.shape = Shape::candidate_columns};
  const bool by_number = entrants.empty() || view.box.knows("1");
  if (!by_number && entrants.size() != columns.size()) {
    race.doubt = {
        fmt::format(
            "{} has no header and {} of ranks, but the spec lists {}. List one for each column, in "
            "their order, or say which columns hold ranks with \"columns\".",
            view.table.file, counted(std::ssize(columns), "column"),
            counted(std::ssize(entrants), "candidate")),
        ask::who_stands(view.table.file +
                        " has no heading, and needs a candidate for each column, in their order.")};
    return race;
  }
  for (const std::size_t c : columns) {
    const std::size_t i = race.fields.size();
    race.fields.push_back({c, {by_number ? std::to_string(i + 1) : entrants[i].name}});
  }
  race.warnings.push_back(by_number ? Warning("no-header-numbered", view.table.file)
                                    : Warning("no-header-listed", view.table.file));
  return race;
}

// Ids, counts and times share no value with the columns of names.
Doubt doubt_about_names(const View& view, const Columns& columns) {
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
    return {fmt::format("{} has no header, and column {} holds nothing that the other columns do, "
                        "so it may not be a rank. Name it as \"count_column\" or \"id_column\", or "
                        "list the ranks' columns under \"columns\".",
                        view.table.file, c + 1),
            ask::what_column_is(view.table, c)};
  }
  return {};
}

bool first_row_names_all(const View& view, const Columns& columns) {
  std::set<std::string> first, all;
  for (const std::size_t c : columns) {
    for (const Value& value : view.column(c).values) {
      if (value.kind == Kind::empty || value.kind == Kind::keyword) continue;
      all.insert(fold(value.text));
      if (&value == view.column(c).values.data()) first.insert(fold(value.text));
    }
  }
  // A few names that voters wrote in do not hide it.
  return first.size() > 1 && first.size() * 4 >= all.size() * 3;
}

}  // namespace

Race headerless_race(const View& view, const Columns& given) {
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
    Race race = candidates_in_order(view, columns);
    if (!layout && !view.table.civs_upload && !has_ties(view, columns)) {
      race.doubt = {fmt::format("{} has no header and holds numbers, which could be ranks or "
                                "candidates. Set \"layout: candidate-columns\" if each column is a "
                                "candidate, or \"layout: rank-columns\" if each is a rank.",
                                view.table.file),
                    ask::which_layout(view.table.file)};
    }
    if (!layout && view.table.civs_upload && !view.lists_candidates()) {
      race.doubt = {
          fmt::format(
              "{} holds only numbers, and nothing names the candidates. If it is an upload to "
              "CIVS, with a rank for each candidate on each line, list the candidates in the spec, "
              "in order. Otherwise its format is not one that stablevote knows.",
              view.table.file),
          ask::who_stands(view.table.file + " has a rank for each candidate, but no names. Give "
                                            "them in the order of its columns.")};
    }
    if (race.fields.empty()) race.fields.push_back({columns.front()});
    return race;
  }

  const auto speaks = [&](std::size_t c) { return !view.column(c).says_nothing(); };
  if (layout != spec::Layout::rank_columns && std::ranges::count_if(columns, speaks) == 1) {
    Race list = list_race(view, *std::ranges::find_if(columns, speaks));
    list.ranked = true;
    return list;
  }
  Race race{.shape = Shape::rank_columns};
  for (const std::size_t c : columns) {
    race.fields.push_back({c, {"", static_cast<Rank>(race.fields.size() + 1)}});
  }
  if (!chosen && !numbers) race.doubt = doubt_about_names(view, columns);
  if (!race.doubt.empty() && !view.lists_candidates()) {
    // No key would help with a format that is not a table at all.
    std::set<std::string> names;
    for (const std::size_t c : columns) {
      for (const Value& value : view.column(c).values) {
        if (value.kind == Kind::text) names.insert(value.text);
      }
    }
    check_names(view.table.file, names, /*bare=*/false, /*ranks_several=*/true);
  }
  if (!view.source.decoding.header_row && first_row_names_all(view, columns)) {
    race.warnings.push_back({"first-row-counted", view.table.where(view.table.places.front())});
  }
  return race;
}

}  // namespace stablevote::detect
