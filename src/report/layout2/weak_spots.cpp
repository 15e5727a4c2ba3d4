#include "report/layout2/weak_spots.hpp"

#include <algorithm>

namespace stablevote::report::layout2 {
namespace {

// A loss to b is one too, as b's margin against b is 0.
WeakSpots weak_spots(const MarginOf& margin, const Candidates& among, Candidate a, Candidate b) {
  WeakSpots spots;
  for (const Candidate c : among) {
    if (c != a && margin(a, c) < margin(b, c)) spots.push_back({c, margin(a, c)});
  }
  std::ranges::stable_sort(spots, {}, &WeakSpot::margin);
  return spots;
}

}  // namespace

Candidates opponents(const WeakSpots& spots, std::size_t from, std::size_t to) {
  Candidates found;
  for (std::size_t i = from; i < to; ++i) found.push_back(spots[i].opponent);
  std::ranges::sort(found);
  return found;
}

Comparison::Comparison(const MarginOf& margin, const Candidates& among, Candidate first,
                       Candidate second)
    : firsts(weak_spots(margin, among, first, second)),
      seconds(weak_spots(margin, among, second, first)) {
  while (cancelled < std::min(firsts.size(), seconds.size()) &&
         firsts[cancelled].margin == seconds[cancelled].margin)
    ++cancelled;
}

std::optional<std::size_t> Comparison::own_match(Candidate first, Candidate second) const {
  for (std::size_t i = 0; i < cancelled; ++i) {
    if (firsts[i].opponent == second || seconds[i].opponent == first) return i;
  }
  return std::nullopt;
}

Candidates Comparison::fatal() const {
  Candidates found;
  for (std::size_t i = cancelled; i < seconds.size(); ++i) {
    if (cancelled == firsts.size() || seconds[i].margin < firsts[cancelled].margin)
      found.push_back(seconds[i].opponent);
  }
  return found;
}

}  // namespace stablevote::report::layout2
