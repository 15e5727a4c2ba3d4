#pragma once

#include <string>
#include <vector>

#include "base/progress.hpp"
#include "pipeline/intake.hpp"
#include "pipeline/plan.hpp"
#include "record/record.hpp"

namespace stablevote::pipeline {

struct CheckedContest {
  std::string id;
  std::vector<std::string> candidates;
  ballot::Account ballots;
  Seen seen;
  std::vector<std::string> not_on_roll;  // a line for each of the first few hundred
};

// Nothing in here, beyond any previews, tells how the vote stands. It may name voters.
struct Checked {
  std::vector<CheckedContest> contests;
  std::vector<record::Input> inputs;
  std::vector<std::string> warnings;
  std::vector<std::string> awaited;  // what must still come before a count
  std::string rules_fingerprint;
  std::optional<std::int64_t> roll_voters;
};

// Reads whatever ballots there are, and throws with every problem found.
Checked check(const Plan& plan, std::size_t previews = 0, const Progress& progress = {});

}  // namespace stablevote::pipeline
