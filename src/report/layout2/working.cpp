// The three rules applied to one count, so that the closest rival can follow them by hand.
#include <algorithm>
#include <utility>

#include "report/layout2/layout2.hpp"

namespace stablevote::report::layout2 {
namespace {

constexpr const char* why_weak_spots_decide =
    "Comparing weak spots is a short cut, which the report takes only where the rule itself bears "
    "it out. It works because leaving out an opponent helps whichever finalist does worse against "
    "them. So the finalist who is behind can come first only when rid of a weak spot, and then has "
    "only that weak margin to use. Here is the rule itself.";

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
  const ContestView& contest = race.contest;
  const Prose& rival = race.name(crux.rival);
  const Prose& by = race.name(crux.by);
  const Prose loss =
      say("{}'s loss to {} by {}", strong(rival), by, contest.margin(crux.by, crux.rival));
  if (crux.fate == count::Fate::has_loss)
    return say("In this method {} is then enough to rule {} out.", loss, rival);
  const std::vector<Candidate> back = race.way_back(crux);
  if (back.empty()) {
    return say(
        "{} is not excused: no chain of wins leads from {} back to {} (draws do not count), so it "
        "is in no cycle.",
        loss, rival, by);
  }
  return say(
      "{} is not excused, as it is not the smallest in any cycle. That would need wins leading "
      "back to {}, each by {} or more, but the best way back has a win of only {}: {}.",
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
  if (const auto spots = telling_comparison(race)) return add_comparison(section, race, *spots);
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

Prose rule(int number, const Prose& words) {
  return say("{} {}", strong(say("Rule {}.", figure(number))), words);
}

Section working(const Races& races) {
  const Race& focus = focus_of(races);
  const ContestView& contest = focus.contest;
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
  if (races.empty()) return std::nullopt;
  const bool is_in_front = hard_counts(races) == 1;
  Section section = races.front().contest.section(
      "working", is_in_front ? "Rule 3, by counting again" : "The close counts, rule by rule");
  bool is_explained = false;
  for (const Race* race : worth_telling(races, most_worked)) {
    if (race->is_plain()) continue;
    if (!is_in_front) add_rules_applied(section, *race);
    if (!telling_comparison(*race)) continue;
    if (!std::exchange(is_explained, true)) section.text(why_weak_spots_decide);
    add_claims(section, *race);
  }
  if (section.blocks.empty()) return std::nullopt;
  return section;
}

}  // namespace stablevote::report::layout2
