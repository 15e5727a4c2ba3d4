// Which end of the numbers is best. No ballot can show that, so only the words round them can.
#pragma once

#include "detect/keys.hpp"

namespace stablevote::detect {

// What instructions to voters say of the numbers: "1 = best", "higher is better", "give points".
struct Direction {
  bool scores = false;
  bool lowest_is_best = false;
  bool highest_is_best = false;
};
Direction direction_in(std::string_view text);

// Where a program writes ranks, scores and ticks alike, a race is ranked only if its ballots or a
// key say so.
void tell_from_scores(const View& view, Race& race);

// The words that stand beside a contest's numbers, as in "3 (best)" or "1 - Strongly oppose".
class RankWords {
 public:
  // A cell or a heading. One that is no rank with words is passed over.
  void add(const std::string& text, const std::string& where);

  // Throws if they put the good end at the high number, and no key says which end is best. Warns
  // unless they put it at 1.
  std::optional<Warning> check(const Settled& settled) const;

  enum class Grade { unknown, bad, good, best };

 private:
  struct Label {
    std::string text, where;
    bool ordinal;
  };
  std::map<std::pair<Rank, Grade>, Label> labels_;
};

// These throw if 1 may not be best and no key says which end is: going by a text in or round the
// table, and by its titles and headers.
void ask_direction(const Settled& settled, const std::string& where, const std::string& text);
void check_direction(Settled& settled);

}  // namespace stablevote::detect
