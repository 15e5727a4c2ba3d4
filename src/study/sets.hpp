// Sets of candidates, and a transitive relation kept as such sets.
#pragma once

#include <bitset>
#include <vector>

#include "base/pairwise.hpp"

namespace stablevote::study {

using Set = std::bitset<max_candidates>;

inline Set set_of(const Candidates& candidates) {
  Set set;
  for (const Candidate c : candidates) set.set(c);
  return set;
}

inline Candidates members(const Set& set) {
  Candidates candidates;
  const std::size_t size = set.count();
  candidates.reserve(size);
  for (Candidate c = 0; candidates.size() < size; ++c) {
    if (set[c]) candidates.push_back(c);
  }
  return candidates;
}

inline Set without(Set set, Candidate c) { return set.reset(c); }

// Which points lead to which, along the arrows added so far. Holds up to max_candidates points.
class Reach {
 public:
  explicit Reach(std::size_t points = 0) : from_(points) {}

  void add_point() { from_.emplace_back(); }
  bool leads(std::size_t a, std::size_t b) const { return from_[a][b]; }

  // Returns the work done, for a Budget.
  std::size_t add_arrow(std::size_t a, std::size_t b) {
    if (leads(a, b)) return 1;
    const Set gained = Set(from_[b]).set(b);
    for (std::size_t point = 0; point < from_.size(); ++point) {
      if (point == a || leads(point, a)) from_[point] |= gained;
    }
    return 4 * from_.size();
  }

 private:
  std::vector<Set> from_;
};

}  // namespace stablevote::study
