// Who defeats whom, for the trace's checker, which must not ask the counting engine.
#pragma once

#include <algorithm>
#include <functional>
#include <optional>
#include <vector>

#include "count/margins.hpp"

namespace stablevote::record {

template <typename Set>
class Defeats {
 public:
  explicit Defeats(const count::Margins& margins) : margins_(margins), rows_(margins.size()) {
    for (Candidate a = 0; a < margins.size(); ++a) {
      Candidates others = margins.everyone();
      std::stable_sort(others.begin(), others.end(),
                       [&](Candidate b, Candidate c) { return margins(a, b) > margins(a, c); });
      Row& row = rows_[a];
      row.first.emplace_back();
      for (const Candidate b : others) {
        if (b == a) continue;
        row.margins.push_back(margins(a, b));
        row.first.push_back(row.first.back().with(b));
        if (margins(a, b) < 0) row.beaten_by.push_back(b);
      }
      std::reverse(row.beaten_by.begin(), row.beaten_by.end());
    }
  }

  // Those over whom a's margin is at least this.
  const Set& at_least(Candidate a, Votes margin) const {
    // A binary search with no branch to mispredict: the checker spends most of its time here.
    const Row& row = rows_[a];
    std::size_t low = 0;
    for (std::size_t span = row.first.size(); span > 1; span -= span / 2) {
      low += row.margins[low + span / 2 - 1] >= margin ? span / 2 : 0;
    }
    return row.first[low];
  }

  // Whether b beats a, and no list a, ..., b has each margin at least b's margin over a.
  bool defeats(Candidate b, Candidate a, const Set& standing) const {
    const Votes loss = margins_(b, a);
    if (loss <= 0) return false;
    Set unreached = standing.without(a);
    for (Set to_visit = Set().with(a); !to_visit.empty();) {
      const Candidate c = to_visit.first();
      const Set next = at_least(c, loss) & unreached;
      if (next.has(b)) return false;
      unreached = unreached - next;
      to_visit = to_visit.without(c) | next;
    }
    return true;
  }

  // The one among `among` whom a trace names as defeating a.
  std::optional<Candidate> named(Candidate a, const Set& among, const Set& standing) const {
    for (const Candidate b : rows_[a].beaten_by) {
      if (among.has(b) && defeats(b, a, standing)) return b;
    }
    return std::nullopt;
  }

 private:
  struct Row {
    std::vector<Votes> margins;  // over each other candidate, the largest first
    std::vector<Set> first;      // [k]: the first k of those candidates
    Candidates beaten_by;        // the largest margin first, and of equals the highest number
  };

  const count::Margins& margins_;
  std::vector<Row> rows_;
};

}  // namespace stablevote::record
