#pragma once

#include <set>
#include <string>
#include <vector>

#include "spec/bylaws.hpp"
#include "spec/fields.hpp"
#include "spec/source.hpp"

namespace stablevote::spec {

// Reads whichever keys of a source are there, `path` aside, and gives their names.
std::set<std::string> read_source_keys(Fields& fields, Source& source);

// A contest's `sources`.
std::vector<Source> read_sources(const Value& list);

Roll read_roll(const Value& value);

}  // namespace stablevote::spec
