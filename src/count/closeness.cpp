#include "count/closeness.hpp"

#include <algorithm>
#include <limits>

namespace stablevote::count {

Votes tolerance(const Margins& margins, Method, const Seat& seat) {
  if (seat.winners.size() != 1 || seat.standing.size() < 2) return 0;
  Votes least = std::numeric_limits<Votes>::max();
  for (const Candidate b : seat.standing) {
    if (b != seat.winners.front()) least = std::min(least, margins(seat.winners.front(), b));
  }
  return least > 0 ? least - 1 : 0;
}

}  // namespace stablevote::count
