// All that the recursion does differently under the four methods and the two walks. smith-stable is
// stable here: seats.cpp starts it among the Smith set.
#pragma once

#include "count/graph.hpp"
#include "count/seats.hpp"
#include "count/sub_election.hpp"

namespace stablevote::count {

template <typename Set>
class Variant {
 public:
  Variant(const Graph<Set>& graph, const Options& options)
      : graph_(graph), method_(options.method), walk_(walk_taken(method_, options.walk)) {}

  // Simple Stable Voting takes everyone for undefeated.
  bool knows_defeats() const { return method_ != Method::simple_stable; }
  bool walks_short() const { return walk_ == Walk::short_walk; }
  bool allows_bystanders() const {
    return walks_short() && method_ != Method::stable_weak_condorcet;
  }

  struct Contenders {
    Set who;
    Decision if_alone;
  };

  // Those whose matches are listed: everyone by the paper's first definition, and the undefeated by
  // its second. Its footnote on weak Condorcet winners puts those with no loss before either.
  Contenders contenders(const SubElection<Set>& election) const {
    if (method_ == Method::stable_weak_condorcet) {
      Set unbeaten;
      for (const Candidate a : election.undefeated) {
        unbeaten.add_if(graph_.unbeaten(a, election.standing), a);
      }
      if (!unbeaten.empty()) return {unbeaten, Decision::sole_unbeaten};
    }
    if (walks_short()) return {election.undefeated, Decision::sole_undefeated};
    return {election.standing, Decision::sole_candidate};
  }

 private:
  const Graph<Set>& graph_;
  Method method_;
  Walk walk_;
};

}  // namespace stablevote::count
