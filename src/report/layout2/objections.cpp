// Answers the runner-up who has better results than the winner, or would start the ladder
// elsewhere.
#include <algorithm>

#include "report/layout2/layout2.hpp"
#include "report/layout2/rerun.hpp"

namespace stablevote::report::layout2 {
namespace {

// "+5 against A and +3 against B".
Prose margins_of(const Race& race, const std::vector<count::Match>& matches) {
  constexpr std::size_t most_named = 4;
  std::vector<Prose> each;
  for (const count::Match& match : matches) {
    if (each.size() == most_named - 1 && matches.size() > most_named) {
      each.push_back(say("{} more", numeral(matches.size() - each.size())));
      break;
    }
    each.push_back(say("{} against {}", race.signed_margin(match.a, match.b), race.name(match.b)));
  }
  return listed(each);
}

}  // namespace

// The two tie at the foot of the ladder, though the rival does better against someone there.
void add_why_they_tie(Section& section, const Race& race, const count::Crux& crux) {
  const count::Step& step = race.chain.step(crux.depth);
  Candidates better = race.does_better(crux.rival, race.winner);
  std::erase_if(better, [&](Candidate c) { return !has(step.standing, c); });
  if (crux.fate != count::Fate::ties || better.empty() || step.matches.empty()) return;
  Prose words = strong(say("Why only a tie, when {} does better against {}?", race.name(crux.rival),
                           race.contest.some_names(better)));
  Candidates worse = race.does_better(race.winner, crux.rival);
  std::erase_if(worse, [&](Candidate c) { return !has(step.standing, c); });
  if (!worse.empty()) {
    words += say("Because {} does better against {}, and the two advantages cancel out.",
                 race.name(race.winner), race.contest.some_names(worse));
  }
  constexpr std::size_t most_each = 2;
  for (const Candidate a : {crux.rival, race.winner}) {
    const Votes claim = winning_match(step, a)->margin;
    std::vector<count::Match> failed = race.tried_matches(crux.depth, a);
    std::erase_if(failed, [&](const count::Match& match) { return match.margin == claim; });
    for (std::size_t i = 0; i < std::min(failed.size(), most_each); ++i) {
      const Rerun rerun = rerun_of(race, step, failed[i].b);
      words += say("{} is not usable there, because with {} also left out, {}.",
                   race.margin_against(a, failed[i].b), race.name(failed[i].b),
                   who_wins_over(race, rerun, a));
    }
    if (failed.size() > most_each) words += say("Nor do {}'s other larger margins.", race.name(a));
  }
  section.text(words += say("Only the single best usable margin is compared, however many wins "
                            "there are, and it is the same for both: {} and {} (appendix, {}).",
                            race.margin_against(crux.rival, winning_match(step, crux.rival)->b),
                            race.margin_against(race.winner, winning_match(step, race.winner)->b),
                            race.contest.step_link(step.number)));
}

Prose why_not_start_with_two(const Race& race, const count::Crux& crux) {
  const count::Step& start = race.chain.step(crux.depth);
  if (race.contest.margins(crux.rival, race.winner) <= 0 || !has(start.standing, crux.rival))
    return {};
  const Prose& rival = race.name(crux.rival);
  const Candidate by = race.contest.hardest_match(crux.rival, start.standing);
  if (race.contest.margins(by, crux.rival) <= 0) return {};
  return say(
      "{0} {1} would lead at first, but {2} has to be put back at some point, and {2} beats {1}. "
      "Once {2} is in, in whatever order, the win over {3} is no longer enough.",
      strong(
          say("{} beats {}. Why not start with those two alone?", rival, race.name(race.winner))),
      rival, race.name(by), race.name(race.winner));
}

Prose in_the_whole_count(const Race& race, Candidate rival) {
  const Candidate b = race.chain.claim(0).b;
  const std::vector<count::Match> failed = race.tried_matches(0, rival);
  const Prose step = race.contest.step_link(race.seat.step);
  const Prose words =
      say("With everyone in, {} {} without {}, and so can use the {} against {}.",
          race.name(race.winner), race.chain.step(1).winners.size() == 1 ? "comes first" : "ties",
          race.name(b), race.signed_margin(race.winner, b), race.name(b));
  if (failed.empty())
    return say("{} {} has no margin as large (appendix, {}).", words, race.name(rival), step);
  return say(
      "{0} {1} cannot use {2}, as {1} does not come first or tie without {3} (appendix, {4}). "
      "{1}'s other margins are smaller.",
      words, race.name(rival), margins_of(race, failed),
      failed.size() == 1   ? race.name(failed[0].b)
      : failed.size() == 2 ? Prose("either of them")
                           : Prose("any one of them"),
      step);
}

}  // namespace stablevote::report::layout2
