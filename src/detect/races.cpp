#include "detect/races.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "detect/direction.hpp"
#include "detect/evidence.hpp"
#include "detect/questions.hpp"

namespace stablevote::detect {
namespace {

using Kind = Value::Kind;

std::string candidate_of(const View& view, const Column& column) {
  if (view.box.knows(column.header)) return column.header;
  return column.in_grid() ? column.label : column.wording.empty() ? column.header : column.wording;
}

// Then the number in a header such as "1. Rank the candidates" is no rank.
bool holds_lists(const Column& column) {
  const std::size_t lists = std::ranges::count_if(column.values, [](const Value& value) {
    return value.text.ends_with(';') || value.text.find(" > ") != npos;
  });
  return lists * 2 > column.filled();
}

// What a group's headers and cells look like.
struct Signs {
  std::size_t rank_headings = 0;
  std::size_t plain_headings = 0;  // ranks that no candidate could be called: "1st", "Rank 1"
  std::size_t named_headings = 0;
  std::size_t ordinal_headings = 0;
  std::size_t known_headings = 0;
  std::size_t ranks = 0;
  std::size_t ordinals = 0;
  std::size_t texts = 0;
  Rank highest = 0;
};

Signs signs_of(const View& view, const Columns& columns) {
  Signs signs;
  for (const std::size_t c : columns) {
    const Column& column = view.column(c);
    if (const auto label = rank_of(view, c)) {
      ++signs.rank_headings;
      signs.named_headings += label->named;
      signs.ordinal_headings += label->ordinal;
      const bool date =
          column.in_grid() && !label->named && !label->rest.empty() && column.holds_ranks();
      signs.plain_headings +=
          (label->ordinal && !date) ||
          mentions(candidate_of(view, column), "rank ranking preference pref of");
    }
    signs.known_headings += view.box.knows(candidate_of(view, column));
    signs.ranks += column.number_of(Kind::rank);
    signs.texts += column.number_of(Kind::text);
    signs.ordinals += std::ranges::count_if(column.values, &Value::ordinal);
    signs.highest = std::max(signs.highest, column.highest_rank());
  }
  return signs;
}

// Nothing where headers and cells are both numbers that either way round would explain.
std::optional<Shape> shape_of(const View& view, const Signs& signs, std::size_t columns) {
  // Under "1st" and "2nd", a cell such as "Primo" is a name.
  if (signs.texts > 0 && signs.plain_headings == columns) return Shape::rank_columns;
  // Under headers that are not ranks, words among ranks are labels that nobody has explained.
  if (signs.texts > signs.ranks * (signs.rank_headings == 0 ? 10 : 1)) return Shape::rank_columns;
  if (signs.rank_headings < columns) return Shape::candidate_columns;
  if (signs.ordinals > 0) {
    return signs.plain_headings == 0 ? std::optional(Shape::candidate_columns) : std::nullopt;
  }
  const bool named = signs.named_headings == columns;
  const bool dates =
      signs.named_headings == 0 && signs.ordinal_headings == columns && signs.plain_headings == 0;
  if (dates || (named && signs.known_headings == columns)) return Shape::candidate_columns;
  if (signs.ranks == 0 || signs.plain_headings == columns) return Shape::rank_columns;
  const bool ids = signs.highest > 2 * columns || view.box.knows(std::to_string(signs.highest));
  return named && ids ? std::optional(Shape::rank_columns) : std::nullopt;
}

// Either the headers or the cells are the ranks, and only someone who knows the words can say
// which.
Doubt ask_for_labels(const View& view, const Columns& columns) {
  constexpr std::size_t most_shown = 8;
  std::vector<std::string> headers;
  std::set<std::string> cells;
  std::set<std::string> texts;
  for (const std::size_t c : columns) {
    headers.push_back(quote(candidate_of(view, view.column(c))));
    for (const Value& value : view.column(c).values) {
      if (value.kind != Kind::text) continue;
      cells.insert(quote(value.text));
      if (texts.size() < max_candidates) texts.insert(value.text);
    }
  }
  return {fmt::format("{}: neither the headers, {}, nor the cells, {}, are known as ranks. If "
                      "either are, list them, best first, under \"rank_labels\".",
                      view.table.file, some_in_words(headers, most_shown),
                      some_in_words({cells.begin(), cells.end()}, most_shown)),
          ask::rank_labels(view.table.file, {texts.begin(), texts.end()})};
}

// Takes each column's rank from its header. Returns what is wrong with them, if anything is.
Doubt set_ranks(const View& view, Race& race) {
  const Table& table = view.table;
  constexpr std::string_view cure =
      "Correct the header; or, if it is a rank in other words, list all the ranks, best first, "
      "under \"rank_labels\".";
  std::map<Rank, std::size_t> by_rank;
  for (Field& field : race.fields) {
    const auto label = rank_of(view, field.column);
    if (!label || label->rank == 0) {
      return {fmt::format("{}: the header of {} gives no rank, such as \"1st choice\". {}",
                          table.file, table.describe(field.column), cure),
              ask::rank_labels(table.file)};
    }
    field.term.rank = label->rank;
    if (const auto [other, is_new] = by_rank.emplace(field.term.rank, field.column); !is_new) {
      return {fmt::format(
                  "{}: {} and {} are both for rank {}. Correct the header; or, if they are of two "
                  "contests, list each one's columns, by number, under \"columns\".",
                  table.file, table.describe(other->second), table.describe(field.column),
                  field.term.rank),
              ask::which_columns(
                  fmt::format("{} has two columns for rank {}.", table.file, field.term.rank))};
    }
  }
  std::ranges::sort(race.fields, {}, [](const Field& field) { return field.term.rank; });
  Rank expected = 1;
  for (const auto& [rank, column] : by_rank) {
    if (rank == expected++) continue;
    return {fmt::format("{}: {} is for rank {}, but no column is for rank {}. {}", table.file,
                        table.describe(column), rank, expected - 1, cure),
            ask::rank_labels(table.file)};
  }
  return {};
}

Race orient(const View& view, const Columns& columns, std::optional<Shape> given) {
  const Signs signs = signs_of(view, columns);
  std::optional<Shape> shape = given ? given : shape_of(view, signs, columns.size());
  if (!shape && view.source.layout) shape = static_cast<Shape>(*view.source.layout);

  Race race{.shape = shape.value_or(Shape::rank_columns)};
  for (const std::size_t c : columns) race.fields.push_back({c});
  if (race.shape == Shape::candidate_columns) {
    for (Field& field : race.fields) {
      field.term.name = candidate_of(view, view.column(field.column));
    }
  } else {
    race.ranked = signs.rank_headings > 0;
    race.doubt = race.ranked ? set_ranks(view, race) : ask_for_labels(view, columns);
  }
  if (race.shape == Shape::rank_columns && signs.texts == 0 && view.listed.empty() &&
      has_candidates_in_rows(view.table)) {
    race.loose = true;
    race.doubt = row_for_each_candidate(view.table);
  } else if (!shape) {
    race.doubt = {fmt::format("{}: both the header and the cells of {} are numbers, so either "
                              "could be the ranks. Set \"layout: candidate-columns\" if each "
                              "column is a candidate, or \"layout: rank-columns\" if each is a "
                              "rank. If the first row is a ballot, set \"header_row: 0\" too.",
                              view.table.file, view.table.describe(columns.front())),
                  ask::which_layout(view.table.file)};
  }
  return race;
}

struct Group {
  std::string id;
  std::string name;
  Columns columns;
};

// Gathers the columns that `name_of` gives one name, and takes them out of `columns`.
template <typename NameOf>
std::vector<Group> take_groups(Columns& columns, NameOf name_of) {
  std::vector<Group> groups;
  std::map<std::pair<std::string, std::string>, std::size_t> index;
  Columns rest;
  for (const std::size_t c : columns) {
    const std::optional<Group> group = name_of(c);
    if (!group) {
      rest.push_back(c);
      continue;
    }
    const auto [entry, is_new] = index.try_emplace({group->id, fold(group->name)}, groups.size());
    if (is_new) groups.push_back(*group);
    groups[entry->second].columns.push_back(c);
  }
  columns = std::move(rest);
  return groups;
}

// Where a form words each rank's question differently, the ranks still run on from column to
// column.
void join_continuations(const View& view, std::vector<Group>& groups) {
  const auto rank = [&](std::size_t c) { return rank_of(view, c)->rank; };
  std::vector<Group> joined;
  for (Group& group : groups) {
    const bool continues = !joined.empty() &&
                           group.columns.front() == joined.back().columns.back() + 1 &&
                           rank(group.columns.front()) == rank(joined.back().columns.back()) + 1;
    if (continues) {
      Columns& columns = joined.back().columns;
      columns.insert(columns.end(), group.columns.begin(), group.columns.end());
    } else {
      joined.push_back(std::move(group));
    }
  }
  groups = std::move(joined);
}

// "2026" and "America First" are candidates if they stand over ranks, and apart from a full run.
bool only_seem_ranks(const View& view, const Group& group, const Columns& rest) {
  const Signs signs = signs_of(view, group.columns);
  if (signs.texts > signs.ranks) return false;
  if (signs.named_headings > 0 && signs.plain_headings > 0) return false;
  const bool others =
      std::ranges::any_of(rest, [&](auto c) { return view.column(c).holds_ranks(); });
  if (group.columns.size() == 1 || (signs.named_headings == 0 && others)) return true;
  return signs.named_headings == 0 &&
         !orient(view, group.columns, Shape::rank_columns).doubt.empty();
}

void add(Races& races, const View& view, const Group& group) {
  Race& race = races.emplace_back(orient(view, group.columns, std::nullopt));
  race.id = group.id;
  race.name = group.name;
}

}  // namespace

std::optional<RankLabel> rank_of(const View& view, std::size_t c) {
  const Column& column = view.column(c);
  const Vocabulary& vocabulary = view.table.vocabulary;
  if (!column.in_grid()) return vocabulary.heading(column.wording);
  const auto label = vocabulary.rank(column.label);
  return label ? label : vocabulary.heading(column.label);
}

Races find_races(const View& view) {
  if (!view.table.races.empty()) return view.table.races;
  Columns rest;
  for (std::size_t c = 0; c < view.table.columns.size(); ++c) {
    const bool unnamed = view.table.has_header() && view.column(c).header.empty();
    if (view.is_free(c) && !unnamed) rest.push_back(c);
  }
  if (rest.empty()) return {};
  if (!view.table.has_header()) return {headerless_race(view, rest)};
  if (view.table.all_candidates) return {orient(view, rest, Shape::candidate_columns)};

  Races races;
  const auto grids = take_groups(rest, [&](std::size_t c) -> std::optional<Group> {
    const Column& column = view.column(c);
    if (!column.in_grid() || view.box.knows(column.header)) return std::nullopt;
    return Group{column.grid_id, column.grid};
  });
  Columns released;
  for (const Group& grid : grids) {
    // Not an unopposed contest, but a name with a note in brackets.
    const Column& first = view.column(grid.columns.front());
    if (grid.columns.size() == 1 && first.highest_rank() > 1 &&
        !rank_of(view, grid.columns.front())) {
      released.push_back(grid.columns.front());
    } else {
      add(races, view, grid);
    }
  }

  auto runs = take_groups(rest, [&](std::size_t c) -> std::optional<Group> {
    const auto label = rank_of(view, c);
    return label ? std::optional(Group{"", label->rest}) : std::nullopt;
  });
  join_continuations(view, runs);
  for (const Group& run : runs) {
    const auto is_list = [&](std::size_t c) { return holds_lists(view.column(c)); };
    if (only_seem_ranks(view, run, rest) ||
        (!run.name.empty() && std::ranges::all_of(run.columns, is_list))) {
      released.insert(released.end(), run.columns.begin(), run.columns.end());
    } else {
      add(races, view, run);
      if (run.columns.size() == 1) races.back().ranked = false;
    }
  }

  rest.insert(rest.end(), released.begin(), released.end());
  std::ranges::sort(rest);
  const auto is_ranked = [](const Race& race) { return race.ranked; };
  const bool others = std::ranges::any_of(races, is_ranked);
  for (Race& race : loose_races(view, rest)) {
    // Beside a plain contest, stray numbers are answers to other questions.
    const auto speaks = [&](const Field& field) {
      return !view.column(field.column).says_nothing();
    };
    if (others && (!race.doubt.empty() || std::ranges::none_of(race.fields, speaks))) {
      race.ranked = false;
    }
    if (race.ranked) std::erase_if(rest, [&](std::size_t c) { return race.has(c); });
    races.push_back(std::move(race));
  }
  for (const std::size_t c : rest) {
    if (!view.column(c).holds_ranks()) races.push_back(list_race(view, c));
  }
  for (Race& race : races) tell_from_scores(view, race);
  std::ranges::stable_sort(races, {}, [](const Race& q) { return q.fields[0].column; });
  return races;
}

Race race_of(const View& view, const Columns& columns) {
  const Table& table = view.table;
  std::optional<Shape> shape;
  if (view.source.layout) shape = static_cast<Shape>(*view.source.layout);
  const Column& first = view.column(columns.front());
  if (!table.races.empty()) {
    throw bad_input(
        "{}: the headers of a {} file give its layout. Remove \"columns\" and "
        "\"layout\", and choose with \"contest\".",
        table.file, table.dialect);
  }
  if (shape == Shape::list && columns.size() > 1) {
    throw bad_input("{}: \"layout: list\" reads one column, not {}. Name it under \"columns\".",
                    table.file, columns.size());
  }
  if (shape ? shape == Shape::list
            : columns.size() == 1 && !first.holds_ranks() && !first.in_grid() &&
                  (!rank_of(view, columns.front()) || holds_lists(first))) {
    return list_race(view, columns.front());
  }
  if (!table.has_header()) return headerless_race(view, columns);

  Race race = orient(view, columns, shape);
  if (race.shape == Shape::candidate_columns) {
    for (const Race& whole : loose_races(view, columns)) {
      if (whole.fields.size() == columns.size()) race.fields = whole.fields;
    }
    std::set<std::string> labels;
    for (const Field& field : race.fields) labels.insert(field.term.name);
    if (labels.size() < columns.size()) {
      for (Field& field : race.fields) field.term.name = view.column(field.column).header;
    }
    tell_from_scores(view, race);
  } else if (!race.doubt.empty() && (shape || view.lists_candidates())) {
    if (!shape && race.ranked) return race;
    // Columns that the spec's candidates head, and do not fill, are no ranks, whatever it says.
    const auto is_known = [&](const Value& value) { return view.box.knows(value.text); };
    if (signs_of(view, columns).known_headings == columns.size() &&
        std::ranges::none_of(first.values, is_known)) {
      return race;
    }
    race = {.shape = Shape::rank_columns};
    for (const std::size_t c : columns) {
      race.fields.push_back({c, {"", static_cast<Rank>(race.fields.size() + 1)}});
    }
  }
  return race;
}

}  // namespace stablevote::detect
