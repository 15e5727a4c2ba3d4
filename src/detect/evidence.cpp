#include "detect/evidence.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "detect/questions.hpp"

namespace stablevote::detect {
namespace {

// A ranking that may have ties, numbered 1, 1, 2 or 1, 1, 3. `added` is a further rank, or 0.
bool is_orderly(const Ranks& ranks, Rank added = 0) {
  Rank last = 0, seen = 0;
  const auto follows = [&](Rank rank) {
    ++seen;
    return rank <= std::exchange(last, rank) + 1 || rank == seen;
  };
  for (const Rank rank : ranks) {
    if (added != 0 && added <= rank && !follows(std::exchange(added, 0))) return false;
    if (!follows(rank)) return false;
  }
  return added == 0 || follows(added);
}

}  // namespace

Ranks ranks_in(const Table& table, const Columns& columns, std::size_t row) {
  Ranks ranks;
  for (const std::size_t c : columns) {
    const Value& value = table.columns[c].values[row];
    if (value.kind == Value::Kind::rank) ranks.push_back(value.rank);
  }
  std::ranges::sort(ranks);
  return ranks;
}

bool is_strict(const Ranks& ranks) {
  Rank expected = 1;
  return std::ranges::all_of(ranks, [&](Rank rank) { return rank == expected++; });
}

void Fit::add(const Value& value, Rank highest, const Ranks& ranks, const Ranks& beside) {
  others += value.kind == Value::Kind::text || value.rank > highest;
  if (value.rank == 0 || value.rank > highest) return;

  const bool clash = std::ranges::binary_search(ranks, value.rank);
  bool leaves_gap = false;
  for (Rank rank = value.rank - 1; rank > ranks.size() && !leaves_gap; --rank) {
    leaves_gap = !std::ranges::binary_search(beside, rank);
  }
  const bool spoils = (is_strict(ranks) && (clash || leaves_gap)) ||
                      (value.rank == 1 && std::ranges::count(ranks, Rank{1}) == 1);
  const auto skips = [](Rank a, Rank b) { return b > a + 1; };

  ++marks;
  clashes += clash;
  against += spoils;
  fits += !clash && !spoils;
  open += !ranks.empty() &&
          (ranks.front() > 1 || std::ranges::adjacent_find(ranks, skips) != ranks.end());
  const bool orderly = is_orderly(ranks);
  gaps += !clash && !orderly && value.rank < ranks.back();
  wanting += !orderly || ranks.empty();
  disorders +=
      orderly && (leaves_gap || value.rank <= ranks.size()) && !is_orderly(ranks, value.rank);
  alone += ranks.empty() && value.rank == 1;
}

Rank highest_likely(const Table& table, const Columns& columns) {
  auto highest = static_cast<Rank>(table.columns.size());
  for (const std::size_t c : columns) highest = std::max(highest, table.columns[c].highest_rank());
  return highest;
}

Fit fit_of(const Table& table, const Columns& columns, std::size_t column,
           const Columns& doubtful) {
  const Rank highest = highest_likely(table, columns);
  Fit fit;
  for (std::size_t row = 0; row < table.places.size(); ++row) {
    const Value& value = table.columns[column].values[row];
    if (value.kind == Value::Kind::empty) continue;
    fit.add(value, highest, ranks_in(table, columns, row), ranks_in(table, doubtful, row));
  }
  return fit;
}

std::size_t rows_ranked_apart(const Table& table, const Columns& part, const Columns& rest) {
  std::size_t rows = 0;
  for (std::size_t row = 0; row < table.places.size(); ++row) {
    const Ranks ranks = ranks_in(table, part, row);
    if (!is_strict(ranks)) return 0;
    const Ranks others = ranks_in(table, rest, row);
    if (rest.size() > 1 && !others.empty() && others.front() != 1) return 0;
    rows += !ranks.empty() && !others.empty() && others.front() <= ranks.back();
  }
  return rows;
}

std::vector<std::string> names_in(const Race& race, const Field& field, const Value& value) {
  if (value.kind == Value::Kind::empty) return {};
  if (!field.term.name.empty()) return {fold(field.term.name)};
  if (race.shape != Shape::list) return {fold(value.text)};
  std::vector<std::string> names;
  for (const std::string_view group : split(value.text, race.list_separator)) {
    for (const std::string_view name : split(group, "=")) {
      if (!name.empty()) names.push_back(fold(name));
    }
  }
  return names;
}

bool has_candidates_in_rows(const Table& table) {
  const Column& first = table.columns.front();
  std::set<std::string_view> names;
  for (const Value& value : first.values) names.insert(value.text);
  return among(squash(first.header), lists::candidates) && !first.holds_ranks() &&
         names.size() == first.values.size();
}

Doubt row_for_each_candidate(const Table& table) {
  return {fmt::format("{} seems to have a row for each candidate. A table of ballots needs a row "
                      "for each ballot: transpose it. If its rows are ballots, list the contest's "
                      "columns under \"columns\".",
                      table.file),
          ask::which_columns(table.file + " seems to have a row for each candidate, and cannot be "
                                          "counted so. If each row is in fact a ballot, go on.")};
}

bool ranks_run_down(const Table& table, const Columns& columns) {
  const auto is_ranking = [&](std::size_t c) {
    Ranks ranks;
    for (const Value& value : table.columns[c].values) {
      if (value.kind == Value::Kind::rank) ranks.push_back(value.rank);
    }
    std::ranges::sort(ranks);
    return is_strict(ranks);
  };
  std::size_t disorderly = 0;
  for (std::size_t row = 0; row < table.places.size(); ++row) {
    disorderly += !is_strict(ranks_in(table, columns, row));
  }
  const auto reaches_third = [&](std::size_t c) { return table.columns[c].highest_rank() > 2; };
  return disorderly * 2 > table.places.size() && std::ranges::all_of(columns, is_ranking) &&
         std::ranges::any_of(columns, reaches_third);
}

bool are_branches(const Table& table, const Race& one, const Race& other) {
  if (!one.ranked || !other.ranked || one.shape != other.shape || table.voting_system) return false;
  std::array<std::set<std::string>, 2> names;
  for (std::size_t row = 0; row < table.places.size(); ++row) {
    int answered = 0;
    for (const Race* race : {&one, &other}) {
      bool marked = false;
      for (const Field& field : race->fields) {
        const Value& value = table.columns[field.column].values[row];
        if (value.kind < Value::Kind::rank) continue;
        marked = true;
        for (const auto& name : names_in(*race, field, value)) names[race == &other].insert(name);
      }
      answered += marked;
    }
    if (answered == 2) return false;
  }
  const std::size_t shared =
      std::ranges::count_if(names[0], [&](const auto& name) { return names[1].contains(name); });
  return shared * 2 > std::max(names[0].size(), names[1].size());
}

bool count_up_from_one(const Table& table, const Columns& columns) {
  std::size_t short_ones = 0;
  for (std::size_t row = 0; row < table.places.size(); ++row) {
    const Ranks ranks = ranks_in(table, columns, row);
    if (!is_strict(ranks)) return false;
    short_ones += !ranks.empty() && ranks.size() < columns.size();
  }
  return short_ones >= 3;
}

bool mostly_rankings(const Table& table, const Columns& columns) {
  std::size_t marked = 0, orderly = 0;
  for (std::size_t row = 0; row < table.places.size(); ++row) {
    Ranks ranks = ranks_in(table, columns, row);
    std::erase(ranks, Rank{0});
    marked += !ranks.empty();
    orderly += !ranks.empty() && is_orderly(ranks);
  }
  return orderly * 3 >= marked * 2;
}

bool looks_reversed(const Table& table, const Columns& columns) {
  std::size_t crowded_first = 0, crowded_last = 0;
  for (std::size_t row = 0; row < table.places.size(); ++row) {
    const Ranks ranks = ranks_in(table, columns, row);
    if (ranks.empty() || ranks.front() == ranks.back()) continue;
    const auto first = std::ranges::count(ranks, ranks.front());
    const auto last = std::ranges::count(ranks, ranks.back());
    crowded_first += first > last;
    crowded_last += last > first;
  }
  return crowded_first >= 3 && crowded_first * 3 > table.places.size() &&
         crowded_first > 2 * crowded_last;
}

}  // namespace stablevote::detect
