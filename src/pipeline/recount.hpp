#pragma once

#include <string>
#include <vector>

#include "pipeline/tally.hpp"
#include "pipeline/verify.hpp"

namespace stablevote::pipeline {

struct RecountOptions {
  std::vector<std::string> ballots;   // files or folders; if none, the bundle's published ballots
  std::vector<std::string> contests;  // ids; if none, all
  TallyOptions tally;                 // a bundle is written only if `out` is set
};

// Counts again. The record's `recount_of` holds the verdict.
Tallied recount(const Verified& original, RecountOptions options);

}  // namespace stablevote::pipeline
