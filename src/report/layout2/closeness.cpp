// How close it was: the deciding figures, an upset, and the proved lower bound.
#include "count/closeness.hpp"

#include <algorithm>

#include "report/layout2/layout2.hpp"

namespace stablevote::report::layout2 {
namespace {

constexpr std::size_t most_told_closely = 2;
constexpr std::size_t longest_ranking_in_front = 12;

Votes tolerance_of(const Race& race) { return race.contest.record.tolerances.at(race.index); }

std::int64_t fewest_possible(const Race& race) {
  return count::least_ballots_to_add(tolerance_of(race), race.one_vote());
}

Prose more_ballots(const Race& race, std::int64_t number) {
  return say("{}{}", how_many(number, "more ballot"),
             !race.contest.record.totals.weighted ? ""
             : number == 1                        ? " of one vote"
                                                  : " of one vote each");
}

// Those of its ranking who stand in this count.
Candidates order_of(const Race& race, const count::Upset& upset) {
  Candidates order = upset.ranking;
  std::erase_if(order, [&](Candidate c) { return !has(race.seat.standing, c); });
  return order;
}

Prose in_order(const Race& race, const Candidates& order) {
  std::vector<Prose> names;
  for (const Candidate c : order) names.push_back(race.name(c));
  return joined(names, ", ");
}

Prose what_would_follow(const Race& race) {
  const ContestView& contest = race.contest;
  const Candidates& winners = race.winners_after_upset();
  if (winners.empty())
    return race.is_tie() ? "changed who tied" : say("ruled {} out", race.name(race.winner));
  if (winners.size() > 1) return say("made it a tie between {}", contest.some_names(winners));
  return say("made {} the {}", race.name(winners.front()),
             race.is_tie() ? "outright winner" : "winner");
}

Prose deciding_figures(const Race& race) {
  const ContestView& contest = race.contest;
  if (race.is_tie()) return "It was a tie, which is as close as a result can be.";
  const count::Crux& crux = race.closest();
  const Prose& winner = race.name(race.winner);
  const Prose& rival = race.name(crux.rival);
  if (race.is_plain()) {
    return say("{}'s win over {}, by {}, was the closest match.", winner, rival,
               contest.score(race.winner, crux.rival));
  }
  if (crux.depth == 0) {
    return say("As the votes were cast, {} was ruled out by losing to {} by {}, a margin of {}.",
               rival, race.name(crux.by), contest.score(crux.by, crux.rival),
               contest.margin(crux.by, crux.rival));
  }
  const Candidate x = race.decider(crux);
  if (x == race.winner || x == crux.rival) {
    return say("As the votes were cast, it turned on {}'s match against {}: {}.", winner, rival,
               contest.score(race.winner, crux.rival));
  }
  return say(
      "As the votes were cast, what first parted the two was their matches against {}: {} had {} "
      "({}), and {} had {} ({}).",
      race.name(x), winner, race.outcome(race.winner, x), contest.score(race.winner, x), rival,
      race.outcome(crux.rival, x), contest.score(crux.rival, x));
}

Prose upset_in_words(const Race& race, const count::Upset& upset) {
  const Candidates order = order_of(race, upset);
  const Prose marked =
      order.size() <= longest_ranking_in_front
          ? say("the order {}", in_order(race, order))
          : say("{} first and {} last, in {}", race.name(order.front()), race.name(order.back()),
                link(race.contest.id("upsets"), "the order that the appendix gives"));
  return say(
      "{} would have {}, had {} put {}.", strong(more_ballots(race, upset.ballots)),
      what_would_follow(race), upset.ballots == 1 ? "it" : "each",
      order.size() <= longest_ranking_in_front ? say("the candidates in {}", marked) : marked);
}

// Where the upset puts someone else first, or elects someone else. This needs no search: it
// outweighs the runner-up's worst loss.
Prose for_the_runner_up(const Race& race, const count::Upset& upset) {
  const Candidate rival = race.closest().rival;
  const bool is_theirs =
      order_of(race, upset).front() == rival && has(race.winners_after_upset(), rival);
  if (race.is_tie() || is_theirs) return {};
  const Votes worst =
      race.contest.margins(race.contest.hardest_match(rival, race.seat.standing), rival);
  const std::int64_t enough = worst / race.one_vote() + 1;
  return say("{0} would have beaten every rival, and won, with {1} that put {0} first.{2}",
             race.name(rival), more_ballots(race, enough),
             upset.ballots < enough
                 ? " Fewer can change the result, by moving other candidates' matches too."
                 : "");
}

Prose lower_bound(const Race& race, const count::Upset* upset) {
  const std::int64_t fewest = fewest_possible(race);
  Prose words;
  if (upset != nullptr && upset->ballots == fewest) {
    words =
        fewest == 1
            ? "No fewer could do it, so that number is exact."
            : "That figure is exact: it is proved that fewer could not change who won this count.";
  } else if (fewest > 1) {
    words =
        say("It is proved that it would take at least {} to change who won this count, however "
            "they were marked.",
            more_ballots(race, fewest));
  } else if (upset != nullptr) {
    words =
        "A search found no way with fewer ballots, but it is not proved that fewer could not do "
        "it.";
  }
  const Votes altered = count::least_votes_to_change(tolerance_of(race));
  if (altered > 1) {
    words += say(
        "If ballots already cast were rewritten instead, at least {} would have to be rewritten.",
        race.contest.record.totals.weighted ? say("{} votes' worth", race.contest.votes(altered))
                                            : say("{} of them", race.contest.votes(altered)));
  }
  return words;
}

Prose closeness_in_full(const Race& race) {
  if (!race.has_rival())
    return "No rival was left in this count, so no ranking could alter its winner.";
  const count::Upset* upset = race.upset();
  Prose words;
  if (upset != nullptr) {
    words = for_the_runner_up(race, *upset);
    (words += upset_in_words(race, *upset)) += sums_behind(race, *upset);
  }
  words += lower_bound(race, upset);
  // The upset seldom works on the deciding figures alone, so they must not seem to lead to it.
  if (!race.is_tie() && !race.is_plain()) return words += deciding_figures(race);
  return deciding_figures(race) += words;
}

Prose upset_in_brief(const Race& race) {
  const count::Upset* upset = race.upset();
  if (upset == nullptr) return {};
  Prose words =
      say("{} could have {}{}", more_ballots(race, upset->ballots), what_would_follow(race),
          upset->ballots == 1                       ? Prose(".")
          : upset->ballots == fewest_possible(race) ? Prose(". That figure is exact.")
          : fewest_possible(race) > 1
              ? say(". No way was found with fewer, and it would take at least {}.",
                    how_many(fewest_possible(race), "ballot"))
              : Prose(". Fewer cannot be ruled out, though no way was found."));
  return for_the_runner_up(race, *upset) += words;
}

// Neither the upset nor the bound knows of them.
Prose of_default_tests(const Races& races) {
  if (races.empty()) return {};
  const ContestView& contest = races.front().contest;
  const count::Bylaws& bylaws = contest.record.bylaws;
  if (!bylaws.default_option || bylaws.default_rule != count::DefaultRule::must_beat) return {};
  return say("This leaves aside the tests against {}, which may have been closer.",
             contest.name(*bylaws.default_option));
}

Table closeness_by_seat(const Races& races) {
  Table table{.caption =
                  "Added ballots that would change who won each count, with the counts before it "
                  "as they are. For an early count, that may only change the order of election.",
              .corner = "Count",
              .columns = {"Ballots needed, at least", "Ballots shown to be enough"}};
  for (const Race& race : races) {
    const count::Upset* upset = race.upset();
    if (upset == nullptr) continue;
    table.rows.push_back({race.labelled(race.name(race.winner)),
                          {{figure(fewest_possible(race))},
                           {say("{}{}", figure(upset->ballots),
                                upset->ballots == fewest_possible(race) ? " (exact)" : "")}}});
  }
  return table;
}

}  // namespace

Prose closeness_in_brief(const Races& races) {
  Prose words;
  for (const Race* race : worth_telling(races, most_told_closely))
    words += race->labelled(upset_in_brief(*race));
  return words.empty() ? words : words += of_default_tests(races);
}

std::optional<Section> closeness(const Races& races) {
  const ContestView& contest = races.front().contest;
  Section section = contest.section("closeness", "How close it was");
  const std::vector<const Race*> told = worth_telling(races, most_told_closely);
  for (const Race* race : told) section.text(race->labelled(closeness_in_full(*race)));
  section.text(of_default_tests(races));
  return section;
}

std::optional<Section> upsets_in_full(const Races& races) {
  constexpr std::size_t most_listed = 20;
  std::vector<Prose> lines;
  for (const Race& race : races) {
    const count::Upset* upset = race.upset();
    if (upset == nullptr || (race.is_plain() && races.size() - race.index > most_listed)) continue;
    lines.push_back(race.labelled(say("{}, best first: {}.", more_ballots(race, upset->ballots),
                                      in_order(race, order_of(race, *upset)))));
  }
  if (lines.empty()) return std::nullopt;
  Section section = races.front().contest.section("upsets", "Ballots that would change the result");
  section.text(
      "Each of these was checked by adding it to the head-to-head table and counting again among "
      "the same candidates. The bundle's result.json has one for every count with a rival.");
  section.add(list_of(lines));
  if (races.size() > 1) section.add(closeness_by_seat(races));
  return section;
}

}  // namespace stablevote::report::layout2
