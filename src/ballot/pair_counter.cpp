#include "ballot/pair_counter.hpp"

#include <algorithm>

namespace stablevote::ballot {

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
  for (std::size_t first = 0; first < width_; first += lanes) {
    std::uint16_t so_far[lanes] = {};
    for (const auto& choice : ruling.choices) {
      std::uint16_t* row = &recent_[choice.person * width_ + first];
      const auto own_lane = static_cast<std::uint16_t>(choice.person - first);
      for (std::uint16_t lane = 0; lane < lanes; ++lane) {
        so_far[lane] |= lane == own_lane ? 1 : 0;
        row[lane] = static_cast<std::uint16_t>(row[lane] + so_far[lane]);
      }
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
