#include "syntax/lines.hpp"

#include <algorithm>
#include <array>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/number.hpp"
#include "base/text.hpp"

namespace stablevote::syntax {
namespace {

constexpr std::string_view dos_end_of_file = "\x1A";
constexpr std::string_view no_break_space = "\xC2\xA0";

}  // namespace

bool Lines::next(std::string_view& line) {
  joined_.clear();
  for (;;) {
    if (rest_.empty()) rest_ = text_.next();
    if (rest_.empty()) {
      if (joined_.empty()) return false;
      line = joined_;
      break;
    }
    if (std::exchange(after_cr_, false) && rest_.front() == '\n') {
      rest_.remove_prefix(1);
      continue;
    }
    const auto ends_line = [](char c) { return c == '\n' || c == '\r'; };
    line = rest_.substr(0, std::find_if(rest_.begin(), rest_.end(), ends_line) - rest_.begin());
    rest_.remove_prefix(line.size());
    if (joined_.size() + line.size() > max_line_bytes) {
      throw past_limit(
          "{}, line {} is longer than the limit of {}. Check that it is the right file.",
          text_.name(), number_ + 1, counted(max_line_bytes, "byte"));
    }
    if (rest_.empty() || !joined_.empty()) line = joined_.append(line);
    if (!rest_.empty()) {
      after_cr_ = rest_.front() == '\r';
      rest_.remove_prefix(1);
      break;
    }
  }
  ++number_;
  return true;
}

std::string Lines::where() const { return fmt::format("{}, line {}", text_.name(), number_); }

std::string_view strip(std::string_view text) {
  constexpr std::array<std::string_view, 3> unseen{no_break_space, "\xE2\x80\x8B", "\xEF\xBB\xBF"};
  for (;;) {
    text = trim(text);
    if (text.empty() || ((text.front() | text.back()) & 0x80) == 0) return text;
    const std::size_t before = text.size();
    for (const std::string_view character : unseen) {
      if (text.starts_with(character)) text.remove_prefix(character.size());
      if (text.ends_with(character)) text.remove_suffix(character.size());
    }
    if (text.size() == before) return text;
  }
}

bool next_filled(Lines& lines, std::string_view& line) {
  while (lines.next(line)) {
    line = strip(line);
    if (!line.empty() && line != dos_end_of_file) return true;
  }
  return false;
}

std::string_view take_filled(std::string_view& text) {
  text = strip(text);
  const std::string_view line = text.substr(0, text.find_first_of("\r\n"));
  text.remove_prefix(line.size());
  return strip(line);
}

std::string_view take_until(std::string_view& text, char separator) {
  const std::string_view part = text.substr(0, text.find(separator));
  text.remove_prefix(std::min(part.size() + 1, text.size()));
  return strip(part);
}

std::string_view take_word(std::string_view& text) {
  text = strip(text);
  std::size_t size = 0;
  while (size < text.size() && text[size] != ' ' && text[size] != '\t' &&
         !text.substr(size).starts_with(no_break_space)) {
    ++size;
  }
  const std::string_view word = text.substr(0, size);
  text = strip(text.substr(size));
  return word;
}

}  // namespace stablevote::syntax
