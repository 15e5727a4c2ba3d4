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

// The row of the ladder in which y, against whom the rival does better, is put back.
Prose if_put_back_first(const Race& race, const count::Crux& crux, std::size_t depth) {
  const Candidate x = race.chain.claim(crux.depth - 1).b;
  const Candidate y = race.chain.claim(depth).b;
  const Prose& winner = race.name(race.winner);
  const Prose& rival = race.name(crux.rival);
  Prose words = strong(say("{} does better against {}. What if {} were put back first?", rival,
                           race.name(y), race.name(y)));
  words +=
      say("Once {5} is in too, the rule leaves out each in turn. Leave out {0}, and {1} is ahead: "
          "so {1}'s {2} against {0} counts, and {3}'s {4} does not.",
          race.name(y), winner, race.signed_margin(race.winner, y), rival,
          race.signed_margin(crux.rival, y), race.name(x));
  if (x != crux.rival &&
      race.contest.margins(crux.rival, x) < race.contest.margins(race.winner, y)) {
    return words +=
           say("Leave out {0}, and the most that {1} can count is the margin against {0}, which is "
               "only {2}. {3} is larger, so {4} stays ahead.",
               race.name(x), rival, race.signed_margin(crux.rival, x),
               race.signed_margin(race.winner, y), winner);
  }
  const Prose step = race.contest.step_link(race.chain.step(depth).number);
  if (x == crux.rival)
    return words += say("{} can count nothing as large (appendix, {}).", rival, step);
  return words +=
         say("Without {0}, {1} is still not first there, so {2} does not count either (appendix, "
             "{3}).",
             race.name(x), rival, race.margin_against(crux.rival, x), step);
}

// See has_weakest_result().
Prose why_weakest_decides(const Race& race, const count::Crux& crux, const Candidates& better) {
  const Candidate x = race.chain.claim(crux.depth - 1).b;
  const bool beats_x = race.contest.margins(crux.rival, x) > 0;
  return say(
      "{0} Each finalist may use a margin against an opponent only if they would come first, or "
      "tie, with that opponent absent. As long as {2} and {3} are both in, {3} is first. So {1} "
      "can use only a margin against one of those two, which is {4} at best. {3} can use the "
      "margin against any of the others, and the best that counts is {5}.",
      strong(say("{} does better against {}. Why does that not help?", race.name(crux.rival),
                 race.contest.some_names(better))),
      race.name(crux.rival), race.name(x), race.name(race.winner),
      race.signed_margin(crux.rival, beats_x ? x : race.winner),
      race.margin_against(race.winner, race.chain.claim(0).b));
}

// What the whole count makes of the rival's margins that are as large as the winner's.
Prose better_results_in_whole(const Race& race, Candidate rival) {
  std::vector<count::Match> failed = race.tried_matches(0, rival);
  Prose words = say("With everyone in, {} counts, as the last row shows.",
                    race.margin_against(race.winner, race.chain.claim(0).b));
  constexpr std::size_t most_explained = 2;
  for (std::size_t i = 0; i < std::min(failed.size(), most_explained); ++i) {
    const Rerun rerun = rerun_of(race, race.chain.step(0), failed[i].b);
    words += say("{} does not, because without {}, {}.", race.margin_against(rival, failed[i].b),
                 race.name(failed[i].b), who_wins_over(race, rerun, rival));
  }
  if (failed.size() > most_explained) {
    failed.erase(failed.begin(), failed.begin() + most_explained);
    words += say("The same test rules out {} (appendix, {}).", margins_of(race, failed),
                 race.contest.step_link(race.chain.step(0).number));
  }
  return words +=
         say("{} has no {}margin that large.", race.name(rival), failed.empty() ? "" : "other ");
}

}  // namespace

// The two tie at the foot of the ladder, though the rival does better against someone there.
void add_why_they_tie(Section& section, const Race& race, const count::Crux& crux) {
  const count::Step& step = race.chain.step(crux.depth);
  Candidates better = race.does_better_against(crux.rival);
  std::erase_if(better, [&](Candidate c) { return !has(step.standing, c); });
  if (crux.fate != count::Fate::ties || better.empty() || step.matches.empty()) return;
  Prose words = strong(say("Why only a tie, when {} does better against {}?", race.name(crux.rival),
                           race.contest.some_names(better)));
  Candidates worse = race.does_worse_against(crux.rival);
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
      words += say("{} does not count there, because with {} also left out, {}.",
                   race.margin_against(a, failed[i].b), race.name(failed[i].b),
                   who_wins_over(race, rerun, a));
    }
    if (failed.size() > most_each) words += say("Nor do {}'s other larger margins.", race.name(a));
  }
  section.text(words +=
               say("Only the single best margin that counts is compared, however many wins there "
                   "are, and it is the same for both: {} and {} (appendix, {}).",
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

Prose objections(const Race& race, const count::Crux& crux) {
  const Prose& rival = race.name(crux.rival);
  const Candidates better = race.does_better_against(crux.rival);
  const Prose question = strong(say("Would another order help {}?", rival));
  if (better.empty()) {
    return say(
        "{} No. Every order is tried, and there is no third candidate against whom {} does better "
        "than {}.",
        question, rival, race.name(race.winner));
  }
  if (has_weakest_result(race, crux)) return why_weakest_decides(race, crux, better);
  Prose words = say("{} No: every order is tried.", question);
  bool is_put_back = false;
  for (std::size_t depth = 0; depth + 1 < crux.depth; ++depth) {
    if (!has(better, race.chain.claim(depth).b)) continue;
    words = if_put_back_first(race, crux, depth);
    is_put_back = true;
  }
  const bool is_answered = better.size() == 1 && is_put_back;
  return is_answered ? words : words += better_results_in_whole(race, crux.rival);
}

Prose margins_in_vain(const Race& race, std::size_t depth, Candidate rival) {
  const std::vector<count::Match> failed = race.tried_matches(depth, rival);
  const Prose& name = race.name(rival);
  if (failed.empty()) return say("{} has no margin as large.", name);
  if (failed.size() == 1) {
    return say("{} does not count, as {} would not come first even without {}.",
               race.margin_against(rival, failed[0].b), name, race.name(failed[0].b));
  }
  return say("{} has {}, but those do not count, as {} would not come first even without {}.", name,
             margins_of(race, failed), name,
             failed.size() == 2 ? "either opponent" : "any one of those opponents");
}

// Let W be level with R and beat all others, so that W defeats those in every sub-election. Let R's
// margin over X be less than W's, and less than W's over each Y against whom R does better. Then W
// alone wins every set that holds W, R and X. For by induction R's claims there can only be against
// X or W. If the set holds a Y, W has a larger claim against Y. If not, R does better against
// nobody, so W wins or ties without X, and has a larger claim against X.
bool has_weakest_result(const Race& race, const count::Crux& crux) {
  const count::Margins& margins = race.contest.margins;
  const Candidates better = race.does_better_against(crux.rival);
  if (!race.contest.counts_by(count::Method::stable) || crux.depth == 0 || better.empty() ||
      margins(race.winner, crux.rival) != 0)
    return false;
  const Candidate x = race.chain.claim(crux.depth - 1).b;
  const Votes weakest = std::max<Votes>(0, margins(crux.rival, x));
  const auto beats_by_over = [&](Votes least) {
    return [&, least](Candidate c) { return margins(race.winner, c) > least; };
  };
  return margins(race.winner, x) > weakest &&
         std::ranges::all_of(race.others(crux.rival), beats_by_over(0)) &&
         std::ranges::all_of(better, beats_by_over(weakest));
}

}  // namespace stablevote::report::layout2
