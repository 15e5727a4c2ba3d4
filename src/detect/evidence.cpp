#include "detect/evidence.hpp"

#include <algorithm>

namespace stablevote::detect {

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
  gaps += !clash && !ranks.empty() && value.rank < ranks.back();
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
