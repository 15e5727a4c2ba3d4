#include "ballot/pair_counter.hpp"

#include <algorithm>
#include <cstring>
#include <utility>

namespace stablevote::ballot {
namespace {

// Eight counters that are added at once, on any processor that GCC and clang know.
using Lanes [[gnu::vector_size(16)]] = std::uint16_t;

void add_to(std::uint16_t* counters, Lanes more) {
  Lanes sum;
  std::memcpy(&sum, counters, sizeof sum);
  sum += more;
  std::memcpy(counters, &sum, sizeof sum);
}

}  // namespace

void PairCounter::make_room(std::size_t people) {
  if (people <= width_) return;
  flush();
  width_ = (people + lanes - 1) / lanes * lanes;
  recent_.assign(width_ * width_, 0);
  for (Pairwise* table : {&ahead_, &not_behind_}) {
    table->resize(width_);
    for (auto& row : *table) row.resize(width_);
  }
}

void PairCounter::add(const Ruling& ruling, Votes votes) {
  if (votes == 1 && ruling.strict) return add_one_strict(ruling);
  for (const auto [a, rank_of_a] : ruling.choices) {
    for (const auto [b, rank_of_b] : ruling.choices) {
      if (rank_of_b > rank_of_a) break;
      if (rank_of_b < rank_of_a) ahead_[a][b] += votes;
      not_behind_[a][b] += votes;
    }
    for (const Person b : ruling.no_opinion) not_behind_[a][b] += votes;
  }
}

void PairCounter::add_one_strict(const Ruling& ruling) {
  static_assert(lanes * sizeof(std::uint16_t) == 2 * sizeof(Lanes));
  constexpr Lanes low_lanes{0, 1, 2, 3, 4, 5, 6, 7};
  constexpr Lanes high_lanes{8, 9, 10, 11, 12, 13, 14, 15};
  const std::size_t width = width_;
  for (std::size_t first = 0; first < width; first += lanes) {
    std::uint16_t* const columns = &recent_[first];
    Lanes low{}, high{};  // 1 for each candidate ranked so far
    for (const auto& choice : ruling.choices) {
      const auto own_lane = static_cast<std::uint16_t>(choice.person - first);
      low |= reinterpret_cast<Lanes>(low_lanes == own_lane) & 1;
      high |= reinterpret_cast<Lanes>(high_lanes == own_lane) & 1;
      add_to(columns + choice.person * width, low);
      add_to(columns + choice.person * width + lanes / 2, high);
    }
  }
  if (++recent_ballots_ == UINT16_MAX) flush();
}

void PairCounter::flush() {
  for (std::size_t a = 0; a < width_; ++a) {
    for (std::size_t b = 0; b < width_; ++b) {
      const Votes votes = std::exchange(recent_[a * width_ + b], 0);
      not_behind_[a][b] += votes;
      if (a != b) ahead_[a][b] += votes;
    }
  }
  recent_ballots_ = 0;
}

void PairCounter::multiply(Votes factor) {
  flush();
  for (Pairwise* table : {&ahead_, &not_behind_}) {
    for (auto& row : *table) {
      for (Votes& votes : row) votes *= factor;
    }
  }
}

Pairwise PairCounter::table(const std::vector<Person>& candidates, Unranked unranked) {
  flush();
  Pairwise pairwise;
  for (const Person a : candidates) {
    auto& row = pairwise.emplace_back();
    for (const Person b : candidates) {
      row.push_back(unranked == Unranked::last ? not_behind_[a][a] - not_behind_[a][b]
                                               : ahead_[b][a]);
    }
  }
  return pairwise;
}

}  // namespace stablevote::ballot
