// The sums behind an upset: the margins that it moves, and what the rules then make of them.
#include <algorithm>
#include <cstdlib>

#include "report/layout2/layout2.hpp"

namespace stablevote::report::layout2 {
namespace {

constexpr std::size_t most_changes_told = 5;

// "cut A's loss to B from 86 to 53".
Prose change_in(const Race& race, const MarginOf& after, Candidate a, Candidate b) {
  const ContestView& contest = race.contest;
  const Votes was = contest.margins(a, b);
  const Votes now = after(a, b);
  const auto size = [&](Votes margin) { return contest.votes(std::abs(margin)); };
  const Prose match = say("{}'s {} {}", race.name(a),
                          was < 0   ? "loss to"
                          : was > 0 ? "win over"
                                    : "level match with",
                          race.name(b));
  if ((was < 0 && now < 0) || (was > 0 && now > 0)) {
    return say("{} {} from {} to {}", std::abs(now) < std::abs(was) ? "cut" : "raise", match,
               size(was), size(now));
  }
  return say(
      "turn {}{} into {}", match, was == 0 ? Prose() : say(" by {}", size(was)),
      now == 0 ? Prose("a level match") : say("a {} by {}", now > 0 ? "win" : "loss", size(now)));
}

Prose why_overtaken(const Race& race, const MarginOf& after, const Candidates& winners) {
  if (winners.size() > 1) return "with the new margins it would be a tie";
  const Candidate ahead = winners[0];
  const Prose behind = say("would come behind {} under rule 3", race.name(ahead));
  const Candidates fatal = Comparison(after, race.seat.standing, ahead, race.winner).fatal();
  if (fatal.empty() || fatal.front() == ahead) return behind;
  const Candidate x = fatal.front();
  return say("{}, and would have {} against {} where {} would have {}", behind,
             race.outcome(after(race.winner, x)), race.name(x), race.name(ahead),
             race.outcome(after(ahead, x)));
}

}  // namespace

Prose sums_behind(const Race& race, const count::Upset& upset) {
  const ContestView& contest = race.contest;
  const Candidates& standing = race.seat.standing;
  std::vector<std::size_t> place(contest.size());
  for (std::size_t i = 0; i < upset.ranking.size(); ++i) place.at(upset.ranking[i]) = i;
  const Votes added = upset.ballots * race.one_vote();
  const MarginOf after = [&](Candidate a, Candidate b) {
    return a == b ? 0 : contest.margins(a, b) + (place[a] < place[b] ? added : -added);
  };
  const Candidates& winners = race.winners_after_upset();
  const auto& cruxes = race.cruxes();
  const auto gains =
      std::ranges::find_if(cruxes, [&](const count::Crux& c) { return has(winners, c.rival); });
  const count::Crux& crux = gains == cruxes.end() ? race.closest() : *gains;
  const Candidate rival = crux.rival;

  std::vector<Prose> changes;
  std::set<std::pair<Candidate, Candidate>> told;
  const auto tell = [&](Candidate a, Candidate b) {
    if (a != b && told.emplace(std::min(a, b), std::max(a, b)).second)
      changes.push_back(change_in(race, after, a, b));
  };
  // Matches that change hands matter most. Only where none does is it the sizes of the margins.
  for (const Candidate b : without(standing, {rival})) {
    const Votes was = contest.margins(rival, b);
    if (was <= 0 && after(rival, b) >= 0 && after(rival, b) > was &&
        changes.size() < most_changes_told)
      tell(rival, b);
  }
  for (const Candidate a : {race.winner, rival}) {
    for (const Candidate b : standing) {
      const bool gives_way =
          contest.margins(a, b) >= 0 && after(a, b) <= 0 && after(a, b) < contest.margins(a, b);
      if (gives_way && b != rival && changes.size() < most_changes_told) tell(a, b);
    }
  }
  if (crux.depth > 0 && changes.empty()) {
    const Candidate other = race.decider(crux);
    tell(rival, other);
    tell(race.winner, other);
  }
  tell(rival, crux.depth > 0 ? race.winner : crux.by);

  Prose then;
  for (const Candidate first : winners) {
    if (std::ranges::all_of(standing,
                            [&](Candidate b) { return b == first || after(first, b) > 0; }))
      then = say("{} would then beat every rival.", race.name(first));
  }
  if (then.empty() && race.knows_defeats()) {
    if (gains != cruxes.end() && crux.depth == 0 && after(crux.by, rival) > 0) {
      const std::vector<Candidate> back =
          race.chain_of_wins(after, rival, crux.by, after(crux.by, rival));
      for (std::size_t i = 1; i < back.size() && i < most_changes_told; ++i)
        tell(back[i - 1], back[i]);
      if (!back.empty()) {
        then =
            say("{}'s loss would then be excused, as no margin in its cycle would be smaller: {}.",
                race.name(rival), race.in_words(after, back, "would beat"));
      }
    }
    const auto stops = std::ranges::find_if(standing, [&](Candidate b) {
      return after(b, race.winner) > 0 &&
             race.chain_of_wins(after, race.winner, b, after(b, race.winner)).empty();
    });
    if (stops != standing.end()) {
      tell(race.winner, *stops);
      const std::vector<Candidate> was =
          count::excusing_chain(contest.margins, standing, race.winner, *stops);
      for (std::size_t i = 1; i < was.size(); ++i) {
        if (after(was[i - 1], was[i]) < after(*stops, race.winner)) tell(was[i - 1], was[i]);
      }
      then += say("{} would be ruled out by the loss to {}, which no cycle would excuse.",
                  race.name(race.winner), race.name(*stops));
    } else if (!winners.empty() && !contest.counts_by(count::Method::stable_weak_condorcet)) {
      then += say("{} would not be ruled out, but {}.", race.name(race.winner),
                  why_overtaken(race, after, winners));
    }
  }
  return say("Each added ballot moves every margin by 1, so {} would {}.",
             upset.ballots == 1 ? "it" : "they", listed(changes)) += then;
}

}  // namespace stablevote::report::layout2
