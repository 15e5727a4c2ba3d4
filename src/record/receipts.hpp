// receipts/CONTEST.tsv: every ballot of a contest, under the hash of its voter's secret code.
#pragma once

#include <string>
#include <vector>

#include "ballot/receipts.hpp"
#include "record/bundle.hpp"
#include "record/record.hpp"

namespace stablevote::record {

// Sorted by hash, so that nothing of the files' order is left.
std::string receipts_text(const std::vector<ballot::Receipt>& receipts,
                          const ballot::Totals& totals);

// Throws a difference at a line that is no receipt.
std::vector<ballot::Receipt> read_receipts(const Bundle& bundle, const CountedContest& contest);

// Throws a difference unless they give the contest's table and its account of ballots.
void check_receipts(const Bundle& bundle, const CountedContest& contest);

}  // namespace stablevote::record
