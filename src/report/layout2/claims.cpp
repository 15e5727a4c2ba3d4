// Rule 3 worked through: whose margin against whom is usable, and which is the largest.
#include <algorithm>

#include "report/layout2/layout2.hpp"
#include "report/layout2/rerun.hpp"

namespace stablevote::report::layout2 {
namespace {

// Cells do not wrap, so a long list is only counted.
Table::Cell who_is_first(const Race& race, const Candidates& winners) {
  if (winners.size() > 2) return {say("{} tie", how_many(winners.size(), "candidate"))};
  return {race.name(winners[0]),
          winners.size() == 1 ? Prose() : say("tied with {}", race.name(winners[1]))};
}

Table::Cell margin_cell(const Race& race, const Rerun& rerun, Candidate a) {
  if (a == rerun.left_out || !has(rerun.standing, a)) return {{}, {}, Table::Shade::unused};
  const Prose margin = race.signed_margin(a, rerun.left_out);
  if (has(rerun.winners, a)) {
    const bool is_win = race.contest.margins(a, rerun.left_out) > 0;
    return {say("{}, usable", margin), {}, is_win ? Table::Shade::win : Table::Shade::none};
  }
  const bool is_known = !rerun.winners.empty() || has(rerun.failed, a);
  return {say("{}, {}", margin, is_known ? "not usable" : "not tested")};
}

// Those against whom the finalists' margins were tried, the usable ones first.
std::vector<Candidate> opponents_tried(const count::Step& step, const Candidates& finalists) {
  std::vector<Candidate> opponents;
  for (const bool won : {true, false}) {
    for (const count::Match& match : step.matches) {
      if (std::ranges::count(finalists, match.a) > 0 &&
          std::ranges::count(opponents, match.b) == 0 &&
          match.outcome != count::Outcome::already_won &&
          won == (match.outcome == count::Outcome::wins))
        opponents.push_back(match.b);
    }
  }
  return opponents;
}

void add_equal_claims(Section& section, const Race& race) {
  constexpr std::size_t most_columns = 3;
  constexpr std::size_t most_rows = 4;
  const count::Step& whole = race.chain.step(0);
  Candidates finalists{race.winner};
  for (const Candidate tied : without(race.seat.winners, {race.winner})) {
    if (finalists.size() < most_columns) finalists.push_back(tied);
  }
  Table table{.caption =
                  "Only someone who wins or ties without a candidate can use their margin against "
                  "that candidate. The appendix has every margin that was tested.",
              .corner = "Left out",
              .columns = {"Who wins without them"}};
  for (const Candidate a : finalists)
    table.columns.push_back(say("{}'s margin against them", race.name(a)));
  std::vector<Prose> lines;
  Candidates unshown;
  for (const Candidate b : opponents_tried(whole, finalists)) {
    if (table.rows.size() == most_rows) {
      unshown.push_back(b);
      continue;
    }
    const Rerun rerun = rerun_of(race, whole, b);
    Table::Row row{
        race.name(b),
        {rerun.winners.empty() ? Table::Cell{say("not {}", race.name(rerun.failed.at(0)))}
                               : who_is_first(race, rerun.winners)}};
    for (const Candidate a : finalists) row.cells.push_back(margin_cell(race, rerun, a));
    table.rows.push_back(std::move(row));
    lines.push_back(rerun_in_words(race, rerun, finalists));
  }
  if (!unshown.empty()) {
    lines.push_back(say("The appendix, {}, tests the margins against {} in the same way.",
                        race.contest.step_link(whole.number), race.contest.some_names(unshown)));
  }
  section.text(rule(3, "Leave out one candidate at a time, and see who wins without them."));
  section.add(std::move(table));
  section.add(list_of(lines));
  section.text(say("The largest usable margins are equal: {}. So {}.", race.equal_claims(whole),
                   strong(say("{} tie", race.contest.some_names(whole.winners)))));
}

// The deciding chain from the crux upwards, so that no row rests on a later one.
Table ladder(const Race& race, const count::Crux& crux) {
  constexpr std::size_t most_rungs = 8;
  Table table{.corner = "Put back",
              .columns = {"Leader before", say("{}'s margin against them", race.name(race.winner)),
                          say("{}'s margin against them", race.name(crux.rival)), "Leader after"}};
  for (std::size_t depth = crux.depth; depth-- > 0;) {
    const count::Step& step = race.chain.step(depth);
    const Rerun before = rerun_of(race, step, race.chain.claim(depth).b);
    Table::Row row{race.name(before.left_out),
                   {who_is_first(race, before.winners), margin_cell(race, before, race.winner),
                    margin_cell(race, before, crux.rival), who_is_first(race, step.winners)}};
    if (table.rows.size() == most_rungs - 2 && depth > 1) {
      row.heading = say("{} more, in turn", numeral(depth));
      row.cells[1] = {"each usable", {}, Table::Shade::win};
      row.cells[2] = {"none usable"};
      row.cells[3] = who_is_first(race, race.chain.step(1).winners);
      depth = 1;
    }
    table.rows.push_back(std::move(row));
  }
  return table;
}

// Why the rival's margins are not usable in that step of the chain, though as large as the
// winner's.
void add_failed_margins(Section& section, const Race& race, Candidate rival, std::size_t depth) {
  constexpr std::size_t most_explained = 3;
  const count::Step& step = race.chain.step(depth);
  const std::vector<count::Match> tried = race.tried_matches(depth, rival);
  if (tried.empty()) return;
  std::vector<Prose> lines;
  for (std::size_t i = 0; i < std::min(tried.size(), most_explained); ++i) {
    lines.push_back(say("{}: without {}, {}.", race.margin_against(rival, tried[i].b),
                        race.name(tried[i].b),
                        result_of(race, rerun_of(race, step, tried[i].b), {rival})));
  }
  if (lines.size() < tried.size())
    lines.push_back(say("The appendix, {}, has the others.", race.contest.step_link(step.number)));
  section.text(say("Why can {} use no larger margin {}?", race.name(rival),
                   depth == 0 ? "with everyone in" : "in the first row's count"));
  section.add(list_of(lines));
}

void add_stronger_claim(Section& section, const Race& race) {
  const count::Crux& crux = race.closest();
  const std::size_t depth = crux.depth - 1;
  const Rerun start = rerun_of(race, race.chain.step(depth), race.chain.claim(depth).b);
  section.text(rule(3, say("To separate the finalists, the rule compares smaller counts. Start "
                           "with a count {}. There, {}.",
                           race.field(crux.depth), result_of(race, start, {crux.rival}))));
  section.text(why_not_start_with_two(race, crux));
  add_why_they_tie(section, race, crux);
  section.text(
      say("Now put {}. A margin against someone is usable only by whoever leads or ties before "
          "that candidate is put back.{}",
          depth == 0 ? say("{} back", race.name(start.left_out))
                     : Prose("the others back, one at a time"),
          depth == 0 ? "" : " The order is not chosen to suit anyone: the rule tries them all."));
  section.add(ladder(race, crux));
  add_failed_margins(section, race, crux.rival, depth);
  if (depth > 0 || race.tried_matches(0, crux.rival).empty())
    section.text(in_the_whole_count(race, crux.rival));
  section.text(say("So {}.", strong(say("{} wins", race.name(race.winner)))));
}

}  // namespace

void add_claims(Section& section, const Race& race) {
  if (!race.is_tie()) return add_stronger_claim(section, race);
  const bool all_alike = race.seat.winners == race.seat.standing &&
                         is_cycle_of_three(race.contest, race.seat.standing);
  if (!race.chain.step(0).matches.empty() && !all_alike) return add_equal_claims(section, race);
  section.text(rule(3, say("{} So they tie.", reason(race))));
}

}  // namespace stablevote::report::layout2
