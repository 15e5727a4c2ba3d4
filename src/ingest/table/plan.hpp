// Which columns each contest of the spec reads, and how.
#pragma once

#include "ingest/table/roles.hpp"
#include "ingest/table/table.hpp"

namespace stablevote::ingest::table {

struct Plan {
  Request* request = nullptr;
  Roles roles;
  Question question;  // with no fields, if the contest is on none of this file's ballots

  // Columns left out for being empty in the first rows. Marks in later ones would prove that wrong.
  std::vector<std::size_t> watched;
  bool shares_file = false;  // with other contests
};

// One plan for each request; in a survey, a new request for each contest. Throws if anything that
// bears on the count is in doubt, and tells the job what was found.
std::vector<Plan> make_plans(const Table& table, Job& job);

// How well a sheet of a workbook suits the job.
enum class Fit { none, doubtful, other_contests, good };
Fit fit(const Table& table, Job& job);

// Whether the file is one of several in a folder or zip that the request names.
bool is_one_of_several(const std::string& file, const Request& request);

}  // namespace stablevote::ingest::table
