// How close it was, as a proven bound.
#include "count/closeness.hpp"

#include "report/layout1/layout1.hpp"

namespace stablevote::report::layout1 {
namespace {

// Any change at all takes one unit, so a bound of one says nothing.
bool has_bound(const ContestView& contest, std::size_t seat) {
  const count::Seat& filled = contest.record.seats[seat];
  return filled.standing.size() > 1 && !contest.was_tied(filled) &&
         count::least_votes_to_change(contest.record.tolerances.at(seat)) > 1;
}

Prose bound(const ContestView& contest, std::size_t index) {
  const count::Seat& seat = contest.record.seats[index];
  if (seat.standing.size() == 1) return "There was no rival, so no ranking could alter the winner.";
  if (contest.was_tied(seat)) return "It was a tie, which is as close as a result can be.";
  if (!has_bound(contest, index)) {
    return "No useful bound is known. A single changed ballot might alter the winner, or it might "
           "take many.";
  }
  const Votes least = count::least_votes_to_change(contest.record.tolerances[index]);
  return say(
      "{} would have to change before {} could lose or tie.",
      contest.record.totals.weighted
          ? say("Ballots carrying {}", strong(say("at least {}", contest.votes_in_words(least))))
          : strong(say("At least {}", how_many(least, "ballot"))),
      contest.name(seat.winners.at(0)));
}

}  // namespace

std::optional<Section> closeness(const ContestView& contest) {
  if (contest.record.status == record::Status::no_quorum) return std::nullopt;
  Section section = contest.section("closeness", "How close it was");
  Facts seats;
  bool any_bound = false;
  for (std::size_t i = 0; i < contest.record.seats.size(); ++i) {
    seats.facts.push_back({say("Seat {}", numeral(i + 1)), bound(contest, i)});
    any_bound |= has_bound(contest, i);
  }
  if (contest.has_seats()) {
    section.text("Each seat is judged with the seats before it taken as filled as they were.");
    section.add(seats);
  } else {
    section.text(seats.facts.at(0).value);
  }
  if (any_bound) {
    section.text(
        say("{} a proven lower bound: fewer could not alter the winner, however they were changed, "
            "and the true number may be much larger. One changed vote moves a margin by 2 at most, "
            "and the result holds however the margins move within that reach.",
            contest.has_seats() ? "Each figure is" : "This is"));
  }
  return section;
}

}  // namespace stablevote::report::layout1
