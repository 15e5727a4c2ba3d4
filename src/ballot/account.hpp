// What became of every ballot: read = counted + blank + rejected.
#pragma once

#include <array>
#include <cstdint>

#include "base/words.hpp"

namespace stablevote::ballot {

// Why a ballot was rejected, or counted other than as it was marked.
enum class Reason {
  overvote,
  repeated_candidate,
  skipped_ranks,
  unknown_name,
  write_in,   // passed over
  withdrawn,  // passed over
};
constexpr auto words(Reason) {
  return std::array{"overvote",     "repeated_candidate", "skipped_ranks",
                    "unknown_name", "write_in",           "withdrawn"};
}
using ByReason = std::array<std::int64_t, words(Reason{}).size()>;

struct Account {
  std::int64_t read = 0;
  std::int64_t counted = 0;
  std::int64_t blank = 0;
  std::int64_t rejected = 0;  // by a `reject` rule, or because the rules left no mark to count
  ByReason rejected_by{};     // one reason a ballot
  std::int64_t adjusted = 0;  // among the counted
  ByReason adjusted_by{};     // a ballot may have several

  // Records that are not among those read.
  std::int64_t not_on_ballot = 0;
  std::int64_t ruled_invalid = 0;
  std::int64_t redacted = 0;
  std::int64_t set_aside = 0;  // by a ruling
  std::int64_t not_on_roll = 0;
  std::int64_t superseded = 0;  // by another ballot of the same voter

  // The ballots of this contest that the files hold.
  std::int64_t cast() const;

  Account& operator+=(const Account& other);
  bool operator==(const Account&) const = default;
};

}  // namespace stablevote::ballot
