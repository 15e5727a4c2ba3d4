// The checks of `verify` that hold one part of a record to another. Each throws a difference.
#pragma once

#include <cstdint>

#include "pipeline/bylaws.hpp"
#include "record/record.hpp"

namespace stablevote::pipeline {

// The candidates, inputs and numbers of ballots are those that the spec declares, once its rulings
// are worked in.
void check_against_spec(const spec::Spec& spec, const record::Record& record);

// Each count has the right Smith set and undefeated, for those whom it has standing.
void check_standing(const record::CountedContest& contest);

// Applies the bylaws and the tiebreak again to the record's own counts. Each must be among the
// right candidates, and place and elect the right one, with none left out. Fills in the contest's
// bylaws and finishes, and returns the ties.
std::int64_t check_elected(const spec::Election& election, record::CountedContest& contest,
                           Earlier earlier);

// No warning that the figures call for was dropped.
void check_warnings(const record::Record& record);

}  // namespace stablevote::pipeline
