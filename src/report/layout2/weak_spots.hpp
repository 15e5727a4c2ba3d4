// A way to see why one finalist comes before another, without following the recursion.
//
// A finalist's weak spot is an opponent against whom the other finalist has the larger margin.
// Suppose that the two are level, and beat everyone else. Then, by induction, the weakest spot that
// no equal one of the other's cancels is the loser's. For the loser can win only without an
// opponent as weak, and so can claim no more than that margin, while the winner can claim a larger
// one.
//
// Where others can win sub-elections, it is not always so. Race::comparison_at() gives it only
// where the count bears it out.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "count/margins.hpp"

namespace stablevote::report::layout2 {

// The margins as cast, or as added ballots would leave them.
using MarginOf = std::function<Votes(Candidate, Candidate)>;

struct WeakSpot {
  Candidate opponent = 0;
  Votes margin = 0;
};
using WeakSpots = std::vector<WeakSpot>;  // the weakest first

// Those of some of the spots, in the order of the list of candidates.
Candidates opponents(const WeakSpots& spots, std::size_t from, std::size_t to);

// The weak spots of two finalists, side by side.
struct Comparison {
  Comparison(const MarginOf& margin, const Candidates& among, Candidate first, Candidate second);

  WeakSpots firsts;
  WeakSpots seconds;
  std::size_t cancelled = 0;  // so many at the head of each are equal

  bool all_cancel() const { return cancelled == firsts.size() && cancelled == seconds.size(); }

  // The cancelled pair that holds the match between the two, if one does.
  std::optional<std::size_t> own_match(Candidate first, Candidate second) const;

  // The second's spots that are weaker than all that the first has left, the weakest first.
  Candidates fatal() const;
};

}  // namespace stablevote::report::layout2
