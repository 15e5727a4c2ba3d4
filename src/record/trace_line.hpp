// One step of a trace as one line of JSON. audit/trace.md specifies the spelling.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "count/trace.hpp"

namespace stablevote::record {

// The step's line, newline included. It is valid until `buffer` is used again.
std::string_view spell_step(const count::Step& step, std::string& buffer);

// Nothing unless the line is JSON of a step's shape that names only these candidates.
std::optional<count::Step> parse_step(std::string_view line, std::size_t candidates);

// No step among so many candidates has a longer line.
std::size_t longest_line(std::size_t candidates);

}  // namespace stablevote::record
