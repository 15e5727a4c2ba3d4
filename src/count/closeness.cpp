#include "count/closeness.hpp"

#include <algorithm>
#include <limits>
#include <utility>

namespace stablevote::count {

namespace {

constexpr Votes unlimited = std::numeric_limits<Votes>::max();

// How far each of two numbers can move with the first still the larger; 0 if it is not the larger.
Votes room_between(Votes larger, Votes smaller) {
  if (larger <= smaller) return 0;
  const auto gap = static_cast<std::uint64_t>(larger) - static_cast<std::uint64_t>(smaller);
  return static_cast<Votes>((gap - 1) / 2);
}

// How far the margins can move with a still defeated, given for each b a strength that no chain
// from a to b exceeds.
template <typename Strength>
Votes room_in_defeat(const Margins& margins, const Candidates& standing, Candidate a,
                     const Strength& strength) {
  Votes room = 0;
  for (const Candidate b : standing) {
    if (b != a) room = std::max(room, room_between(margins(b, a), strength(b)));
  }
  return room;
}

// How far the margins can move with everyone but the winner still defeated.
Votes room_in_defeats(const Margins& margins, const Candidates& standing, Candidate winner) {
  std::vector<Votes> best_by(margins.size(), -unlimited);
  std::vector<Votes> best_over(margins.size(), -unlimited);
  for (const Candidate a : standing) {
    for (const Candidate b : standing) {
      if (a == b) continue;
      best_by[a] = std::max(best_by[a], margins(a, b));
      best_over[b] = std::max(best_over[b], margins(a, b));
    }
  }

  // No chain is stronger than its first or last link. That quick estimate clears most rivals.
  std::vector<std::pair<Votes, Candidate>> rivals;
  for (const Candidate a : standing) {
    if (a == winner) continue;
    const auto at_most = [&](Candidate b) { return std::min(best_by[a], best_over[b]); };
    rivals.emplace_back(room_in_defeat(margins, standing, a, at_most), a);
  }
  std::sort(rivals.begin(), rivals.end());

  Votes room = unlimited;
  for (const auto& [at_least, a] : rivals) {
    if (at_least >= room) break;
    const std::vector<Votes> strength = chain_strengths(margins, standing, a);
    const auto exactly = [&](Candidate b) { return strength[b]; };
    room = std::min(room, room_in_defeat(margins, standing, a, exactly));
  }
  return room;
}

// How far the margins can move with the Smith set still beating all the rest, and the margins
// within it still in the same strict order. For a Condorcet winner there are none within it.
Votes room_in_order(const Margins& margins, const Seat& seat) {
  Votes room = unlimited;
  std::vector<Votes> within;
  for (const Candidate b : seat.standing) {
    const bool member = std::binary_search(seat.smith_set.begin(), seat.smith_set.end(), b);
    for (const Candidate a : seat.smith_set) {
      if (!member) room = std::min(room, margins(a, b) - 1);
      if (member && a != b) within.push_back(margins(a, b));
    }
  }
  std::sort(within.begin(), within.end());
  for (std::size_t i = 1; i < within.size(); ++i) {
    room = std::min(room, room_between(within[i], within[i - 1]));
  }
  return room;
}

}  // namespace

Votes tolerance(const Margins& margins, Method method, const Seat& seat) {
  if (seat.winners.size() != 1 || seat.standing.size() < 2) return 0;
  const Votes room = room_in_order(margins, seat);
  if (method == Method::simple_stable) return room;  // it can elect a defeated candidate
  return std::max(room, room_in_defeats(margins, seat.standing, seat.winners.front()));
}

}  // namespace stablevote::count
