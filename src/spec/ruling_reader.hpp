#pragma once

#include <vector>

#include "spec/fields.hpp"
#include "spec/spec.hpp"

namespace stablevote::spec {

// Refuses a contest whose sources and rules cannot go together, with or without rulings.
void check_best_rank(const Value& where, const Contest& contest);

// The spec's `rulings`. Each must make sense for the contests as the rulings before it leave them.
std::vector<Ruling> read_rulings(const Value& list, std::vector<Contest> contests);

}  // namespace stablevote::spec
