// The part of Race that finds which results put a finalist behind the winner.
#include <algorithm>

#include "report/layout2/race.hpp"

namespace stablevote::report::layout2 {

const Setback* Race::setback_of(Candidate rival) const {
  return setback_ && rival == closest().rival ? &*setback_ : nullptr;
}

Candidate Race::parted_by(const count::Crux& crux) const {
  return crux.fate == count::Fate::defeated ? crux.by : chain.claim(crux.depth - 1).b;
}

Candidate Race::decider(const count::Crux& crux) const {
  if (const auto spots = comparison_at(crux)) return spots->fatal().front();
  const Setback* setback = setback_of(crux.rival);
  return setback != nullptr ? setback->opponents.front() : parted_by(crux);
}

// The crux must be at a fatal weak spot, and a tie below it must be of those that cancel.
std::optional<Comparison> Race::comparison_in_chain(const count::Crux& crux) const {
  const auto compare = [&](const Candidates& among) {
    return Comparison(std::cref(contest.margins), among, winner, crux.rival);
  };
  // Among equal spots, those of the smaller count come first: they are the ones that cancel.
  // The crux's is next.
  const Candidates& smaller = chain.step(crux.depth).standing;
  Candidates among = seat.standing;
  std::stable_partition(among.begin(), among.end(),
                        [&](Candidate c) { return c == parted_by(crux); });
  std::stable_partition(among.begin(), among.end(), [&](Candidate c) { return has(smaller, c); });
  const Comparison all = compare(among);
  if (std::ranges::count(all.fatal(), parted_by(crux)) == 0) return std::nullopt;
  if (crux.fate == count::Fate::defeated) return all;
  const Comparison below = compare(smaller);
  const bool explains_tie =
      crux.fate == count::Fate::ties && below.all_cancel() && below.cancelled == all.cancelled;
  return explains_tie ? std::optional(all) : std::nullopt;
}

std::optional<Comparison> Race::comparison_at(const count::Crux& crux) const {
  if (crux.depth > 0 && setback_of(crux.rival) == nullptr) return comparison_in_chain(crux);
  const Comparison all(std::cref(contest.margins), seat.standing, winner, crux.rival);
  const bool holds = crux.depth > 0 ? !all.fatal().empty()
                                    : crux.fate == count::Fate::ties && seat.winners.size() == 2 &&
                                          all.all_cancel();
  return holds ? std::optional(all) : std::nullopt;
}

bool Race::weighs_their_own_match(const count::Crux& crux) const {
  const std::optional<Comparison> spots = comparison_at(crux);
  return spots && spots->own_match(winner, crux.rival);
}

// Mends the rival's weak spots one by one, the weakest first, and counts again after each.
std::optional<Setback> Race::find_setback() const {
  constexpr std::size_t most_mended = 3;
  const Candidate rival = closest().rival;
  const Comparison all(std::cref(contest.margins), seat.standing, winner, rival);
  Candidates suspects = all.fatal();
  if (suspects.empty()) {
    for (const WeakSpot& spot : all.seconds) suspects.push_back(spot.opponent);
  }
  suspects.resize(std::min(suspects.size(), most_mended));

  Pairwise table = contest.record.totals.pairwise;
  Setback setback;
  for (const Candidate c : suspects) {
    table[rival][c] = table[winner][c];
    table[c][rival] = table[c][winner];
    setback.opponents.push_back(c);
    const count::Margins mended(table);
    const auto winners = count::WhatIf(mended, contest.record.spec.method, seat, one_vote())
                             .winners_after({}, steps_to_spare());
    if (!winners) break;
    setback.would_tie = winners->size() > 1;
    if (has(*winners, rival)) return setback;
  }
  return std::nullopt;
}

}  // namespace stablevote::report::layout2
