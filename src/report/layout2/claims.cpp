// Rule 3 worked through: whose margin against whom counts, and which is the largest.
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
    return {say("{}, counts", margin), {}, is_win ? Table::Shade::win : Table::Shade::none};
  }
  const bool is_known = !rerun.winners.empty() || has(rerun.failed, a);
  return {say("{}, {}", margin, is_known ? "does not count" : "not tested")};
}

// Those against whom the finalists' margins were tried, the ones that counted first.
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
                  "Only someone who wins or ties without a candidate may count their margin "
                  "against that candidate. The appendix has every margin that was tested.",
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
  section.text(say("The largest margins that count are equal: {}. So {}.", race.equal_claims(whole),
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
      row.cells[1] = {"each counts", {}, Table::Shade::win};
      row.cells[2] = {"none counts"};
      row.cells[3] = who_is_first(race, race.chain.step(1).winners);
      depth = 1;
    }
    table.rows.push_back(std::move(row));
  }
  return table;
}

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

// Where one row is the whole count, there is room to show why each larger margin fails.
void add_rivals_margins(Section& section, const Race& race, Candidate rival) {
  constexpr std::size_t most_explained = 3;
  const count::Step& whole = race.chain.step(0);
  const std::vector<count::Match> tried = race.tried_matches(0, rival);
  section.text(say("The largest margin that counts is {}.",
                   race.margin_against(race.winner, race.chain.claim(0).b)) +=
               margins_in_vain(race, 0, rival));
  std::vector<Prose> lines;
  for (std::size_t i = 0; i < std::min(tried.size(), most_explained); ++i) {
    lines.push_back(say("Without {}, {}.", race.name(tried[i].b),
                        result_of(race, rerun_of(race, whole, tried[i].b), {rival})));
  }
  if (lines.size() < tried.size())
    lines.push_back(say("The appendix, {}, has the others.", race.contest.step_link(whole.number)));
  if (!lines.empty()) section.add(list_of(lines));
}

// The two tie at the foot of the ladder, though the rival does better against someone there.
void add_why_they_tie(Section& section, const Race& race, const count::Crux& crux) {
  const count::Step& step = race.chain.step(crux.depth);
  Candidates better = race.does_better_against(crux.rival);
  std::erase_if(better, [&](Candidate c) { return !has(step.standing, c); });
  if (crux.fate != count::Fate::ties || better.empty() || step.matches.empty()) return;
  Prose words = strong(say("Why only a tie, when {} does better against {}?", race.name(crux.rival),
                           race.contest.some_names(better)));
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

// The row of the ladder in which y, against whom the rival does better, joins.
Prose if_they_joined_first(const Race& race, const count::Crux& crux, std::size_t depth) {
  const Candidate x = race.chain.claim(crux.depth - 1).b;
  const Candidate y = race.chain.claim(depth).b;
  const Prose& winner = race.name(race.winner);
  const Prose& rival = race.name(crux.rival);
  Prose words = strong(say("{} does better against {}. What if {} were put back first?", rival,
                           race.name(y), race.name(y)));
  words +=
      say("{4} might lead for a time. But once {0} is in too, the rule leaves out each in turn. "
          "Without {1}, {2} comes first or ties and {4} does not, so {2}'s {3} "
          "against {1} counts, and {4}'s {5} does not.",
          race.name(x), race.name(y), winner, race.signed_margin(race.winner, y), rival,
          race.signed_margin(crux.rival, y));
  if (x != crux.rival &&
      race.contest.margins(crux.rival, x) < race.contest.margins(race.winner, y)) {
    return words +=
           say("Without {0}, even if {1} is first, that lets {1} count only the {2} against {0}. "
               "{3} is larger, so {4} is ahead.",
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
  const Candidate narrowest = race.contest.hardest_match(race.winner, better);
  return say(
      "{5} A win counts only if you would come first, or tie, with that opponent left out. Leave "
      "out {6}, and {1} is still there, so {3} is still first. To come first, {0} needs {1} or {3} "
      "left out, and can then count at most {2}, while {3} can count {4} {7}. That is why one weak "
      "result outweighs any number of large wins.",
      race.name(crux.rival), race.name(x),
      race.signed_margin(crux.rival, beats_x ? x : race.winner), race.name(race.winner),
      race.signed_margin(race.winner, narrowest),
      strong(say("{} does better against {}. Why does that not help?", race.name(crux.rival),
                 race.contest.some_names(better))),
      better.size() == 1 ? race.name(better[0]) : Prose("any one of those"),
      better.size() == 1 ? say("against {}", race.name(better[0]))
                         : Prose("or more against each of those"));
}

// What the whole count makes of each result in which the rival does better than the winner.
Prose better_results_in_whole(const Race& race, Candidate rival, const Candidates& better) {
  std::vector<count::Match> failed = race.tried_matches(0, rival);
  std::erase_if(failed, [&](const count::Match& match) { return !has(better, match.b); });
  std::vector<count::Match> smaller;
  for (const Candidate b : better) {
    if (std::ranges::count(failed, b, &count::Match::b) == 0) smaller.push_back({rival, b});
  }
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
  if (smaller.empty()) return words;
  return words += say("{}'s {} {} too small to matter.", race.name(rival),
                      margins_of(race, smaller), one_or_more(smaller.size(), "is", "are"));
}

// The loser's natural objections to a ladder: its order, and their own better results.
Prose objections(const Race& race, const count::Crux& crux) {
  const Prose& rival = race.name(crux.rival);
  const Candidates better = race.does_better_against(crux.rival);
  const Prose question = strong(say("Would another order help {}?", rival));
  if (better.empty()) {
    return say(
        "{} No. Every order is tried, and there is nobody against whom {} does better than {}.",
        question, rival, race.name(race.winner));
  }
  if (has_weakest_result(race, crux)) return why_weakest_decides(race, crux, better);
  Prose words = say("{} No: every order is tried.", question);
  for (std::size_t depth = 0; depth + 1 < crux.depth; ++depth) {
    if (has(better, race.chain.claim(depth).b)) words = if_they_joined_first(race, crux, depth);
  }
  const bool is_answered = better == Candidates{race.chain.claim(0).b};
  return is_answered ? words : words += better_results_in_whole(race, crux.rival, better);
}

void add_stronger_claim(Section& section, const Race& race) {
  const count::Crux& crux = race.closest();
  const std::size_t depth = crux.depth - 1;
  const Rerun start = rerun_of(race, race.chain.step(depth), race.chain.claim(depth).b);
  section.text(rule(3, say("A count is built up from counts with fewer candidates, so start with a "
                           "count {}. There, {}.",
                           race.field(crux.depth), result_of(race, start, {crux.rival}))));
  add_why_they_tie(section, race, crux);
  section.text(
      say("Now put {}. A margin against someone counts only for whoever leads before that "
          "candidate is put back.{}",
          depth == 0 ? say("{} back", race.name(start.left_out))
                     : Prose("the others back, one at a time"),
          depth == 0 ? ""
                     : " The rule tries every order, and the table shows the one with the largest "
                       "margins that count."));
  section.add(ladder(race, crux));
  if (depth == 0 && !has_weakest_result(race, crux)) {
    add_rivals_margins(section, race, crux.rival);
  } else {
    section.text(objections(race, crux));
  }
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
