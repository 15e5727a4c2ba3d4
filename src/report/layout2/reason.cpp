// Why the winner won and the closest rival did not, for the certificate and the terminal.
#include <algorithm>

#include "report/layout2/layout2.hpp"

namespace stablevote::report::layout2 {
namespace {

using count::Fate;

constexpr const char* rule_of_claims =
    "The finalist with the largest margin that counts wins. A margin against someone counts only "
    "if the finalist would win or tie without them.";

Prose beats_all(const Race& race) {
  const Contest& contest = race.contest;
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
  const Contest& contest = race.contest;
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

Prose rivals_best(const Race& race, std::size_t depth, Candidate rival) {
  const std::vector<count::Match> failed = race.tried_matches(depth, rival);
  if (failed.empty()) {
    return say("{} has no margin as large.", race.name(rival));
  }
  if (failed.size() == 1) {
    return say("{} does not count, as {} would lose even without {}.",
               race.margin_against(rival, failed[0].b), race.name(rival), race.name(failed[0].b));
  }
  Candidates tried;
  for (const count::Match& match : failed) tried.push_back(match.b);
  return say("{}'s margins against {} do not count, as {} would lose even without {}.",
             race.name(rival), race.contest.some_names(tried), race.name(rival),
             tried.size() == 2 ? "either one" : "any one of them");
}

// Why the match between the two does not settle it. A cycle among those who tie is preferred,
// since it explains that tie as well.
Prose their_own_match(const Race& race, const count::Crux& crux) {
  const Contest& contest = race.contest;
  const Votes margin = contest.margins(race.winner, crux.rival);
  if (margin == 0) return say("The two are level head to head.");
  const auto [ahead, behind] =
      margin > 0 ? std::pair(race.winner, crux.rival) : std::pair(crux.rival, race.winner);
  const Prose match =
      say("{} {} {}", race.name(ahead), margin > 0 ? "beats" : "does beat", race.name(behind));
  if (!race.knows_defeats())
    return say("{}, but in this method no single loss rules anyone out.", match);
  const Candidates& among =
      crux.fate == Fate::ties ? race.chain.step(crux.depth).standing : race.seat.standing;
  return say(
      "{}, but that alone does not settle it, because the wins go round in a cycle, and that is "
      "the "
      "smallest or equal smallest of them: {}.",
      match, race.cycle(behind, ahead, among));
}

// It is no rule of the count, but where it holds it shows that no choice of a smaller count was
// what cost the rival the seat.
Prose does_no_worse(const Race& race, Candidate rival) {
  const count::Margins& margins = race.contest.margins;
  const Candidates others = without(without(race.seat.standing, {race.winner}), {rival});
  Candidates better;
  for (const Candidate c : others) {
    if (margins(race.winner, c) < margins(rival, c)) return {};
    if (margins(race.winner, c) > margins(rival, c)) better.push_back(c);
  }
  if (better.empty() || others.size() == 1) return {};
  if (better.size() == 1)
    return say("Those are the same, except against {}.", race.name(better[0]));
  return say("{} does better than {} against {}, and worse against nobody else.",
             race.name(race.winner), race.name(rival), race.contest.some_names(better));
}

// Whether they have a larger win than the winner's, which does not count.
bool has_larger_in_vain(const Race& race, Candidate c) {
  const count::Margins& margins = race.contest.margins;
  const std::vector<count::Match> tried = race.tried_matches(0, c);
  return !tried.empty() &&
         margins(c, tried[0].b) > std::max<Votes>(0, margins(race.winner, race.chain.claim(0).b));
}

// Those whom the rival beats by more than the winner does.
Candidates beaten_by_more(const Race& race, Candidate rival) {
  const count::Margins& margins = race.contest.margins;
  Candidates others = without(without(race.seat.standing, {race.winner}), {rival});
  std::erase_if(others, [&](Candidate c) {
    return margins(rival, c) <= std::max<Votes>(0, margins(race.winner, c));
  });
  return others;
}

Prose stronger_claim(const Race& race) {
  const count::Crux& crux = race.closest();
  const std::size_t finalists = race.contenders().size();
  const Prose two = say("{} and {}", race.name(race.winner), race.name(crux.rival));
  Prose words =
      finalists > 2
          ? say("Nobody beats every rival head to head. Of the {}, it comes down to {}.",
                how_many(finalists, "finalist"), two)
          : say("Nobody beats every rival head to head, and it comes down to {}, the finalists.",
                two);
  words += their_own_match(race, crux);
  if (crux.fate == Fate::ties) {
    words += "So their results against the others decide.";
    words += does_no_worse(race, crux.rival);
  } else {
    words += rule_of_claims;
  }
  words += parting(race, crux);
  if (crux.fate != Fate::ties || beaten_by_more(race, crux.rival).empty()) return words;
  return words +=
         say("{} has some larger wins, and the report's working shows why they do not help.",
             race.name(crux.rival));
}

bool are_all_level(const Race& race, const Candidates& candidates) {
  return std::all_of(candidates.begin(), candidates.end(),
                     [&](Candidate a) { return race.contest.who_beats(a, candidates).empty(); });
}

Prose level(const Contest& contest, const Candidates& tied) {
  if (tied.size() > 2)
    return say("{} are level with each other head to head.", contest.some_names(tied));
  const Votes each = contest.record.totals.pairwise[tied[0]][tied[1]];
  return say("{} are level head to head{}.", contest.names(tied),
             each == 0 ? ": no ballot puts either above the other"
                       : say(", with {} each", contest.votes_in_words(each)));
}

Prose dead_heat(const Race& race) {
  const Contest& contest = race.contest;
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
  if (tied.size() == 3 && step.standing == tied) {
    return say(
        "{} beat each other in a cycle, by equal margins: {}. No loss is smaller than another{}.",
        contest.names(tied), race.cycle(race.winner, contest.hardest_match(race.winner, tied)),
        race.seat.standing == tied ? ", so nothing separates them"
                                   : ", and the other candidates do not separate them");
  }
  Prose words = "Nobody beats every rival head to head.";
  if (are_all_level(race, tied)) words += level(contest, tied);
  const auto beaten =
      std::ranges::find_if(tied, [&](Candidate c) { return !contest.who_beats(c, tied).empty(); });
  if (beaten != tied.end()) {
    const Candidate by = contest.hardest_match(*beaten, tied);
    words += race.knows_defeats() ? say("{} does beat {}, but that loss is excused, as the "
                                        "smallest or equal smallest in a "
                                        "cycle of wins. So both are finalists.",
                                        race.name(by), race.name(*beaten))
                                  : race.answer_to(by, *beaten);
  }
  words += rule_of_claims;
  if (std::ranges::any_of(tied, [&](Candidate c) { return has_larger_in_vain(race, c); }))
    words += "Any larger win of theirs fails that test.";
  return words += say("Their largest margins that count are equal, so they tie: {}.",
                      race.equal_claims(race.chain.step(0)));
}

}  // namespace

Prose parting(const Race& race, const count::Crux& crux) {
  const std::size_t depth = crux.depth - 1;
  const count::Match& claim = race.chain.claim(depth);
  const count::Step& smaller = race.chain.step(crux.depth);
  const Prose& winner = race.name(race.winner);
  const Prose& rival = race.name(crux.rival);
  const Prose& other = race.name(claim.b);
  Prose words;
  if (crux.fate == Fate::ties) {
    words =
        say("{} tie in a count {}.", race.contest.some_names(smaller.winners),
            smaller.standing == smaller.winners ? Prose("on their own") : race.field(crux.depth));
    words += say("Adding {} separates {} from {}, by how each does against {}: {} {}, while {} {}.",
                 other, winner, rival, other, winner, race.fares(race.winner, claim.b), rival,
                 race.fares(crux.rival, claim.b, "by only"));
  } else {
    if (depth > 0) words = say("It is settled in a smaller count, {}.", race.field(depth));
    words += say("{}{} would {} without {}, so {} counts{}.", depth > 0 ? "There, " : "", winner,
                 smaller.winners.size() == 1 ? "win" : "tie", other,
                 race.margin_against(race.winner, claim.b),
                 race.contest.margins(race.winner, claim.b) > 0
                     ? ": nobody should lose just because someone whom they beat also stood"
                     : "");
    words += rivals_best(race, depth, crux.rival);
  }
  if (depth == 0) return words;
  return words += say("{} does not catch up when {}.", rival,
                      depth == 1 ? say("{} is added", race.name(race.chain.claim(0).b))
                                 : Prose("the others are added"));
}

Prose other_way_round(const Race& race, const count::Crux& crux) {
  const count::Margins& margins = race.contest.margins;
  Candidates others = without(without(race.seat.standing, {race.winner}), {crux.rival});
  const Candidates better = beaten_by_more(race, crux.rival);
  if (better.empty() || crux.depth == 0) return {};
  const Prose& winner = race.name(race.winner);
  const Prose& rival = race.name(crux.rival);
  Prose words = say("{} does beat {} by more than {} does, but margins are not added up.", rival,
                    race.contest.some_names(better), winner);

  // The count has shown that the margins as large as the winner's fail. It never tried the rest.
  const Candidate last = race.chain.claim(0).b;
  std::erase_if(others,
                [&](Candidate c) { return margins(crux.rival, c) >= margins(race.winner, last); });
  std::ranges::stable_sort(others, std::greater(),
                           [&](Candidate c) { return margins(crux.rival, c); });
  for (const Candidate other : others) {
    const std::optional<Candidates> winners = race.winners_without(other);
    if (!winners) {
      return words +=
             say("The largest that counts decides, and that is {}. {}'s larger wins do not count, "
                 "as {} loses even without that opponent.",
                 race.margin_against(race.winner, last), rival, rival);
    }
    if (!has(*winners, crux.rival)) continue;
    return words +=
           say("It can be put both ways: {} comes first if {} is left out, and {} if {} is. The "
               "rule then goes by how each does against the one who has to be left out, since you "
               "should not lose just because someone whom you beat stood too. {} {}, while {} {}. "
               "So {} wins.",
               winner, race.name(last), rival, race.name(other), winner,
               race.fares(race.winner, last), rival, race.fares(crux.rival, other, "by only"),
               winner);
  }
  return words +=
         say("A win over someone counts only if you would come first without them, and whichever "
             "other candidate is left out, {} still loses.",
             rival);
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
