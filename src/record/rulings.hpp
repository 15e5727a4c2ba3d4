// Rulings as result.json has them.
#pragma once

#include <string>
#include <vector>

#include "record/json.hpp"
#include "spec/ruling.hpp"

namespace stablevote::record {

Json rulings_json(const std::vector<spec::Ruling>& rulings);

// The keys that a `read` ruling sets, each as `header_row: 3`.
std::vector<std::string> ruled_keys(const spec::Ruling& ruling);

}  // namespace stablevote::record
