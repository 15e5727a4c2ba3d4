// The columns that say something about a ballot other than its marks.
#pragma once

#include "detect/table.hpp"

namespace stablevote::detect {

// A table as one contest of the spec sees it.
struct View : Hints {
  const Table& table;
  Columns listed;           // under `columns`
  std::vector<bool> keyed;  // by column: a key of the spec gives it a role

  View(const Table& seen, const Hints& hints);

  const Column& column(std::size_t c) const { return table.columns[c]; }

  // Whether neither a key nor its header gives it a role, so that it may hold marks.
  bool is_free(std::size_t c) const;
};

// The column that a key gives, unless it is unset or none.
std::optional<std::size_t> column_given(const Table& table, const std::optional<std::string>& name,
                                        std::string_view key);

Error identifying_receipts(const Table& table, std::size_t column);

// As the keys say, or else as the headers do of the columns outside the race.
spec::Roles find_roles(const View& view, const Race& race);

// For the ballot's id, count, weight or precinct.
bool uses(const spec::Roles& roles, std::size_t column);

}  // namespace stablevote::detect
