// Groups a table's columns into races, and finds which way round each one is.
#pragma once

#include "detect/roles.hpp"

namespace stablevote::detect {

using Races = std::vector<Race>;

// In the order of their first columns.
Races find_races(const View& view);

// The race that these columns make, where the spec gives them or their layout.
Race race_of(const View& view, const Columns& columns);

// The rank that a column's header gives, if it gives one.
std::optional<RankLabel> rank_of(const View& view, std::size_t column);

// The steps of find_races() that have files of their own.
Race headerless_race(const View& view, const Columns& columns);
Races loose_races(const View& view, const Columns& columns);
Race list_race(const View& view, std::size_t column);

}  // namespace stablevote::detect
