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
  bool keep_receipts = false;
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
  std::optional<std::int64_t> roll_voters;
  std::shared_ptr<const ballot::Electorate> electorate;
  std::vector<std::string> misfits;  // a sentence for each such ruling
};

// Reads on after a problem, so that it can throw them all at once.
Ballots read_election(const Plan& plan, const ReadOptions& options = {});

// For work that reads the files again: throws unless it is a file or a folder, as a pipe is not.
void require_rereadable(const Plan& plan, const std::string& path, std::string_view purpose);
void require_same_bytes(const std::vector<record::Input>& first,
                        const std::vector<record::Input>& again);

}  // namespace stablevote::pipeline
