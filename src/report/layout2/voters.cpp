// Who was allowed to vote, and how a voter finds their own ballot.
#include <algorithm>

#include "record/bundle.hpp"
#include "report/layout2/layout2.hpp"
#include "report/shell.hpp"

namespace stablevote::report::layout2 {

Prose who_could_vote(const record::Record& record) {
  const spec::Election& election = record.election;
  Prose words;
  if (election.roll) {
    words = say("Voters were checked against the roll, {}, which lists {}.",
                name(election.roll->path), how_many(record.roll_voters.value_or(0), "voter"));
  }
  if (ballot::goes_by_order(election.repeat_votes)) {
    words += say("Where a voter is named on several ballots, only the {} counts.",
                 election.repeat_votes == ballot::RepeatVotes::first ? "first" : "last");
  }
  return words;
}

bool has_receipts(const record::Record& record) {
  return std::ranges::any_of(record.contests,
                             [](const auto& contest) { return contest.receipts.has_value(); });
}

void add_receipts(Section& section, const ContestView& contest) {
  const std::optional<ballot::Codes>& codes = contest.record.receipts;
  if (!codes) return;
  Prose words =
      say("The bundle's {} lists every ballot as it was counted, under a scrambled form of its "
          "voter's secret code. The ballots read bear {}.",
          code(record::file::receipts(contest.record.spec.id)),
          how_many(codes->distinct, "different code"));
  if (codes->repeated > 0) {
    words += say("{} of these {} on more than one ballot.", figure(codes->repeated),
                 one_or_more(codes->repeated, "is", "are"));
  }
  section.text(words += "With DIR as the bundle, this shows a voter their own:");
  section.add(command({"stablevote find DIR --receipt CODE"}));
}

}  // namespace stablevote::report::layout2
