// Margins, and what the paper defines from them alone: defeats and the Smith set.
#pragma once

#include <vector>

#include "base/pairwise.hpp"

namespace stablevote::count {

class Margins {
 public:
  explicit Margins(const Pairwise& pairwise);

  std::size_t size() const { return size_; }
  Candidates everyone() const;

  // The votes for a over b, less those for b over a.
  Votes operator()(Candidate a, Candidate b) const { return margins_[a * size_ + b]; }

  // With all others removed from the ballots. Its candidate i is standing[i].
  Margins among(const Candidates& standing) const;

 private:
  Margins() = default;

  std::size_t size_ = 0;
  std::vector<Votes> margins_;
};

// The smallest set of candidates who each beat everyone else standing.
Candidates smith_set(const Margins& margins, const Candidates& standing);

// For each other candidate b standing, by index: the largest m for which there is a list
// from, ..., b in which each one's margin over the next is at least m. It measures
// how near a loss is to being excused.
std::vector<Votes> chain_strengths(const Margins& margins, const Candidates& standing,
                                   Candidate from);

// The Split Cycle winners: those whom nobody standing defeats.
Candidates undefeated(const Margins& margins, const Candidates& standing);

// Why a's loss to b is no defeat: a shortest list a, ..., b in which each beats the next by at
// least b's margin over a. Empty if there is none. It finds the list to show; whether b defeats a
// is for Graph::defeater to say.
std::vector<Candidate> excusing_chain(const Margins& margins, const Candidates& standing,
                                      Candidate a, Candidate b);

}  // namespace stablevote::count
