// The recursion of Holliday and Pacuit's "Stable Voting", section 2.
#pragma once

#include <limits>

#include "base/error.hpp"
#include "count/graph.hpp"
#include "count/memo.hpp"
#include "count/seats.hpp"

namespace stablevote::count {

template <typename Set>
class Engine {
 public:
  Engine(const Margins& margins, const Options& options)
      : graph_(margins),
        options_(options),
        short_walk_(walk_taken(options.method, options.walk) == Walk::short_walk) {}

  Solved<Set> solve(const Set& standing) {
    if (const Solved<Set>* known = memo_.find(standing)) return *known;
    const std::uint64_t limit =
        options_.max_steps != 0 ? options_.max_steps : Memo<Set>::capacity_within(1'500'000'000);
    if (opened_ >= limit)
      throw past_limit("The count needs more than {} steps. Raise --max-steps.", limit);
    Step step;
    step.number = ++opened_;
    step.standing = standing.list();
    Set undefeated, unbeaten, winners;
    for (const Candidate a : standing) {
      const auto by =
          options_.method == Method::simple_stable ? std::nullopt : graph_.defeater(a, standing);
      if (by)
        step.defeats.push_back({a, *by});
      else
        undefeated.add(a);
      if (options_.method == Method::stable_weak_condorcet && graph_.unbeaten(a, standing))
        unbeaten.add(a);
      if (graph_.beats_all(a, standing)) winners.add(a);
    }
    if (!winners.empty()) {
      step.decision = standing.has_one() ? Decision::sole_candidate : Decision::condorcet_winner;
    } else if (unbeaten.has_one()) {
      step.decision = Decision::sole_unbeaten;
      winners = unbeaten;
    } else if (short_walk_ && undefeated.has_one()) {
      step.decision = Decision::sole_undefeated;
      winners = undefeated;
    } else {
      const Set contenders = !unbeaten.empty() ? unbeaten : short_walk_ ? undefeated : standing;
      std::vector<std::size_t> next(Set::capacity);
      while (winners.empty()) {
        Votes margin = std::numeric_limits<Votes>::min();
        for (const Candidate a : contenders) {
          const auto list = graph_.opponents(a);
          while (next[a] < list.size() && !standing.has(list[next[a]].who)) ++next[a];
          if (next[a] < list.size()) margin = std::max(margin, list[next[a]].margin);
        }
        for (const Candidate a : contenders) {
          const auto list = graph_.opponents(a);
          for (; next[a] < list.size() && list[next[a]].margin == margin; ++next[a]) {
            const Candidate b = list[next[a]].who;
            if (!standing.has(b)) continue;
            Match match{a, b, margin};
            std::optional<Candidate> by;
            if (winners.has(a)) {
              match.outcome = Outcome::already_won;
            } else if (short_walk_ && (by = graph_.defeater(a, standing.without(b)))) {
              match.outcome = Outcome::defeated_without;
              match.by = *by;
            } else if (!undefeated.has(a) && graph_.defeated_by(a, list[next[a]], standing)) {
              match.outcome = Outcome::not_considered;
            } else {
              const Solved<Set> without = solve(standing.without(b));
              match.step = without.step;
              match.outcome = without.winners.has(a) ? Outcome::wins : Outcome::loses;
              if (without.winners.has(a)) winners.add(a);
            }
            step.matches.push_back(match);
          }
        }
      }
    }
    step.winners = winners.list();
    if (options_.listener) options_.listener->solved(step);
    memo_.add({standing, winners, step.number});
    return {standing, winners, step.number};
  }

 private:
  Graph<Set> graph_;
  const Options& options_;
  bool short_walk_;
  Memo<Set> memo_;
  StepNumber opened_ = 0;
};

}  // namespace stablevote::count
