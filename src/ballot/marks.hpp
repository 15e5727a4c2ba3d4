// A ballot as cast, before any rule is applied. This is all that a reader reports.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

#include "base/number.hpp"

namespace stablevote::ballot {

// What a mark names. A BallotBox gives out one label for each spelling.
using Label = std::uint32_t;
inline constexpr Label lost_names = 0;        // "overvote": several marks, no longer named
inline constexpr Label unnamed_write_in = 1;  // typed as such by the format itself

// 1 is best. Ranks may repeat and have gaps; an unranked candidate has no mark.
using Rank = std::uint32_t;
inline constexpr Rank no_opinion = UINT32_MAX;  // compare this candidate with nobody

struct Mark {
  Rank rank = 0;
  Label label = 0;
};

// A precinct or batch, as a BallotBox gives them out.
using Precinct = std::uint32_t;
inline constexpr Precinct no_precinct = 0;

struct Ballot {
  std::span<const Mark> marks;  // in any order; none on a blank ballot
  std::int64_t place = 0;       // the line, row or record of the file, from 1
  std::int64_t count = 1;       // how many identical ballots this stands for
  Decimal weight{1, 0};         // the votes that each of them carries
  Precinct precinct = no_precinct;
  std::string_view id;     // the file's own, if it has one
  std::string_view stamp;  // failing that, the voter or the time. For comparing, never for output

  // From a table that has such columns. These too are never for a bundle.
  std::optional<std::string_view> voter;
  std::string_view time;
  std::string_view receipt;
};

// Why a record is no ballot of this contest.
enum class SetAside { not_on_ballot, ruled_invalid, redacted };

}  // namespace stablevote::ballot
