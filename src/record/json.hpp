// JSON as records and the terminal have it.
#pragma once

#include <functional>
#include <nlohmann/json_fwd.hpp>
#include <string>
#include <string_view>

namespace stablevote::record {

using Json = nlohmann::ordered_json;

// Indented, with a list of plain values on one line, and no raw control character. Ends a line.
std::string pretty(const Json& json);

// On one line, with no raw control character.
std::string compact(const Json& json);

// Throws a difference if the text is not JSON or is nested too deeply. `place` is for the message.
Json parse_json(const std::string& place, std::string_view text);

// On one line, cut short if long: for a message.
std::string briefly(const Json& json);

// Calls `take` for each innermost value in which the two differ, with a path such as
// "files[0].name".
using TakeMismatch = std::function<void(const std::string& path, const Json& a, const Json& b)>;
void each_mismatch(const std::string& path, const Json& a, const Json& b, const TakeMismatch& take);

// Throws a difference that names the first value in which the two differ.
void require_same(const std::string& place, const Json& found, const Json& expected);

}  // namespace stablevote::record
