// The columns that a contest does not read: none may hide marks or votes, and all are reported.
#pragma once

#include "ingest/table/plan.hpp"
#include "ingest/table/questions.hpp"

namespace stablevote::ingest::table {

// Throws if one of them seems to belong to the contest, or to be a count or a weight.
void check_left_out(const View& view, const std::vector<Question>& questions, Plan& plan);

// Tells the job how the table is read, and which columns are not.
void report(const Table& table, const std::vector<Plan>& plans, Job& job);

}  // namespace stablevote::ingest::table
