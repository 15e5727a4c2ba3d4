// One sub-election in words.
#include <algorithm>

#include "report/parts/parts.hpp"

namespace stablevote::report {
namespace {

using count::Decision;
using count::Method;
using count::Outcome;

// A title names who is absent or, if that is too many, who is not.
void add_title(Section& section, const ContestView& contest, const count::Step& step) {
  constexpr std::size_t most_in_title = 4;
  constexpr std::size_t most_listed_anyway = 8;
  const auto& seats = contest.record.seats;
  const bool within_group = contest.counts_by(Method::smith_stable) && seats.size() == 1 &&
                            seats[0].smith_set.size() < contest.size();
  const Candidates absent =
      without(within_group ? seats[0].smith_set : contest.margins.everyone(), step.standing);
  const char* opening = within_group ? "The leading group without" : "Without";
  Prose title = within_group ? "The leading group alone" : "With every candidate";
  if (absent.size() <= most_in_title) {
    if (!absent.empty()) title = say("{} {}", opening, contest.names(absent));
  } else {
    title = say("{} {}", opening, how_many(absent.size(), "candidate"));
  }
  section.heading = say("Step {}. {}", verbatim(std::to_string(step.number)), title);

  if (absent.size() > most_in_title && absent.size() < step.standing.size()) {
    section.text(say("Absent: {}.", contest.names(absent)), Style::aside);
  }
  if (step.standing.size() <= std::max(most_listed_anyway, absent.size())) {
    section.text(say("Standing: {}.", contest.names(step.standing)), Style::aside);
  }
}

// "B by 4 and C by 2".
Prose wins_over(const ContestView& contest, Candidate winner, const Candidates& losers) {
  std::vector<Prose> each;
  for (const Candidate loser : losers) {
    each.push_back(say("{} by {}", contest.name(loser), contest.margin(winner, loser)));
  }
  return listed(each);
}

void add_defeats(Section& section, const ContestView& contest, const count::Step& step,
                 const Candidates& undefeated) {
  std::map<Candidate, Candidates> defeated_by;
  for (const count::Defeat& defeat : step.defeats) defeated_by[defeat.by].push_back(defeat.loser);
  if (defeated_by.empty()) return section.text("Nobody is defeated.");
  Prose words;
  for (const auto& [by, losers] : defeated_by) {
    words += say("{} defeats {}.", contest.name(by), wins_over(contest, by, losers));
  }
  section.text(words += say("That leaves {} undefeated.", contest.names(undefeated)));
}

void add_excuses(Section& section, const ContestView& contest, const count::Step& step,
                 const Candidates& undefeated, std::size_t most) {
  std::vector<std::pair<Candidate, Candidate>> losses;
  for (const Candidate a : undefeated) {
    for (const Candidate b : contest.who_beats(a, step.standing)) losses.emplace_back(a, b);
  }
  if (losses.size() > most) {
    return section.text(say("The undefeated have {} losses, all excused. {} prints each chain.",
                            numeral(losses.size()), code("stablevote explain")));
  }
  List list;
  for (const auto& [a, b] : losses) {
    list.items.push_back(
        {say("{} loses to {} by {}, but that is no defeat: {}.", contest.name(a), contest.name(b),
             contest.margin(b, a), contest.excuse(step.standing, a, b))});
  }
  if (!list.items.empty()) section.add(std::move(list));
}

void add_unbeaten(Section& section, const ContestView& contest, const count::Step& step) {
  Candidates unbeaten;
  for (const Candidate a : step.standing) {
    if (contest.who_beats(a, step.standing).empty()) unbeaten.push_back(a);
  }
  if (unbeaten.size() < 2) return;
  section.text(say("{} lose to nobody, so only they can win.", contest.names(unbeaten)));
}

// Named only where a match relies on them.
void add_bystanders(Section& section, const ContestView& contest, const count::Step& step) {
  std::set<Candidate> met;
  for (const count::Match& match : step.matches) {
    if (match.outcome == Outcome::bystander) met.insert(match.b);
  }
  if (met.empty()) return;
  section.text(say("{} {}: this step is proved to have the same winners with or without them.",
                   contest.names({met.begin(), met.end()}),
                   one_or_more(met.size(), "is a bystander", "are bystanders")));
}

Prose result(const ContestView& contest, const Candidates& winners) {
  return winners.size() == 1 ? say("{} wins", contest.name(winners[0]))
                             : say("there is a tie between {}", contest.some_names(winners));
}

}  // namespace

const Candidates& StepWriter::winners_of(count::StepNumber number) {
  if (!winners_.contains(number)) know(contest_.record.trace->step(number));
  return winners_.at(number);
}

List::Item StepWriter::in_words(const count::Step& step, std::span<const count::Match> run) {
  const count::Match& match = run.back();
  Candidates rivals;
  for (const count::Match& each : run) rivals.push_back(each.b);
  const Prose& a = contest_.name(match.a);
  const Prose b = contest_.names(rivals);
  List::Item lines{say("{} vs. {}: margin of {}.", a, b, contest_.votes(match.margin))};
  const bool opened = match.outcome == Outcome::wins || match.outcome == Outcome::loses;
  if (opened && match.margin < 0 && !contest_.counts_by(Method::simple_stable)) {
    lines.push_back(say("{} is not defeated by {}: {}, and no margin in that chain is below {}.", a,
                        b, contest_.excuse(step.standing, match.a, match.b),
                        contest_.votes(-match.margin)));
  }

  Prose words;
  switch (match.outcome) {
    case Outcome::wins:
      words = say("Without {}, {} ({}).", b, result(contest_, winners_of(match.step)),
                  contest_.step_link(match.step));
      words += strong(say("So {} has a claim.", a));
      break;
    case Outcome::loses:
      words = say("Without {}, {} loses: {} ({}).", b, a, result(contest_, winners_of(match.step)),
                  contest_.step_link(match.step));
      break;
    case Outcome::not_considered:
      words = say("{} defeats {}, so this match is not considered.", b, a);
      break;
    case Outcome::defeated_without:
      words =
          say("Without {}, {} is defeated by {} and cannot win.", b, a, contest_.name(match.by));
      break;
    case Outcome::bystander:
      words = say("{} is a bystander, so {} does no better without {}.", b, a, b);
      break;
    case Outcome::already_won: words = say("{} already has a claim with this margin.", a); break;
  }
  if (&match == &step.matches.back()) {
    words += "The count stops.";
  } else {
    words += match.outcome == Outcome::wins
                 ? "The next match has the same margin, so the count goes on."
                 : "The count goes on.";
  }
  lines.push_back(words);
  return lines;
}

// A candidate's matches after their winning one change nothing, so they share an item.
List StepWriter::matches(const count::Step& step) {
  List list{.numbered = true};
  for (auto first = step.matches.begin(), end = first; first != step.matches.end(); first = end) {
    end = std::find_if(first + 1, step.matches.end(), [&](const count::Match& next) {
      return first->outcome != Outcome::already_won || next.a != first->a;
    });
    list.items.push_back(in_words(step, {&*first, as_size(end - first)}));
  }
  return list;
}

Section StepWriter::write(const count::Step& step, std::size_t most_excuses) {
  Section section{.level = contest_.level() + 1,
                  .id = contest_.step_id(step.number),
                  .kind = Section::Kind::side_step};
  add_title(section, contest_, step);

  Candidates defeated;
  for (const count::Defeat& defeat : step.defeats) defeated.push_back(defeat.loser);
  std::sort(defeated.begin(), defeated.end());
  const Candidates undefeated = without(step.standing, defeated);
  const auto add_losses = [&] {
    if (contest_.counts_by(Method::simple_stable)) return;
    add_defeats(section, contest_, step, undefeated);
    add_excuses(section, contest_, step, undefeated, most_excuses);
  };

  const Candidate first = step.winners.at(0);
  Prose why;
  switch (step.decision) {
    case Decision::sole_candidate: why = "Nobody else stands."; break;
    case Decision::condorcet_winner:
      why = say("{} beats {}{}.", contest_.name(first),
                step.standing.size() > 2 ? "everyone else standing: " : "",
                wins_over(contest_, first, without(step.standing, {first})));
      break;
    case Decision::sole_undefeated:
      add_losses();
      why = "Only an undefeated candidate can win.";
      break;
    case Decision::sole_unbeaten:
      add_losses();
      why = say("Only {} loses to nobody.", contest_.name(first));
      break;
    case Decision::interchangeable:
      if (step.standing.size() > step.winners.size()) add_losses();
      why = step.standing.size() > step.winners.size()
                ? "They are level with each other and have the same margin against everyone else, "
                  "so nothing can separate them."
                : "They are level with each other, so nothing can separate them.";
      break;
    case Decision::match: {
      add_losses();
      if (contest_.counts_by(Method::stable_weak_condorcet)) add_unbeaten(section, contest_, step);
      add_bystanders(section, contest_, step);
      const bool pared = contest_.record.spec.walk == count::Walk::short_walk && !defeated.empty();
      section.text(pared ? "The matches of those who can win, from the largest margin down:"
                         : "The matches, from the largest margin down:");
      section.add(matches(step));
      break;
    }
  }
  section.text(why += strong(say("{} {} this step.", contest_.names(step.winners),
                                 one_or_more(step.winners.size(), "wins", "tie in"))));
  return section;
}

}  // namespace stablevote::report
