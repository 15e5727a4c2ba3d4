// Adds rankings up into the pairwise table.
//
// It touches only the candidates whom a ballot ranks. So a candidate may first appear on the last
// ballot, and the rule for the unranked need not be known until the end.
#pragma once

#include <cstdint>
#include <vector>

#include "ballot/ruling.hpp"
#include "base/pairwise.hpp"

namespace stablevote::ballot {

class PairCounter {
 public:
  void make_room(std::size_t people);

  // The caller keeps the sum of all votes from overflowing; no cell can pass that sum.
  void add(const Ruling& ruling, Votes votes);
  // The same, from sums over ballots that rank `a`: those with `b` higher, and those with `b`
  // level.
  void add_pair(Person a, Person b, Votes higher, Votes level) {
    ahead_[a][b] += higher;
    not_behind_[a][b] += higher + level;
  }

  void multiply(Votes factor);

  Pairwise table(const std::vector<Person>& candidates, Unranked unranked);

 private:
  void add_one_strict(const Ruling& ruling);
  void flush();

  // Over the ballots that rank a. not_behind_[a][a] is all of them.
  Pairwise ahead_;       // [a][b]: b is ranked higher
  Pairwise not_behind_;  // [a][b]: b is ranked as high or higher, or has "No opinion"

  // The commonest ballot, one vote with no ties, adds the same to both of those. It goes to narrow
  // counters, a row at a time, which compilers turn into vector instructions.
  static constexpr std::size_t lanes = 16;
  std::size_t width_ = 0;              // of a row: a multiple of `lanes`
  std::vector<std::uint16_t> recent_;  // as not_behind_
  std::uint16_t recent_ballots_ = 0;
};

}  // namespace stablevote::ballot
