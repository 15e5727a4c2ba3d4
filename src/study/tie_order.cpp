#include "study/tie_order.hpp"

#include <algorithm>

#include "base/error.hpp"

namespace stablevote::study {

bool TieOrder::surely_before(Match x, Match y) const {
  const Votes margin_x = (*margins_)(x.a, x.b);
  const Votes margin_y = (*margins_)(y.a, y.b);
  if (margin_x != margin_y) return margin_x > margin_y;
  const std::size_t from = find(x);
  if (from == matches_.size()) return false;
  const std::size_t to = find(y);
  return to != matches_.size() && before_.leads(from, to);
}

bool TieOrder::put_before(Match x, Match y) {
  for (const auto& [first, second] : {std::pair(x, y), std::pair(y.reversed(), x.reversed())}) {
    const std::size_t from = find_or_add(first);
    const std::size_t to = find_or_add(second);
    if (before_.leads(to, from)) return false;
    before_.add_arrow(from, to);
  }
  return true;
}

std::size_t TieOrder::find(Match match) const {
  return std::find(matches_.begin(), matches_.end(), match) - matches_.begin();
}

std::size_t TieOrder::find_or_add(Match match) {
  const std::size_t point = find(match);
  if (point == matches_.size()) {
    if (point == max_candidates) {
      throw past_limit("it turns on the order of more than {} tied margins", point / 2);
    }
    matches_.push_back(match);
    before_.add_point();
  }
  return point;
}

}  // namespace stablevote::study
