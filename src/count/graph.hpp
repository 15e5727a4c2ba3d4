// The margins, arranged so that questions about any sub-election are quick to answer.
#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "count/margins.hpp"

namespace stablevote::count {

template <typename Set>
class Graph {
 public:
  struct Opponent {
    Votes margin = 0;  // over this opponent
    std::uint32_t who = 0;
    std::uint32_t level = 0;  // of a loss: its place among the different sizes of loss
  };

  explicit Graph(const Margins& margins);

  const Margins& margins() const { return margins_; }

  // From the largest margin to the smallest; equal margins in the order of the candidates.
  std::span<const Opponent> opponents(Candidate a) const {
    return {opponents_.data() + a * (size_ - 1), size_ - 1};
  }

  bool beats_all(Candidate a, const Set& standing) const {
    return standing.without(a).within(rows_[a].beats);
  }
  bool unbeaten(Candidate a, const Set& standing) const {
    return (standing & rows_[a].beaten_by).empty();
  }

  // Whether these candidates draw with each other and have the same margins against the rest.
  bool interchangeable(const Set& group, const Set& standing) const {
    const Candidate first = group.first();
    for (const Candidate other : group.without(first)) {
      if (margins_(first, other) != 0) return false;
      for (const Candidate c : standing) {
        if (margins_(first, c) != margins_(other, c)) return false;
      }
    }
    return true;
  }

  // Those over whom a's margin is at least this.
  const Set& at_least(Candidate a, Votes margin) const {
    // A binary search, written so that it has no branch to mispredict.
    const Opponent* list = opponents(a).data();
    std::size_t found = 0;
    for (std::size_t span = size_; span > 1; span -= span / 2) {
      found += list[found + span / 2 - 1].margin >= margin ? span / 2 : 0;
    }
    return best_wins_[a * size_ + found];
  }

  // The count's one test of a defeat. "B does not defeat A if we can make a list of candidates
  // starting with A and ending with B such that the margin of each candidate vs. the next in the
  // list is at least the margin of B vs. A; if there is no such list, then B defeats A."
  // The trace's checkers, record/trace_defeats.hpp and audit/, each have their own on purpose.
  //
  // Of the suspects who defeat a, the one with the largest margin over a; of several, the last.
  std::optional<Candidate> defeater(Candidate a, const Set& standing, Set suspects) const {
    suspects = suspects & standing & rows_[a].beaten_by;
    Set reached = Set().with(a);
    // Worst loss first, so that a chain which excuses one loss is strong enough for the rest.
    for (const Opponent* b = std::to_address(opponents(a).end()); !suspects.empty();) {
      --b;
      if (!suspects.has(b->who)) continue;
      if (!reach(b->who, b->level, standing, reached)) return b->who;
      suspects = suspects - reached;
    }
    return std::nullopt;
  }
  std::optional<Candidate> defeater(Candidate a, const Set& standing) const {
    return defeater(a, standing, standing);
  }
  bool defeats(Candidate b, Candidate a, const Set& standing) const {
    return defeater(a, standing, Set().with(b)).has_value();
  }

 private:
  struct Row {
    Set beats;
    Set beaten_by;
  };

  // Extends `reached` along wins of at least this level, until it has `goal` or can grow no more.
  bool reach(Candidate goal, std::size_t level, const Set& standing, Set& reached) const {
    const std::uint16_t* wins = &wins_at_level_[level * size_];
    for (Set fresh = reached; !fresh.empty();) {
      Set next;
      for (const Candidate c : fresh) next = next | best_wins_[c * size_ + wins[c]];
      fresh = (next & standing) - reached;
      reached = reached | fresh;
      if (reached.has(goal)) return true;
    }
    return false;
  }

  const Margins& margins_;
  std::size_t size_;
  std::vector<Row> rows_;
  std::vector<Opponent> opponents_;
  std::vector<Set> best_wins_;                // [a][k]: the first k of a's opponents
  std::vector<std::uint16_t> wins_at_level_;  // [level][a]: how many a beats by at least so much
};

template <typename Set>
Graph<Set>::Graph(const Margins& margins)
    : margins_(margins), size_(margins.size()), rows_(size_), best_wins_(size_ * size_) {
  opponents_.reserve(size_ * size_);
  for (Candidate a = 0; a < size_; ++a) {
    for (Candidate b = 0; b < size_; ++b) {
      if (b != a) opponents_.push_back({margins(a, b), static_cast<std::uint32_t>(b)});
      if (margins(a, b) > 0) rows_[a].beats.add(b);
      if (margins(a, b) < 0) rows_[a].beaten_by.add(b);
    }
    std::sort(opponents_.end() - (size_ - 1), opponents_.end(), [](const auto& x, const auto& y) {
      return x.margin != y.margin ? x.margin > y.margin : x.who < y.who;
    });
    for (std::size_t k = 1; k < size_; ++k) {
      best_wins_[a * size_ + k] = best_wins_[a * size_ + k - 1];
      best_wins_[a * size_ + k].add(opponents(a)[k - 1].who);
    }
  }

  std::vector<Opponent*> losses;
  losses.reserve(opponents_.size() / 2);
  for (Opponent& opponent : opponents_) {
    if (opponent.margin < 0) losses.push_back(&opponent);
  }
  std::sort(losses.begin(), losses.end(), [](auto* x, auto* y) { return x->margin < y->margin; });
  std::uint32_t level = 0;
  for (std::size_t i = 0; i < losses.size(); ++i) {
    if (i > 0 && losses[i]->margin != losses[i - 1]->margin) ++level;
    losses[i]->level = level;
  }
  wins_at_level_.resize((level + 1) * size_);
  for (const Opponent* loss : losses) ++wins_at_level_[loss->level * size_ + loss->who];
  for (std::size_t i = size_; i < wins_at_level_.size(); ++i) {
    wins_at_level_[i] += wins_at_level_[i - size_];
  }
}

}  // namespace stablevote::count
