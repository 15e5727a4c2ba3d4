// Whether an outcome hangs on a rule that nobody chose, and who must then decide.
#include "report/layout2/layout2.hpp"

namespace stablevote::report::layout2 {
namespace {

// The warning's own words are for whoever runs the count.
Prose of_names_left_out(const Warning& warning) {
  const auto argument = [&](std::size_t i) { return verbatim(warning.arguments().at(i)); };
  const std::string_view code = warning.code();
  return say(
      "Some voters left names out. No rule was chosen for that, so those names were counted as "
      "last. If they were treated as “no opinion” instead, {}.",
      code == "unranked-other-winner" ? say("{} would win {}", argument(0), argument(1))
      : code == "unranked-other-tie"  ? say("{} would tie in {}", argument(0), argument(1))
      : code == "unranked-other-elected"
          ? say("{} would be elected", argument(0))
          : Prose("the winner might differ: that count takes many more steps, and was not tried"));
}

}  // namespace

bool makes_provisional(const Warning& warning) {
  return warning.code() == "unranked-other-winner" || warning.code() == "unranked-other-tie" ||
         warning.code() == "unranked-other-elected" || warning.code() == "unranked-untried";
}

Prose why_provisional(const record::Record& record, const ContestView& contest,
                      const Races& races) {
  if (contest.record.status == record::Status::no_quorum) return {};
  const Prose who = record.election.organization.empty() ? Prose("The body that held the election")
                                                         : name(record.election.organization);
  Prose words;
  for (const Warning& warning : contest.record.warnings) {
    if (!makes_provisional(warning)) continue;
    words += of_names_left_out(warning);
    words += say(
        "{} must decide which its rules mean, and have the ballots counted again under that rule.",
        who);
  }
  if (hangs_on_unseeded_lot(races)) {
    words +=
        say("Nobody drew lots: a formula chose instead, and it always picks the same one of these "
            "names. {} must decide whether to accept that, or to draw lots.",
            who);
  }
  return words;
}

}  // namespace stablevote::report::layout2
