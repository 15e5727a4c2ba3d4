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

bool has_quorum(const spec::Election& election, const record::CountedContest& contest) {
  return contest.totals.ballots.read >= election.quorum.value_or(0);
}

Status status_of(const spec::Election& election, const record::CountedContest& contest) {
  const auto with_fate = [&](count::Placing fate) {
    return static_cast<std::size_t>(
        std::ranges::count(contest.finishes, fate, &count::Finish::fate));
  };
  if (contest.totals.votes == 0) return Status::no_usable_ballot;
  if (!has_quorum(election, contest)) return Status::no_quorum;
  if (with_fate(count::Placing::elected) == contest.spec.seats) return Status::filled;
  if (with_fate(count::Placing::default_option) > 0) return Status::default_option;
  if (!contest.seats.empty() && !contest.seats.back().placed) return Status::unresolved_tie;
  return with_fate(count::Placing::passed_over) > 0 ? Status::capped : Status::too_few_candidates;
}

count::Seating count_seats(const spec::Election& election, const record::CountedContest& contest,
                           const Pairwise& pairwise, count::Options options) {
  options.method = contest.spec.method;
  const count::Margins margins(pairwise);
  return seat_contest(election, contest, pairwise, count::counter(margins, options), options);
}

// With the unranked compared with nobody. Nothing if the seats go as they did.
std::optional<Warning> other_outcome(const record::CountedContest& contest,
                                     const count::Seating& other) {
  const auto names = [&](const Candidates& some) {
    std::vector<std::string> each = record::names_of(contest, some);
    for (std::string& name : each) name = printable(unlike_a_number(name));
    return some.empty() ? "nobody" : list_in_words(each);
  };
  Candidates elected;
  for (const count::Seat& seat : other.counts) {
    if (seat.elected) elected.push_back(*seat.elected);
  }
  const std::vector<std::string> others = record::names_of(contest, elected);
  const std::vector<std::string> ours = record::elected_in(contest);
  const std::size_t seats =
      std::min({other.counts.size(), contest.seats.size(), contest.spec.seats});
  for (std::size_t i = 0; i < seats; ++i) {
    const Candidates& winners = other.counts[i].winners;
    if (winners == contest.seats[i].winners) continue;
    const std::string which =
        contest.spec.seats == 1 ? "the count"
        : std::ranges::is_permutation(others, ours)
            ? fmt::format("the count for seat {}, though the same members would be elected", i + 1)
            : fmt::format("the count for seat {}, and {} would be elected", i + 1, names(elected));
    return winners.size() > 1 ? Warning("unranked-other-tie", names(winners), which)
                              : Warning("unranked-other-winner", names(winners), which);
  }
  if (others == ours) return std::nullopt;
  return Warning("unranked-other-elected", names(elected));
}

}  // namespace

count::Seating seat_contest(const spec::Election& election, const record::CountedContest& contest,
                            const Pairwise& pairwise, const count::CountAmong& count_among,
                            count::Options options) {
  if (contest.totals.votes == 0) return {};
  if (!has_quorum(election, contest)) {
    const Candidates standing = count::contenders(pairwise, contest.bylaws);
    return standing.empty() ? count::Seating{} : count::Seating{{count_among(standing)}};
  }
  const count::Margins margins(pairwise);
  const count::Options aside{.method = contest.spec.method,
                             .max_steps = options.max_steps,
                             .progress = std::move(options.progress)};
  const auto break_tie = [&](const Candidates& tied) {
    return count::break_tie(contest.spec.tiebreak, contest.spec.id, contest.totals.candidates,
                            tied);
  };
  return count::seat(pairwise, contest.bylaws,
                     {count_among, count::counter(margins, aside), break_tie});
}

void decide(const spec::Election& election, record::CountedContest& contest, Earlier earlier,
            count::Options options) {
  set_bylaws(election, contest, earlier);
  options.walk = contest.spec.walk;
  count::Seating seating =
      count_seats(election, contest, contest.totals.pairwise, std::move(options));
  contest.seats = std::move(seating.counts);
  contest.finishes = std::move(seating.finishes);
  conclude(election, contest);
}

void conclude(const spec::Election& election, record::CountedContest& contest) {
  contest.status = status_of(election, contest);
  const count::Margins margins(contest.totals.pairwise);
  for (const count::Seat& seat : contest.seats) {
    contest.tolerances.push_back(count::tolerance(margins, contest.spec.method, seat));
  }
  contest.fingerprint = record::contest_fingerprint(contest);
  contest.outcome_fingerprint = record::outcome_fingerprint(contest);
}

Warnings doubts(const record::CountedContest& contest) {
  // An added ballot moves no margin by more than its own vote, unless its weight is unknown.
  const std::int64_t redacted = contest.totals.ballots.redacted;
  const auto least = std::min_element(contest.tolerances.begin(), contest.tolerances.end());
  // No tolerance covers the tests of must-beat.
  const bool safe = least != contest.tolerances.end() &&
                    contest.bylaws.default_rule != count::DefaultRule::must_beat &&
                    !contest.totals.weighted && redacted <= *least;
  if (redacted == 0 || safe) return {};
  return {Warning("redacted-could-matter", counted(redacted, "redacted ballot"))};
}

std::optional<Warning> doubt_about_unranked(const spec::Election& election,
                                            const record::CountedContest& contest,
                                            const Pairwise& abstaining) {
  constexpr std::uint64_t steps_worth_a_warning = 200'000;
  if (abstaining == contest.totals.pairwise) return std::nullopt;
  try {
    return other_outcome(
        contest, count_seats(election, contest, abstaining, {.max_steps = steps_worth_a_warning}));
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
