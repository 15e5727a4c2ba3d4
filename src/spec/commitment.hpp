// The rules fingerprint, which an officer publishes before voting opens.
#pragma once

#include <string>
#include <vector>

#include "spec/spec.hpp"

namespace stablevote::spec {

// Every key of the spec but a few, in a canonical form that audit/record.md gives. Published
// fingerprints depend on it, so it never changes for a spec that an earlier release could read.
std::string rules_text(const Spec& spec);

std::string rules_fingerprint(const Spec& spec);

// A sentence for each key in which the two texts differ.
std::vector<std::string> rules_differences(const Spec& promised, const Spec& found);

// As release 1 made it, and format 1 records it. It covers much less.
std::string rules_fingerprint_1(const Spec& spec);

}  // namespace stablevote::spec
