// The method, for a reader who has never met it. Only the rules that this election needed.
#include <algorithm>

#include "report/layout2/layout2.hpp"

namespace stablevote::report::layout2 {
namespace {

Prose difference_of(count::Method method) {
  switch (method) {
    case count::Method::stable: break;
    case count::Method::simple_stable: return "leaves out rule 2: no loss rules anyone out.";
    case count::Method::smith_stable:
      return "first keeps only the smallest group of candidates who each beat everyone outside it.";
    case count::Method::stable_weak_condorcet:
      return "adds to rule 2: if any candidates lose to nobody, all the others are ruled out.";
  }
  return {};
}

Prose third_rule(const std::vector<Races>& races) {
  bool compared = false;
  bool otherwise = false;
  for (const Races& some : races) {
    for (const Race& race : some) {
      if (!race.is_plain() && (race.is_tie() || race.closest().depth > 0))
        (telling_comparison(race) ? compared : otherwise) = true;
    }
  }
  const Prose rule = say(
      "each candidate B is left out in turn, and the rest are counted again. A finalist who wins "
      "or ties without B can {} their margin against B, and the largest usable margin wins.",
      strong("use"));
  if (compared && !otherwise) {
    return say(
        "{} So a narrow win can count against a finalist. This is what the method's full rule "
        "comes to in this election. Under that rule, {} A large win is thus no use to someone who "
        "would lose even without that opponent.",
        strong("If several are left, they are finalists, and the one whose worst results are "
               "weaker loses."),
        rule);
  }
  return say(
      "{} Someone who would win without B, and beats B, should not lose just because B stood. So "
      "{} Equal ones tie, and margins are never added up.{}",
      strong("If several are left, they are finalists, and smaller counts decide."), rule,
      compared ? " Usually this means that the finalist whose worst results are weaker loses."
               : "");
}

void add_variants(Section& section, const std::vector<ContestView>& contests) {
  std::map<count::Method, std::vector<Prose>> titles;
  for (const ContestView& contest : contests) {
    titles[contest.record.spec.method].push_back(say("“{}”", contest.title()));
  }
  for (const auto& [variant, users] : titles) {
    if (variant == count::Method::stable) continue;
    section.text(say("{}, used {}, {}", method_name(variant),
                     titles.size() == 1 ? "here" : say("for {}", listed(users)),
                     difference_of(variant)));
  }
}

}  // namespace

Section method(const std::vector<ContestView>& contests, const std::vector<Races>& races) {
  Section section{.id = "method", .heading = "How the count works"};
  section.text(
      say("Every two candidates are compared head to head. If 7 votes rank A above B and 3 rank B "
          "above A, then A {} B by a {} of 4. A ballot that prefers neither counts for neither. "
          "Only these margins count, not who has the most first choices.",
          strong("beats"), strong("margin")));
  const Prose first_rule = strong("A candidate who beats every other wins.");
  const auto all_plain = [](const Races& some) {
    return std::all_of(some.begin(), some.end(), [](const Race& race) { return race.is_plain(); });
  };
  if (std::all_of(races.begin(), races.end(), all_plain)) {
    section.text(
        say("{} The method's further rules, for when nobody does, were not needed.", first_rule));
    return section;
  }
  section.add(List{
      {{first_rule},
       {say("{} Wins can go round in a {}: A beats B, B beats C, and C beats A. They cannot all be "
            "honoured, so the loss with the smallest margin (the weakest link) is {}, as are any "
            "equal to it. An excused loss rules nobody out, but is still a weak result in rule 3.",
            strong("Otherwise a loss rules a candidate out, unless it is excused."),
            strong("cycle"), strong("excused"))},
       {third_rule(races)}},
      true});
  add_variants(section, contests);
  return section;
}

}  // namespace stablevote::report::layout2
