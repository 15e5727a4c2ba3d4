// Rankings laid out flat, for the methods that go through them again and again.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "ballot/totals.hpp"
#include "base/pairwise.hpp"

namespace stablevote::study {

struct Choice {
  std::uint16_t candidate = 0;
  std::uint16_t rank = 0;  // 0 is best; equally ranked candidates share one
};

class Ballots {
 public:
  explicit Ballots(std::size_t candidates) : candidates_(candidates) {}
  Ballots(std::size_t candidates, const ballot::Profile& profile);

  // `choices` are best first.
  void add(std::span<const Choice> choices, Votes votes);

  std::size_t candidates() const { return candidates_; }
  std::size_t size() const { return votes_.size(); }
  std::span<const Choice> choices(std::size_t i) const {
    return {choices_.data() + starts_[i], starts_[i + 1] - starts_[i]};
  }
  Votes votes(std::size_t i) const { return votes_[i]; }

  // The most candidates that share a rank on any ballot.
  std::size_t widest_rank() const { return widest_rank_; }

 private:
  std::size_t candidates_;
  std::vector<Choice> choices_;
  std::vector<std::size_t> starts_{0};
  std::vector<Votes> votes_;
  Votes total_votes_ = 0;  // checked for overflow, on behalf of every method's sums
  std::size_t widest_rank_ = 1;
};

// The pairwise table of ballots that each rank every candidate, none equally.
Pairwise linear_pairwise(const Ballots& ballots);

}  // namespace stablevote::study
