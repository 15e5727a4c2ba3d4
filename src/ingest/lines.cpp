#include <algorithm>

#include "base/error.hpp"
#include "base/number.hpp"
#include "ingest/decode.hpp"
#include "ingest/limits.hpp"

namespace stablevote::ingest {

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
    line = {rest_.begin(), std::find_if(rest_.begin(), rest_.end(), ends_line)};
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

}  // namespace stablevote::ingest
