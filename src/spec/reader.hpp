#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "spec/spec.hpp"
#include "spec/yaml.hpp"

namespace stablevote::spec {

inline constexpr std::uint64_t max_spec_bytes = std::uint64_t{4} << 20;

// Throws with every problem found, each with its line and column. `file` is for those messages.
Spec read_spec(const std::string& file, std::string_view bytes, Quotes quotes = Quotes::checked);

// Contest ids name files in a bundle, so they are letters, digits, "-", "_" and "." only.
bool is_contest_id(std::string_view id);

}  // namespace stablevote::spec
