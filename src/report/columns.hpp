// Measures and wraps UTF-8 text in columns.
//
// The measure is the layout's own, not display_width(): Unicode's tables change with each release,
// and a report must come out the same for ever. It errs towards too wide.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace stablevote::report {

std::size_t width_of(std::string_view text);

bool has_right_to_left(std::string_view text);

// At least one line. Breaks at spaces, and inside a word only if it is wider than a line.
std::vector<std::string_view> wrap(std::string_view text, std::size_t width);

}  // namespace stablevote::report
