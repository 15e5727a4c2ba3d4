// Whether an outcome hangs on a rule that nobody chose, and who must then decide.
#include "report/layout2/layout2.hpp"

namespace stablevote::report::layout2 {

bool makes_provisional(const Warning& warning) {
  return warning.code() == "unranked-other-winner" || warning.code() == "unranked-other-tie" ||
         warning.code() == "unranked-other-elected" || warning.code() == "unranked-untried";
}

Prose why_provisional(const record::Record& record, const Contest& contest, const Races& races) {
  if (contest.record.status == record::Status::no_quorum) return {};
  const Prose who = record.election.organization.empty() ? Prose("The body that held the election")
                                                         : name(record.election.organization);
  Prose words;
  for (const Warning& warning : contest.record.warnings) {
    if (!makes_provisional(warning)) continue;
    words += verbatim(warning.finding());
    words += say(
        "{} must decide which its rules mean, and have the ballots counted again under that rule.",
        who);
  }
  if (hangs_on_unseeded_lot(races)) {
    words +=
        say("No draw was arranged for a tie, so a fixed formula on the names stood in for one, and "
            "its answer was predictable. {} must decide whether to accept that, or to hold a draw.",
            who);
  }
  return words;
}

}  // namespace stablevote::report::layout2
