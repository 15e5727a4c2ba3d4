// Receipts: the hash of a voter's secret code, beside what became of their ballot.
#pragma once

#include <deque>
#include <string>
#include <vector>

#include "ballot/profile_keeper.hpp"
#include "base/warning.hpp"
#include "base/words.hpp"

namespace stablevote::ballot {

// With these in the hash, one code gives nothing in common between two contests.
std::string receipt_salt(const std::string& election_name, const std::string& contest_id);

// Case and spacing are disregarded. Empty for an empty code.
std::string receipt_hash(const std::string& salt, std::string_view code);

struct Receipt {
  // The first three are those of the ballots read.
  enum class Fate { counted, blank, rejected, set_aside, not_on_roll, superseded };

  std::string hash;  // empty for a ballot with no code
  Fate fate{};
  Ranking ranking;  // if counted
  Support support;

  bool was_read() const { return fate <= Fate::rejected; }
};
constexpr auto words(Receipt::Fate) {
  return std::array{"counted", "blank", "rejected", "set_aside", "not_on_roll", "superseded"};
}

// Among the ballots read.
struct Codes {
  std::int64_t distinct = 0;
  std::int64_t repeated = 0;  // those on more than one ballot

  bool operator==(const Codes&) const = default;
};
Codes count_codes(const std::vector<Receipt>& receipts);

class ReceiptKeeper {
 public:
  explicit ReceiptKeeper(std::string salt) : salt_(std::move(salt)) {}

  // `ruling` and `votes` are for a counted ballot.
  void add(const Ballot& ballot, Receipt::Fate fate, const Ruling* ruling = nullptr,
           Votes votes = 0);
  void multiply(Votes factor);

  // Throws if the codes are mostly the voters' own addresses or numbers. Adds any warnings.
  std::vector<Receipt> close(const Unpacker& unpack, Warnings& warnings);

 private:
  bool gives_voter_away(const Ballot& ballot);

  std::string salt_;
  std::vector<Receipt> receipts_;
  std::deque<PackedRanking> rankings_;  // beside them
  std::int64_t codes_ = 0;
  std::int64_t withheld_ = 0;
  std::string code_key_, voter_key_;
};

}  // namespace stablevote::ballot
