// The rules fingerprint, which an officer publishes before voting opens.
#pragma once

#include <string>

#include "spec/spec.hpp"

namespace stablevote::spec {

// All in the spec that could steer a result, and nothing else, in a canonical form. Published
// fingerprints depend on it, so it never changes for a spec that an earlier release could read.
std::string rules_text(const Spec& spec);

std::string rules_fingerprint(const Spec& spec);

}  // namespace stablevote::spec
