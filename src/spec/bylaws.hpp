// The keys on who may vote and who may sit.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "base/number.hpp"
#include "count/seating.hpp"

namespace stablevote::spec {

// A table of those who may vote. A column is given by its header, or by its number from 1.
struct Roll {
  std::string path;  // relative to the spec
  std::optional<std::string> column;
  std::optional<std::string> weight_column;
  std::optional<std::string> sheet;
  std::optional<std::string> encoding;
  std::optional<char> decimal_mark;
  std::optional<std::string> sha256;

  bool operator==(const Roll&) const = default;
};

// Calls visit(key, field) for each key but `path`.
template <typename SomeRoll, typename Visit>
void each_roll_key(SomeRoll& roll, Visit visit) {
  visit("column", roll.column);
  visit("weight_column", roll.weight_column);
  visit("sheet", roll.sheet);
  visit("encoding", roll.encoding);
  visit("decimal_mark", roll.decimal_mark);
  visit("sha256", roll.sha256);
}

struct DefaultOption {
  std::string name;
  count::DefaultRule rule{};
  std::optional<Decimal> quorum;  // in votes

  bool operator==(const DefaultOption&) const = default;
};

// A contest's own. A candidate's `groups` and `majority` are with the candidate.
struct Seating {
  static constexpr std::size_t all_places = max_candidates;

  std::vector<std::string> terms;
  std::size_t places = 0;  // 0 if unset
  std::optional<std::int64_t> cap;
  std::map<std::string, std::int64_t> sitting;  // each group spelt as the candidates have it
  std::optional<DefaultOption> default_option;

  bool operator==(const Seating&) const = default;
};

}  // namespace stablevote::spec
