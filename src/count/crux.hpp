// Where a count first tells its winner from a rival.
//
// The winner's winning matches lead from the count's first step down a chain of ever smaller
// sub-elections. The first of them is rarely the reason why a close rival lost: it only says that
// the winner also wins without someone who hardly matters. The crux is the step of that chain in
// which the two part.
#pragma once

#include <vector>

#include "count/seats.hpp"

namespace stablevote::count {

// How a rival stands in one sub-election. All but the first end the search for the crux.
enum class Fate {
  contends,  // loses, for none of the reasons below
  ties,      // is among its winners
  absent,    // was left out
  outside,   // loses to everyone in the Smith set
  beaten,    // the winner beats everyone standing
  defeated,  // by `by`
  has_loss,  // stable-weak-condorcet: loses to `by`, while others lose to nobody
};

struct Crux {
  Candidate rival = 0;
  Fate fate = Fate::contends;
  Candidate by = 0;

  // The place in the chain of the step in which the rival meets that fate. If it is not 0, the
  // step before is the crux: the winner's match there led to this one, and the rival had none as
  // good.
  std::size_t depth = 0;

  // For a member of the Smith set who is stopped at depth 0 by a loss to `by`: the weakest link of
  // their strongest chain back. 0 or less if there is no chain of wins, and for all other rivals.
  Votes way_back = 0;
};

class DecidingChain {
 public:
  DecidingChain(const Margins& margins, Method method, const Seat& seat, Candidate winner,
                const Trace& trace);

  Candidate winner() const { return winner_; }
  const Step& step(std::size_t depth) const { return steps_.at(depth); }

  // The winner's match that leads on from that step, which must not be the last.
  const Match& claim(std::size_t depth) const;

  // For everyone else standing, the closest rival first.
  const std::vector<Crux>& cruxes() const { return cruxes_; }

  // For a tie, the last step that has the same winners as the first.
  std::size_t depth_of_tie() const;

 private:
  Crux crux_of(Candidate rival) const;
  Crux fate_at(std::size_t depth, Candidate rival) const;
  void sort_cruxes();

  const Margins& margins_;
  Method method_;
  const Seat& seat_;
  Candidate winner_;
  std::vector<Step> steps_;
  std::vector<Crux> cruxes_;
};

}  // namespace stablevote::count
