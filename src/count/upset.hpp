// Added ballots that change a count's winners: the other side of closeness.hpp's lower bound.
#pragma once

#include <optional>
#include <vector>

#include "count/seats.hpp"

namespace stablevote::count {

// So many identical ballots of one vote each.
struct Upset {
  std::int64_t ballots = 0;
  std::vector<Candidate> ranking;  // all the contest's candidates, best first

  bool operator==(const Upset&) const = default;
};

// Counting an upset again takes no more than this, so that a plain checker can afford it.
inline constexpr std::uint64_t most_steps_in_upset = 1000;

// One count of a contest, to which ballots might be added.
class WhatIf {
 public:
  // `one_vote` is in the margins' units.
  WhatIf(const Margins& margins, Method method, const Seat& seat, Votes one_vote);

  // Not with one candidate, nor with margins so large that adding to them could overflow.
  bool can_be_upset() const;

  // The fewest ballots that a bounded search finds; fewer may exist. `tolerance` is the count's.
  // Ballots that favour `rival`, who must not be the sole winner, are tried first.
  // `seated` took the earlier seats, and head the ranking so that it does them no harm.
  std::optional<Upset> find_upset(Votes tolerance, Candidate rival,
                                  const std::vector<Candidate>& seated) const;

  // Whether the upset is well formed and is proved to change the winners: it leaves one of them
  // defeated, or else a count within the limit has other winners.
  bool is_upset_by(const Upset& upset) const;

  // Nothing if that count is past the limit.
  std::optional<Candidates> winners_after(const Upset& upset,
                                          std::uint64_t max_steps = most_steps_in_upset) const;

 private:
  class Search;

  // These two number the candidates by their places among those standing.
  Margins margins_after(const Upset& upset) const;
  Candidates former_winners() const;

  bool defeats_a_winner(const Margins& after) const;

  const Margins& margins_;
  Method method_;
  const Seat& seat_;
  Votes one_vote_;
};

// Each moves a margin by one vote at most, so fewer than this cannot alter the winner.
constexpr std::int64_t least_ballots_to_add(Votes tolerance, Votes one_vote) {
  return tolerance / one_vote + 1;
}

}  // namespace stablevote::count
