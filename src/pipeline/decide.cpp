#include "pipeline/decide.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "base/text.hpp"
#include "count/closeness.hpp"
#include "record/fingerprint.hpp"
#include "spec/commitment.hpp"

namespace stablevote::pipeline {
namespace {

using record::Status;

bool has_quorum(const spec::Election& election, const record::Contest& contest) {
  return contest.totals.ballots.read >= election.quorum.value_or(0);
}

Status status_of(const spec::Election& election, const record::Contest& contest) {
  if (contest.seats.empty()) return Status::no_usable_ballot;
  if (!has_quorum(election, contest)) return Status::no_quorum;
  if (!contest.seats.back().elected) return Status::unresolved_tie;
  return contest.seats.size() < contest.spec.seats ? Status::too_few_candidates : Status::filled;
}

std::vector<count::Seat> count_seats(const spec::Election& election, const record::Contest& contest,
                                     const Pairwise& pairwise, count::Options options) {
  const std::size_t seats = seats_to_count(election, contest);
  if (seats == 0) return {};
  options.method = contest.spec.method;
  const auto take_seat = [&](const Candidates& winners) {
    return elect(election, contest, winners);
  };
  std::vector<count::Seat> filled =
      count::fill_seats(count::Margins(pairwise), seats, take_seat, options);
  if (!has_quorum(election, contest)) filled.front().elected.reset();
  return filled;
}

}  // namespace

std::size_t seats_to_count(const spec::Election& election, const record::Contest& contest) {
  if (contest.totals.votes == 0) return 0;
  if (!has_quorum(election, contest)) return 1;
  return std::min(contest.spec.seats, contest.totals.candidates.size());
}

std::optional<Candidate> elect(const spec::Election& election, const record::Contest& contest,
                               const Candidates& winners) {
  if (!has_quorum(election, contest)) return std::nullopt;
  if (winners.size() == 1) return winners.front();
  return count::break_tie(contest.spec.tiebreak, contest.spec.id, contest.totals.candidates,
                          winners);
}

void decide(const spec::Election& election, record::Contest& contest, count::Options options) {
  options.walk = contest.spec.walk;
  contest.seats = count_seats(election, contest, contest.totals.pairwise, std::move(options));
  conclude(election, contest);
}

void conclude(const spec::Election& election, record::Contest& contest) {
  contest.status = status_of(election, contest);
  const count::Margins margins(contest.totals.pairwise);
  for (const count::Seat& seat : contest.seats) {
    contest.tolerances.push_back(count::tolerance(margins, contest.spec.method, seat));
  }
  contest.fingerprint = record::contest_fingerprint(contest);
  contest.outcome_fingerprint = record::outcome_fingerprint(contest);
}

Warnings doubts(const record::Contest& contest) {
  // An added ballot moves no margin by more than its own vote, unless its weight is unknown.
  const std::int64_t redacted = contest.totals.ballots.redacted;
  const auto least = std::min_element(contest.tolerances.begin(), contest.tolerances.end());
  const bool safe =
      least != contest.tolerances.end() && !contest.totals.weighted && redacted <= *least;
  if (redacted == 0 || safe) return {};
  return {Warning("redacted-could-matter", counted(redacted, "redacted ballot"))};
}

std::optional<Warning> doubt_about_unranked(const spec::Election& election,
                                            const record::Contest& contest,
                                            const Pairwise& abstaining) {
  constexpr std::uint64_t steps_worth_a_warning = 200'000;
  if (abstaining == contest.totals.pairwise) return std::nullopt;
  try {
    const auto other =
        count_seats(election, contest, abstaining, {.max_steps = steps_worth_a_warning});
    for (std::size_t i = 0; i < std::min(other.size(), contest.seats.size()); ++i) {
      if (other[i].winners == contest.seats[i].winners) continue;
      std::vector<std::string> names = record::names_of(contest, other[i].winners);
      for (std::string& name : names) name = printable(unlike_a_number(name));
      const std::string which =
          contest.spec.seats > 1 ? fmt::format("the count for seat {}", i + 1) : "the count";
      return names.size() > 1 ? Warning("unranked-other-tie", list_in_words(names), which)
                              : Warning("unranked-other-winner", names[0], which);
    }
    return std::nullopt;
  } catch (const Error& error) {
    if (error.kind() != Error::Kind::limit) throw;
    return Warning("unranked-untried");
  }
}

spec::Spec as_applied(spec::Spec spec, const record::Record& record) {
  for (std::size_t i = 0; i < record.contests.size(); ++i) {
    spec.contests[i].rules.unranked = record.contests[i].totals.unranked;
  }
  return spec;
}

std::string applied_rules_fingerprint(spec::Spec spec,
                                      const std::vector<ballot::Unranked>& applied) {
  for (std::size_t i = 0; i < applied.size(); ++i) spec.contests[i].rules.unranked = applied[i];
  return spec::rules_fingerprint(spec);
}

std::string applied_rules_fingerprint(const spec::Spec& spec, const record::Record& record) {
  const spec::Spec applied = as_applied(spec, record);
  return record.format_version == 1 ? spec::rules_fingerprint_1(applied)
                                    : spec::rules_fingerprint(applied);
}

}  // namespace stablevote::pipeline
