// Why the winner won and the closest rival did not, for the certificate and the terminal.
#include <algorithm>

#include "report/layout2/layout2.hpp"

namespace stablevote::report::layout2 {
namespace {

using count::Fate;

Prose beats_all(const Race& race) {
  const ContestView& contest = race.contest;
  const Candidate rival = race.closest().rival;
  if (race.seat.standing.size() == 2) {
    return say("{} beats {} head to head, by {}.", race.name(race.winner), race.name(rival),
               contest.score(race.winner, rival));
  }
  return say("{} beats every other {} head to head. The closest match is against {}, won by {}.",
             race.name(race.winner),
             race.seat.standing.size() == contest.size() ? "candidate" : "remaining candidate",
             race.name(rival), contest.score(race.winner, rival));
}

// The closest rival if they beat the winner; else whoever does so by most, if anyone.
Candidate aggrieved(const Race& race) {
  const Candidate rival = race.closest().rival;
  return race.contest.margins(rival, race.winner) > 0
             ? rival
             : race.contest.hardest_match(race.winner, race.seat.standing);
}

Prose all_others_ruled_out(const Race& race) {
  const ContestView& contest = race.contest;
  const Prose& winner = race.name(race.winner);
  const std::size_t losses = contest.who_beats(race.winner, race.seat.standing).size();
  Prose words;
  if (losses == 0) {
    Candidates level = without(race.seat.standing, {race.winner});
    std::erase_if(level, [&](Candidate c) { return contest.margins(race.winner, c) != 0; });
    words =
        say("Nobody beats every rival head to head, but {} is level with {}, and beats the rest.",
            winner, contest.some_names(level));
  } else {
    words =
        say("Nobody beats every rival head to head: {}.", race.cycle(race.winner, aggrieved(race)));
    words +=
        say("Where wins go round in a cycle like that, the smallest is set aside, so {}'s loss to "
            "{} is excused{}.",
            winner, race.name(aggrieved(race)),
            losses == 1   ? Prose()
            : losses == 2 ? say(", as is {}'s other loss", winner)
                          : say(", as are {}'s other losses", winner));
  }
  const count::Crux& crux = race.closest();
  const bool any_loss_will_do =
      contest.counts_by(count::Method::stable_weak_condorcet) && losses == 0;
  return words += say("{}: the runner-up, {}, {}.",
                      any_loss_will_do ? "In this method, any loss then rules a rival out"
                      : losses == 0    ? "Every rival is ruled out by a loss"
                                       : "Every rival is ruled out by a loss that no cycle excuses",
                      race.name(crux.rival), race.fares(crux.rival, crux.by));
}

// Why the match between the two does not settle it. A cycle among those who tie is preferred,
// since it explains that tie as well.
Prose their_own_match(const Race& race, const count::Crux& crux) {
  const Votes margin = race.contest.margins(race.winner, crux.rival);
  if (margin > 0 && race.chain.claim(crux.depth - 1).b == crux.rival) return {};  // here it does
  const Candidates& among =
      crux.fate == Fate::ties ? race.chain.step(crux.depth).standing : race.seat.standing;
  return margin > 0 ? race.answer_to(race.winner, crux.rival, among)
                    : race.answer_to(crux.rival, race.winner, among);
}

Prose stronger_claim(const Race& race) {
  const count::Crux& crux = race.closest();
  const std::size_t finalists = race.contenders().size();
  Prose words = say(
      "Nobody beats every rival head to head, and {}it comes down to {} and {} (the runner-up){}.",
      finalists > 2 ? say("of the {} ", how_many(finalists, "finalist")) : Prose(),
      race.name(race.winner), race.name(crux.rival),
      race.contest.margins(race.winner, crux.rival) == 0
          ? say(", who are level with each other at {}",
                race.contest.score(race.winner, crux.rival))
          : Prose());
  if (!race.weighs_their_own_match(crux)) words += their_own_match(race, crux);
  // An unbeaten runner-up will ask why the winner's loss is not the end of it.
  if (!race.comparison_at(crux) && race.contest.who_beats(crux.rival, race.seat.standing).empty())
    words +=
        race.answer_to(race.contest.hardest_match(race.winner, race.seat.standing), race.winner);
  return words += parting(race, crux);
}

}  // namespace

Prose reason(const Race& race) {
  if (!race.has_rival()) {
    return say("{} is the only candidate {}.", race.name(race.winner),
               race.contest.size() == 1 ? "standing" : "left");
  }
  if (race.is_tie()) return dead_heat(race);
  if (race.is_plain()) return beats_all(race);
  return race.closest().depth == 0 ? all_others_ruled_out(race) : stronger_claim(race);
}

}  // namespace stablevote::report::layout2
