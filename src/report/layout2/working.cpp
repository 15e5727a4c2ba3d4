// The three rules applied to one count, so that the closest rival can follow them by hand.
#include <algorithm>

#include "report/layout2/layout2.hpp"

namespace stablevote::report::layout2 {
namespace {

Prose rule(int number, const Prose& words) {
  return say("{} {}", strong(say("Rule {}.", figure(number))), words);
}

Prose losses_of(const Race& race, Candidate a) {
  constexpr std::size_t most_spelt_out = 2;
  Candidates lost_to = race.contest.who_beats(a, race.seat.standing);
  if (lost_to.empty()) return say("{} loses to nobody.", race.name(a));
  std::stable_sort(lost_to.begin(), lost_to.end(), [&](Candidate b, Candidate c) {
    return race.contest.margins(b, a) > race.contest.margins(c, a);
  });
  Prose words;
  for (std::size_t i = 0; i < std::min(lost_to.size(), most_spelt_out); ++i) {
    words += say("{}'s loss to {} by {} is excused: {}.", race.name(a), race.name(lost_to[i]),
                 race.contest.margin(lost_to[i], a),
                 race.contest.excuse(race.seat.standing, a, lost_to[i]));
  }
  if (lost_to.size() > most_spelt_out) {
    words += say("So {} {} ({}).", one_or_more(lost_to.size() - most_spelt_out, "is", "are"),
                 lost_to.size() == most_spelt_out + 1
                     ? Prose("one more loss")
                     : say("{} more losses", numeral(lost_to.size() - most_spelt_out)),
                 race.contest.step_link(race.seat.step));
  }
  return words;
}

Prose unexcused(const Race& race, const count::Crux& crux) {
  const Contest& contest = race.contest;
  const Prose& rival = race.name(crux.rival);
  const Prose& by = race.name(crux.by);
  const Prose loss = say("{}'s loss to {} by {}", rival, by, contest.margin(crux.by, crux.rival));
  if (crux.fate == count::Fate::has_loss)
    return say("So in this method {} is enough to rule {} out.", loss, rival);
  const Votes way_back = crux.way_back;
  if (way_back <= 0)
    return say(
        "{} is not excused: no chain of wins leads from {} back to {}, so it is in no cycle.", loss,
        rival, by);
  return say(
      "{} is not excused: every chain of wins from {} back to {} has a weaker link, of {} at most.",
      loss, rival, by, contest.votes(way_back));
}

Prose who_is_left(const Race& race) {
  const Candidates left = race.contenders();
  Prose words = losses_of(race, race.winner);
  words +=
      left.size() > 1 ? losses_of(race, race.closest().rival) : unexcused(race, race.closest());
  if (left.size() == race.seat.standing.size()) return words += "Nobody is ruled out.";
  if (left.size() == 1) {
    return words += say("Every rival has a loss that rules them out, so {}.",
                        strong(say("{} wins", race.name(race.winner))));
  }
  return words += say("{} are left: every other candidate has a loss that rules them out.",
                      race.contest.some_names(left));
}

// "C beats everyone left if B is left out (step 4)".
Prose without_them(const Race& race, const count::Match& match) {
  if (match.outcome == count::Outcome::defeated_without) {
    return say("is ruled out {}, since nothing then excuses the loss to {} by {}",
               race.if_without(match.b), race.name(match.by),
               race.contest.margin(match.by, match.a));
  }
  if (match.step == 0)
    return say("still loses {}, as that changes nothing", race.if_without(match.b));
  const count::Step step = race.contest.record.trace->step(match.step);
  if (has(step.winners, match.a) && step.winners.size() > 1) {
    return say("ties with {} {} ({})", race.contest.some_names(without(step.winners, {match.a})),
               race.if_without(match.b), race.contest.step_link(match.step));
  }
  const char* fate = has(step.winners, match.a) ? "wins" : "loses";
  return say("{} {}: then {} ({})", fate, race.if_without(match.b), race.result_of(step),
             race.contest.step_link(match.step));
}

Prose tried(const Race& race, const count::Match& match) {
  const bool holds = match.outcome == count::Outcome::wins;
  return say(
      "{} {}, {} {}. {}", race.name(match.a), race.fares(match.a, match.b), holds ? "and" : "but",
      without_them(race, match),
      strong(holds ? say("A claim of {}.", race.contest.votes(match.margin)) : Prose("No claim.")));
}

// From the crux back up to the whole count, which is where the rival's larger wins are answered.
Prose widening(const Race& race, std::size_t depth) {
  constexpr std::size_t most_named = 12;
  const Prose& winner = race.name(race.winner);
  const Candidate rival = race.closest().rival;
  std::vector<Prose> returning;
  for (std::size_t i = depth; i-- > 0 && returning.size() < most_named;) {
    const count::Match& claim = race.chain.claim(i);
    returning.push_back(
        say("{} (margin {})", race.name(claim.b), race.contest.votes(claim.margin)));
  }
  if (depth > most_named) returning.push_back(how_many(depth - most_named, "other"));
  Prose words =
      say("{} {}. {} wins or ties without {}, and so has a claim against {}.",
          depth == 1 ? say("Putting {} back", race.name(race.chain.claim(0).b))
                     : Prose("Putting the others back, one at a time,"),
          race.is_tie() ? Prose("leaves the same tie") : say("does not help {}", race.name(rival)),
          winner, depth == 1 ? "that candidate" : "each newcomer", listed(returning));
  if (race.is_tie()) return words += "The other tied claims are just as strong.";
  words += say("{} has no claim as strong{}.", race.name(rival), depth == 1 ? "" : " at any stage");
  for (std::size_t i = 0; i < depth; ++i) {
    const std::vector<count::Match> failed = race.failed_matches(i, rival);
    if (failed.empty()) continue;
    return words +=
           say("True, {} {}; but a margin is a claim only for someone who wins or ties without "
               "that rival, and {} does not.",
               race.name(rival), race.fares(rival, failed[0].b), race.name(rival));
  }
  return words;
}

List claims_at(const Race& race, std::size_t depth) {
  constexpr std::size_t most_failures = 3;
  const count::Crux& crux = race.closest();
  const count::Step& step = race.chain.step(depth);
  std::vector<Prose> lines;
  if (race.is_tie()) {
    for (const Candidate tied : step.winners) {
      if (lines.size() <= most_failures) lines.push_back(tried(race, *winning_match(step, tied)));
    }
    return list_of(lines);
  }
  const std::vector<count::Match> failed = race.failed_matches(depth, crux.rival);
  for (const count::Match& match : failed) {
    if (lines.size() < most_failures) lines.push_back(tried(race, match));
  }
  if (failed.size() > most_failures) {
    lines.push_back(say("{} has no claim from {} either.", race.name(crux.rival),
                        how_many(failed.size() - most_failures, "further margin")));
  }
  const count::Match& claim = race.chain.claim(depth);
  lines.push_back(tried(race, claim));
  if (crux.fate == count::Fate::ties) {
    lines.push_back(
        say("{} ties too {}, but {}. {}", race.name(crux.rival), race.if_without(claim.b),
            race.fares(crux.rival, claim.b, "by only"),
            strong(say("A weaker claim, of {}.", race.contest.margin(crux.rival, claim.b)))));
  } else if (const auto next = race.next_opponent(depth, crux.rival)) {
    lines.push_back(say("{}'s {} margin is {}, against {}: too small for a claim as strong.",
                        race.name(crux.rival), failed.empty() ? "best" : "next",
                        race.contest.margin(crux.rival, *next), race.name(*next)));
  }
  return list_of(lines);
}

Prose why_they_would_tie(const Race& race) {
  const count::Crux& crux = race.closest();
  if (crux.fate != count::Fate::ties) return {};
  const count::Step& step = race.chain.step(crux.depth);
  const Prose opening =
      say("That tie without {} comes", race.name(race.chain.claim(crux.depth - 1).b));
  if (step.standing.size() == 2) {
    return say("{} from a level match: {}.", opening, race.contest.score(race.winner, crux.rival));
  }
  if (step.matches.empty()) {
    return say("{} from their being level, with the same margins against everyone left.", opening);
  }
  return say("{} from equal claims there: {}.", opening, race.equal_claims(step));
}

void add_claims(Section& section, const Race& race) {
  std::size_t depth = race.is_tie() ? race.chain.depth_of_tie() : race.closest().depth - 1;
  if (race.chain.step(depth).matches.empty()) {
    if (depth == 0)
      return section.text(
          rule(3, say("{} So their claims are equal, and they tie.", reason(race))));
    --depth;
  }
  const Prose whose = race.is_tie() ? Prose("The strongest claims are equal")
                                    : say("These margins of {} and {} matter, largest first",
                                          race.name(race.winner), race.name(race.closest().rival));
  Prose words = depth == 0 ? Prose()
                           : say("A claim rests on a count with fewer candidates, so start from "
                                 "the one that settles it, in which {}.",
                                 race.field(depth));
  section.text(rule(
      3, words += say("{} ({}):", whose, race.contest.step_link(race.chain.step(depth).number))));
  section.add(claims_at(race, depth));
  if (!race.is_tie()) section.text(why_they_would_tie(race));
  if (depth > 0) section.text(widening(race, depth));
}

void add_rules_applied(Section& section, const Race& race) {
  if (race.is_numbered()) section.add(Subheading{say("{}, rule by rule", race.label())});
  add_cycle(section, race);
  const Candidate rival = race.closest().rival;
  const Candidate hardest = race.contest.margins(race.winner, rival) <= 0
                                ? rival
                                : race.contest.hardest_match(race.winner, race.seat.standing);
  section.text(rule(
      1, say("Nobody beats every other candidate{}. {} {}.", race.index > 0 ? " who is left" : "",
             race.name(race.winner), race.fares(race.winner, hardest))));
  if (race.knows_defeats()) section.text(rule(2, who_is_left(race)));
  if (race.is_tie() || race.closest().depth > 0) add_claims(section, race);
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
      seats.facts.push_back({race.label(), reason(race) += why_not_seated(race)});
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
