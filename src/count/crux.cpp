#include "count/crux.hpp"

#include <algorithm>
#include <tuple>

namespace stablevote::count {
namespace {

bool includes(const Candidates& sorted, Candidate candidate) {
  return std::binary_search(sorted.begin(), sorted.end(), candidate);
}

// Whoever of those standing has the largest margin over a; a itself if a has no loss.
Candidate worst_opponent(const Margins& margins, const Candidates& standing, Candidate a) {
  Candidate worst = a;
  for (const Candidate b : standing) {
    if (margins(b, a) > margins(worst, a)) worst = b;
  }
  return worst;
}

}  // namespace

DecidingChain::DecidingChain(const Margins& margins, Method method, const Seat& seat,
                             Candidate winner, const Trace& trace)
    : margins_(margins), method_(method), seat_(seat), winner_(winner) {
  steps_.push_back(trace.step(seat.step));
  while (const Match* match = winning_match(steps_.back(), winner)) {
    steps_.push_back(trace.step(match->step));
  }
  for (const Candidate rival : seat.standing) {
    if (rival != winner) cruxes_.push_back(crux_of(rival));
  }
  sort_cruxes();
}

const Match& DecidingChain::claim(std::size_t depth) const {
  return *winning_match(step(depth), winner_);
}

std::size_t DecidingChain::depth_of_tie() const {
  std::size_t depth = 0;
  while (depth + 1 < steps_.size() && steps_[depth + 1].winners == seat_.winners) ++depth;
  return depth;
}

// The chain's last step has no match, so every rival's fate is plain there at the latest.
Crux DecidingChain::crux_of(Candidate rival) const {
  if (seat_.smith_set.size() > 1 && !includes(seat_.smith_set, rival) &&
      method_ != Method::simple_stable) {
    return {rival, Fate::outside, winner_};
  }
  for (std::size_t depth = 0;; ++depth) {
    Crux crux = fate_at(depth, rival);
    if (depth == 0 && (crux.fate == Fate::defeated || crux.fate == Fate::has_loss)) {
      crux.way_back = chain_strengths(margins_, seat_.smith_set, rival)[crux.by];
    }
    if (crux.fate != Fate::contends) return crux;
  }
}

Crux DecidingChain::fate_at(std::size_t depth, Candidate rival) const {
  const Step& here = step(depth);
  const auto meets = [&](Fate fate, Candidate by) { return Crux{rival, fate, by, depth}; };
  if (depth > 0 && !includes(here.standing, rival)) return meets(Fate::absent, winner_);
  if (includes(here.winners, rival)) return meets(Fate::ties, winner_);
  if (here.decision == Decision::condorcet_winner || here.decision == Decision::sole_candidate) {
    return meets(Fate::beaten, winner_);
  }
  for (const Defeat& defeat : here.defeats) {
    if (defeat.loser == rival) return meets(Fate::defeated, defeat.by);
  }
  if (method_ == Method::stable_weak_condorcet &&
      worst_opponent(margins_, here.standing, winner_) == winner_) {
    const Candidate by = worst_opponent(margins_, here.standing, rival);
    if (by != rival) return meets(Fate::has_loss, by);
  }
  return meets(Fate::contends, winner_);
}

// Those who were not stopped at once are closest. Of them, whoever ties in the largest
// sub-election; then whoever does best against the winner; then whoever lasts longest. Of the rest,
// whoever has the loss that came nearest to being excused.
void DecidingChain::sort_cruxes() {
  const auto shortfall = [&](const Crux& crux) {
    __extension__ using Wide = __int128;
    return Wide{margins_(crux.depth == 0 ? crux.by : winner_, crux.rival)} - crux.way_back;
  };
  const auto distance = [&](const Crux& crux) {
    return std::tuple(!includes(seat_.winners, crux.rival), !includes(seat_.smith_set, crux.rival),
                      crux.depth == 0, crux.fate == Fate::ties ? crux.depth : steps_.size(),
                      shortfall(crux), steps_.size() - crux.depth, margins_(winner_, crux.rival));
  };
  std::stable_sort(cruxes_.begin(), cruxes_.end(),
                   [&](const Crux& a, const Crux& b) { return distance(a) < distance(b); });
}

}  // namespace stablevote::count
