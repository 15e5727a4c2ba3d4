// How close a result was, as a proven bound. The argument is in docs/method.md.
#pragma once

#include "count/seats.hpp"

namespace stablevote::count {

// A number t such that, however each margin moves by up to t votes, the seat still has the same
// sole winner. 0 where no such room is proved, as in a tie.
Votes tolerance(const Margins& margins, Method method, const Seat& seat);

// One changed vote moves a margin by 2 at most, so fewer than this cannot alter the winner.
constexpr Votes least_votes_to_change(Votes tolerance) { return tolerance / 2 + 1; }

}  // namespace stablevote::count
