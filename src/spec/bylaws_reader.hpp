#pragma once

#include "spec/fields.hpp"
#include "spec/spec.hpp"

namespace stablevote::spec {

// A candidate's `groups` and `majority`. A group is spelt as the earlier candidates have it.
void read_entrant_bylaws(Fields& fields, const std::vector<ballot::Entrant>& earlier,
                         ballot::Entrant& entrant);

// Once the contest has its seats and candidates.
Seating read_seating(Fields& fields, const Contest& contest);

}  // namespace stablevote::spec
