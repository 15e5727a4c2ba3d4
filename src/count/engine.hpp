// The recursion of Holliday and Pacuit's "Stable Voting", section 2. Each sub-election is solved
// once. docs/method.md proves the short walk's shortcuts.
#pragma once

#include <optional>
#include <stdexcept>

#include "count/budget.hpp"
#include "count/core_search.hpp"
#include "count/finding.hpp"
#include "count/match_list.hpp"

namespace stablevote::count {

template <typename Set>
class Engine {
 public:
  Engine(const Margins& margins, const Options& options)
      : graph_(margins),
        method_(options.method),
        short_walk_(walk_taken(method_, options.walk) == Walk::short_walk),
        listener_(options.listener),
        budget_(options, margins.size(), "Counting") {
    if (short_walk_ && method_ != Method::stable_weak_condorcet &&
        margins.size() > options.bystanders_above) {
      search_.emplace(graph_, memo_, options);
    }
  }

  Finding<Set> solve(const Set& standing) {
    const Finding<Set>* known = memo_.find(standing);
    if (known != nullptr && known->step != 0) return *known;

    SubElection election{.number = budget_.open_step(),
                         .standing = standing,
                         .foreseen = {.core = standing},
                         .first_defeat = defeats_.size(),
                         .first_match = matches_.size()};
    if (search_) election.foreseen = known != nullptr ? *known : search_->find(standing);
    memo_.prefetch(standing, election.foreseen.core);
    find_defeats(election);
    decide(election);
    if (search_ && election.winners != election.foreseen.winners) {
      throw std::logic_error("the count and the search for bystanders disagree");
    }
    if (listener_ != nullptr) report(election);

    const Finding<Set> finding{election.undefeated, election.winners, election.foreseen.core,
                               election.number};
    memo_.put(standing, finding);
    return finding;
  }

 private:
  struct SubElection {
    StepNumber number = 0;
    Set standing;
    Finding<Set> foreseen;  // by the search for bystanders; without it, there are none
    Set undefeated;
    Set winners;
    Decision decision = Decision::match;
    std::size_t first_defeat = 0;  // where its own begin in defeats_
    std::size_t first_match = 0;   // and in matches_
  };

  void find_defeats(SubElection& election) {
    election.undefeated = election.standing;
    if (method_ == Method::simple_stable) return;  // it knows no defeats
    for (const Candidate a : election.standing - election.foreseen.undefeated) {
      if (const std::optional<Candidate> by = graph_.defeater(a, election.standing)) {
        election.undefeated.remove(a);
        if (listener_ != nullptr) defeats_.push_back({a, *by});
      }
    }
  }

  void decide(SubElection& election) {
    const Set& standing = election.standing;
    const Set& undefeated = election.undefeated;
    Set condorcet_winner;
    Set unbeaten;  // the weak Condorcet winners, under the method that prefers them
    for (const Candidate a : undefeated) {
      if (graph_.beats_all(a, standing)) condorcet_winner.add(a);
      if (method_ == Method::stable_weak_condorcet && graph_.unbeaten(a, standing)) unbeaten.add(a);
    }

    const auto elect = [&](const Set& winners, Decision decision) {
      election.winners = winners;
      election.decision = decision;
    };
    if (standing.has_one()) {
      elect(standing, Decision::sole_candidate);
    } else if (!condorcet_winner.empty()) {
      elect(condorcet_winner, Decision::condorcet_winner);
    } else if (unbeaten.has_one()) {
      elect(unbeaten, Decision::sole_unbeaten);
    } else if (short_walk_ && undefeated.has_one()) {
      elect(undefeated, Decision::sole_undefeated);
    } else if (short_walk_ && graph_.interchangeable(undefeated, standing)) {
      elect(undefeated, Decision::interchangeable);
    } else if (!unbeaten.empty()) {
      go_down_the_list(election, unbeaten);
    } else {
      go_down_the_list(election, short_walk_ ? undefeated : standing);
    }
  }

  // The first match A vs. B such that A wins without B decides, with any others of its margin.
  void go_down_the_list(SubElection& election, const Set& contenders) {
    MatchList<Set> list(graph_, contenders, election.standing);
    Votes deciding_margin = 0;
    while (std::optional<Match> match = list.take()) {
      if (!election.winners.empty() && match->margin < deciding_margin) break;
      try_match(election, *match);
      if (match->outcome == Outcome::wins) {
        election.winners.add(match->a);
        deciding_margin = match->margin;
      }
      if (listener_ != nullptr) matches_.push_back(*match);
    }
  }

  void try_match(const SubElection& election, Match& match) {
    const Set rest = election.standing.without(match.b);
    if (election.winners.has(match.a)) {
      match.outcome = Outcome::already_won;
    } else if (!election.foreseen.core.has(match.b) && !election.foreseen.winners.has(match.a)) {
      match.outcome = Outcome::bystander;
    } else if (!short_walk_ && method_ != Method::simple_stable &&
               graph_.defeats(match.b, match.a, election.standing)) {
      match.outcome = Outcome::not_considered;
    } else if (const auto by = short_walk_ ? defeater(match.a, rest) : std::nullopt) {
      match.outcome = Outcome::defeated_without;
      match.by = *by;
    } else {
      const Finding<Set> without_b = solve(rest);
      match.outcome = without_b.winners.has(match.a) ? Outcome::wins : Outcome::loses;
      match.step = without_b.step;
    }
  }

  std::optional<Candidate> defeater(Candidate a, const Set& standing) const {
    const Finding<Set>* known = memo_.find(standing);
    if (known != nullptr && known->undefeated.has(a)) return std::nullopt;
    return graph_.defeater(a, standing);
  }

  void report(const SubElection& election) {
    step_.number = election.number;
    election.standing.list_into(step_.standing);
    step_.defeats.assign(defeats_.begin() + election.first_defeat, defeats_.end());
    step_.matches.assign(matches_.begin() + election.first_match, matches_.end());
    step_.decision = election.decision;
    election.winners.list_into(step_.winners);
    (election.standing - election.foreseen.core).list_into(step_.bystanders);
    defeats_.resize(election.first_defeat);
    matches_.resize(election.first_match);
    budget_.record(step_);
    listener_->solved(step_);
  }

  Graph<Set> graph_;
  Method method_;
  bool short_walk_;
  Listener* listener_;
  Budget budget_;
  Findings<Set> memo_;
  std::optional<CoreSearch<Set>> search_;

  // What the sub-elections that are still open have to report, the innermost last.
  std::vector<Defeat> defeats_;
  std::vector<Match> matches_;
  Step step_;  // kept for its memory
};

}  // namespace stablevote::count
