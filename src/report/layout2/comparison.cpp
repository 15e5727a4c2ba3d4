// Rule 3 shown as a table of the two finalists' weak spots.
#include <algorithm>

#include "report/layout2/layout2.hpp"

namespace stablevote::report::layout2 {
namespace {

Table::Cell spot_cell(const Race& race, Candidate a, Candidate b, const WeakSpots& spots,
                      std::size_t i) {
  if (i >= spots.size()) return {spots.empty() ? "none" : "none left"};
  const Candidate c = spots[i].opponent;
  return {say("{} against {}", race.signed_margin(a, c), race.name(c)),
          c == b ? Prose("their own match")
                 : say("where {} has {}", race.name(b), race.signed_margin(b, c))};
}

Table::Cell rest_cell(const Race& race, Candidate a, const WeakSpots& spots, std::size_t from) {
  if (from >= spots.size()) return {spots.empty() ? "none" : "none left"};
  return {how_many(spots.size() - from, "more weak spot"),
          say("{} or better", race.signed_margin(a, spots[from].opponent))};
}

Table side_by_side(const Race& race, Candidate rival, const Comparison& spots) {
  constexpr std::size_t most_after = 2;  // rows after the first difference
  const std::size_t rows = std::max(spots.firsts.size(), spots.seconds.size());
  const std::size_t last = spots.cancelled + most_after;
  Table table{.corner = "Weakest first",
              .columns = {say("{}'s weak spots", race.name(race.winner)),
                          say("{}'s weak spots", race.name(rival))},
              .wraps = true};
  for (std::size_t i = 0; i < rows && i <= last; ++i) {
    Table::Row row{i < spots.cancelled    ? Prose("Equal, so they cancel")
                   : i == spots.cancelled ? strong("First difference")
                                          : Prose("Next"),
                   {spot_cell(race, race.winner, rival, spots.firsts, i),
                    spot_cell(race, rival, race.winner, spots.seconds, i)}};
    if (i == spots.cancelled) row.cells[1].figure = strong(row.cells[1].figure);
    if (i == last && rows > last + 1) {
      row.cells = {rest_cell(race, race.winner, spots.firsts, i),
                   rest_cell(race, rival, spots.seconds, i)};
    }
    table.rows.push_back(std::move(row));
  }
  return table;
}

Prose first_difference(const Race& race, const count::Crux& crux, const Comparison& spots) {
  const Prose& winner = race.name(race.winner);
  const Prose& rival = race.name(crux.rival);
  const Candidate weakest = spots.seconds[spots.cancelled].opponent;
  Prose words =
      spots.cancelled == spots.firsts.size()
          ? say("{} has no weak spot{} to set against {}.", winner,
                spots.cancelled == 0 ? "" : " left", race.margin_against(crux.rival, weakest))
          : say("{} is the weakest {}in either column: even {} is better.",
                race.margin_against(crux.rival, weakest), spots.cancelled == 0 ? "" : "left ",
                race.margin_against(race.winner, spots.firsts[spots.cancelled].opponent));
  if (spots.cancelled > 0 &&
      spots.seconds[spots.cancelled - 1].margin == spots.seconds[spots.cancelled].margin) {
    words += say("{} has more weak spots of {} than {} has, so one is left whichever cancel.",
                 rival, race.signed_margin(crux.rival, weakest), winner);
  }
  return words;
}

}  // namespace

// Two who tie may have no weak spots at all, and then there is nothing to show.
std::optional<Comparison> telling_comparison(const Race& race) {
  std::optional<Comparison> spots = race.comparison_at(race.closest());
  return spots && !spots->seconds.empty() ? spots : std::nullopt;
}

void add_comparison(Section& section, const Race& race, const Comparison& spots) {
  const count::Crux& crux = race.closest();
  const ContestView& contest = race.contest;
  Prose lead;
  if (race.contenders().size() > 2) {
    lead = say("Of the finalists, it comes down to {} and {}.", race.name(race.winner),
               race.name(crux.rival));
  }
  lead +=
      say("Compare the two by their {}, the weakest first. A weak spot is any match in which one "
          "of them does worse than the other does: a loss, a draw, or just a smaller win. Equal "
          "ones cancel, and whoever has the weakest one left loses.",
          strong("weak spots"));
  if (spots.seconds[0].margin < 0)
    lead += "An excused loss rules nobody out, but it is still a weak spot.";
  section.text(rule(3, lead));
  section.add(side_by_side(race, crux.rival, spots));
  const Prose appendix = link(contest.id("working"), "The appendix");
  if (race.is_tie()) {
    return section.text(
        say("Every weak spot cancels, so {}. {} reaches the same result by counting again with "
            "each candidate left out.",
            strong(say("{} tie", contest.names(race.seat.winners))), appendix));
  }
  Prose words = first_difference(race, crux, spots);
  words += say("So {}.", strong(say("{} wins", race.name(race.winner))));
  words += had_it_been_otherwise(race, crux.rival);
  section.text(
      words +=
      say("{} reaches the same result by counting again with candidates left out.", appendix));
}

}  // namespace stablevote::report::layout2
