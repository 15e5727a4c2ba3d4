#pragma once

#include <functional>
#include <map>
#include <string>

namespace stablevote::test {

// Each takes any bytes, and either accepts them or throws an Error. Anything else is a finding.
using Target = std::function<void(const std::string& input)>;
const std::map<std::string, Target>& fuzz_targets();

}  // namespace stablevote::test
