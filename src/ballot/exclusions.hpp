// Ballots that a ruling sets aside, each known by its id or its place.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

#include "ballot/marks.hpp"

namespace stablevote::ballot {

struct Exclusion {
  std::string ballot;  // an id, or a place such as "line 12"
  std::string file;    // empty for any

  bool operator==(const Exclusion&) const = default;
  bool operator<(const Exclusion& other) const {
    return std::tie(ballot, file) < std::tie(other.ballot, other.file);
  }
};

struct Whereabouts {
  std::string file;
  std::string place;  // "line 12"
};

// What each exclusion has fitted. That should be one record.
using Excluded = std::map<Exclusion, std::vector<Whereabouts>>;

class Exclusions {
 public:
  explicit Exclusions(const std::vector<Exclusion>& exclusions);

  bool empty() const { return found_.empty(); }
  const Excluded& found() const { return found_; }

  // Whether any exclusion fits this ballot.
  bool take(const Ballot& ballot, const std::string& file, std::string_view unit);

 private:
  Excluded found_;
  std::multimap<std::string, Exclusion, std::less<>> by_id_;
  std::multimap<std::int64_t, Exclusion> by_place_;
};

}  // namespace stablevote::ballot
