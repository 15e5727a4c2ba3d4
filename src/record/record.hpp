// Everything that a count found, as data. The reports are rendered from this and nothing else.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "ballot/receipts.hpp"
#include "ballot/totals.hpp"
#include "base/file.hpp"
#include "base/warning.hpp"
#include "count/seating.hpp"
#include "count/upset.hpp"
#include "spec/spec.hpp"

namespace stablevote::record {

inline constexpr int latest_format = 2;

struct Input {
  HashedFile file;
  std::vector<std::pair<std::string, std::string>> read_as;  // {"encoding", "UTF-8"}, ...

  bool operator==(const Input&) const = default;
};

// The first note on the input that is the voters' roll.
inline const std::pair<std::string, std::string> used_as_roll{"used_as", "roll"};
inline bool is_roll(const Input& input) {
  return !input.read_as.empty() && input.read_as.front() == used_as_roll;
}

// Why a contest ended as it did. All but the first leave a seat unfilled.
enum class Status {
  filled,
  unresolved_tie,
  no_usable_ballot,
  no_quorum,
  too_few_candidates,
  default_option,
  capped
};
constexpr auto words(Status) {
  return std::array{"filled",    "unresolved-tie",     "no-usable-ballot",
                    "no-quorum", "too-few-candidates", "default-option",
                    "capped"};
}

// ballots/CONTEST.toi, or the like.
struct Published {
  std::string path;
  std::int64_t rankings = 0;  // distinct ones
  std::int64_t unique = 0;    // cast by one voter only

  bool operator==(const Published&) const = default;
};

// A second count, of the same files under the rules as they were promised.
struct WithoutRulings {
  std::optional<std::vector<std::string>> elected;  // unset if the files cannot be read so

  bool operator==(const WithoutRulings&) const = default;
};

struct CountedContest {
  // The contest as the spec and its rulings have it, with the walk that was taken.
  spec::Contest spec;
  ballot::Totals totals;

  Status status{};
  count::Bylaws bylaws;
  // A count for each place of the finishing order. None without a usable ballot or anyone to count.
  // Without a quorum, the first only, with nobody placed.
  std::vector<count::Seat> seats;
  std::vector<count::Finish> finishes;  // what the bylaws made of each candidate whom they reached
  std::vector<Votes> tolerances;        // count::tolerance() of each seat
  std::vector<std::optional<count::Upset>> upsets;  // of each seat; format 1 has none
  std::shared_ptr<const count::Trace> trace;

  std::string fingerprint;
  std::string outcome_fingerprint;                // which format 1 does not write
  std::optional<WithoutRulings> without_rulings;  // if any ruling bears on this contest
  std::optional<Published> published;
  std::optional<ballot::Codes> receipts;  // if they are published
  Warnings warnings;
};

// What a recount was made from. Each proves less than the one before.
enum class Basis { originals, other_files, published };
constexpr auto words(Basis) { return std::array{"originals", "other-files", "published"}; }

// Set in a recounter's own bundle.
struct RecountOf {
  std::string manifest_sha256;            // of the other bundle's SHA256SUMS
  std::vector<std::string> differences;   // whole sentences; none if it is confirmed
  std::vector<std::string> notes;         // such as that the files' bytes differ
  std::optional<Basis> basis;             // format 1 has neither this nor the next
  std::vector<std::string> not_compared;  // whole sentences

  bool operator==(const RecountOf&) const = default;
};

// What the log holds and result.json does not.
struct Provenance {
  std::string program;  // "stablevote 1.0.0"
  std::string time;     // "2026-03-09T10:02:11Z"
  std::string signer;   // the fingerprint of the key that tally signed with; empty in a draft
};

struct Record {
  int format_version = latest_format;
  int report_layout = 0;
  spec::Election election;  // with_roll_of(), if it has a roll
  std::optional<std::int64_t> roll_voters;
  std::vector<spec::Signer> signers;
  std::size_t signatures_required = 0;
  std::string spec_sha256;
  std::string rules_fingerprint;
  std::vector<spec::Ruling> rulings;

  std::vector<Input> inputs;
  std::vector<CountedContest> contests;
  Warnings warnings;  // about the files rather than one contest
  std::optional<RecountOf> recount_of;
  Provenance provenance;
};

}  // namespace stablevote::record
