#include "report/layout2/rerun.hpp"

#include <algorithm>

namespace stablevote::report::layout2 {
namespace {

std::optional<Candidate> beats_the_rest(const ContestView& contest, const Candidates& standing) {
  for (const Candidate a : standing) {
    if (std::ranges::all_of(standing,
                            [&](Candidate b) { return a == b || contest.margins(a, b) > 0; }))
      return a;
  }
  return std::nullopt;
}

std::optional<Candidate> last_one_in(const Race& race, const Candidates& standing) {
  const ContestView& contest = race.contest;
  if (const auto first = beats_the_rest(contest, standing); first || !race.knows_defeats())
    return first;
  const Candidates left = count::undefeated(contest.margins, standing);
  return left.size() == 1 ? std::optional(left[0]) : std::nullopt;
}

// The rerun has a crux of its own. Empty unless the loser ties with the winner just below it.
Prose by_doing_better(const Race& race, const Rerun& rerun, Candidate loser) {
  const ContestView& contest = race.contest;
  if (!rerun.step || rerun.winners.size() != 1) return {};
  const count::Step& step = *rerun.step;
  const count::Seat seat{.standing = step.standing,
                         .smith_set = count::smith_set(contest.margins, step.standing),
                         .step = step.number,
                         .winners = step.winners};
  const count::DecidingChain chain(contest.margins, contest.record.spec.method, seat,
                                   step.winners[0], *contest.record.trace);
  const auto crux = std::ranges::find(chain.cruxes(), loser, &count::Crux::rival);
  if (crux == chain.cruxes().end() || crux->fate != count::Fate::ties) return {};
  const Candidate other = chain.claim(crux->depth - 1).b;
  return say(", by doing better than {} against {} ({} to {})", race.name(loser), race.name(other),
             race.signed_margin(step.winners[0], other), race.signed_margin(loser, other));
}

}  // namespace

Prose who_wins_over(const Race& race, const Rerun& rerun, Candidate loser) {
  if (rerun.winners.empty()) return say("{} is ruled out", race.name(loser));
  if (rerun.winners.size() > 1) return say("{} tie", race.contest.some_names(rerun.winners));
  return say("{} comes first{}", race.name(rerun.winners[0]), by_doing_better(race, rerun, loser));
}

bool is_cycle_of_three(const ContestView& contest, const Candidates& standing) {
  return standing.size() == 3 && std::ranges::all_of(standing, [&](Candidate c) {
           return contest.who_beats(c, standing).size() == 1;
         });
}

Rerun rerun_of(const Race& race, const count::Step& step, Candidate left_out) {
  Rerun rerun{.left_out = left_out, .standing = without(step.standing, {left_out})};
  for (const count::Match& match : step.matches) {
    if (match.b != left_out || match.outcome == count::Outcome::already_won) continue;
    if (match.outcome != count::Outcome::wins) rerun.failed.push_back(match.a);
    if (match.step != 0 && !rerun.step) rerun.step = race.contest.record.trace->step(match.step);
  }
  std::ranges::sort(rerun.failed);
  if (rerun.step) {
    rerun.winners = rerun.step->winners;
  } else if (has(step.bystanders, left_out)) {
    rerun.winners = step.winners;
  } else if (const auto first = last_one_in(race, rerun.standing)) {
    rerun.winners = {*first};
  }
  return rerun;
}

Prose result_of(const Race& race, const Rerun& rerun, const Candidates& finalists) {
  const ContestView& contest = race.contest;
  const Candidates& standing = rerun.standing;
  const Candidates& winners = rerun.winners;
  const Prose who = contest.some_names(winners);
  if (standing.size() == 1) return say("only {} is left", who);
  if (beats_the_rest(contest, standing)) {
    return say("{} wins, by beating {}", who, contest.some_names(without(standing, winners)));
  }
  const bool is_tie = winners.size() > 1;
  if (is_tie && standing.size() == 2)
    return say("{} tie, at {}", who, contest.score(winners[0], winners[1]));
  if (!winners.empty() && is_cycle_of_three(contest, standing)) {
    const Prose loss = contest.margin(contest.hardest_match(winners[0], standing), winners[0]);
    if (winners == standing) return say("{} tie: each loses once, by {}", who, loss);
    return say("{} {}: in the cycle of {} each loses once, and the smallest loss, {}, is {}", who,
               is_tie ? "tie" : "wins", contest.names(standing), loss,
               is_tie ? Prose("shared by those two") : say("{}'s", who));
  }
  for (const Candidate a : finalists) {
    if (const Prose why = by_doing_better(race, rerun, a); !why.empty())
      return say("{} wins{}", who, why);
  }
  const Prose result = winners.empty() ? Prose() : say("{} {}: ", who, is_tie ? "tie" : "wins");
  if (rerun.step && winning_match(*rerun.step, winners[0]) != nullptr) {
    return say("{}the largest {} there {} {} (appendix, {})", result,
               is_tie ? "usable margins" : "usable margin", is_tie ? "are" : "is",
               race.equal_claims(*rerun.step), contest.step_link(rerun.step->number));
  }
  if (is_tie && rerun.step) {
    return say(
        "{}they are level with each other{}", result,
        winners == standing ? "" : ", and have the same margins against the rest of that count");
  }
  for (const Candidate a : finalists) {
    if (!race.knows_defeats() || !has(standing, a)) continue;
    for (const Candidate b : contest.who_beats(a, standing)) {
      if (!count::excusing_chain(contest.margins, standing, a, b).empty()) continue;
      return say("{}{} is ruled out, as nothing then excuses the loss to {} by {}", result,
                 race.name(a), race.name(b), contest.margin(b, a));
    }
  }
  if (!rerun.step)
    return say("{}the count proves that leaving out {} changes nothing", result,
               race.name(rerun.left_out));
  const Candidate by = contest.hardest_match(winners[0], standing);
  return say(
      "{}{}, and everyone else has a loss that rules them out (appendix, {})", result,
      contest.margins(by, winners[0]) > 0
          ? say("the loss to {} by {} is excused", race.name(by), contest.margin(by, winners[0]))
          : say("{} loses to nobody", who),
      contest.step_link(rerun.step->number));
}

Prose rerun_in_words(const Race& race, const Rerun& rerun, const Candidates& finalists) {
  std::vector<Prose> counted;
  std::vector<Prose> uncounted;
  for (const Candidate a : finalists) {
    const Prose margin = say("{}'s {}", race.name(a), race.signed_margin(a, rerun.left_out));
    if (has(rerun.winners, a)) counted.push_back(margin);
    if (has(rerun.failed, a)) uncounted.push_back(margin);
  }
  std::vector<Prose> verdicts;
  if (!counted.empty())
    verdicts.push_back(
        say("{} {} usable", listed(counted), one_or_more(counted.size(), "is", "are")));
  if (!uncounted.empty())
    verdicts.push_back(
        say("{} {} not usable", listed(uncounted), one_or_more(uncounted.size(), "is", "are")));
  return say("If {} is left out, {}. So {}.", race.name(rerun.left_out),
             result_of(race, rerun, finalists), joined(verdicts, ", but "));
}

}  // namespace stablevote::report::layout2
