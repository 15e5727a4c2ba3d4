// What is done ahead of a sub-election's count, to make it quicker: in a large contest the search
// for its bystanders, and in a long count the fetching of what it is about to look up.
#pragma once

#include <optional>
#include <stdexcept>

#include "count/core_search.hpp"
#include "count/sub_election.hpp"

namespace stablevote::count {

template <typename Set>
class LookAhead {
 public:
  LookAhead(const Graph<Set>& graph, Findings<Set>& memo, const Options& options, bool may_search)
      : memo_(memo) {
    if (may_search && graph.margins().size() > options.bystanders_above) {
      search_.emplace(graph, memo, options);
    }
  }

  // `known` is the memo's entry, if the search has been there already.
  void foresee(SubElection<Set>& election, const Finding<Set>* known) {
    if (search_) election.foreseen = known != nullptr ? *known : search_->find(election.standing);
    memo_.prefetch(election.standing, election.foreseen.core);
  }

  void confirm(const SubElection<Set>& election) const {
    if (search_ && election.winners != election.foreseen.winners) {
      throw std::logic_error("the count and the search for bystanders disagree");
    }
  }

 private:
  const Findings<Set>& memo_;
  std::optional<CoreSearch<Set>> search_;
};

}  // namespace stablevote::count
