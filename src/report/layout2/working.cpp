// The three rules applied to one count, so that the closest rival can follow them by hand.
#include <algorithm>

#include "report/layout2/layout2.hpp"

namespace stablevote::report::layout2 {
namespace {

Prose rule(int number, const Prose& words) {
  return say("{} {}", strong(say("Rule {}.", figure(number))), words);
}

Prose losses_of(const Race& race, Candidate a) {
  constexpr std::size_t most_spelt_out = 3;
  Candidates lost_to = race.contest.who_beats(a, race.seat.standing);
  if (lost_to.empty()) return say("{} loses to nobody.", strong(race.name(a)));
  std::stable_sort(lost_to.begin(), lost_to.end(), [&](Candidate b, Candidate c) {
    return race.contest.margins(b, a) > race.contest.margins(c, a);
  });
  Prose words;
  for (std::size_t i = 0; i < std::min(lost_to.size(), most_spelt_out); ++i) {
    words += say("{} loss to {} by {} is excused: {}.",
                 i == 0 ? say("{}'s", strong(race.name(a))) : Prose("The"), race.name(lost_to[i]),
                 race.contest.margin(lost_to[i], a),
                 race.contest.excuse(race.seat.standing, a, lost_to[i]));
  }
  if (lost_to.size() > most_spelt_out) {
    words += say("Every other loss of theirs is excused in the same way (appendix, {}).",
                 race.contest.step_link(race.seat.step));
  }
  return words;
}

Prose unexcused(const Race& race, const count::Crux& crux) {
  const Contest& contest = race.contest;
  const Prose& rival = race.name(crux.rival);
  const Prose& by = race.name(crux.by);
  const Prose loss =
      say("{}'s loss to {} by {}", strong(rival), by, contest.margin(crux.by, crux.rival));
  if (crux.fate == count::Fate::has_loss)
    return say("In this method {} is then enough to rule {} out.", loss, rival);
  const std::vector<Candidate> back = race.way_back(crux);
  if (back.empty()) {
    return say(
        "{} is not excused: no chain of wins leads from {} back to {}, so it is in no cycle.", loss,
        rival, by);
  }
  return say(
      "{} is not excused. That would take a chain of wins back to {}, each by {} or more. "
      "The best chain falls short, with a win of only {}: {}.",
      loss, by, contest.margin(crux.by, crux.rival), contest.votes(crux.way_back),
      race.in_words(std::cref(contest.margins), back));
}

void add_who_is_left(Section& section, const Race& race) {
  constexpr std::size_t most_told = 3;
  const Candidates left = race.contenders();
  std::vector<Prose> lines;
  // With many finalists, there is room only for the two whom rule 3 compares.
  for (const Candidate c : left) {
    if (left.size() <= most_told || c == race.winner || c == race.closest().rival)
      lines.push_back(losses_of(race, c));
  }
  if (lines.size() < left.size() && std::ranges::any_of(left, [&](Candidate c) {
        return c != race.winner && c != race.closest().rival &&
               !race.contest.who_beats(c, race.seat.standing).empty();
      })) {
    lines.push_back(
        say("Any losses of the other finalists are excused in the same way (appendix, {}).",
            race.contest.step_link(race.seat.step)));
  }
  if (left.size() == 1) lines.push_back(unexcused(race, race.closest()));
  section.text(
      rule(2, left.size() == race.seat.standing.size()
                  ? Prose("Nobody is ruled out, so all are finalists.")
              : left.size() == 1
                  ? say("Every rival has a loss that rules them out, so {}.",
                        strong(say("{} wins", race.name(race.winner))))
                  : say("The finalists are {}. Everyone else has a loss that rules them out.",
                        race.contest.some_names(left))));
  section.add(list_of(lines));
}

// One step of the deciding chain, counted again without one candidate.
struct Rerun {
  Candidate left_out = 0;
  Candidates standing;
  std::optional<count::Step> step;  // none if the count had no need to open it
  Candidates winners;               // empty if they are not known
  Candidates failed;                // who tried their margin against `left_out`, and lost
};

std::optional<Candidate> beats_the_rest(const Contest& contest, const Candidates& standing) {
  for (const Candidate a : standing) {
    if (std::ranges::all_of(standing,
                            [&](Candidate b) { return a == b || contest.margins(a, b) > 0; }))
      return a;
  }
  return std::nullopt;
}

std::optional<Candidate> last_one_in(const Race& race, const Candidates& standing) {
  const Contest& contest = race.contest;
  if (const auto first = beats_the_rest(contest, standing); first || !race.knows_defeats())
    return first;
  Candidates left = standing;
  std::erase_if(left, [&](Candidate a) {
    const std::vector<Votes> back = count::chain_strengths(contest.margins, standing, a);
    return std::ranges::any_of(contest.who_beats(a, standing),
                               [&](Candidate b) { return back[b] < contest.margins(b, a); });
  });
  return left.size() == 1 ? std::optional(left[0]) : std::nullopt;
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

bool is_cycle_of_three(const Contest& contest, const Candidates& standing) {
  return standing.size() == 3 && std::ranges::all_of(standing, [&](Candidate c) {
           return contest.who_beats(c, standing).size() == 1;
         });
}

// Its result, with enough of the reason to check it against the table of margins.
Prose result_of(const Race& race, const Rerun& rerun, const Candidates& finalists) {
  const Contest& contest = race.contest;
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
    return say("{} {}: {} beat each other in a cycle, and {}", who, is_tie ? "tie" : "wins",
               winners == standing ? Prose("they") : contest.names(standing),
               is_tie ? say("those who tie share the smallest loss, {}", loss)
                      : say("{} has the smallest loss, {}", who, loss));
  }
  const Prose result = winners.empty() ? Prose() : say("{} {}: ", who, is_tie ? "tie" : "wins");
  if (rerun.step && winning_match(*rerun.step, winners[0]) != nullptr) {
    return say("{}the largest {} there {} {} (appendix, {})", result,
               is_tie ? "margins that count" : "margin that counts", is_tie ? "are" : "is",
               race.equal_claims(*rerun.step), contest.step_link(rerun.step->number));
  }
  if (is_tie && rerun.step)
    return say("{}they are level, with the same margins against everyone left", result);
  for (const Candidate a : finalists) {
    if (!race.knows_defeats() || !has(standing, a)) continue;
    for (const Candidate b : contest.who_beats(a, standing)) {
      if (!count::excusing_chain(contest.margins, standing, a, b).empty()) continue;
      return say("{}{} is ruled out, as nothing then excuses the loss to {} by {}", result,
                 race.name(a), race.name(b), contest.margin(b, a));
    }
  }
  return rerun.step ? say("{}everyone else is ruled out (appendix, {})", result,
                          contest.step_link(rerun.step->number))
                    : say("{}leaving out {} is proved to change nothing", result,
                          race.name(rerun.left_out));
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
        say("{} {}", listed(counted), one_or_more(counted.size(), "counts", "count")));
  if (!uncounted.empty())
    verdicts.push_back(
        say("{} {} not count", listed(uncounted), one_or_more(uncounted.size(), "does", "do")));
  return say("If {} is left out, {}. So {}.", race.name(rerun.left_out),
             result_of(race, rerun, finalists), joined(verdicts, ", but "));
}

Table::Row row_of(const Race& race, const Rerun& rerun, const Candidates& finalists) {
  const Candidates& winners = rerun.winners;
  // Cells do not wrap, so a long list is only counted.
  const Prose who = winners.empty()       ? say("not {}", race.name(rerun.failed.at(0)))
                    : winners.size() == 1 ? race.name(winners[0])
                    : winners.size() == 2 ? say("{} tie", race.contest.names(winners))
                                          : say("{} tie", how_many(winners.size(), "candidate"));
  Table::Row row{race.name(rerun.left_out), {{who}}};
  for (const Candidate a : finalists) {
    const Prose margin = race.signed_margin(a, rerun.left_out);
    if (a == rerun.left_out) {
      row.cells.push_back({{}, {}, Table::Shade::unused});
    } else if (has(winners, a)) {
      row.cells.push_back({say("{}, counts", margin), {}, Table::Shade::win});
    } else {
      row.cells.push_back(
          {say("{}, {}", margin,
               winners.empty() && !has(rerun.failed, a) ? "not tested" : "does not count")});
    }
  }
  return row;
}

// The reruns that gave the finalists their winning margins, and those that cost them larger ones.
void add_reruns(Section& section, const Race& race, const count::Step& step,
                const Candidates& finalists, bool with_reasons) {
  constexpr std::size_t most_rows_shown = 4;
  std::vector<Candidate> left_out;
  std::set<Candidate> unshown;
  for (const bool won : {true, false}) {
    for (const count::Match& match : step.matches) {
      if (std::ranges::count(finalists, match.a) == 0 ||
          std::ranges::count(left_out, match.b) > 0 ||
          match.outcome == count::Outcome::already_won ||
          won != (match.outcome == count::Outcome::wins))
        continue;
      if (left_out.size() < most_rows_shown) {
        left_out.push_back(match.b);
      } else {
        unshown.insert(match.b);
      }
    }
  }
  const bool is_whole = step.number == race.chain.step(0).number;
  Table table{
      .caption =
          is_whole
              ? Prose("Only someone who wins or ties without a candidate may count their margin "
                      "against that candidate. Margins too small to matter are not shown.")
              : say("In the count {}", race.field(race.closest().depth - 1)),
      .corner = "Left out",
      .columns = {"Who wins without them"}};
  for (const Candidate a : finalists)
    table.columns.push_back(say("{}'s margin against them", race.name(a)));
  std::vector<Prose> lines;
  for (const Candidate b : left_out) {
    const Rerun rerun = rerun_of(race, step, b);
    table.rows.push_back(row_of(race, rerun, finalists));
    if (with_reasons) lines.push_back(rerun_in_words(race, rerun, finalists));
  }
  if (!unshown.empty()) {
    lines.push_back(say("The appendix, {}, tests the margins against {} in the same way.",
                        race.contest.step_link(step.number),
                        race.contest.some_names({unshown.begin(), unshown.end()})));
  }
  section.add(std::move(table));
  if (!lines.empty()) section.add(list_of(lines));
}

// The whole count, where the rival's larger wins are answered; then the crux that it rests on.
void add_claims(Section& section, const Race& race) {
  constexpr std::size_t most_columns = 3;
  const count::Step& whole = race.chain.step(0);
  if (whole.matches.empty()) return section.text(rule(3, say("{} So they tie.", reason(race))));
  Candidates finalists{race.winner, race.closest().rival};
  for (const Candidate tied : race.seat.winners) {
    if (finalists.size() < most_columns && std::ranges::count(finalists, tied) == 0)
      finalists.push_back(tied);
  }
  const Prose& winner = race.name(race.winner);
  const Prose& rival = race.name(finalists[1]);
  const std::size_t depth = race.is_tie() ? 0 : race.closest().depth - 1;
  Prose opening = "Leave out one candidate at a time, and see who wins without them.";
  if (!race.is_tie()) opening += other_way_round(race, race.closest());
  section.text(rule(3, opening));
  add_reruns(section, race, whole, finalists, /*with_reasons=*/depth == 0);
  if (race.is_tie()) {
    return section.text(say("The largest margins that count are equal: {}. So {}.",
                            race.equal_claims(whole),
                            strong(say("{} tie", race.contest.some_names(whole.winners)))));
  }
  section.text(
      say("The largest margin that counts is {}. None of {}'s that counts is as large, so {}.",
          race.margin_against(race.winner, race.chain.claim(0).b), rival,
          strong(say("{} wins", winner))));
  if (depth == 0) return;

  const count::Step& crux = race.chain.step(depth);
  section.text(say(
      "{} That count goes by the same rule{}.",
      strong(say("But why does {} not win without {}?", rival, race.name(race.chain.claim(0).b))),
      depth == 1 ? Prose()
                 : say(", and rests in turn on smaller ones. {}'s loss traces back to a count {}",
                       rival, race.field(depth))));
  add_reruns(section, race, crux, finalists, /*with_reasons=*/true);
  const Candidates level = without(crux.winners, {race.winner});
  section.text(
      say("Here the largest margin that counts is {}. None of {}'s that counts is as large, so {} "
          "is behind{}.",
          race.margin_against(race.winner, race.chain.claim(depth).b), rival, rival,
          level.empty()
              ? Prose()
              : say(", while {} still ties with {}", winner, race.contest.some_names(level))));
}

void add_rules_applied(Section& section, const Race& race) {
  if (race.is_numbered()) section.add(Subheading{say("{}, rule by rule", race.label())});
  const bool needs_rule_3 = race.is_tie() || race.closest().depth > 0;
  // Where rule 3 decides, no one cycle is the reason, and its tables need the room.
  if (!needs_rule_3) add_cycle(section, race);
  const Candidate rival = race.closest().rival;
  const Candidate hardest = race.contest.margins(race.winner, rival) <= 0
                                ? rival
                                : race.contest.hardest_match(race.winner, race.seat.standing);
  section.text(rule(
      1, say("Nobody beats every other candidate{}. {} {}.", race.index > 0 ? " who is left" : "",
             race.name(race.winner), race.fares(race.winner, hardest))));
  if (race.knows_defeats()) add_who_is_left(section, race);
  if (needs_rule_3) add_claims(section, race);
}

// The front pages have room to work through one.
std::ptrdiff_t hard_counts(const Races& races) {
  return std::ranges::count(races, false, &Race::is_plain);
}

// The last count in which nobody beat every rival; else the last with a rival.
const Race& focus_of(const Races& races) {
  const auto hard =
      std::find_if(races.rbegin(), races.rend(), [](auto& race) { return !race.is_plain(); });
  if (hard != races.rend()) return *hard;
  return races.back().has_rival() || races.size() == 1 ? races.back() : races[races.size() - 2];
}

}  // namespace

