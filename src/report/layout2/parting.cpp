// What puts a finalist behind the winner, in a few sentences: by their weak spots if the count
// bears those out, and else by the crux alone.
#include <algorithm>

#include "report/layout2/layout2.hpp"
#include "report/layout2/rerun.hpp"

namespace stablevote::report::layout2 {
namespace {

using count::Fate;

Prose does_beat(const Race& race, Candidate rival) {
  return say("{} does beat {}, by {}", race.name(rival), race.name(race.winner),
             race.contest.votes_in_words(race.contest.margins(rival, race.winner)));
}

Prose contrast(const Race& race, const count::Crux& crux) {
  const Candidate x = race.decider(crux);
  const Prose rivals = say("{} {}", race.name(crux.rival), race.fares(crux.rival, x, "by only"));
  if (x == race.winner) return rivals;
  return say("{} {}, while {}", race.name(race.winner), race.fares(race.winner, x), rivals);
}

Prose what_cancels(const Race& race, const count::Crux& crux, const Comparison& spots) {
  if (spots.cancelled == 0) return {};
  const std::size_t told = spots.own_match(race.winner, crux.rival).value_or(0);
  const Candidate winners = spots.firsts[told].opponent;
  const Candidate rivals = spots.seconds[told].opponent;
  const Prose& winner = race.name(race.winner);
  const Prose& rival = race.name(crux.rival);
  const Prose more = spots.cancelled == 1
                         ? Prose()
                         : say(", as {} {}", one_or_more(spots.cancelled - 1, "does", "do"),
                               how_many(spots.cancelled - 1, "more equal pair"));
  if (winners != crux.rival && rivals != race.winner) {
    return say("{} has {} against {}, and {} the same against {}, so those cancel out{}.", rival,
               race.outcome(crux.rival, rivals), race.name(rivals), winner, race.name(winners),
               more);
  }
  const Prose pair = winners == crux.rival
                         ? say("{}, but loses to {} by just as much", does_beat(race, crux.rival),
                               race.name(rivals))
                         : say("{} {}, and {} {}", rival, race.fares(crux.rival, rivals), winner,
                               race.fares(race.winner, winners));
  const bool tie_in_three = crux.fate == Fate::ties && crux.depth > 0 &&
                            race.setback_of(crux.rival) == nullptr &&
                            race.chain.step(crux.depth).standing.size() == 3;
  if (tie_in_three) {
    return say("{}. So each has one such loss, and counting only those three, {} and {} tie.", pair,
               winner, rival);
  }
  return say("{}. So each has such a loss, and those cancel out{}.", pair, more);
}

// Their weakest spots are all of one size, and the rival has more of them.
Prose more_of_the_same(const Race& race, Candidate rival, const Comparison& spots) {
  const ContestView& contest = race.contest;
  const Votes size = spots.seconds[0].margin;
  const auto as_weak = std::ranges::count(spots.seconds, size, &WeakSpot::margin);
  const bool share_one = std::ranges::any_of(race.others(rival), [&](Candidate c) {
    return contest.margins(race.winner, c) == size && contest.margins(rival, c) == size;
  });
  Prose words;
  if (contest.margins(rival, race.winner) > 0 && spots.own_match(race.winner, rival))
    words = say("{}, but that does not settle it.", does_beat(race, rival));
  return words +=
         say("{} has {}{} against each of {}, whereas {} has so weak a result only against {}{}.",
             race.name(rival), size > 0 ? "only " : "", race.outcome(size),
             contest.some_names(opponents(spots.seconds, 0, static_cast<std::size_t>(as_weak))),
             race.name(race.winner),
             contest.some_names(opponents(spots.firsts, 0, spots.cancelled)),
             share_one ? ", leaving aside results that they share" : "");
}

// Why the rival's better results, apart from those that cancel, do not make up for it.
Prose better_results(const Race& race, const count::Crux& crux, const Comparison& spots) {
  const Prose& winner = race.name(race.winner);
  const Prose& rival = race.name(crux.rival);
  const Candidates better = opponents(spots.firsts, spots.cancelled, spots.firsts.size());
  if (better.empty()) {
    Candidates set_aside = opponents(spots.firsts, 0, spots.cancelled);
    std::erase(set_aside, crux.rival);
    return set_aside.empty()
               ? say("{} does at least as well as {} against every other candidate.", winner, rival)
               : say("Apart from {}, {} does at least as well as {} against every other candidate.",
                     race.contest.some_names(set_aside), winner, rival);
  }
  const Candidate weakest = spots.firsts[spots.cancelled].opponent;
  if (race.contest.margins(weakest, race.winner) > 0) {
    return say(
        "That is worse than {}'s loss to {} by {}. Neither loss rules them out, but the worse loss "
        "decides between them, whatever their wins.",
        winner, race.name(weakest), race.contest.margin(weakest, race.winner));
  }
  constexpr std::size_t most_named = 3;
  return say(
      "{} does better against {}, but {} is still better than {}'s result against {}.", rival,
      better.size() <= most_named ? race.contest.names(better)
                                  : how_many(better.size(), "other candidate"),
      better.size() == 1 ? say("{}'s result there, {},", winner, race.outcome(race.winner, weakest))
                         : say("even {}'s weakest result among those, {} against {},", winner,
                               race.outcome(race.winner, weakest), race.name(weakest)),
      rival, race.name(race.decider(crux)));
}

Prose what_separates(const Race& race, const count::Crux& crux) {
  const Candidate x = race.decider(crux);
  const Setback* setback = race.setback_of(crux.rival);
  return say("What {}separates them is {}: {}.",
             setback != nullptr && setback->opponents.size() > 1 ? "most " : "",
             x == race.winner ? Prose("their own match") : race.name(x), contrast(race, crux));
}

// For a rival who does better against nobody. It is no rule, but it shows that no choice of a
// smaller count cost them the seat.
Prose overall(const Race& race, Candidate rival) {
  const Candidates others = race.others(rival);
  const std::size_t better = race.does_better(race.winner, rival).size();
  if (others.size() < 2 || better == 0) return {};
  if (better == others.size()) {
    return say("{} does better than {} against every other candidate.", race.name(race.winner),
               race.name(rival));
  }
  return say(
      "{} does better than {} against {} of the {} other candidates, and worse against none.",
      race.name(race.winner), race.name(rival), numeral(better), numeral(others.size()));
}

// The winner has the weaker spots, and yet it is the rival's that prove costly.
Prose costly_match(const Race& race, const count::Crux& crux) {
  Prose words = what_separates(race, crux) += had_it_been_otherwise(race, crux.rival);
  return words += say("{} has weak results too, but in spite of them comes first in a count {}{}.",
                      race.name(race.winner), race.field(crux.depth - 1),
                      crux.depth == 1 ? "" : ", and stays first as the others are put back");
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

}  // namespace

Prose had_it_been_otherwise(const Race& race, Candidate rival) {
  const Setback* setback = race.setback_of(rival);
  if (setback == nullptr) return {};
  std::vector<Prose> matches;
  for (const Candidate c : setback->opponents)
    matches.push_back(c == race.winner ? Prose("in their own match")
                                       : say("against {}", race.name(c)));
  return say("Had {0} done as well as {1} {2}, {0} would have {3}.", race.name(rival),
             race.name(race.winner), listed(matches), setback->would_tie ? "tied" : "won");
}

Prose compared_in_brief(const Race& race, const count::Crux& crux, const Comparison& spots) {
  if (crux.depth == 0) {
    return what_cancels(race, crux, spots) +=
           "Against anyone else the two have the same margins, so they tie.";
  }
  const bool has_more =
      spots.cancelled > 0 &&
      spots.seconds[0].margin == race.contest.margins(crux.rival, race.decider(crux));
  // Where each does better somewhere, a win can count against them, which needs saying first.
  const bool each_has_some =
      !spots.firsts.empty() && spots.firsts.back().margin >= 0 &&
      (spots.cancelled == spots.firsts.size() || spots.firsts[spots.cancelled].margin >= 0);
  Prose words = each_has_some ? "Each does worse than the other in some matches, and the weakest "
                                "of those results decides, not the largest win."
                              : "";
  words += has_more ? more_of_the_same(race, crux.rival, spots) : what_cancels(race, crux, spots);
  words += has_more
               ? say("Those weak results cancel one for one, and what is left over decides: {}.",
                     contrast(race, crux))
               : what_separates(race, crux);
  return words += better_results(race, crux, spots);
}

Prose parting(const Race& race, const count::Crux& crux) {
  if (const auto spots = race.comparison_at(crux)) return compared_in_brief(race, crux, *spots);
  const std::size_t depth = crux.depth - 1;
  const Candidate other = race.chain.claim(depth).b;
  const count::Step& smaller = race.chain.step(crux.depth);
  const Prose& winner = race.name(race.winner);
  const Candidates better = race.does_better(crux.rival, race.winner);
  const Prose& rival = race.name(crux.rival);
  if (race.setback_of(crux.rival) != nullptr) return costly_match(race, crux);
  Prose words;
  if (crux.fate == Fate::ties) {
    words = say("{}, and adding {} is enough to separate them: {} {}, while {} {}.",
                how_they_tie(race, crux), race.name(other), winner, race.fares(race.winner, other),
                rival, race.fares(crux.rival, other, "by only"));
  } else {
    words =
        say("It is settled in a count {0}, where {1} {2} even if {3} is left out, and so can use "
            "{4} against {3}. {5} {6}.",
            race.field(depth), winner, smaller.winners.size() == 1 ? "comes first" : "ties",
            race.name(other), race.outcome(race.winner, other), rival,
            race.tried_matches(depth, crux.rival).empty()
                ? Prose("has no result as good there")
                : say("cannot use any result as good, since with that opponent left out {} still "
                      "does not come first",
                      rival));
  }
  if (better.empty()) return overall(race, crux.rival) += words;
  const Candidate b = race.chain.claim(0).b;
  return words +=
         say("{} does better against {}, but wins are not added up, and a win helps only someone "
             "who would come first without that opponent.{}",
             rival, race.contest.some_names(better),
             depth == 0
                 ? Prose()
                 : say(" With everyone in, that gives {} {} against {}, and {} nothing as large.",
                       winner, race.outcome(race.winner, b), race.name(b), rival));
}

}  // namespace stablevote::report::layout2
