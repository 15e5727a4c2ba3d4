#include "pipeline/find.hpp"

#include "base/error.hpp"
#include "base/text.hpp"
#include "record/fingerprint.hpp"
#include "record/receipts.hpp"

namespace stablevote::pipeline {

std::vector<FoundReceipts> find_receipts(const Verified& verified, const std::string& code) {
  if (!is_utf8(code) || fold(code).empty()) {
    throw bad_input("{} is no receipt. Give the secret code that you wrote on the form.",
                    quote(code));
  }
  std::vector<FoundReceipts> found;
  for (const record::CountedContest& contest : verified.record.contests) {
    if (!contest.receipts) continue;
    const std::string hash = ballot::receipt_hash(
        ballot::receipt_salt(verified.record.election.name, contest.spec.id), code);
    std::vector<ballot::Receipt> receipts = record::read_receipts(verified.bundle, contest);
    std::erase_if(receipts, [&](const ballot::Receipt& receipt) { return receipt.hash != hash; });
    found.push_back({&contest, hash, std::move(receipts)});
  }
  if (found.empty()) {
    throw bad_input(
        "This bundle holds no receipts. Ask the returning officer to publish them "
        "(--publish-receipts).");
  }
  return found;
}

std::string fate_in_words(const ballot::Receipt& receipt) {
  // In the order of the fates.
  constexpr std::array fates_in_words{
      "Counted.",
      "Blank: it ranked nobody in this contest.",
      "Rejected under the ballot rules, so it counted for nobody.",
      "Not counted: the returning officer set it aside by a ruling.",
      "Not counted: its voter was not found on the roll.",
      "Not counted: it was superseded by another ballot from the same voter."};

  return fates_in_words.at(static_cast<std::size_t>(receipt.fate));
}

std::vector<std::string> ranking_in_words(const record::CountedContest& contest,
                                          const ballot::Receipt& receipt) {
  std::vector<std::string> lines;
  for (const Candidates& group : receipt.ranking.groups) {
    lines.push_back(printable(list_in_words(record::names_of(contest, group))) +
                    (group.size() > 1 ? ", equally" : ""));
  }
  return lines;
}

}  // namespace stablevote::pipeline
