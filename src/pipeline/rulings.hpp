// What became of a spec's rulings.
#pragma once

#include <string>
#include <vector>

#include "ballot/box.hpp"
#include "pipeline/plan.hpp"
#include "record/record.hpp"

namespace stablevote::pipeline {

// A sentence for each ruling that fits no ballot or candidate, or more than one ballot.
std::vector<std::string> misfit_rulings(const spec::Spec& spec,
                                        const std::vector<ballot::Contents>& contests);

// Reads and counts again each contest that has rulings, as if there were none.
void count_without_rulings(const Plan& plan, record::Record& record, const count::Options& options);

}  // namespace stablevote::pipeline
