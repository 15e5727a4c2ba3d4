// Why nothing separates those who tie, in a few sentences.
#include <algorithm>

#include "report/layout2/layout2.hpp"
#include "report/layout2/rerun.hpp"

namespace stablevote::report::layout2 {
namespace {

constexpr const char* rule_of_claims =
    "The finalist with the largest usable margin wins. A margin against someone is usable only if "
    "the finalist would win or tie without them.";

// Whether they have a larger win than the winner's, which is not usable.
bool has_larger_in_vain(const Race& race, Candidate c) {
  const count::Margins& margins = race.contest.margins;
  const std::vector<count::Match> tried = race.tried_matches(0, c);
  return !tried.empty() &&
         margins(c, tried[0].b) > std::max<Votes>(0, margins(race.winner, race.chain.claim(0).b));
}

bool are_all_level(const Race& race, const Candidates& candidates) {
  return std::all_of(candidates.begin(), candidates.end(),
                     [&](Candidate a) { return race.contest.who_beats(a, candidates).empty(); });
}

// Whether all who tie have the same margin against each of these.
bool are_alike_against(const Race& race, const Candidates& opponents) {
  return std::ranges::all_of(race.seat.winners, [&](Candidate a) {
    return std::ranges::all_of(opponents, [&](Candidate b) {
      return race.contest.margins(a, b) == race.contest.margins(race.winner, b);
    });
  });
}

Prose level(const ContestView& contest, const Candidates& tied) {
  if (tied.size() > 2)
    return say("{} are level with each other head to head.", contest.some_names(tied));
  const Votes each = contest.record.totals.pairwise[tied[0]][tied[1]];
  return say("{} are level head to head{}.", contest.names(tied),
             each == 0 ? ": no ballot puts either above the other"
                       : say(", with {} each", contest.votes_in_words(each)));
}

}  // namespace

Prose dead_heat(const Race& race) {
  const ContestView& contest = race.contest;
  const Candidates& tied = race.seat.winners;
  const std::size_t depth = race.chain.depth_of_tie();
  const count::Step& step = race.chain.step(depth);
  if (step.matches.empty() || are_all_level(race, step.standing)) {
    Prose words = level(contest, tied);
    if (depth > 0) {
      words +=
          say("The other candidates do not separate them, as their largest usable margins are "
              "equal: {}.",
              race.equal_claims(race.chain.step(0)));
    } else if (step.standing.size() > tied.size()) {
      words += "They have the same margin against everyone else, too.";
    } else if (race.seat.standing.size() > tied.size()) {
      words += "Each beats everyone else.";
    }
    return words;
  }
  if (are_alike_against(race, race.seat.standing))
    return level(contest, tied) += "They have the same margin against everyone else, too.";
  if (tied.size() == 3 && step.standing == tied) {
    return say(
        "{} beat each other in a cycle, by equal margins: {}. No loss is smaller than another{}.",
        contest.names(tied), race.cycle(race.winner, contest.hardest_match(race.winner, tied)),
        race.seat.standing == tied ? ", so nothing separates them"
        : are_alike_against(race, without(race.seat.standing, tied))
            ? ", and they have the same margins against everyone else"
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
  if (const auto spots = race.comparison_at(race.closest()); spots && spots->cancelled > 0)
    return words += compared_in_brief(race, race.closest(), *spots);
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
        say("{} is not usable, because without {}, {}.", race.margin_against(*in_vain, b),
            race.name(b), who_wins_over(race, rerun_of(race, race.chain.step(0), b), *in_vain));
  }
  return words += say("Their largest usable margins are equal, so they tie: {}.",
                      race.equal_claims(race.chain.step(0)));
}

}  // namespace stablevote::report::layout2
