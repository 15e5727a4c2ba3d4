#pragma once

#include <vector>

#include "spec/fields.hpp"
#include "spec/source.hpp"

namespace stablevote::spec {

// A contest's `sources`.
std::vector<Source> read_sources(const Value& list);

}  // namespace stablevote::spec
