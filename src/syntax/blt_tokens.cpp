#include "syntax/blt_tokens.hpp"

#include <algorithm>

#include "syntax/lines.hpp"

namespace stablevote::syntax {
namespace {

bool is_cell_separator(char c) { return c == ',' || c == ';'; }

}  // namespace

std::string_view without_empty_cells(std::string_view line) {
  while (!line.empty() && is_cell_separator(line.back()))
    line = strip(line.substr(0, line.size() - 1));
  return line;
}

bool is_first_candidate_row(std::string_view line) {
  constexpr std::string_view label = "Candidate 1";
  const auto skip_quotes = [&] {
    line.remove_prefix(std::min(line.find_first_not_of('"'), line.size()));
  };
  skip_quotes();
  if (!line.starts_with(label)) return false;
  line.remove_prefix(label.size());
  skip_quotes();
  return line.size() > 1 && (line[0] == ',' || line[0] == ';');
}

void BltTokens::start_line(std::string_view line) {
  rest_ = without_empty_cells(line);
  if (!started_) padding_ = rest_.size() < line.size() ? line.back() : ' ';
}

void BltTokens::skip_comments() {
  while (!(rest_ = strip(rest_)).empty()) {
    if (rest_.starts_with("/*")) {
      ++comment_depth_;
      met_block_comment_ = true;
      rest_.remove_prefix(2);
    } else if (comment_depth_ == 0) {
      if (rest_.starts_with('#')) rest_ = {};
      return;
    } else if (rest_.starts_with("*/")) {
      --comment_depth_;
      rest_.remove_prefix(2);
    } else {
      rest_.remove_prefix(1);
    }
  }
}

void BltTokens::find_separator() {
  started_ = true;
  const std::size_t end = rest_.find_first_not_of("0123456789");
  if (end != std::string_view::npos && is_cell_separator(rest_[end])) {
    separator_ = padding_ = rest_[end];
  }
}

std::string_view BltTokens::take(std::size_t size) {
  const std::string_view token = rest_.substr(0, size);
  rest_.remove_prefix(token.size());
  return token;
}

std::string_view BltTokens::next() {
  skip_comments();
  if (rest_.empty()) return {};
  if (!started_) find_separator();
  if (separator_ != ' ') {
    const std::string_view cell = take_until(rest_, separator_);
    return cell.empty() ? "-" : cell;
  }
  if (rest_.starts_with('(')) return take(std::min(rest_.find(')'), rest_.size() - 1) + 1);
  if (rest_.starts_with('[') || rest_.starts_with(']')) return take(1);
  std::size_t size = 1;
  const auto ends_token = [](std::string_view text) {
    const char c = text.front();
    return c == ' ' || c == '\t' || c == '#' || c == ']' || text.starts_with("/*") ||
           text.starts_with("\xC2\xA0");
  };
  while (size < rest_.size() && !ends_token(rest_.substr(size))) ++size;
  return take(size);
}

}  // namespace stablevote::syntax
