// A quick way into the pairwise table for the commonest ballots: those that give each of a table's
// candidates a small rank or none, use at least two ranks, and leave the rules nothing to do. They
// are held a column at a time, so that one instruction compares two candidates on many ballots.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "ballot/pair_counter.hpp"
#include "ballot/roster.hpp"
#include "ballot/rules.hpp"

namespace stablevote::ballot {

class RankBatch {
 public:
  static constexpr std::size_t most_columns = 50;
  static constexpr std::uint8_t no_rank = 0;
  static constexpr std::uint8_t anything_else = 56;  // and every rank between is itself

  // The labels must be those of different standing candidates.
  RankBatch(std::vector<Label> labels, const Rules& rules);

  // Asks `rank_in` for each column. False, with nothing added, if the ballot is not such a one.
  template <typename RankIn>
  bool add(RankIn rank_in) {
    // A bit for each rank. Adding them up differs from gathering them just where there is a tie.
    std::uint64_t used = 0, sum = 0;
    std::uint8_t* cell = &columns_[size_];
    const std::size_t width = labels_.size();
#pragma GCC unroll 4
    for (std::size_t c = 0; c < width; ++c) {
      const std::uint8_t rank = cell[c * capacity] = rank_in(c);
      used |= bits[rank];
      sum += bits[rank];
    }
    if (used >= bits[anything_else] || (used & (used - 1)) == 0 || (!allows_ties_ && sum != used) ||
        (!allows_gaps_ && (used & (used + 1)) != 0)) {
      return false;
    }
    ++size_;
    return true;
  }

  std::int64_t size() const { return static_cast<std::int64_t>(size_); }
  bool is_full() const { return size_ == capacity; }

  // Each ballot carries `votes`. The caller keeps their sum from overflowing.
  void empty_into(PairCounter& pairs, Roster& roster, Votes votes);

 private:
  // Not a power of two, or all the columns would compete for one place in the processor's cache.
  static constexpr std::size_t capacity = 1'088;
  static constexpr auto bits = [] {
    std::array<std::uint64_t, anything_else + 1> all{};
    for (std::size_t rank = 1; rank < all.size(); ++rank)
      all[rank] = std::uint64_t{1} << (rank - 1);
    return all;
  }();

  std::vector<Label> labels_;
  std::vector<std::uint8_t> columns_;  // one after another
  std::size_t size_ = 0;
  bool allows_ties_;
  bool allows_gaps_;
};

}  // namespace stablevote::ballot
