// Why each other candidate did not win.
#include <algorithm>

#include "report/layout1/layout1.hpp"

namespace stablevote::report::layout1 {
namespace {

using count::Method;

class Loss {
 public:
  Loss(const ContestView& contest, const count::Seat& seat, const count::Step& step,
       Candidate loser)
      : contest_(contest),
        seat_(seat),
        step_(step),
        loser_(loser),
        winner_(seat.elected.value_or(seat.winners.at(0))) {}

  Prose in_words() const {
    if (has(seat_.winners, loser_)) return tied();
    if (seat_.smith_set.size() == 1) {
      return say("{}.{}", loses_to(winner_),
                 seat_.standing.size() > 2
                     ? say(" {} beats every other rival too.", contest_.name(winner_))
                     : Prose());
    }
    if (!has(seat_.smith_set, loser_) && !contest_.counts_by(Method::simple_stable)) {
      return say("{}, and to the rest of the leading group.", loses_to(winner_));
    }
    for (const count::Defeat& defeat : step_.defeats) {
      if (defeat.loser == loser_) return defeated(defeat.by);
    }
    Prose words = barred_by_a_loss().value_or(weaker_claim());
    return words += against_winner();
  }

 private:
  Prose loses_to(Candidate other) const {
    return say("Loses to {} by {}, a margin of {}", contest_.name(other),
               contest_.score(other, loser_), contest_.margin(other, loser_));
  }

  Prose tied() const {
    return say("Tied with {}, {}.", contest_.some_names(without(seat_.winners, {loser_})),
               seat_.elected ? say("and lost {}", link(contest_.id("tiebreak"), "the tiebreak"))
                             : Prose("and the tie stands"));
  }

  Prose defeated(Candidate by) const {
    Prose words =
        say("{}. That is a defeat: no chain of wins, each by {} or more, leads back to {}.",
            loses_to(by), contest_.margin(by, loser_), contest_.name(by));
    return by == winner_ ? words : words += against_winner();
  }

  // The question that anyone who beat the winner will ask.
  Prose against_winner() const {
    const Prose& winner = contest_.name(winner_);
    const Votes margin = contest_.margins(loser_, winner_);
    if (margin == 0) return say("Is level with {} head to head.", winner);
    if (margin < 0)
      return say("Also loses to {}, by {}.", winner, contest_.margin(winner_, loser_));
    if (contest_.counts_by(Method::simple_stable)) {
      return say("Does beat {}, by {}, but in this method no single loss bars a candidate.", winner,
                 contest_.votes(margin));
    }
    return say("Does beat {}, by {}, but that is the weakest link in a cycle: {}.", winner,
               contest_.votes(margin), contest_.excuse(step_.standing, winner_, loser_));
  }

  std::optional<Prose> barred_by_a_loss() const {
    const Candidates lost_to = contest_.who_beats(loser_, step_.standing);
    if (!contest_.counts_by(Method::stable_weak_condorcet) || lost_to.empty() ||
        !contest_.who_beats(winner_, step_.standing).empty()) {
      return std::nullopt;
    }
    return say("{}. In this method that is enough, since {} loses to nobody.",
               loses_to(lost_to.front()), contest_.name(winner_));
  }

  Prose weaker_claim() const {
    const count::Match* deciding = winning_match(step_, winner_);
    if (deciding == nullptr) return say("Does not win {}.", contest_.step_link(step_.number));
    Candidates tried;
    for (const count::Match& match : step_.matches) {
      if (match.a == loser_) tried.push_back(match.b);
    }
    const Prose claim = say(
        "{} claim as strong as {}'s, which has a margin of {} ({})",
        contest_.counts_by(Method::simple_stable) ? "Has no" : "Is undefeated, but has no",
        contest_.name(winner_), contest_.votes(deciding->margin), contest_.step_link(step_.number));
    if (tried.empty()) {
      const Candidates others = without(step_.standing, {loser_});
      const Candidate best = *std::max_element(others.begin(), others.end(), [&](auto a, auto b) {
        return contest_.margins(loser_, a) < contest_.margins(loser_, b);
      });
      return say("{}: {}'s best margin is {}, against {}.", claim, contest_.name(loser_),
                 contest_.margin(loser_, best), contest_.name(best));
    }
    return say("{}. {} reaches that margin only against {}, and does not win when {} is left out.",
               claim, contest_.name(loser_), contest_.some_names(tried),
               tried.size() == 1 ? contest_.name(tried[0]) : Prose("any one of them"));
  }

  const ContestView& contest_;
  const count::Seat& seat_;
  const count::Step& step_;
  Candidate loser_;
  Candidate winner_;
};

}  // namespace

std::optional<Section> losers(const ContestView& contest) {
  constexpr std::size_t most_seats_told = 5;
  const std::vector<count::Seat>& seats = contest.record.seats;
  Candidates elected = contest.elected();
  std::sort(elected.begin(), elected.end());
  const Candidates others = without(contest.margins.everyone(), elected);
  if (others.empty() || contest.record.status == record::Status::no_quorum) return std::nullopt;

  Section section = contest.section(
      "others", elected.empty() ? "Why no candidate won" : "Why each other candidate did not win");
  const std::size_t first = seats.size() <= most_seats_told ? 0 : seats.size() - 1;
  if (first > 0) {
    section.text(
        say("These reasons are for seat {}, the last one counted.", numeral(seats.size())));
  }
  List list{std::vector<List::Item>(others.size())};
  for (std::size_t i = first; i < seats.size(); ++i) {
    const count::Step step = contest.record.trace->step(seats[i].step);
    for (std::size_t row = 0; row < others.size(); ++row) {
      const Prose words = Loss(contest, seats[i], step, others[row]).in_words();
      if (i == first) list.items[row].push_back(strong(contest.name(others[row])));
      list.items[row].push_back(contest.has_seats() ? say("Seat {}: {}", numeral(i + 1), words)
                                                    : words);
    }
  }
  section.add(std::move(list));
  return section;
}

}  // namespace stablevote::report::layout1
