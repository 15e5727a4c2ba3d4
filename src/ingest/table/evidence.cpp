#include "ingest/table/evidence.hpp"

#include <algorithm>

namespace stablevote::ingest::table {

std::vector<Rank> ranks_in(const Table& table, const Columns& columns, std::size_t row) {
  std::vector<Rank> ranks;
  for (const std::size_t c : columns) {
    const Value& value = table.columns[c].values[row];
    if (value.kind == Value::Kind::rank) ranks.push_back(value.rank);
  }
  std::ranges::sort(ranks);
  return ranks;
}

bool is_strict(const std::vector<Rank>& ranks) {
  Rank expected = 1;
  return std::ranges::all_of(ranks, [&](Rank rank) { return rank == expected++; });
}

bool fills_gaps(const Table& table, const Columns& others, std::size_t column) {
  std::size_t gaps = 0, filled = 0, clashes = 0;
  for (std::size_t row = 0; row < table.places.size(); ++row) {
    const Value& value = table.columns[column].values[row];
    if (value.kind != Value::Kind::rank) continue;
    std::vector<Rank> ranks = ranks_in(table, others, row);
    ranks.erase(std::unique(ranks.begin(), ranks.end()), ranks.end());
    const bool clash = std::ranges::binary_search(ranks, value.rank);
    clashes += clash;
    if (is_strict(ranks)) continue;
    ++gaps;
    filled += !clash && value.rank > 0 && value.rank < ranks.back();
  }
  return filled >= 2 && filled * 2 > gaps && filled > clashes;
}

std::size_t rows_ranked_apart(const Table& table, const Columns& part, const Columns& rest) {
  std::size_t rows = 0;
  for (std::size_t row = 0; row < table.places.size(); ++row) {
    const std::vector<Rank> ranks = ranks_in(table, part, row);
    if (!is_strict(ranks)) return 0;
    const std::vector<Rank> others = ranks_in(table, rest, row);
    if (rest.size() > 1 && !others.empty() && others.front() != 1) return 0;
    rows += !ranks.empty() && !others.empty() && others.front() <= ranks.back();
  }
  return rows;
}

bool looks_reversed(const Table& table, const Columns& columns) {
  std::size_t crowded_first = 0, crowded_last = 0;
  for (std::size_t row = 0; row < table.places.size(); ++row) {
    const std::vector<Rank> ranks = ranks_in(table, columns, row);
    if (ranks.empty() || ranks.front() == ranks.back()) continue;
    const auto first = std::ranges::count(ranks, ranks.front());
    const auto last = std::ranges::count(ranks, ranks.back());
    crowded_first += first > last;
    crowded_last += last > first;
  }
  if (crowded_first >= 3 && crowded_first * 3 > table.places.size() &&
      crowded_first > 2 * crowded_last) {
    return true;
  }
  const auto calls_one_worst = [](const Value& value) {
    return value.rank == 1 && value.text.size() > 5 && mentions(value.text, "worst least lowest");
  };
  return std::ranges::any_of(columns, [&](std::size_t c) {
    const Column& column = table.columns[c];
    return mentions(column.wording, "score scores points rate rating stars") ||
           std::ranges::any_of(column.values, calls_one_worst);
  });
}

}  // namespace stablevote::ingest::table
