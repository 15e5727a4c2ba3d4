// Why the winner won and the closest rival did not, for the certificate and the terminal.
#include <algorithm>

#include "report/layout2/layout2.hpp"
#include "report/layout2/rerun.hpp"

namespace stablevote::report::layout2 {
namespace {

using count::Fate;

constexpr const char* rule_of_claims =
    "The finalist with the largest margin that counts wins. A margin against someone counts only "
    "if the finalist would win or tie without them.";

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
        say("No margin in that cycle is smaller than {}'s loss to {}, so that loss is excused{}.",
            winner, race.name(aggrieved(race)),
            losses == 1   ? Prose()
            : losses == 2 ? say(", as is {}'s other loss", winner)
                          : say(", as are {}'s other losses", winner));
  }
  const count::Crux& crux = race.closest();
  const bool any_loss_will_do =
      contest.counts_by(count::Method::stable_weak_condorcet) && losses == 0;
  return words +=
         say("{}: the runner-up, {}, {}.",
             any_loss_will_do ? "In this method, any loss then rules a rival out"
             : losses == 0
                 ? "Every rival is ruled out by a loss"
                 : "Every rival is ruled out by a loss that is not the smallest in any cycle",
             race.name(crux.rival), race.fares(crux.rival, crux.by));
}

// Whether they have a larger win than the winner's, which does not count.
bool has_larger_in_vain(const Race& race, Candidate c) {
  const count::Margins& margins = race.contest.margins;
  const std::vector<count::Match> tried = race.tried_matches(0, c);
  return !tried.empty() &&
         margins(c, tried[0].b) > std::max<Votes>(0, margins(race.winner, race.chain.claim(0).b));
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
      "Nobody beats every rival head to head, and {}it comes down to {} and {}{}.",
      finalists > 2 ? say("of the {} ", how_many(finalists, "finalist")) : Prose(),
      race.name(race.winner), race.name(crux.rival),
      race.contest.margins(race.winner, crux.rival) == 0 ? ", who are level with each other" : "");
  return (words += their_own_match(race, crux)) += parting(race, crux);
}

// See has_weakest_result().
Prose weakest_result(const Race& race, const count::Crux& crux, const Candidates& better) {
  const Candidate x = race.chain.claim(crux.depth - 1).b;
  const Prose& winner = race.name(race.winner);
  const Prose& rival = race.name(crux.rival);
  const Candidate narrowest = race.contest.hardest_match(race.winner, better);
  return say(
      "What separates them is {0}: {1} {2}, while {3} {4}. {3} does better against {5}, but even "
      "{6} is more than {3}'s {7}. Between two such finalists, the one with the weaker result "
      "loses, however large their other wins.",
      race.name(x), winner, race.fares(race.winner, x), rival, race.fares(crux.rival, x, "by only"),
      race.contest.some_names(better), race.margin_against(race.winner, narrowest),
      race.signed_margin(crux.rival, x));
}

// For a rival who does better against nobody. It is no rule, but it shows that no choice of a
// smaller count cost them the seat.
Prose overall(const Race& race, Candidate rival) {
  const Candidates others = race.others(rival);
  const std::size_t better = race.does_worse_against(rival).size();
  if (others.size() < 2 || better == 0) return {};
  if (better == others.size()) {
    return say("{} does better than {} against every other candidate.", race.name(race.winner),
               race.name(rival));
  }
  return say(
      "{} does better than {} against {} of the {} other candidates, and worse against none.",
      race.name(race.winner), race.name(rival), numeral(better), numeral(others.size()));
}

// How the two come to tie, in the sub-election below the crux.
Prose how_they_tie(const Race& race, const count::Crux& crux) {
  const ContestView& contest = race.contest;
  const Candidates& standing = race.chain.step(crux.depth).standing;
  if (standing.size() == 2) return "On their own they tie";
  if (const Candidates& tied = race.chain.step(crux.depth).winners; tied.size() > 2) {
    return say("In a count {} there is a tie between {}", race.field(crux.depth),
               tied == standing ? Prose("them all") : contest.some_names(tied));
  }
  if (!is_cycle_of_three(contest, standing))
    return say("They tie in a count {}", race.field(crux.depth));
  return say("In a count {} they tie, each with one loss by {}", race.field(crux.depth),
             contest.margin(contest.hardest_match(race.winner, standing), race.winner));
}

bool are_all_level(const Race& race, const Candidates& candidates) {
  return std::all_of(candidates.begin(), candidates.end(),
                     [&](Candidate a) { return race.contest.who_beats(a, candidates).empty(); });
}

Prose level(const ContestView& contest, const Candidates& tied) {
  if (tied.size() > 2)
    return say("{} are level with each other head to head.", contest.some_names(tied));
  const Votes each = contest.record.totals.pairwise[tied[0]][tied[1]];
  return say("{} are level head to head{}.", contest.names(tied),
             each == 0 ? ": no ballot puts either above the other"
                       : say(", with {} each", contest.votes_in_words(each)));
}

