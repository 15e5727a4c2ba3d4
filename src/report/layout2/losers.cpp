// A line for each candidate who did not win, the closest first.
#include <algorithm>

#include "report/layout2/layout2.hpp"

namespace stablevote::report::layout2 {

namespace {

Prose where_they_fell(const Race& race, const count::Crux& crux, bool in_full) {
  const ContestView& contest = race.contest;
  const Candidate loser = crux.rival;
  if (crux.depth > 0) {
    const bool is_runner_up = !race.is_tie() && loser == race.closest().rival;
    return say("{} behind {} under rule 3{}. {}",
               race.knows_defeats() ? "A finalist, but comes" : "Comes", race.name(race.winner),
               contest.margins(race.winner, loser) == 0 ? ", though level head to head" : "",
               is_runner_up ? Prose("The reason is given above.")
               : in_full    ? parting(race, crux)
                            : say("See the appendix, {}.",
                                  contest.step_link(race.chain.step(crux.depth - 1).number)));
  }
  if (crux.fate == count::Fate::ties) {
    return say("Tied with {}, and {}.", contest.some_names(without(race.seat.winners, {loser})),
               race.seat.harmless_tie ? Prose("would not be elected however the tie fell")
               : race.seat.placed
                   ? say("was not chosen by {}", link(contest.id("tie"), "the tiebreak"))
                   : Prose("the tie stands"));
  }
  const Prose score = contest.score(crux.by, loser);
  if (crux.fate == count::Fate::beaten) return say("Loses to {} by {}.", race.name(crux.by), score);
  return say("Ruled out by losing to {} by {}, a margin of {}.", race.name(crux.by), score,
             contest.margin(crux.by, loser));
}

bool is_defeated(const count::Crux& crux) {
  return crux.depth == 0 &&
         (crux.fate == count::Fate::defeated || crux.fate == count::Fate::outside);
}

Prose near_misses(const Races& races, Candidate loser) {
  std::vector<Prose> seats;
  for (const Race& race : races) {
    if (&race == &races.back() || race.is_plain()) continue;
    for (const Candidate contender : race.contenders()) {
      if (contender == loser) seats.push_back(race.mention());
    }
  }
  if (seats.empty()) return {};
  return say("Was also in contention for {}, above.", listed(seats));
}

std::vector<Prose> lines_from(const Races& races) {
  constexpr std::size_t most_in_full = 3;
  const Race& race = races.back();
  std::vector<Prose> lines;
  if (!race.seat.placed) {
    lines.push_back(say("{}: {}", strong(race.name(race.winner)),
                        why_not(race, {race.winner, count::Fate::ties}, true)));
  }
  for (const count::Crux& crux : race.cruxes()) {
    Prose words = why_not(race, crux, /*in_full=*/lines.size() < most_in_full);
    words += near_misses(races, crux.rival);
    lines.push_back(say("{}: {}", strong(race.name(crux.rival)), words));
  }
  return lines;
}

Prose about_the_lines(const Race& race) {
  Prose words;
  if (!race.has_rival()) return words;
  if (race.is_numbered())
    words =
        say("The wins and losses here are from the count for {}, the last that bears on who is "
            "elected.",
            race.mention());
  const std::vector<count::Crux>& cruxes = race.cruxes();
  if (std::any_of(cruxes.begin(), cruxes.end(), is_defeated)) {
    words +=
        "Whoever is “ruled out” has a loss that is not excused: it is not the smallest margin in "
        "any cycle.";
  }
  return words;
}

}  // namespace

Prose why_not(const Race& race, const count::Crux& crux, bool in_full) {
  Prose words = where_they_fell(race, crux, in_full);
  if (in_full && crux.depth > 0 && race.weighs_their_own_match(crux)) return words;
  return words += race.answer_to(crux.rival, race.winner);
}

std::optional<Section> losers(const ContestView& contest, const Races& races) {
  std::vector<Prose> lines;
  for (const count::Finish& finish : contest.record.finishes) {
    const Prose why = why_barred(contest, finish);
    if (!why.empty()) lines.push_back(say("{}: {}", strong(contest.name(finish.candidate)), why));
  }
  if (!races.empty()) {
    for (const Prose& line : lines_from(races)) lines.push_back(line);
  }
  if (lines.empty()) return std::nullopt;
  Section section =
      contest.section("others", contest.elected().empty() ? "Why no candidate won"
                                                          : "Why each other candidate did not win");
  if (!races.empty()) section.text(about_the_lines(races.back()));
  section.add(list_of(lines));
  return section;
}

}  // namespace stablevote::report::layout2
