// The method, for a reader who has never met it.
#include <algorithm>

#include "report/layout1/layout1.hpp"

namespace stablevote::report::layout1 {
namespace {

using count::Method;

Prose how_it_differs(Method method) {
  switch (method) {
    case Method::stable: break;
    case Method::simple_stable:
      return "leaves out rule 2. Every match is considered, and no loss bars a candidate.";
    case Method::smith_stable:
      return "first keeps only the leading group: the smallest group of candidates who each beat "
             "everyone outside it, known as the Smith set. The rules are then applied to that "
             "group.";
    case Method::stable_weak_condorcet:
      return "adds a rule to every step: if any candidates lose to nobody, only they can win it.";
  }
  return {};
}

bool rule_1_sufficed(const ContestView& contest) {
  const auto& seats = contest.record.seats;
  return std::all_of(seats.begin(), seats.end(),
                     [](const count::Seat& seat) { return seat.smith_set.size() == 1; });
}

}  // namespace

Section method(const std::vector<ContestView>& contests) {
  Section section{.id = "method", .heading = "How the count works"};
  section.text(
      say("Voters rank the candidates. The count compares each candidate with each other one, head "
          "to head, as if those two alone had stood. The {} of A vs. B is the votes that rank A "
          "above B, less the votes that rank B above A. If it is above zero, A {} B. The margins "
          "alone decide the result: it does not go by who has the most first choices.",
          strong("margin"), strong("beats")));
  section.add(List{
      {{say("{} Such a candidate is known as a Condorcet winner.",
            strong("A candidate who beats every other wins."))},
       {say(
           "{} Wins can go round in a cycle: A beats B, B beats C, and C beats A. Then everyone "
           "has a loss, and some loss must give way. The one with the smallest margin, the weakest "
           "link, does. So A's loss to C is excused if a chain of wins leads from A back to C, "
           "each by at least as much as that loss. Any other loss stands, and is called a defeat.",
           strong("A defeated candidate cannot win."))},
       {say("{} A has a claim if A would win with some rival B left out, and B does not defeat A. "
            "The idea is that a winner should not be displaced just because someone who does not "
            "defeat them also stands. The larger A's margin against B, the stronger the claim. So "
            "the count goes down the matches from the largest margin to the smallest, and stops at "
            "the first, A vs. B, in which A wins without B. Equally strong claims are a tie.",
            strong("Otherwise the strongest claim wins."))}},
      true});
  section.text(
      say("To find who wins without B, the same ballots are counted by the same rules with B "
          "passed over. Each such sub-election is a numbered {} in this report.",
          strong("step")));
  for (const Method variant :
       {Method::simple_stable, Method::smith_stable, Method::stable_weak_condorcet}) {
    std::vector<Prose> titles;
    for (const ContestView& contest : contests) {
      if (contest.counts_by(variant)) titles.push_back(say("“{}”", contest.title()));
    }
    if (titles.empty()) continue;
    section.text(say("{}, used {}, {}", strong(method_name(variant)),
                     titles.size() == contests.size() ? "here" : say("for {}", listed(titles)),
                     how_it_differs(variant)));
  }
  const auto was_counted = [](const ContestView& contest) { return !contest.record.seats.empty(); };
  if (std::any_of(contests.begin(), contests.end(), was_counted) &&
      std::all_of(contests.begin(), contests.end(), rule_1_sufficed)) {
    section.text("In this election, rule 1 was enough.");
  }
  section.text(
      "The method is defined by Wesley H. Holliday and Eric Pacuit in “Stable Voting”, "
      "Constitutional Political Economy, 2023.",
      Style::aside);
  return section;
}

}  // namespace stablevote::report::layout1
