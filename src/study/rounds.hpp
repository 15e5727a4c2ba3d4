// Instant Runoff on one profile, asked again and again with one voter's ranking changed.
#pragma once

#include <cstdint>
#include <span>
#include <unordered_map>
#include <vector>

#include "study/ballots.hpp"
#include "study/budget.hpp"

namespace stablevote::study {

// A set of up to 64 candidates.
using Mask = std::uint64_t;
constexpr Mask bit(Candidate c) { return Mask{1} << c; }

// Counts each round once. A changed ranking moves at most one vote in it.
class Rounds {
 public:
  // Each ballot ranks all of up to 64 candidates, none equally.
  explicit Rounds(const Ballots& ballots) : ballots_(ballots) {}

  // The number of the round among these candidates.
  std::size_t among(Mask standing);

  // Whether c can win from that round on, once one voter has changed `from` for `to`.
  bool can_win(Candidate c, std::size_t round, std::span<const Choice> from,
               std::span<const Choice> to, Budget& budget);

 private:
  static constexpr std::size_t unknown = SIZE_MAX;

  struct Round {
    Mask standing = 0;
    std::uint64_t last_question = 0;  // the call of can_win() that last came here
  };
  struct Entry {
    Votes votes = 0;
    std::size_t round_without = unknown;
  };
  struct Lowest {
    Mask candidates = 0;
    Votes votes = 0;
  };

  Entry& entry(std::size_t round, Candidate c) {
    return entries_[round * ballots_.candidates() + c];
  }
  Lowest lowest(std::size_t round, Candidate loses_one, Candidate gains_one);

  const Ballots& ballots_;
  std::vector<Round> rounds_;
  std::vector<Entry> entries_;
  std::unordered_map<Mask, std::size_t> numbers_;
  std::vector<std::size_t> waiting_;
  std::uint64_t question_ = 0;
};

}  // namespace stablevote::study
