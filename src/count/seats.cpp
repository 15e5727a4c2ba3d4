#include "count/seats.hpp"

#include <algorithm>
#include <memory>

#include "base/error.hpp"
#include "count/candidate_set.hpp"
#include "count/engine.hpp"

namespace stablevote::count {

namespace {

using Solve = std::function<std::pair<StepNumber, Candidates>(const Candidates& standing)>;

Solve engine_for(const Margins& margins, const Options& options) {
  if (margins.size() > max_candidates) {
    throw past_limit("The contest has {} candidates, and at most {} can be counted.",
                     margins.size(), max_candidates);
  }
  return with_set_for(margins.size(), [&]<typename Set>(Set) -> Solve {
    return [engine = std::make_shared<Engine<Set>>(margins, options)](const Candidates& standing) {
      const auto solved = engine->solve(Set(standing));
      return std::pair(solved.step, solved.winners.list());
    };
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

CountAmong counter(const Margins& margins, const Options& options) {
  return [&margins, &options, solve = engine_for(margins, options)](const Candidates& standing) {
    Seat seat{standing, smith_set(margins, standing), undefeated(margins, standing)};
    std::tie(seat.step, seat.winners) =
        solve(options.method == Method::smith_stable ? seat.smith_set : standing);
    return seat;
  };
}

std::vector<Seat> fill_seats(const Margins& margins, std::size_t seats, const BreakTie& break_tie,
                             const Options& options) {
  const CountAmong count_among = counter(margins, options);
  std::vector<Seat> filled;
  Candidates standing = margins.everyone();
  while (filled.size() < seats && !standing.empty()) {
    Seat& seat = filled.emplace_back(count_among(standing));
    if (seat.winners.size() == 1) {
      seat.placed = seat.winners.front();
    } else if (break_tie) {
      seat.placed = break_tie(seat.winners);
    }
    if (!seat.placed) break;
    seat.elected = seat.placed;
    std::erase(standing, *seat.placed);
  }
  return filled;
}

Candidates winners(const Margins& margins, const Options& options) {
  if (margins.size() == 0) return {};
  if (options.listener == nullptr) {
    // Most simulated elections end here, before any table is built.
    if (const auto winner = condorcet_winner(margins)) return {*winner};
  }
  Candidates standing = margins.everyone();
  if (options.method == Method::smith_stable) standing = smith_set(margins, standing);
  return engine_for(margins, options)(standing).second;
}

}  // namespace stablevote::count
