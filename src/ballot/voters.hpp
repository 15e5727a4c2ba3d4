// Voters, each under a number. They are known by an address or a member number.
#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "base/huge_pages.hpp"
#include "base/number.hpp"

namespace stablevote::ballot {

using Voter = std::uint32_t;
inline constexpr std::size_t max_voters = 100'000'000;

// Sets `key` to the cell without case, outer spaces, or the leading zeros of a plain number, which
// spreadsheets drop. False if it names nobody, as an empty cell and "anonymous" do.
bool voter_key(std::string_view cell, std::string& key);

// Whether a spreadsheet has cut a long number short, as in "1.23457E+11".
bool is_rounded_number(std::string_view key);

bool looks_like_address(std::string_view text);

// The key with each letter outside ASCII as "?". Empty unless it has both kinds of letter.
std::string without_accents(std::string_view key);

// Ballots come in no order, so whatever is kept by voter is read at random.
template <typename T>
using Table = std::vector<T, HugePages<T>>;

// The keys lie end to end, with an open-addressed index: a million take about 60 MB.
class Voters {
 public:
  std::size_t size() const { return starts_.size() - 1; }
  std::string_view operator[](Voter voter) const {
    return {keys_.data() + starts_[voter], starts_[voter + 1] - starts_[voter]};
  }

  std::optional<Voter> find(std::string_view key) const;
  Voter add(std::string_view key);  // unless it is there

  // Starts fetching all that find() will read, so that it waits for memory once and not three
  // times. Gives the voter whom it will probably find, for the caller to do likewise; or else 0.
  Voter prefetch(std::string_view key) const;

  // The key that this one is most like. For hints only.
  std::string nearest(std::string_view key) const;

 private:
  std::size_t slot_for(std::string_view key, std::uint32_t hash) const;
  void grow();

  struct Slot {
    std::uint32_t hash = 0;
    Voter voter_plus_one = 0;
    std::uint32_t start = 0;  // its key's, for prefetch() alone; it wraps at 4 GB
  };

  Table<char> keys_;
  Table<std::size_t> starts_{0};
  Table<Slot> slots_{64};
};

// Who may vote, in every contest of an election.
struct Electorate {
  Voters voters;  // those on the roll; or, with none, all who have been met so far
  bool has_roll = false;
  std::string heading;             // of the roll's column
  std::set<std::string> accented;  // without_accents() of those on the roll
  Table<Decimal> weights;          // by voter, if the roll gives them
};

}  // namespace stablevote::ballot
