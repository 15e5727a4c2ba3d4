// The recursion of Holliday and Pacuit's "Stable Voting", section 2, from which the quotations
// come. Whatever is not the paper's stands beside it:
//
//   variant.hpp        whose matches are listed, under each method and walk
//   shortcuts.hpp      matches and lists whose result is known without trying them
//   look_ahead.hpp     the search for bystanders, and prefetching
//   step_recorder.hpp  the trace, and the limit on its steps
//
// audit/README.md leads from each clause of the paper to its function.
#pragma once

#include <optional>

#include "count/look_ahead.hpp"
#include "count/match_list.hpp"
#include "count/shortcuts.hpp"
#include "count/step_recorder.hpp"
#include "count/variant.hpp"

namespace stablevote::count {

template <typename Set>
class Engine {
 public:
  Engine(const Margins& margins, const Options& options)
      : graph_(margins),
        variant_(graph_, options),
        shortcuts_(graph_, memo_, variant_.walks_short()),
        look_ahead_(graph_, memo_, options, variant_.allows_bystanders()),
        recorder_(options, margins.size()) {}

  // The election with all but these candidates removed from the ballots. Each is solved once.
  Finding<Set> solve(const Set& standing) {
    const Finding<Set>* known = memo_.find(standing);
    if (known != nullptr && known->step != 0) return *known;

    SubElection<Set> election = recorder_.open(standing);
    look_ahead_.foresee(election, known);
    if (variant_.knows_defeats()) find_defeats(election);
    decide(election);
    look_ahead_.confirm(election);
    recorder_.close(election);

    memo_.put(standing, election.finding());
    return election.finding();
  }

 private:
  void find_defeats(SubElection<Set>& election) {
    for (const Candidate a : election.standing - election.foreseen.undefeated) {
      if (const std::optional<Candidate> by = graph_.defeater(a, election.standing)) {
        election.undefeated.remove(a);
        recorder_.note(Defeat{a, *by});
      }
    }
  }

  void decide(SubElection<Set>& election) {
    // "If only one candidate A appears on all ballots, then A wins."
    if (election.standing.has_one()) {
      return election.elect(election.standing, Decision::sole_candidate);
    }
    // "If there is a Condorcet winner in an election, Stable Voting selects that Condorcet winner."
    for (const Candidate a : election.undefeated) {
      if (graph_.beats_all(a, election.standing)) {
        return election.elect(Set().with(a), Decision::condorcet_winner);
      }
    }
    // "If there is a single undefeated candidate A, then A wins."
    const auto [contenders, if_alone] = variant_.contenders(election);
    if (contenders.has_one()) return election.elect(contenders, if_alone);

    if (!shortcuts_.settle_as_tie(election)) go_down_the_list(election, contenders);
  }

  // "List all head-to-head matches of the form A vs. B in order from the largest to smallest margin
  // of A vs. B. Find the first match A vs. B in the list such that A wins [...] after B is removed
  // from all ballots". If several of one margin are first, "all such A's are tied".
  void go_down_the_list(SubElection<Set>& election, const Set& contenders) {
    MatchList<Set> list(graph_, contenders, election.standing);
    Votes deciding_margin = 0;
    while (std::optional<Match> match = list.take()) {
      if (!election.winners.empty() && match->margin < deciding_margin) break;
      if (!shortcuts_.pass_over(election, *match)) try_match(election, *match);
      if (match->outcome == Outcome::wins) {
        election.winners.add(match->a);
        deciding_margin = match->margin;
      }
      recorder_.note(*match);
    }
  }

  void try_match(const SubElection<Set>& election, Match& match) {
    // "We consider such a match only if B does not defeat A."
    if (!election.undefeated.has(match.a) && graph_.defeats(match.b, match.a, election.standing)) {
      match.outcome = Outcome::not_considered;
      return;
    }
    const Finding<Set> without_b = solve(election.standing.without(match.b));
    match.outcome = without_b.winners.has(match.a) ? Outcome::wins : Outcome::loses;
    match.step = without_b.step;
  }

  Graph<Set> graph_;
  Findings<Set> memo_;
  Variant<Set> variant_;
  Shortcuts<Set> shortcuts_;
  LookAhead<Set> look_ahead_;
  StepRecorder<Set> recorder_;
};

}  // namespace stablevote::count
