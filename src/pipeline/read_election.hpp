// From a spec to each contest's totals: hash, read marks, apply the rules, add up.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "ballot/box.hpp"
#include "base/progress.hpp"
#include "base/warning.hpp"
#include "pipeline/intake.hpp"
#include "pipeline/plan.hpp"
#include "record/record.hpp"

namespace stablevote::pipeline {

struct ReadOptions {
  bool keep_profile = false;
  bool files_may_be_absent = false;  // as they are before the vote
  bool rulings_may_misfit = false;   // as they may on a recounter's files
  std::function<void(const std::string& contest_id, const ballot::Exception&)> on_exception;
  Progress progress;
  std::size_t previews = 0;  // the ballots of each file to keep for showing
};

struct Ballots {
  std::vector<record::Input> inputs;
  std::vector<ballot::Contents> contests;  // in the spec's order
  std::vector<Seen> seen;                  // likewise
  Warnings warnings;                       // about the files
  std::vector<std::string> absent;         // a sentence for each source that is not there yet
  std::vector<std::string> misfits;        // a sentence for each such ruling
};

// Reads on after a problem, so that it can throw them all at once.
Ballots read_election(const Plan& plan, const ReadOptions& options = {});

}  // namespace stablevote::pipeline
