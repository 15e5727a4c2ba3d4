#include "count/seats.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "count/candidate_set.hpp"
#include "count/engine.hpp"

namespace stablevote::count {

namespace {

// Calls `work` with a function that counts among any candidates. Its counts share their steps.
template <typename Work>
auto with_engine(const Margins& margins, const Options& options, const Work& work) {
  if (margins.size() > max_candidates) {
    throw past_limit("The contest has {} candidates, and at most {} can be counted.",
                     margins.size(), max_candidates);
  }
  return with_set_for(margins.size(), [&]<typename Set>(Set) {
    Engine<Set> engine(margins, options);
    return work([&](const Candidates& standing) { return engine.solve(Set(standing)); });
  });
}

std::optional<Candidate> condorcet_winner(const Margins& margins) {
  Candidate best = 0;
  for (Candidate c = 1; c < margins.size(); ++c) {
    if (margins(best, c) <= 0) best = c;
  }
  for (Candidate c = 0; c < margins.size(); ++c) {
    if (c != best && margins(best, c) <= 0) return std::nullopt;
  }
  return best;
}

}  // namespace

std::vector<Seat> fill_seats(const Margins& margins, std::size_t seats, const BreakTie& break_tie,
                             const Options& options) {
  return with_engine(margins, options, [&](const auto& count_among) {
    std::vector<Seat> filled;
    Candidates standing = margins.everyone();
    while (filled.size() < seats && !standing.empty()) {
      Seat& seat = filled.emplace_back();
      seat.standing = standing;
      seat.smith_set = smith_set(margins, standing);
      seat.undefeated = undefeated(margins, standing);
      const auto solved =
          count_among(options.method == Method::smith_stable ? seat.smith_set : standing);
      seat.step = solved.step;
      seat.winners = solved.winners.list();
      if (seat.winners.size() == 1) {
        seat.elected = seat.winners.front();
      } else if (break_tie) {
        seat.elected = break_tie(seat.winners);
      }
      if (!seat.elected) break;
      std::erase(standing, *seat.elected);
    }
    return filled;
  });
}

Candidates winners(const Margins& margins, const Options& options) {
  if (margins.size() == 0) return {};
  if (options.listener == nullptr) {
    // Most simulated elections end here, before any table is built.
    if (const auto winner = condorcet_winner(margins)) return {*winner};
  }
  return with_engine(margins, options, [&](const auto& count_among) {
    Candidates standing = margins.everyone();
    if (options.method == Method::smith_stable) standing = smith_set(margins, standing);
    return count_among(standing).winners.list();
  });
}

}  // namespace stablevote::count
