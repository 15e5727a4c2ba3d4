#include "pipeline/upsets.hpp"

#include "base/error.hpp"
#include "base/text.hpp"
#include "count/crux.hpp"

namespace stablevote::pipeline {

void find_upsets(record::CountedContest& contest) {
  const count::Margins margins(contest.totals.pairwise);
  std::vector<Candidate> seated;
  for (std::size_t i = 0; i < contest.seats.size(); ++i) {
    const count::Seat& seat = contest.seats[i];
    const count::WhatIf what_if(margins, contest.spec.method, seat,
                                power_of_ten(contest.totals.decimals));
    const count::DecidingChain chain(margins, contest.spec.method, seat,
                                     seat.placed.value_or(seat.winners.front()), *contest.trace);
    contest.upsets.push_back(
        chain.cruxes().empty()
            ? std::nullopt
            : what_if.find_upset(contest.tolerances[i], chain.cruxes().front().rival, seated));
    if (seat.placed) seated.push_back(*seat.placed);
  }
}

void check_upsets(const record::CountedContest& contest) {
  const count::Margins margins(contest.totals.pairwise);
  for (std::size_t i = 0; i < contest.seats.size(); ++i) {
    const count::WhatIf what_if(margins, contest.spec.method, contest.seats[i],
                                power_of_ten(contest.totals.decimals));
    const std::optional<count::Upset>& upset = contest.upsets.at(i);
    if (upset ? what_if.is_upset_by(*upset) : !what_if.can_be_upset()) continue;
    throw difference("result.json, contest {}: the upset of count {} {}.", quote(contest.spec.id),
                     i + 1, upset ? "is not shown to change the winners" : "is missing");
  }
}

}  // namespace stablevote::pipeline
