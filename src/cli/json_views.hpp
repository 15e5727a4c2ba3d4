// What --json prints, for the commands whose answer is not result.json itself.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "base/error.hpp"
#include "pipeline/check.hpp"
#include "pipeline/find.hpp"
#include "pipeline/tally.hpp"
#include "pipeline/verify.hpp"

namespace stablevote::cli {

using Texts = std::vector<std::pair<std::string, std::string>>;

std::string object_json(const Texts& fields);
std::string error_json(const Error& error);
std::string checked_json(const pipeline::Checked& checked);
std::string verified_json(const pipeline::Verified& verified, const Texts& checks, bool trusted,
                          bool rulings_await);
std::string recounted_json(const pipeline::Tallied& recount, const Texts& checks, bool trusted,
                           bool rulings_await);
std::string unsigned_json(const record::Record& record);  // for `sign`, if rulings await
std::string step_json(const record::CountedContest& contest, count::StepNumber step,
                      const std::string& text);
std::string receipts_json(const std::vector<pipeline::FoundReceipts>& found, bool any,
                          bool trusted);

}  // namespace stablevote::cli
