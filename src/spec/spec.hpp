// An election spec, validated. All names in it are tidy().
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "ballot/entrant.hpp"
#include "ballot/exclusions.hpp"
#include "ballot/rules.hpp"
#include "count/method.hpp"
#include "count/tiebreak.hpp"
#include "spec/bylaws.hpp"
#include "spec/ruling.hpp"
#include "spec/source.hpp"

namespace stablevote::spec {

struct Election {
  std::string name;
  std::string organization;  // may be empty
  std::string date;          // as written; may be empty
  std::optional<std::int64_t> eligible_voters;
  std::optional<std::int64_t> quorum;     // the ballots that each contest must have, blank or not
  std::optional<Decimal> quorum_percent;  // in its place, until a roll gives the number eligible
  std::string contact;                    // may be empty
  std::optional<Roll> roll;
  ballot::RepeatVotes repeat_votes{};
  bool one_office_each = false;

  bool operator==(const Election&) const = default;
};

// The election once its roll is read: with the number eligible, and the quorum in ballots.
Election with_roll_of(std::int64_t voters, Election election);

// Whether a contest has more ballots than the eligible voters could have cast.
bool has_too_many(const Election& election, std::int64_t ballots);

struct Contest {
  std::string id;
  std::string title;  // may be empty
  std::size_t seats = 1;
  count::Method method{};
  count::Walk walk{};
  std::vector<ballot::Entrant> candidates;  // may be empty
  std::vector<std::string> write_in_labels;
  ballot::Rules rules;
  count::Tiebreak tiebreak;
  std::string seed_source;  // the public event that gives the seed; may be empty
  std::vector<Source> sources;
  Seating seating;

  // Set by with_rulings() alone.
  std::vector<ballot::Entrant> ruled_on;  // where the spec lists no candidates
  std::vector<ballot::Exclusion> set_aside;

  bool operator==(const Contest&) const = default;
};

inline bool reads_highest_as_best(const Contest& contest) {
  return std::any_of(contest.sources.begin(), contest.sources.end(),
                     [](const Source& source) { return source.best_rank == BestRank::highest; });
}

struct Signer {
  std::string name;
  std::string role;  // may be empty
  std::string fingerprint;

  bool operator==(const Signer&) const = default;
};

struct Spec {
  Election election;
  std::vector<Contest> contests;
  std::vector<Signer> signers;
  std::size_t signatures_required = 0;  // from among the signers
  std::vector<Ruling> rulings;

  bool operator==(const Spec&) const = default;
};

// Whether it has any key on who may sit, or a roll. Release 1 knew none.
bool has_bylaws(const Spec& spec);

// Whether a `read` ruling is about this source.
bool bears_on(const Ruling& ruling, const Source& source);
bool bears_on(const Ruling& ruling, const Contest& contest);

// Works one ruling into a contest that it bears on.
void apply(const Ruling& ruling, Contest& contest);

// The spec as it is counted: its rulings are worked into its contests, in their order.
Spec with_rulings(Spec spec);

}  // namespace stablevote::spec
