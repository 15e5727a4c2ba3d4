// Any tie, and why the winner won, for the certificate.
#include <algorithm>

#include "report/layout1/layout1.hpp"

namespace stablevote::report::layout1 {
namespace {

Prose beats_everyone(const ContestView& contest, Candidate winner, const Candidates& others) {
  const Candidate closest = contest.hardest_match(winner, others);
  if (others.size() == 1) {
    return say("{} beats {} head to head, by {}.", contest.name(winner), contest.name(closest),
               contest.score(winner, closest));
  }
  return say("{} beats every other {} head to head; the closest match is against {}, won by {}.",
             contest.name(winner),
             others.size() + 1 == contest.size() ? "candidate" : "remaining candidate",
             contest.name(closest), contest.score(winner, closest));
}

Prose alone_undefeated(const ContestView& contest, Candidate winner, const Candidates& others) {
  const Candidates lost_to = contest.who_beats(winner, others);
  if (lost_to.empty()) {
    return say("{} is the only one who loses to nobody", contest.name(winner));
  }
  if (lost_to.size() == 1) {
    return say(
        "{}'s one loss, to {} by {}, is excused as the weakest link in a cycle of wins, while "
        "every rival has a loss that stands",
        contest.name(winner), contest.name(lost_to[0]),
        contest.votes_in_words(contest.margins(lost_to[0], winner)));
  }
  return say(
      "each of {}'s {} losses is excused as the weakest link in a cycle of wins, while every "
      "rival has a loss that stands",
      contest.name(winner), numeral(lost_to.size()));
}

// Under smith-stable, a claim is one among the leading group alone.
const char* scope(const count::Seat& seat, const count::Step& step) {
  return step.standing.size() < seat.standing.size() ? "within the leading group " : "";
}

Prose how_it_fares(const ContestView& contest, Votes margin, const Prose& rival) {
  if (margin > 0) return say("beats {} by {}", rival, contest.votes_in_words(margin));
  if (margin < 0) return say("loses to {} by only {}", rival, contest.votes_in_words(-margin));
  return say("is level with {}", rival);
}

Prose strongest_claim(const ContestView& contest, const count::Step& step,
                      const count::Match& match) {
  const bool only_unbeaten = contest.counts_by(count::Method::stable_weak_condorcet) &&
                             contest.who_beats(match.a, step.standing).empty();
  const Prose& b = contest.name(match.b);
  const bool excused = match.margin < 0 && !contest.counts_by(count::Method::simple_stable);
  const Prose against = say("{}{}", how_it_fares(contest, match.margin, b),
                            excused ? ", the weakest link in a cycle of wins" : "");
  const bool alone = contest.record.trace->step(match.step).winners.size() == 1;
  return say("{} would {} if {} were left out, and {}; no {} has so strong a claim",
             contest.name(match.a), alone ? "win" : "tie for the win", b, against,
             only_unbeaten ? "other unbeaten candidate" : "rival");
}

Prose equal_claims(const ContestView& contest, const count::Seat& seat, const count::Step& step) {
  const Candidates& tied = step.winners;
  if (step.standing.size() == 2) {
    return say("{} are level head to head, with {} each{}.", contest.names(tied),
               contest.votes_in_words(contest.record.totals.pairwise[tied[0]][tied[1]]),
               seat.standing.size() > 2 ? ", and both beat everyone else" : "");
  }
  const count::Match* match = winning_match(step, tied.front());
  if (match == nullptr) {
    return say("{} are level with each other head to head{}.", contest.some_names(tied),
               seat.standing.size() > tied.size()
                   ? ", and have the same margin against everyone else"
                   : "");
  }
  return say(
      "Nobody beats every rival head to head, and {}{} have equally strong claims: each would win "
      "or tie if one rival were left out, and {}.",
      scope(seat, step), contest.some_names(tied),
      how_it_fares(contest, match->margin, "that rival"));
}

}  // namespace

Prose ties(const ContestView& contest) {
  constexpr std::size_t most_told = 3;
  const std::vector<count::Seat>& seats = contest.record.seats;
  Prose words;
  std::size_t told = 0;
  std::vector<Prose> untold;
  for (std::size_t i = 0; i < seats.size(); ++i) {
    const count::Seat& seat = seats[i];
    if (!contest.was_tied(seat)) continue;
    if (seat.elected && ++told > most_told) {
      untold.push_back(numeral(i + 1));
      continue;
    }
    words += say("{} tied{}.", contest.some_names(seat.winners),
                 contest.has_seats() ? say(" for seat {}", numeral(i + 1)) : Prose());
    words += seat.elected ? say("The tie was settled for {} by {}.", contest.name(*seat.elected),
                                how_settled(contest))
                          : Prose("The election's rules give no tiebreak, so the tie stands.");
  }
  if (!untold.empty()) {
    words +=
        say("{} {} {} also tied, and settled by {}.", one_or_more(untold.size(), "Seat", "Seats"),
            listed(untold), one_or_more(untold.size(), "was", "were"), how_settled(contest));
  }
  const count::Tiebreak& rule = contest.record.spec.tiebreak;
  if (told > 0 && rule.method == count::Tiebreak::Method::lot && rule.seed.empty()) {
    words += "No seed was given, so the order of the lots was predictable.";
  }
  return words;
}

Prose reason(const ContestView& contest, const count::Seat& seat) {
  if (seat.winners.size() > 1)
    return equal_claims(contest, seat, contest.record.trace->step(seat.step));
  const Candidate winner = seat.winners.at(0);
  const Candidates others = without(seat.standing, {winner});
  if (others.empty()) {
    return say("{} is the only candidate {}.", contest.name(winner),
               contest.size() == 1 ? "standing" : "left");
  }
  if (seat.smith_set.size() == 1) return beats_everyone(contest, winner, others);

  // Being the only one undefeated is the plainer reason, whichever walk was taken.
  const bool suffices =
      seat.undefeated.size() == 1 && !contest.counts_by(count::Method::simple_stable);
  const count::Step step = contest.record.trace->step(seat.step);
  const count::Match* match = suffices ? nullptr : winning_match(step, winner);
  return say("Nobody beats every rival head to head, but {}.",
             match != nullptr
                 ? say("{}{}", scope(seat, step), strongest_claim(contest, step, *match))
                 : alone_undefeated(contest, winner, others));
}

}  // namespace stablevote::report::layout1
