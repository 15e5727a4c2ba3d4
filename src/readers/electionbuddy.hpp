// ElectionBuddy's "Vote by Vote": a block of rows for each question, in which higher is better.
#pragma once

#include "readers/formats.hpp"
#include "syntax/sample.hpp"

namespace stablevote::readers {

void read_electionbuddy(syntax::Sample& sample, const Choose& choose, Notes& notes);

}  // namespace stablevote::readers
