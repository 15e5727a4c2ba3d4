#include "pipeline/find.hpp"

#include "base/error.hpp"
#include "base/text.hpp"
#include "record/receipts.hpp"

namespace stablevote::pipeline {

std::vector<FoundReceipts> find_receipts(const Verified& verified, const std::string& code) {
  if (!is_utf8(code) || fold(code).empty()) {
    throw bad_input("{} is no receipt. Give the secret code that you wrote on the form.",
                    quote(code));
  }
  std::vector<FoundReceipts> found;
  for (const record::Contest& contest : verified.record.contests) {
    if (!contest.receipts) continue;
    const std::string hash = ballot::receipt_hash(
        ballot::receipt_salt(verified.record.election.name, contest.spec.id), code);
    std::vector<ballot::Receipt> receipts = record::read_receipts(verified.bundle, contest);
    std::erase_if(receipts, [&](const ballot::Receipt& receipt) { return receipt.hash != hash; });
    found.push_back({&contest, hash, std::move(receipts)});
  }
  if (found.empty()) {
    throw bad_input(
        "This bundle holds no receipts. Ask the returning officer to count with "
        "--publish-receipts.");
  }
  return found;
}

}  // namespace stablevote::pipeline
