// The paper's first definition, word for word, with no shortcut and nothing of the engine's.
#pragma once

#include <algorithm>
#include <limits>
#include <vector>

#include "count/margins.hpp"
#include "count/method.hpp"

namespace stablevote::test {

inline bool has(const Candidates& list, Candidate c) {
  return std::ranges::find(list, c) != list.end();
}

class Naive {
 public:
  Naive(const count::Margins& margins, count::Method method)
      : margin_(margins), method_(method), known_(bit(margins.size())) {}

  Candidates winners() {
    const Set everyone = bit(margin_.size()) - 1;
    return list(winners(method_ == count::Method::smith_stable ? smith_set(everyone) : everyone));
  }
  Candidates winners(const Candidates& standing) { return list(winners(set_of(standing))); }
  Candidates smith_set(const Candidates& standing) const {
    return list(smith_set(set_of(standing)));
  }
  bool defeats(Candidate b, Candidate a, const Candidates& standing) const {
    return defeats(b, a, set_of(standing));
  }
  Candidates smith_set() const { return list(smith_set(bit(margin_.size()) - 1)); }
  bool defeats(Candidate b, Candidate a) const { return defeats(b, a, bit(margin_.size()) - 1); }

 private:
  using Set = unsigned;
  static Set bit(Candidate c) { return 1U << c; }
  static bool has(Set set, Candidate c) { return (set & bit(c)) != 0; }

  static Set set_of(const Candidates& members) {
    Set set = 0;
    for (const Candidate c : members) set |= bit(c);
    return set;
  }
  Candidates list(Set set) const {
    Candidates members;
    for (Candidate c = 0; c < margin_.size(); ++c) {
      if (has(set, c)) members.push_back(c);
    }
    return members;
  }

  // Whether each of the group has at least this margin over each of the others standing.
  bool all_at_least(Set group, Set standing, Votes least) const {
    for (Candidate a = 0; a < margin_.size(); ++a) {
      for (Candidate b = 0; has(group, a) && b < margin_.size(); ++b) {
        if (has(standing & ~group, b) && margin_(a, b) < least) return false;
      }
    }
    return true;
  }

  // Such sets are nested, so the first in numerical order is the smallest.
  Set smith_set(Set standing) const {
    Set group = 1;
    while ((group & ~standing) != 0 || !all_at_least(group, standing, 1)) ++group;
    return group;
  }

  // "B does not defeat A if we can make a list of candidates starting with A and ending with B such
  // that the margin of each candidate vs. the next in the list is at least the margin of B vs. A."
  // (Holliday and Pacuit, section 2.)
  bool defeats(Candidate b, Candidate a, Set standing) const {
    return !can_list(a, b, margin_(b, a), standing);
  }
  bool can_list(Candidate from, Candidate to, Votes least, Set& unused) const {
    if (margin_(from, to) >= least) return true;
    unused &= ~bit(from);
    for (Candidate next = 0; next < margin_.size(); ++next) {
      if (has(unused, next) && margin_(from, next) >= least && can_list(next, to, least, unused)) {
        return true;
      }
    }
    return false;
  }

  Set winners(Set standing) {
    if ((standing & (standing - 1)) == 0) return standing;
    if (known_[standing] != 0) return known_[standing];

    Set eligible = standing;
    if (method_ == count::Method::stable_weak_condorcet) {
      Set unbeaten = 0;
      for (Candidate a = 0; a < margin_.size(); ++a) {
        if (has(standing, a) && all_at_least(bit(a), standing, 0)) unbeaten |= bit(a);
      }
      if (unbeaten != 0 && (unbeaten & (unbeaten - 1)) == 0) return unbeaten;
      if (unbeaten != 0) eligible = unbeaten;
    }

    // The earliest matches in the list are those of the largest margin.
    Set earliest = 0;
    Votes largest = std::numeric_limits<Votes>::min();
    for (Candidate a = 0; a < margin_.size(); ++a) {
      for (Candidate b = 0; has(eligible, a) && b < margin_.size(); ++b) {
        if (a == b || !has(standing, b) || !has(winners(standing & ~bit(b)), a)) continue;
        if (method_ != count::Method::simple_stable && defeats(b, a, standing)) continue;
        if (margin_(a, b) > largest) earliest = 0;
        largest = std::max(largest, margin_(a, b));
        if (margin_(a, b) == largest) earliest |= bit(a);
      }
    }
    return known_[standing] = earliest;
  }

  const count::Margins& margin_;
  count::Method method_;
  std::vector<Set> known_;
};

}  // namespace stablevote::test
