// Finds a sub-election's core: candidates whose presence is enough to fix its winners, whichever
// of the others, the bystanders, are taken out. The engine then opens no match of a loser against
// a bystander. The conditions C1 to C5 are those of "Bystanders" in docs/method.md.
//
// The search guesses a winner, and tests the guess against the core alone. A poor guess costs time
// and changes no winner.
#pragma once

#include <optional>
#include <stdexcept>

#include "count/budget.hpp"
#include "count/match_list.hpp"
#include "count/memo.hpp"

namespace stablevote::count {

template <typename Set>
struct Finding {
  Set winners;
  Set core;
};

template <typename Set>
class CoreSearch {
 public:
  CoreSearch(const Graph<Set>& graph, const Options& options)
      : graph_(graph), budget_(options, graph.margins().size(), "Looking ahead in the count") {}

  Finding<Set> find(const Set& standing, Candidate guess = 0) {
    if (const Finding<Set>* known = memo_.find(standing)) return *known;
    budget_.open_step();
    Set undefeated;
    for (const Candidate a : standing) undefeated.add_if(!graph_.defeater(a, standing), a);

    Finding<Set> finding{undefeated, undefeated};        // C1
    if (graph_.interchangeable(undefeated, standing)) {  // as a sole undefeated candidate is
      for (const Candidate a : standing - undefeated) keep_defeated(a, standing, finding.core);
    } else {
      finding = settle(standing, undefeated, any_win(standing, undefeated, guess));
    }
    memo_.add(standing, finding);
    return finding;
  }

 private:
  // Those who have won a match of this margin, the largest yet known to be won.
  struct Lead {
    Set leaders;
    Votes margin = 0;
  };

  // The sub-election that a match calls for; nothing if a is defeated in it.
  std::optional<Finding<Set>> open(Candidate a, const Set& rest, Candidate guess) {
    if (const Finding<Set>* known = memo_.find(rest); known && known->winners.has(a)) return *known;
    if (graph_.defeater(a, rest)) return std::nullopt;
    return find(rest, guess);
  }

  // Some contender's first winning match. Whoever wins a sub-election is the next to be tried.
  Lead any_win(const Set& standing, const Set& undefeated, Candidate guess) {
    MatchList<Set> list(graph_, undefeated, standing);
    for (;;) {
      const Match match = list.remaining().has(guess) ? list.take(guess) : list.take().value();
      guess = match.a;
      const auto without_b = open(match.a, standing.without(match.b), guess);
      if (!without_b) continue;
      if (without_b->winners.has(match.a)) return {Set().with(match.a), match.margin};
      const Set likely = without_b->winners & list.remaining();
      if (!likely.empty()) guess = likely.first();
    }
  }

  // Lets challengers join or replace the leaders, until the core holds no match for one to win.
  Finding<Set> settle(const Set& standing, const Set& undefeated, Lead lead) {
    for (;;) {
      Set core = lead.leaders;  // C1
      for (const Candidate a : lead.leaders) first_win(a, standing, lead.leaders, core);
      const std::optional<Candidate> challenger = challenge(standing, undefeated, lead, core);
      if (!challenger) return {lead.leaders, core};

      const Votes margin = first_win(*challenger, standing, {}, core);
      if (margin > lead.margin) lead = {{}, margin};
      lead.leaders.add(*challenger);
    }
  }

  // The margin of a's first winning match, which must exist. Puts what it rests on in the core.
  Votes first_win(Candidate a, const Set& standing, const Set& leaders, Set& core) {
    for (const auto& [margin, b, level] : graph_.opponents(a)) {
      if (!standing.has(b)) continue;
      const Set rest = standing.without(b);
      const auto without_b = open(a, rest, a);
      const bool won = without_b && without_b->winners.has(a);
      if (!won && leaders.has_one()) continue;  // winning it too would change nothing
      if (!without_b) {
        keep_defeated(a, rest, core);  // C3
        continue;
      }
      core = core | without_b->core;  // C2
      core.add_if(without_b->winners != leaders, b);
      if (!won) continue;
      if (graph_.defeats(b, a, core.with(b))) {  // C5
        core = core | Set(excusing_chain(graph_.margins(), standing.list(), a, b)).without(b);
      }
      return margin;
    }
    throw std::logic_error("a leader has no winning match");
  }

  // Tries the others' matches against the core, down to the leaders' margin. The reason why each
  // fails joins the core, and is tried in its turn. Stops at a candidate who wins one.
  std::optional<Candidate> challenge(const Set& standing, const Set& undefeated, const Lead& lead,
                                     Set& core) {
    Set rivals = standing - lead.leaders;
    for (Set tried; tried != core;) {
      const Candidate b = (core - tried).first();
      tried.add(b);
      const Set rest = standing.without(b);
      for (const Candidate a : graph_.at_least_over(b, lead.margin, rivals)) {
        if (!undefeated.has(a)) {
          keep_defeated(a, standing, core);  // C4
          rivals.remove(a);
        } else if (const auto without_b = open(a, rest, lead.leaders.first())) {
          if (without_b->winners.has(a)) return a;
          core = core | without_b->core;  // C2
        } else {
          keep_defeated(a, rest, core);  // C3
        }
      }
    }
    return std::nullopt;
  }

  // Sees that the core holds someone who defeats a.
  void keep_defeated(Candidate a, const Set& standing, Set& core) const {
    if (graph_.defeater(a, standing, core)) return;
    core.add(graph_.defeater(a, standing).value());
  }

  const Graph<Set>& graph_;
  Budget budget_;
  Memo<Set, Finding<Set>> memo_;
};

}  // namespace stablevote::count
