// Finds a sub-election's core: candidates whose presence is enough to fix its winners, whichever
// of the others, the bystanders, are taken out. The engine then opens no match of a loser against
// a bystander. The conditions C1 to C5 are those of "Bystanders" in docs/method.md.
//
// The search guesses a winner, and tests the guess against the core alone. A poor guess costs time
// and changes no winner.
//
// An example, which tests/count/engine_test.cpp counts. A and D are undefeated.
//
//     A beats C by 6    D beats B by 5    B beats C by 4
//     C beats D by 3    A beats B by 2    D beats A by 1
//
// 1. any_win guesses A. The match A vs. C fails, since without C, D defeats A. The match A vs. B
//    opens {A, C, D}, where A alone is undefeated. A defeats C there and C defeats D, so the core
//    of that sub-election is {A, C}. A now leads, by a match of margin 2.
// 2. first_win gathers what that win rests on: A (C1) and the core {A, C} (C2). B stays out, since
//    A wins with B or without.
// 3. challenge looks for another's match of margin 2 or more against the core. D has none. B has
//    one, against C, but is defeated by A, who is in the core (C4). So the lead holds.
//
// The core is {A, C}, and A wins {A, C}, {A, B, C}, {A, C, D} and the whole. The paper's list has
// D vs. B ahead of A vs. B, but B is a bystander, so the engine passes over it unopened.
#pragma once

#include <array>
#include <optional>
#include <stdexcept>

#include "count/budget.hpp"
#include "count/finding.hpp"
#include "count/match_list.hpp"

namespace stablevote::count {

template <typename Set>
class CoreSearch {
 public:
  CoreSearch(const Graph<Set>& graph, Findings<Set>& memo, const Options& options)
      : graph_(graph),
        memo_(memo),
        budget_(options, graph.margins().size(), "Looking ahead in the count") {}

  // For a sub-election that is not in the memo.
  Finding<Set> find(const Set& standing) {
    SubElection election{.standing = standing};
    find_defeats(election, standing);
    return search(election, standing.first());
  }

 private:
  struct SubElection {
    Set standing;
    Set undefeated;
    std::array<std::uint16_t, Set::capacity> defeater{};  // of each of the others
  };

  // Those who have won a match of this margin, the largest yet known to be won.
  struct Lead {
    Set leaders;
    Votes margin = 0;
  };

  void find_defeats(SubElection& election, const Set& in_doubt) const {
    for (const Candidate a : in_doubt) {
      const std::optional<Candidate> by = graph_.defeater(a, election.standing);
      election.undefeated.add_if(!by, a);
      election.defeater[a] = static_cast<std::uint16_t>(by.value_or(a));
    }
  }

  // The sub-election that the match a vs. b calls for; nothing if a is defeated in it.
  std::optional<Finding<Set>> open(const SubElection& election, Candidate a, Candidate b,
                                   Candidate guess) {
    const Set rest = election.standing.without(b);
    if (const Finding<Set>* known = memo_.find(rest)) {
      return known->undefeated.has(a) ? std::optional(*known) : std::nullopt;
    }
    if (graph_.defeater(a, rest)) return std::nullopt;

    memo_.prefetch(rest, rest);

    // A defeat lasts for as long as the defeater stands.
    Set in_doubt = election.undefeated;
    for (const Candidate c : rest) in_doubt.add_if(election.defeater[c] == b, c);
    SubElection without_b{rest, Set().with(a), election.defeater};
    find_defeats(without_b, (in_doubt & rest).without(a));
    return search(without_b, guess);
  }

  Finding<Set> search(const SubElection& election, Candidate guess) {
    budget_.open_step();
    const Set& standing = election.standing;
    const Set& undefeated = election.undefeated;
    Finding<Set> finding{undefeated, undefeated, undefeated};  // C1
    if (graph_.interchangeable(undefeated, standing)) {        // as a sole undefeated candidate is
      for (const Candidate a : standing - undefeated) keep_defeated(a, standing, finding.core);
    } else {
      finding = settle(election, any_win(election, guess));
    }
    memo_.put(standing, finding);
    return finding;
  }

