#pragma once

#include <cstdint>
#include <functional>
#include <string_view>

namespace stablevote {

// Called now and then during long work, on the thread that asked for the work. `total` is 0 where
// it is not known. May be empty.
using Progress =
    std::function<void(std::string_view task, std::uint64_t done, std::uint64_t total)>;

}  // namespace stablevote
