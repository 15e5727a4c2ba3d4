#include "input/encoding.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>

#include "base/error.hpp"
#include "base/text.hpp"

namespace stablevote::input {
namespace {

using namespace std::string_view_literals;

bool is_lower(unsigned char c) { return c >= 'a' && c <= 'z'; }
bool is_letter(unsigned char c) { return is_lower(c | 0x20); }
bool among(std::string_view bytes, unsigned char c) {
  return bytes.find(static_cast<char>(c)) != std::string_view::npos;
}

// The classes of Windows-1252's upper half.
bool is_unassigned(unsigned char c) { return among("\x81\x8D\x8F\x90\x9D", c); }
bool is_capital(unsigned char c) {
  return (c >= 0xC0 && c <= 0xDE && c != 0xD7) || among("\x8A\x8C\x8E\x9F", c);
}
bool is_small(unsigned char c) { return (c >= 0xDF && c != 0xF7) || among("\x9A\x9C\x9E", c); }
// Quotation marks, dashes, spaces and the like, which may touch a word.
bool is_punctuation(unsigned char c) {
  return among(
      "\x80\x85\x91\x92\x93\x94\x96\x97\x99\xA0\xA9\xAA\xAB\xAD\xAE\xB0\xB2\xB4\xB7\xBA\xBB", c);
}

}  // namespace

std::optional<std::string> unicode_encoding(std::string_view start) {
  if (start.starts_with("\xEF\xBB\xBF")) return "utf-8";
  if (start.starts_with("\xFF\xFE\0\0"sv)) return "utf-32le";
  if (start.starts_with("\0\0\xFE\xFF"sv)) return "utf-32be";
  if (start.starts_with("\xFF\xFE")) return "utf-16le";
  if (start.starts_with("\xFE\xFF")) return "utf-16be";

  // In any script, a ballot file has many digits, separators and line ends. In UTF-16 each of
  // those has a zero byte, always on the same side.
  start = start.substr(0, 4096);
  if (start.find('\0') == std::string_view::npos) return std::nullopt;
  std::array<std::size_t, 2> zeros{};
  for (std::size_t i = 0; i + 1 < start.size(); i += 2) {
    if (start[i] == 0 && start[i + 1] == 0) return std::nullopt;
    if (start[i] == 0 || start[i + 1] == 0) ++zeros[start[i] == 0 ? 0 : 1];
  }
  const auto [fewer, more] = std::minmax(zeros[0], zeros[1]);
  if (more < 2 || more < start.size() / 16 || fewer > more / 2) return std::nullopt;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}

std::optional<std::string> declared_encoding(std::string_view start) {
  if (!start.starts_with("<?xml")) return std::nullopt;
  start = start.substr(0, std::min<std::size_t>(start.find('>'), 200));
  const std::size_t open = start.find_first_of("\"'", start.find("encoding"));
  if (open == std::string_view::npos) return std::nullopt;
  start.remove_prefix(open + 1);
  std::string name = fold(printable(start.substr(0, start.find_first_of("\"'"))));
  if (name.empty() || name.starts_with("utf")) return std::nullopt;
  return name;
}

std::size_t WesternText::first_doubt(std::string_view piece) {
  constexpr std::size_t most_accents_in_a_row = 3;
  for (std::size_t i = 0; i < piece.size(); ++i) {
    const auto byte = static_cast<unsigned char>(piece[i]);
    const unsigned char before = std::exchange(previous_, byte);
    if (byte < 0x80) {
      run_.clear();
      continue;
    }
    // Other code pages, read as this one, give symbols and capitals in the middle of words.
    if (is_unassigned(byte) || (is_capital(byte) && is_lower(before))) return i;
    if (is_letter(before) && !is_capital(byte) && !is_small(byte) && !is_punctuation(byte))
      return i;

    if (run_.size() > most_accents_in_a_row) run_.erase(0, 1);
    run_ += piece[i];
    for (std::size_t from = 0; from + 1 < run_.size(); ++from) {
      if (is_utf8(std::string_view(run_).substr(from))) return i;
    }
    const bool all_word = std::none_of(run_.begin(), run_.end(), is_punctuation);
    if (run_.size() > most_accents_in_a_row && all_word) return i;
  }
  return std::string_view::npos;
}

Converter::Converter(const std::string& file, const std::string& encoding) {
  // To iconv, an empty name means the locale's encoding, and "//IGNORE" means to drop bad bytes.
  const bool plain = !trim(encoding).empty() && encoding.find('/') == std::string::npos;
  if (plain) iconv_ = iconv_open("UTF-8", encoding.c_str());
  if (!plain || reinterpret_cast<std::intptr_t>(iconv_) == -1) {
    throw bad_input(
        "{}: the encoding {} is not known. Set the source's `encoding` to a name that `iconv -l` "
        "lists, such as utf-8 or windows-1252.",
        file, quote(encoding));
  }
}

Converter::~Converter() { iconv_close(iconv_); }

bool Converter::convert(std::string_view piece, std::string& text) {
  const bool end = piece.empty();
  text.clear();
  if (end && !pending_.empty()) return false;
  pending_ += piece;
  char* in = pending_.data();
  std::size_t in_left = pending_.size();
  int cause = E2BIG;
  while (cause == E2BIG) {
    std::size_t out_left = in_left + in_left / 2 + 64;
    text.resize(text.size() + out_left);
    char* out = text.data() + text.size() - out_left;
    const std::size_t result = iconv(iconv_, end ? nullptr : &in, &in_left, &out, &out_left);
    cause = result == static_cast<std::size_t>(-1) ? errno : 0;
    text.resize(text.size() - out_left);
  }
  pending_.erase(0, pending_.size() - in_left);
  return cause == 0 || cause == EINVAL;
}

}  // namespace stablevote::input
