// Counts a contest again and again, each time without those already placed.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "base/progress.hpp"
#include "count/margins.hpp"
#include "count/method.hpp"
#include "count/trace.hpp"

namespace stablevote::count {

struct Options {
  Method method = Method::stable;
  Walk walk = Walk::short_walk;
  std::uint64_t max_steps = 0;  // past it, a limit error; 0: the default of count/budget.hpp
  Listener* listener = nullptr;
  Progress progress;

  // Only a contest with more candidates than this is searched for bystanders. A smaller one has
  // at most 4,095 sub-elections, and is better explained by opening them.
  std::size_t bystanders_above = 12;
};

// One count, which decides one place of the finishing order.
struct Seat {
  Candidates standing;  // all not yet placed
  Candidates smith_set;
  Candidates undefeated;
  StepNumber step = 0;  // the count among `standing`; under smith-stable, among `smith_set`
  Candidates winners;   // before any tiebreak
  std::optional<Candidate> elected;  // whoever is placed, if the bylaws give them a seat
  std::optional<Candidate> placed;   // of the winners; nobody, if a tie is left standing
  bool harmless_tie = false;         // there was no tiebreak, and none was needed

  bool operator==(const Seat&) const = default;
};

using BreakTie = std::function<std::optional<Candidate>(const Candidates& tied)>;

// Counts among any candidates, and places nobody. Its counts share their steps.
using CountAmong = std::function<Seat(const Candidates& standing)>;
CountAmong counter(const Margins& margins, const Options& options);  // which must outlive it

// Where no bylaw comes between a place and a seat. Stops early when a tie is left unbroken or
// nobody is left standing.
std::vector<Seat> fill_seats(const Margins& margins, std::size_t seats, const BreakTie& break_tie,
                             const Options& options);

// The first seat's winners, before any tiebreak.
Candidates winners(const Margins& margins, const Options& options = {});

}  // namespace stablevote::count
