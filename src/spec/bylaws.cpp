#include <utility>

#include "spec/spec.hpp"

namespace stablevote::spec {

Election with_roll_of(std::int64_t voters, Election election) {
  const std::int64_t eligible = election.eligible_voters.value_or(voters);
  election.eligible_voters = eligible;
  if (const auto percent = std::exchange(election.quorum_percent, std::nullopt)) {
    const std::int64_t all = 100 * power_of_ten(percent->decimals);
    election.quorum = (checked_multiply(eligible, percent->units) - 1) / all + 1;  // rounded up
  }
  return election;
}

bool has_too_many(const Election& election, std::int64_t ballots) {
  const bool unbounded = election.roll && election.repeat_votes == ballot::RepeatVotes::count;
  return !unbounded && ballots > election.eligible_voters.value_or(INT64_MAX);
}

bool has_bylaws(const Spec& spec) {
  return spec.election.roll || spec.election.one_office_each ||
         std::ranges::any_of(spec.contests,
                             [](const Contest& contest) { return contest.seating != Seating{}; });
}

}  // namespace stablevote::spec
