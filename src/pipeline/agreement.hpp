// The checks of `verify` that hold one part of a record to another. Each throws a difference.
#pragma once

#include <cstdint>

#include "record/record.hpp"

namespace stablevote::pipeline {

// The candidates, inputs and numbers of ballots are those that the spec declares, once its rulings
// are worked in.
void check_against_spec(const spec::Spec& spec, const record::Record& record);

// Each seat is counted among all who are not yet elected, with the right Smith set and undefeated.
void check_standing(const record::Contest& contest);

// Each seat went to its winner or by the tiebreak, and none was left out. Returns the ties.
std::int64_t check_elected(const spec::Election& election, const record::Contest& contest);

// No warning that the figures call for was dropped.
void check_warnings(const record::Record& record);

}  // namespace stablevote::pipeline
