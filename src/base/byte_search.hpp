// Looks at many bytes at once, where the processor can.
#pragma once

#include <cstddef>
#include <cstdint>

#if defined(__SSE2__)
#include <emmintrin.h>
#endif

namespace stablevote {

inline constexpr std::size_t searched_bytes = 64;

// A bit for each of a block's bytes that is one of these four.
inline std::uint64_t find_any_of(const char* block, char a, char b, char c, char d) {
  std::uint64_t found = 0;
#if defined(__SSE2__)
#pragma GCC unroll 4
  for (std::size_t at = 0; at < searched_bytes; at += 16) {
    const __m128i bytes = _mm_loadu_si128(reinterpret_cast<const __m128i*>(block + at));
    const auto is = [&](char one) { return _mm_cmpeq_epi8(bytes, _mm_set1_epi8(one)); };
    const __m128i any = _mm_or_si128(_mm_or_si128(is(a), is(b)), _mm_or_si128(is(c), is(d)));
    found |= static_cast<std::uint64_t>(_mm_movemask_epi8(any)) << at;
  }
#else
  for (std::size_t at = 0; at < searched_bytes; ++at) {
    const char byte = block[at];
    found |= static_cast<std::uint64_t>(byte == a || byte == b || byte == c || byte == d) << at;
  }
#endif
  return found;
}

}  // namespace stablevote
