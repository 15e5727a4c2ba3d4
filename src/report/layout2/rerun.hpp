// A step of the deciding chain, counted again without one candidate.
#pragma once

#include "report/layout2/race.hpp"

namespace stablevote::report::layout2 {

struct Rerun {
  Candidate left_out = 0;
  Candidates standing;
  std::optional<count::Step> step;  // none if the count had no need to open it
  Candidates winners;               // empty if they are not known
  Candidates failed;                // who tried their margin against `left_out`, and lost
};

Rerun rerun_of(const Race& race, const count::Step& step, Candidate left_out);

bool is_cycle_of_three(const ContestView& contest, const Candidates& standing);

// "A comes first, by doing better against X (+4 to +2)": who wins it, and where they part from
// `loser` if that is simply said.
Prose who_wins_over(const Race& race, const Rerun& rerun, Candidate loser);

// Its result, with enough of the reason to check it against the table of margins.
Prose result_of(const Race& race, const Rerun& rerun, const Candidates& finalists);

// That, and which of the finalists' margins therefore count.
Prose rerun_in_words(const Race& race, const Rerun& rerun, const Candidates& finalists);

}  // namespace stablevote::report::layout2
