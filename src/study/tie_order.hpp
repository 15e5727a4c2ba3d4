// A breaking of the ties between margins, decided only as far as it has been needed.
#pragma once

#include <vector>

#include "study/matches.hpp"
#include "study/sets.hpp"

namespace stablevote::study {

// To break the ties is to move each margin by a hair, until no two are equal. So if A vs. B comes
// before C vs. D, then D vs. C comes before B vs. A, and a margin of 0 becomes a very narrow win.
class TieOrder {
 public:
  explicit TieOrder(const count::Margins& margins) : margins_(&margins) {}

  // Whether x is listed before y however the remaining ties are broken.
  bool surely_before(Match x, Match y) const;

  // Lists x before y, of the same margin. False, leaving this unusable, if that cannot be.
  bool put_before(Match x, Match y);

 private:
  std::size_t find(Match match) const;
  std::size_t find_or_add(Match match);

  const count::Margins* margins_;
  std::vector<Match> matches_;  // the points of `before_`
  Reach before_;
};

}  // namespace stablevote::study