  // Some contender's first winning match. Whoever wins a sub-election is the next to be tried.
  Lead any_win(const SubElection& election, Candidate guess) {
    MatchList<Set> list(graph_, election.undefeated, election.standing);
    for (;;) {
      const Match match = list.remaining().has(guess) ? list.take(guess) : list.take().value();
      guess = match.a;
      const auto without_b = open(election, match.a, match.b, guess);
      if (!without_b) continue;
      if (without_b->winners.has(match.a)) return {Set().with(match.a), match.margin};
      const Set likely = without_b->winners & list.remaining();
      if (!likely.empty()) guess = likely.first();
    }
  }

  // Lets challengers join or replace the leaders, until the core holds no match for one to win.
  Finding<Set> settle(const SubElection& election, Lead lead) {
    for (;;) {
      Set core = lead.leaders;  // C1
      for (const Candidate a : lead.leaders) first_win(election, a, lead.leaders, core);
      const std::optional<Candidate> challenger = challenge(election, lead, core);
      if (!challenger) return {election.undefeated, lead.leaders, core};

      const Votes margin = first_win(election, *challenger, Set().with(*challenger), core);
      if (margin > lead.margin) lead = {{}, margin};
      lead.leaders.add(*challenger);
    }
  }

  // The margin of a's first winning match, which must exist. Puts what it rests on in the core.
  Votes first_win(const SubElection& election, Candidate a, const Set& leaders, Set& core) {
    const Set& standing = election.standing;
    for (const auto& [margin, b, level] : graph_.opponents(a)) {
      if (!standing.has(b)) continue;
      const auto without_b = open(election, a, b, a);
      const bool won = without_b && without_b->winners.has(a);
      if (!won && leaders.has_one()) continue;  // winning it too would change nothing
      if (!without_b) {
        keep_defeated(a, standing.without(b), core);  // C3
        continue;
      }
      core = core | without_b->core;  // C2
      core.add_if(without_b->winners != leaders, b);
      if (!won) continue;
      if (margin < 0 && graph_.defeats(b, a, core.with(b))) {  // C5
        core = core | Set(excusing_chain(graph_.margins(), standing.list(), a, b)).without(b);
      }
      return margin;
    }
    throw std::logic_error("a leader has no winning match");
  }

  // Tries the others' matches against the core, down to the leaders' margin. The reason why each
  // fails joins the core, and is tried in its turn. Stops at a candidate who wins one.
  std::optional<Candidate> challenge(const SubElection& election, const Lead& lead, Set& core) {
    const Set& standing = election.standing;
    const Set rivals = election.undefeated - lead.leaders;
    Set defeated = standing - election.undefeated;

    for (Set tried; tried != core;) {
      const Set fresh = core - tried;
      tried = core;
      for (const Candidate a : rivals) {
        const Set targets = fresh & graph_.at_least(a, lead.margin);
        for (const Candidate b : targets) {
          const auto without_b = open(election, a, b, lead.leaders.first());
          if (without_b && without_b->winners.has(a)) return a;
          if (without_b) core = core | without_b->core;                 // C2
          if (!without_b) keep_defeated(a, standing.without(b), core);  // C3
        }
      }
      if (tried != core) continue;  // a larger core may already hold the defeaters that C4 needs
      for (const Candidate a : defeated) {
        if (!core.has(election.defeater[a])) {
          if ((graph_.at_least(a, lead.margin) & core).empty()) continue;
          keep_defeated(a, standing, core);  // C4
        }
        defeated.remove(a);
      }
    }
    return std::nullopt;
  }

  // Sees that the core holds someone who defeats a.
  void keep_defeated(Candidate a, const Set& standing, Set& core) const {
    if (standing.within(core) || graph_.defeater(a, standing, core)) return;
    core.add(graph_.defeater(a, standing).value());
  }

  const Graph<Set>& graph_;
  Findings<Set>& memo_;
  Budget budget_;
};

}  // namespace stablevote::count
