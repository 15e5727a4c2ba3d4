// The columns that say something about a ballot other than its marks.
#pragma once

#include "ingest/table/table.hpp"

namespace stablevote::ingest::table {

Role role_of(std::string_view header);

// Whether a header reads as a question put to the voter, or asks about them, rather than a name.
bool asks_voter(std::string_view header);

struct Roles {
  std::vector<std::size_t> id;
  std::optional<std::size_t> count;
  std::optional<std::size_t> weight;
  std::optional<std::size_t> precinct;
  std::vector<bool> free;  // by column: it has no role, so it may hold marks

  bool uses(std::size_t column) const;
};

// As the request's keys say, or else as the headers do.
Roles find_roles(const Table& table, const Request& request);

}  // namespace stablevote::ingest::table
