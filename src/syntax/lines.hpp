// Plain text, a line and a word at a time.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "input/bytes.hpp"

namespace stablevote::syntax {

using input::Bytes;

// Decoded text a line at a time, whether lines end in LF, CRLF or CR.
class Lines {
 public:
  explicit Lines(Bytes& text) : text_(text) {}

  // False at the end. The line, without its end, is valid until the next call.
  bool next(std::string_view& line);

  std::int64_t number() const { return number_; }  // of the last line given, from 1
  std::string where() const;                       // "ballots.blt, line 12"

 private:
  Bytes& text_;
  std::string_view rest_;  // of the current piece
  std::string joined_;     // a line that spans pieces
  bool after_cr_ = false;
  std::int64_t number_ = 0;
};

// trim(), which also takes off what editors leave unseen: no-break and zero-width spaces, a stray
// byte-order mark.
std::string_view strip(std::string_view text);

// The next line that is not blank, stripped. False at the end.
bool next_filled(Lines& lines, std::string_view& line);

// The same from text in memory, which loses that line. Empty at the end.
std::string_view take_filled(std::string_view& text);

// The stripped text before the first `separator`, or all of it. `text` loses that and the
// separator.
std::string_view take_until(std::string_view& text, char separator);

// The same for white space.
std::string_view take_word(std::string_view& text);

}  // namespace stablevote::syntax
