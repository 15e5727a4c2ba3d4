// Who might win Stable Voting, or its simple form, while some ties between margins are unbroken.
#pragma once

#include <optional>
#include <unordered_map>
#include <utility>

#include "study/budget.hpp"
#include "study/tie_order.hpp"

namespace stablevote::study {

class PossibleWinners {
 public:
  // Two matches of equal margin whose order is still open.
  using Question = std::pair<Match, Match>;

  struct Answer {
    Set winners;        // all who can win, and perhaps more. A sole one wins for certain.
    Question question;  // with several winners: an order on which they depend
  };

  PossibleWinners(const count::Margins& margins, bool simple, Budget& budget);

  Answer given(const TieOrder& order);

 private:
  // What holds of a sub-election however the ties are broken.
  struct Field {
    Set smith_set;  // once no margins tie, nobody outside it affects the result
    Set hopefuls;   // the winner is one of these
  };

  // A match that might decide a sub-election.
  struct Claim {
    Match match;
    std::optional<Question> doubt;  // none if it decides unless an earlier match does
  };

  const Field& field(const Set& standing);
  const Answer& answer(const Set& standing);
  Answer walk(const Field& field);
  std::optional<Claim> claim(const Field& field, Match match, Set& sure_of);
  bool has_path(const Set& standing, Match match, std::optional<Question>* doubt);
  Answer conclude(std::vector<Claim> claims, const Set& decisive) const;

  const count::Margins& margins_;
  bool simple_;
  Budget& budget_;
  std::uint64_t work_ = 0;  // not yet charged to the budget
  Set everyone_;
  std::vector<Level> levels_;
  std::unordered_map<Set, Field> fields_;

  const TieOrder* order_ = nullptr;
  std::unordered_map<Set, Answer> answers_;  // under order_
};

}  // namespace stablevote::study
