// The paper's list of matches, from the largest margin to the smallest, made only as far as it is
// read. Matches of equal margin are in the order of a, then of b.
#pragma once

#include <array>
#include <optional>

#include "count/graph.hpp"
#include "count/trace.hpp"

namespace stablevote::count {

template <typename Set>
class MatchList {
 public:
  MatchList(const Graph<Set>& graph, const Set& contenders, const Set& standing)
      : graph_(graph), standing_(standing), remaining_(contenders) {
    for (const Candidate a : contenders) move_to(a, 0);
  }

  // The contenders who have a match left.
  const Set& remaining() const { return remaining_; }

  // Takes the first match left in the list.
  std::optional<Match> take() {
    if (remaining_.empty()) return std::nullopt;
    Candidate first = remaining_.first();
    for (const Candidate a : remaining_.without(first)) {
      if (next_opponent(a).margin > next_opponent(first).margin) first = a;
    }
    return take(first);
  }

  // Takes the first match left to a, who must have one.
  Match take(Candidate a) {
    const Match match{.a = a, .b = next_opponent(a).who, .margin = next_opponent(a).margin};
    move_to(a, place_[a] + 1U);
    return match;
  }

 private:
  const auto& next_opponent(Candidate a) const { return graph_.opponents(a)[place_[a]]; }

  void move_to(Candidate a, std::size_t place) {
    const auto opponents = graph_.opponents(a);
    while (place < opponents.size() && !standing_.has(opponents[place].who)) ++place;
    if (place == opponents.size()) remaining_.remove(a);
    place_[a] = static_cast<std::uint16_t>(place);
  }

  const Graph<Set>& graph_;
  Set standing_;
  Set remaining_;
  std::array<std::uint16_t, Set::capacity> place_{};
};

}  // namespace stablevote::count
