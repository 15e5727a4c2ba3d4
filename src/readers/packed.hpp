// Whole numbers in few bytes, for the program's own working storage: seven bits to a byte.
#pragma once

#include <cstdint>
#include <string>

namespace stablevote::readers {

inline void pack(std::uint64_t number, std::string& bytes) {
  for (; number >= 0x80; number >>= 7) bytes += static_cast<char>(number | 0x80);
  bytes += static_cast<char>(number);
}

template <typename Number = std::uint64_t>
Number unpack(const char*& at) {
  std::uint64_t number = 0;
  for (int shift = 0;; shift += 7) {
    const auto byte = static_cast<unsigned char>(*at++);
    number |= std::uint64_t{byte & 0x7FU} << shift;
    if (byte < 0x80) return static_cast<Number>(number);
  }
}

}  // namespace stablevote::readers
