// Character encodings: telling them apart, and converting them with iconv.
#pragma once

#include <iconv.h>

#include <optional>
#include <string>
#include <string_view>

namespace stablevote::input {

// The Unicode encoding that a byte-order mark shows, or the zero bytes of UTF-16.
std::optional<std::string> unicode_encoding(std::string_view start);

// The encoding that an XML declaration names, unless it is one of Unicode's.
std::optional<std::string> declared_encoding(std::string_view start);

// Follows text that is taken for Windows-1252, looking for signs that it is something else.
class WesternText {
 public:
  // The offset of the first byte that casts doubt, or npos.
  std::size_t first_doubt(std::string_view piece);

 private:
  unsigned char previous_ = ' ';
  std::string run_;  // the bytes outside ASCII that have just been passed
};

// Converts to UTF-8, piece by piece.
class Converter {
 public:
  Converter(const std::string& file, const std::string& encoding);
  ~Converter();
  Converter(const Converter&) = delete;
  Converter& operator=(const Converter&) = delete;

  // An empty piece is the end. False at bytes that are no text in this encoding; `text` then holds
  // what came before them.
  bool convert(std::string_view piece, std::string& text);

 private:
  iconv_t iconv_;
  std::string pending_;  // the start of a character that the last piece cut in two
};

}  // namespace stablevote::input
