// A hash for drawing samples, which must be the same on every platform, as std::hash is not.
#pragma once

#include <cstdint>

namespace stablevote::detect {

inline std::uint64_t scrambled(std::uint64_t bits) {
  for (int round = 0; round < 2; ++round) bits = (bits ^ bits >> 31) * 0x9E3779B97F4A7C15;
  return bits ^ bits >> 29;
}

}  // namespace stablevote::detect