Section working(const Races& races) {
  const Race& focus = focus_of(races);
  const Contest& contest = focus.contest;
  Section section =
      contest.section("why", focus.is_numbered() ? "How each seat was filled"
                             : focus.is_tie()    ? "Why it was a tie"
                                                 : say("Why {} {}", focus.name(focus.winner),
                                                    focus.seat.elected ? "won" : "came first"));
  if (focus.is_numbered()) {
    section.text(focus.prize == Race::Prize::seat
                     ? "Each seat is a fresh count, without those who won the seats before it."
                     : "Each place in the finishing order is a fresh count, without those already "
                       "placed. The seats go down that order.");
    Facts seats;
    for (const Race& race : races) {
      const bool worked_below = !race.is_plain() && !race.is_tie() && hard_counts(races) == 1;
      Prose words = worked_below
                        ? say("{} comes first, as is worked through below.", race.name(race.winner))
                        : reason(race);
      seats.facts.push_back({race.label(), words += why_not_seated(race)});
    }
    section.add(std::move(seats));
  } else if (focus.is_plain()) {
    section.text(reason(focus) += why_not_seated(focus));
  }
  if (!focus.has_rival()) return section;
  add_margins(section, races, focus);
  if (hard_counts(races) == 1) add_rules_applied(section, focus);
  if (hard_counts(races) > 1) {
    section.text(say("The appendix goes through the close counts {}.",
                     link(contest.id("working"), "rule by rule")));
  }
  return section;
}

std::optional<Section> working_in_full(const Races& races) {
  constexpr std::size_t most_worked = 20;
  if (hard_counts(races) < 2) return std::nullopt;
  Section section = races.front().contest.section("working", "The close counts, rule by rule");
  for (const Race* race : worth_telling(races, most_worked)) {
    if (!race->is_plain()) add_rules_applied(section, *race);
  }
  return section;
}

}  // namespace stablevote::report::layout2