Prose dead_heat(const Race& race) {
  const ContestView& contest = race.contest;
  const Candidates& tied = race.seat.winners;
  const std::size_t depth = race.chain.depth_of_tie();
  const count::Step& step = race.chain.step(depth);
  if (step.matches.empty() || are_all_level(race, step.standing)) {
    Prose words = level(contest, tied);
    if (depth > 0) {
      words +=
          say("The other candidates do not separate them, as their largest margins that count are "
              "equal: {}.",
              race.equal_claims(race.chain.step(0)));
    } else if (step.standing.size() > tied.size()) {
      words += "They have the same margin against everyone else, too.";
    } else if (race.seat.standing.size() > tied.size()) {
      words += "Each beats everyone else.";
    }
    return words;
  }
  const auto is_like_winner = [&](Candidate a) {
    return std::ranges::all_of(race.seat.standing, [&](Candidate b) {
      return contest.margins(a, b) == contest.margins(race.winner, b);
    });
  };
  if (std::ranges::all_of(tied, is_like_winner))
    return level(contest, tied) += "They have the same margin against everyone else, too.";
  if (tied.size() == 3 && step.standing == tied) {
    return say(
        "{} beat each other in a cycle, by equal margins: {}. No loss is smaller than another{}.",
        contest.names(tied), race.cycle(race.winner, contest.hardest_match(race.winner, tied)),
        race.seat.standing == tied ? ", so nothing separates them"
                                   : ", and the other candidates do not separate them");
  }
  if (is_cycle_of_three(contest, race.seat.standing)) {
    const Candidate beaten_by = contest.hardest_match(race.winner, race.seat.standing);
    return say(
        "The wins go round in a cycle: {}. So each of the three loses once, and the smallest loss "
        "wins. {} each lose by {}, so they tie.",
        race.cycle(race.winner, beaten_by), contest.names(tied),
        contest.margin(beaten_by, race.winner));
  }
  Prose words = "Nobody beats every rival head to head.";
  if (are_all_level(race, tied)) words += level(contest, tied);
  const auto beaten =
      std::ranges::find_if(tied, [&](Candidate c) { return !contest.who_beats(c, tied).empty(); });
  if (beaten != tied.end()) {
    const Candidate by = contest.hardest_match(*beaten, tied);
    words += race.answer_to(by, *beaten);
  }
  words += rule_of_claims;
  const auto in_vain =
      std::ranges::find_if(tied, [&](Candidate c) { return has_larger_in_vain(race, c); });
  if (in_vain != tied.end()) {
    const Candidate b = race.tried_matches(0, *in_vain)[0].b;
    words +=
        say("{} does not count, because without {}, {}.", race.margin_against(*in_vain, b),
            race.name(b), who_wins_over(race, rerun_of(race, race.chain.step(0), b), *in_vain));
  }
  return words += say("Their largest margins that count are equal, so they tie: {}.",
                      race.equal_claims(race.chain.step(0)));
}

}  // namespace

Prose parting(const Race& race, const count::Crux& crux) {
  const std::size_t depth = crux.depth - 1;
  const Candidate other = race.chain.claim(depth).b;
  const count::Step& smaller = race.chain.step(crux.depth);
  const Prose& winner = race.name(race.winner);
  const Candidates better = race.does_better_against(crux.rival);
  if (has_weakest_result(race, crux)) return weakest_result(race, crux, better);
  const Prose& rival = race.name(crux.rival);
  Prose words;
  if (crux.fate == Fate::ties) {
    words = say("{}, and adding {} is enough to separate them: {} {}, while {} {}.",
                how_they_tie(race, crux), race.name(other), winner, race.fares(race.winner, other),
                rival, race.fares(crux.rival, other, "by only"));
  } else {
    const bool falls = crux.fate == Fate::defeated || crux.fate == Fate::beaten;
    words = say("{}{} would {} a count {}.",
                falls ? say("{} {}, and ", rival, race.fares(crux.rival, crux.by)) : Prose(),
                winner, smaller.winners.size() == 1 ? "win" : "tie in", race.field(crux.depth));
    words += say("So when {} is put back, {} counts, and {} has none as large that does.",
                 race.name(other), race.margin_against(race.winner, other), rival);
  }
  if (better.empty()) return overall(race, crux.rival) += words;
  const Candidates worse = race.does_worse_against(crux.rival);
  if (race.tried_matches(0, crux.rival).empty()) {
    return words +=
           say("{} does better against {}, {}has no margin as large as {}'s best that counts, {}.",
               rival, race.contest.some_names(better),
               worse.empty()
                   ? Prose("but ")
                   : say("but worse against {} of the others, and ", numeral(worse.size())),
               winner, race.signed_margin(race.winner, race.chain.claim(0).b));
  }
  return words +=
         say("{0} does better against {1}, but that is no help: wins are not added up, and a win "
             "counts only if you would come first, or tie, without that opponent.",
             rival, race.contest.some_names(better));
}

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
