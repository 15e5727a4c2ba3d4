#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>

#include "base/progress.hpp"
#include "pipeline/intake.hpp"
#include "pipeline/plan.hpp"
#include "record/keys.hpp"
#include "record/record.hpp"

namespace stablevote::pipeline {

struct TallyOptions {
  std::string program;                       // and its version, for the log
  std::optional<std::filesystem::path> out;  // if unset, a fresh folder
  std::optional<record::PrivateKey> key;     // if unset, the bundle is a draft
  bool publish_ballots = false;
  bool publish_receipts = false;
  bool harmless_ties = true;  // unless this is a recount of release 1's work
  std::uint64_t max_steps = 0;
  Progress progress;
};

struct Tallied {
  record::Record record;
  std::filesystem::path bundle;
  std::vector<Seen> seen;  // for each contest
};

Tallied tally(const Plan& plan, const TallyOptions& options);

}  // namespace stablevote::pipeline
