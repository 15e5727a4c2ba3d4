// Looks a voter's secret code up among a bundle's receipts.
#pragma once

#include <string>
#include <vector>

#include "pipeline/verify.hpp"

namespace stablevote::pipeline {

struct FoundReceipts {
  const record::CountedContest* contest;
  std::string hash;
  std::vector<ballot::Receipt> receipts;  // none, if no ballot has the code
};

// An entry for each contest that has receipts. Throws if none has, or the code is empty.
std::vector<FoundReceipts> find_receipts(const Verified& verified, const std::string& code);

std::string fate_in_words(const ballot::Receipt& receipt);
std::vector<std::string> ranking_in_words(const record::CountedContest& contest,
                                          const ballot::Receipt& receipt);  // best first

}  // namespace stablevote::pipeline
