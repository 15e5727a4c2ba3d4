// How each tie was settled.
#include "report/layout1/layout1.hpp"

namespace stablevote::report::layout1 {

std::optional<Section> tiebreak(const ContestView& contest) {
  const std::vector<count::Seat>& seats = contest.record.seats;
  std::set<Candidate> tied;
  List ties;
  for (std::size_t i = 0; i < seats.size(); ++i) {
    if (!contest.was_tied(seats[i])) continue;
    tied.insert(seats[i].winners.begin(), seats[i].winners.end());
    ties.items.push_back(
        {say("{} tied{}. {} is elected.", contest.names(seats[i].winners),
             contest.has_seats() ? say(" for seat {}", numeral(i + 1)) : Prose(),
             seats[i].elected ? contest.name(*seats[i].elected) : Prose("Nobody"))});
  }
  if (tied.empty()) return std::nullopt;

  Section section = contest.section("tiebreak", "The tiebreak");
  if (ties.items.size() == 1) {
    section.text(ties.items[0][0]);
  } else {
    section.add(ties);
  }
  section.text(tiebreak_rule(contest));
  if (contest.record.spec.tiebreak.method == count::Tiebreak::Method::lot) {
    add_lots(section, contest, {tied.begin(), tied.end()});
  }
  return section;
}

}  // namespace stablevote::report::layout1
