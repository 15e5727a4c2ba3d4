#include "report/columns.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <span>

namespace stablevote::report {
namespace {

struct Range {
  utf8proc_int32_t first;
  utf8proc_int32_t last;
};

// Accents, Hebrew, Arabic and Thai marks, joiners and variation selectors.
constexpr Range no_width[] = {{0x0300, 0x036F}, {0x0591, 0x05BD}, {0x05C1, 0x05C2},
                              {0x064B, 0x065F}, {0x0E31, 0x0E31}, {0x0E34, 0x0E3A},
                              {0x0E47, 0x0E4E}, {0x200B, 0x200F}, {0xFE00, 0xFE0F}};
// East Asian scripts and pictographs.
constexpr Range double_width[] = {
    {0x1100, 0x115F}, {0x231A, 0x23FF},   {0x25FD, 0x27BF},   {0x2B1B, 0x2B55},  {0x2E80, 0xA4CF},
    {0xA960, 0xA97F}, {0xAC00, 0xD7A3},   {0xF900, 0xFAFF},   {0xFE10, 0xFE6F},  {0xFF00, 0xFF60},
    {0xFFE0, 0xFFE6}, {0x16FE0, 0x1B2FF}, {0x1F000, 0x1FAFF}, {0x20000, 0x3FFFF}};
constexpr Range right_to_left[] = {
    {0x0590, 0x08FF}, {0xFB1D, 0xFDFF}, {0xFE70, 0xFEFC}, {0x10800, 0x10FFF}, {0x1E800, 0x1EFFF}};

bool is_in(std::span<const Range> ranges, utf8proc_int32_t code) {
  return code >= ranges.front().first &&
         std::any_of(ranges.begin(), ranges.end(),
                     [&](const Range& range) { return code >= range.first && code <= range.last; });
}

bool is_ascii(std::string_view text) {
  return std::none_of(text.begin(), text.end(), [](char c) { return (c & 0x80) != 0; });
}

// The character at `at`, which moves past it.
utf8proc_int32_t next_code(std::string_view text, std::size_t& at) {
  utf8proc_int32_t code = static_cast<unsigned char>(text[at]);
  const auto length = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(&text[at]),
                                       static_cast<utf8proc_ssize_t>(text.size() - at), &code);
  at += length > 0 ? length : 1;
  return code;
}

std::size_t next_width(std::string_view text, std::size_t& at) {
  const auto code = next_code(text, at);
  if (code < 0x80) return 1;
  return is_in(no_width, code) ? 0 : is_in(double_width, code) ? 2 : 1;
}

// The bytes of the longest start that fits, and of one character at least.
std::size_t fitting_length(std::string_view text, std::size_t width) {
  if (is_ascii(text.substr(0, width + 1))) return std::min(width, text.size());
  std::size_t used = 0;
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t before = at;
    used += next_width(text, at);
    if (used > width && before > 0) return before;
  }
  return text.size();
}

}  // namespace

std::size_t width_of(std::string_view text) {
  std::size_t width = 0;
  for (std::size_t at = 0; at < text.size();) width += next_width(text, at);
  return width;
}

bool has_right_to_left(std::string_view text) {
  if (is_ascii(text)) return false;
  for (std::size_t at = 0; at < text.size();) {
    if (is_in(right_to_left, next_code(text, at))) return true;
  }
  return false;
}

std::vector<std::string_view> wrap(std::string_view text, std::size_t width) {
  std::vector<std::string_view> lines;
  do {
    std::size_t end = fitting_length(text, width);
    if (end < text.size()) {
      const std::size_t space = text.rfind(' ', end);
      if (space != std::string_view::npos && space > 0) end = space;
    }
    lines.push_back(text.substr(0, end));
    text.remove_prefix(std::min(text.find_first_not_of(' ', end), text.size()));
  } while (!text.empty());
  return lines;
}

}  // namespace stablevote::report
