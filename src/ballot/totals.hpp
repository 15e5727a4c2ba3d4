// All that is kept of a contest's ballots once they are read.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "ballot/account.hpp"
#include "ballot/rules.hpp"
#include "base/pairwise.hpp"

namespace stablevote::ballot {

struct Subtotal {
  std::string name;  // of a file or a precinct
  Account ballots;

  bool operator==(const Subtotal&) const = default;
};

struct Totals {
  std::vector<std::string> candidates;  // standing: in declared order, or else sorted
  std::vector<std::string> withdrawn;
  Account ballots;
  std::vector<Subtotal> files;      // in the order read
  std::vector<Subtotal> precincts;  // sorted; empty where the files name none

  bool weighted = false;  // some ballot carries other than one vote
  int decimals = 0;       // votes, here and in the count, are in units of 10^-decimals
  Votes votes = 0;        // carried by the counted ballots

  Unranked unranked{};  // the rule that `pairwise` follows
  Pairwise pairwise;

  bool operator==(const Totals&) const = default;
};

// A ranking once the rules are applied: groups of equally ranked candidates, best first.
struct Ranking {
  std::vector<Candidates> groups;
  Candidates no_opinion;  // whoever is in neither list is unranked

  auto operator<=>(const Ranking&) const = default;
};

struct Support {
  std::int64_t ballots = 0;
  Votes votes = 0;
};

// The counted ballots, merged and sorted.
using Profile = std::map<Ranking, Support>;

}  // namespace stablevote::ballot
