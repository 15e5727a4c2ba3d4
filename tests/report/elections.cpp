#include "report/elections.hpp"

#include <random>

#include "base/sha256.hpp"
#include "count/closeness.hpp"
#include "count/elections.hpp"

namespace stablevote::test {

Pairwise table_of(const Pairwise& margins, Votes voters) {
  Pairwise table = margins;
  for (std::size_t a = 0; a < table.size(); ++a) {
    for (std::size_t b = 0; b < table.size(); ++b) {
      table[a][b] = a == b ? 0 : (voters + margins[a][b]) / 2;
    }
  }
  return table;
}

Pairwise random_margins(std::size_t candidates, int reach, unsigned seed) {
  std::mt19937 random(seed);
  Pairwise margins(candidates, std::vector<Votes>(candidates));
  for (std::size_t a = 0; a < candidates; ++a) {
    for (std::size_t b = 0; b < a; ++b) {
      margins[a][b] = 2 * (static_cast<Votes>(random() % (2 * reach + 1)) - reach);
      margins[b][a] = -margins[a][b];
    }
  }
  return margins;
}

Names numbered_names(std::size_t candidates) {
  Names names;
  while (names.size() < candidates) names.push_back("Entrant" + std::to_string(names.size() + 1));
  return names;
}

record::CountedContest counted_contest(const Names& names, const Pairwise& pairwise,
                                       spec::Contest spec, count::Bylaws bylaws) {
  if (spec.id.empty()) spec.id = "main";
  spec.walk = count::walk_taken(spec.method, spec.walk);
  record::CountedContest contest{.spec = spec, .fingerprint = sha256(spec.id)};
  const Votes voters = names.size() < 2 ? 10 : pairwise[0][1] + pairwise[1][0];
  const ballot::Account account{.read = voters, .counted = voters};
  contest.totals = {.candidates = names,
                    .ballots = account,
                    .files = {{"ballots.csv", account}},
                    .votes = voters,
                    .pairwise = pairwise};

  const auto trace = std::make_shared<KeptTrace>();
  const auto break_tie = [&](const Candidates& tied) {
    return count::break_tie(spec.tiebreak, spec.id, names, tied);
  };
  const count::Margins margins(pairwise);
  const count::Options options{.method = spec.method, .walk = spec.walk, .listener = trace.get()};
  const count::Options aside{.method = spec.method};
  bylaws.seats = spec.seats;
  contest.bylaws = bylaws;
  const count::Seating seating =
      count::seat(pairwise, bylaws,
                  {count::counter(margins, options), count::counter(margins, aside), break_tie});
  contest.seats = seating.counts;
  contest.finishes = seating.finishes;
  contest.trace = trace;
  contest.tolerances.resize(contest.seats.size());
  if (!contest.seats.empty() && !contest.seats.back().placed) {
    contest.status = record::Status::unresolved_tie;
  } else if (std::ranges::count(contest.finishes, count::Placing::elected, &count::Finish::fate) <
             static_cast<std::ptrdiff_t>(spec.seats)) {
    contest.status =
        bylaws.default_option ? record::Status::default_option : record::Status::too_few_candidates;
  }
  return contest;
}

record::Record latest_record_of(std::vector<record::CountedContest> contests) {
  for (record::CountedContest& contest : contests) {
    const count::Margins margins(contest.totals.pairwise);
    contest.outcome_fingerprint = sha256("outcome");
    for (std::size_t i = 0; i < contest.seats.size(); ++i) {
      const count::Seat& seat = contest.seats[i];
      const Candidate rival = seat.standing.back() == seat.winners.front() ? seat.standing.front()
                                                                           : seat.standing.back();
      contest.tolerances[i] = count::tolerance(margins, contest.spec.method, seat);
      contest.upsets.push_back(
          count::WhatIf(margins, contest.spec.method, seat, power_of_ten(contest.totals.decimals))
              .find_upset(contest.tolerances[i], rival, {}));
    }
  }
  record::Record record = record_of(std::move(contests));
  record.report_layout = 2;
  return record;
}

record::Record record_of(std::vector<record::CountedContest> contests) {
  return {.report_layout = 1,
          .election = {.name = "An invented election"},
          .spec_sha256 = sha256("spec"),
          .rules_fingerprint = sha256("rules"),
          .inputs = {{{"ballots.csv", 2048, sha256("ballots")},
                      {{"format", "csv"}, {"encoding", "UTF-8"}}}},
          .contests = std::move(contests),
          .provenance = {"stablevote 1.0.0", "2026-03-09T10:02:11Z", sha256("key")}};
}

}  // namespace stablevote::test
