// The rules that turn marks as cast into a ranking. In each enum the default comes first.
#pragma once

#include "base/words.hpp"

namespace stablevote::ballot {

enum class Unranked { last, abstain };
constexpr auto words(Unranked) { return std::array{"last", "abstain"}; }

enum class EqualRanks { allow, overvote };
constexpr auto words(EqualRanks) { return std::array{"allow", "overvote"}; }

enum class Overvote { truncate, skip, reject };
constexpr auto words(Overvote) { return std::array{"truncate", "skip", "reject"}; }

enum class RepeatedCandidate { highest, reject };
constexpr auto words(RepeatedCandidate) { return std::array{"highest", "reject"}; }

enum class SkippedRanks { ignore, truncate, truncate_after_two };
constexpr auto words(SkippedRanks) {
  return std::array{"ignore", "truncate", "truncate-after-two"};
}

enum class UnknownName { error, ignore, reject };
constexpr auto words(UnknownName) { return std::array{"error", "ignore", "reject"}; }

// Which of one voter's ballots count. This one is the election's, rather than a contest's.
enum class RepeatVotes { error, first, last, count };
constexpr auto words(RepeatVotes) { return std::array{"error", "first", "last", "count"}; }

constexpr bool goes_by_order(RepeatVotes rule) {
  return rule == RepeatVotes::first || rule == RepeatVotes::last;
}

struct Rules {
  std::optional<Unranked> unranked;  // if unset: what the ballot files say, or else `last`
  EqualRanks equal_ranks{};
  Overvote overvote{};
  RepeatedCandidate repeated_candidate{};
  SkippedRanks skipped_ranks{};
  UnknownName unknown_name{};

  bool operator==(const Rules&) const = default;
};

// Calls visit(key, rule) for each rule but `unranked`, which alone may be unset.
template <typename SomeRules, typename Visit>
void each_marking_rule(SomeRules& rules, Visit visit) {
  visit("equal_ranks", rules.equal_ranks);
  visit("overvote", rules.overvote);
  visit("repeated_candidate", rules.repeated_candidate);
  visit("skipped_ranks", rules.skipped_ranks);
  visit("unknown_name", rules.unknown_name);
}

}  // namespace stablevote::ballot
