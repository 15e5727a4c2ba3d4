// The time on a form's row, as a number to compare with others of the same kind.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace stablevote::ballot {

// "3/9/2026" may have its month or its day first, so there are two readings. 0 where one fails.
using Moment = std::array<std::int64_t, 2>;

// Takes a date, with or without a clock time, or a plain number such as a workbook stores. Any time
// zone is disregarded.
Moment parse_moment(std::string_view text);

}  // namespace stablevote::ballot
