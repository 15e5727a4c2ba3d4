#pragma once

#include <optional>
#include <string>

#include "ingest/job.hpp"
#include "ingest/table/sample.hpp"

namespace stablevote::ingest::table {

// Reads a table into the boxes of all the job's contests, in one pass. In a survey, `sheet` goes
// into the drafted sources.
void read_table(Sample& sample, Job& job, std::optional<std::string> sheet = {});

}  // namespace stablevote::ingest::table
