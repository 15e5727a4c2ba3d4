// Where a recount and a bundle part ways, in words.
#pragma once

#include <string>
#include <vector>

#include "record/json.hpp"
#include "record/record.hpp"

namespace stablevote::pipeline {

using Sentences = std::vector<std::string>;

Sentences file_differences(const std::vector<record::Input>& claimed,
                           const std::vector<record::Input>& found);

// In the ballot accounts, of the contest and of its precincts, and in the votes.
Sentences total_differences(const ballot::Totals& claimed, const ballot::Totals& found);

// In the candidates and the pairwise table, and last, whether the outcome changes.
Sentences result_differences(const record::CountedContest& claimed,
                             const record::CountedContest& found);

// In any field at all.
Sentences field_differences(const record::Json& claimed, const record::Json& found);

// In who would be elected without the rulings.
std::string ruling_difference(const record::CountedContest& claimed,
                              const record::CountedContest& found);

}  // namespace stablevote::pipeline
