// The stages that a count and a recount share: from ballots to a record, and from that to a bundle.
#pragma once

#include "pipeline/bylaws.hpp"
#include "pipeline/read_election.hpp"
#include "pipeline/tally.hpp"
#include "record/bundle.hpp"
#include "record/log.hpp"

namespace stablevote::pipeline {

// The bundle is written as the work goes on, and is dropped unless finish() is reached.
class Counting {
 public:
  Counting(const Plan& plan, const TallyOptions& options);

  // Writes exceptions.csv.
  Ballots read(ReadOptions reading);

  // Writes the traces.
  record::Record count(const Ballots& ballots);

  // Writes the rest, signs, checks that all of it verifies, and lets the bundle appear.
  Tallied finish(record::Record record);

  record::BundleWriter& bundle() { return bundle_; }

 private:
  void count_contest(const spec::Election& election, record::CountedContest& contest,
                     Earlier earlier, const ballot::Contents& contents);

  const Plan& plan_;
  const TallyOptions& options_;
  record::Log log_;
  record::BundleWriter bundle_;
};

}  // namespace stablevote::pipeline
