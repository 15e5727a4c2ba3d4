#include "ballot/receipts.hpp"

#include <set>
#include <unordered_map>

#include "ballot/voters.hpp"
#include "base/error.hpp"
#include "base/sha256.hpp"
#include "base/text.hpp"

namespace stablevote::ballot {

std::string receipt_salt(const std::string& election_name, const std::string& contest_id) {
  return "stablevote receipt 1\n" + election_name + '\n' + contest_id + '\n';
}

std::string receipt_hash(const std::string& salt, std::string_view code) {
  std::string folded = fold(code);
  std::erase(folded, ' ');
  return folded.empty() ? "" : sha256(salt + folded);
}

Codes count_codes(const std::vector<Receipt>& receipts) {
  std::unordered_map<std::string_view, std::int64_t> ballots;
  for (const Receipt& receipt : receipts) {
    if (receipt.hash.empty() || !receipt.was_read()) continue;
    ballots[receipt.hash] = checked_add(ballots[receipt.hash], receipt.support.ballots);
  }
  Codes codes{std::ssize(ballots)};
  for (const auto& entry : ballots) codes.repeated += entry.second > 1 ? 1 : 0;
  return codes;
}

// Anyone could hash an address or a member number, and look its ranking up.
bool ReceiptKeeper::gives_voter_away(const Ballot& ballot) {
  if (!voter_key(ballot.receipt, code_key_)) return false;
  voter_key(ballot.voter.value_or(""), voter_key_);
  return looks_like_address(code_key_) || code_key_ == voter_key_ ||
         code_key_ == voter_key_.substr(0, voter_key_.find('@'));
}

void ReceiptKeeper::add(const Ballot& ballot, Receipt::Fate fate, const Ruling* ruling,
                        Votes votes) {
  Receipt& receipt = receipts_.emplace_back(
      Receipt{receipt_hash(salt_, ballot.receipt), fate, {}, {ballot.count, votes}});
  rankings_.emplace_back();
  if (ruling != nullptr) pack_ranking(*ruling, rankings_.back());
  if (receipt.hash.empty()) return;
  ++codes_;
  if (!gives_voter_away(ballot)) return;
  ++withheld_;
  receipt.hash.clear();
}

void ReceiptKeeper::multiply(Votes factor) {
  for (Receipt& receipt : receipts_) receipt.support.votes *= factor;
}

std::vector<Receipt> ReceiptKeeper::close(const Unpacker& unpack, Warnings& warnings) {
  if (2 * withheld_ > codes_) {
    throw bad_input(
        "The \"receipt_column\" identifies voters: {} of its {} are addresses, or the voter's own "
        "name or number. Anyone could look up how those voted. Name a column of secret codes, or "
        "publish no receipts.",
        grouped_number(withheld_), counted(codes_, "code"));
  }
  if (withheld_ > 0) {
    warnings.push_back({"receipts-withheld", counted(withheld_, "ballot")});
  }
  for (std::size_t i = 0; i < receipts_.size(); ++i) receipts_[i].ranking = unpack(rankings_[i]);
  // exceptions.csv gives the place of an excluded ballot, which must not lead to a ranking.
  std::set<std::string_view> read;
  for (const Receipt& receipt : receipts_) {
    if (receipt.was_read()) read.insert(receipt.hash);
  }
  for (Receipt& receipt : receipts_) {
    if (!receipt.was_read() && read.contains(receipt.hash)) receipt.hash.clear();
  }
  if (const std::int64_t repeated = count_codes(receipts_).repeated; repeated > 0) {
    warnings.push_back({"receipts-repeated", counted(repeated, "code")});
  }
  return std::move(receipts_);
}

}  // namespace stablevote::ballot
