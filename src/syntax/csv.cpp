#include "syntax/csv.hpp"

#include <algorithm>
#include <bit>
#include <cstring>

#include "base/byte_search.hpp"
#include "base/limits.hpp"
#include "base/number.hpp"
#include "base/text.hpp"

namespace stablevote::syntax {
namespace {

constexpr std::size_t block_bytes = searched_bytes;
constexpr std::size_t refill_bytes = 16 << 10;  // small enough to stay in the nearest cache

bool ends_line(char c) { return c == '\n' || c == '\r'; }

// Lists the separators, quotes and line ends, then `size`. The text must be followed by a block of
// zeros.
void list_stops(const char* text, std::size_t size, char separator, std::uint32_t* list) {
  for (std::uint32_t block = 0; block < size; block += block_bytes) {
    std::uint64_t stops = find_any_of(text + block, separator, '"', '\n', '\r');
    do {
      // Eight at a time whether or not there are so many: cheaper than a mispredicted branch.
#pragma GCC unroll 8
      for (int i = 0; i < 8; ++i) {
        *list = block + std::countr_zero(stops | std::uint64_t{1} << 63);
        list += stops != 0;
        stops &= stops - 1;
      }
    } while (stops != 0);
  }
  *list = static_cast<std::uint32_t>(size);
}

std::int64_t line_breaks_in(std::string_view text) {
  std::int64_t breaks = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    breaks += text[i] == '\r' || (text[i] == '\n' && (i == 0 || text[i - 1] != '\r'));
  }
  return breaks;
}

}  // namespace

CsvRows::CsvRows(Bytes& text, char separator)
    : text_(text), separator_(separator), buffer_(padding), stops_(1), cells_(64) {}

std::string CsvRows::where() const { return fmt::format("{}, line {}", name(), line_); }

bool CsvRows::next(Row& row) {
  row.place = line_;
  while (!take_plain_row()) {
    if (at_end_ && begin_ == end_) return false;
    if (take_any_row()) break;
    refill();
  }
  row.cells = {cells_.data(), cell_count_};
  return true;
}

// The usual row, which is whole in the buffer and has nothing but separators inside its quotes.
// For any other, this changes nothing and returns false.
bool CsvRows::take_plain_row() {
  if (separator_ == ' ' || end_ > max_field_bytes) return false;
  const char* const text = buffer_.data();
  const char separator = separator_;
  const std::uint32_t* stop = &stops_[next_stop_];
  std::size_t start = begin_;
  for (std::string_view& cell : std::span(cells_)) {
    std::size_t end = *stop++;
    cell = {text + start, end - start};
    if (text[end] != separator) [[unlikely]] {
      if (text[end] == '"' && end == start) {
        while (text[*stop] == separator) ++stop;
        if (text[stop[0]] != '"' || stop[1] != stop[0] + 1) return false;
        cell = {text + start + 1, stop[0] - start - 1};
        end = stop[1];
        stop += 2;
      }
      if (text[end] != separator) {
        if (!ends_line(text[end]) || end + 1 == end_) return false;
        cell_count_ = &cell - cells_.data() + 1;
        end_row(end);
        next_stop_ = stop - stops_.data() + (begin_ - end - 1);
        return true;
      }
    }
    start = end + 1;
  }
  return false;
}

void CsvRows::end_row(std::size_t at) {
  const bool both = buffer_[at] == '\r' && buffer_[at + 1] == '\n';
  if (line_ends_.empty() && at < end_) {
    line_ends_ = both ? "CRLF" : buffer_[at] == '\r' ? "CR" : "LF";
  }
  begin_ = std::min(at + 1 + both, end_);
  ++line_;
}

std::size_t CsvRows::cell_end(std::size_t from) const {
  while (from < end_ && buffer_[from] != separator_ && !ends_line(buffer_[from])) ++from;
  return from;
}

bool CsvRows::find_closing_quote(std::size_t open, Quoted& quoted) const {
  const std::string_view text(buffer_.data(), end_);
  std::size_t close = text.find('"', open + 1);
  while (close != std::string_view::npos && buffer_[close + 1] == '"') {
    close = text.find('"', close + 2);
  }
  if (close != std::string_view::npos) {
    quoted = {close, cell_end(close + 1)};
    return true;
  }
  if (!at_end_) return false;
  throw bad_input(
      "{}: a cell opens with a double quote that is never closed. The file may have been cut "
      "short: export it again, or remove the quote.",
      where());
}

std::string_view CsvRows::unquote(std::string_view inside) {
  const std::size_t start = unquoted_.size();
  for (std::size_t i = 0; i < inside.size(); i += inside[i] == '"' ? 2 : 1) unquoted_ += inside[i];
  return std::string_view(unquoted_).substr(start);
}

// False if the buffer ends before the row is known to.
bool CsvRows::take_any_row() {
  const std::string_view text(buffer_.data(), end_);
  unquoted_.clear();
  unquoted_.reserve(end_ + padding);  // so that no cell moves
  cell_count_ = 0;
  for (std::size_t start = begin_;;) {
    std::size_t first = start;
    while (buffer_[first] == ' ') ++first;
    if (separator_ == ' ') start = first;

    std::size_t end = cell_end(start);
    std::string_view cell = text.substr(start, end - start);
    if (buffer_[first] == '"') {
      Quoted quoted{};
      if (!find_closing_quote(first, quoted)) return false;
      if (trim(text.substr(quoted.close + 1, quoted.end - quoted.close - 1)).empty()) {
        cell = unquote(text.substr(first + 1, quoted.close - first - 1));
        end = quoted.end;
      } else if (quoted.end != end) {  // or else the quotes are part of the text: "Bob" Smith
        throw bad_input(
            "{}: cell {} opens with a double quote, but goes on after the quote that closes it. "
            "Look for a stray or missing quote; one inside a quoted cell must be doubled.",
            where(), cell_count_ + 1);
      }
    }
    if (!at_end_ && end + 1 >= end_) return false;
    if (cell.size() > max_field_bytes) {
      throw past_limit("{}: a cell is longer than the limit of {} bytes. Look for a stray quote.",
                       where(), grouped_number(max_field_bytes));
    }
    if (cell_count_ == max_columns) {
      throw past_limit("{}: there are more than the limit of {} columns.", where(),
                       grouped_number(max_columns));
    }
    if (cell_count_ == cells_.size()) cells_.resize(2 * cell_count_);
    const bool last = buffer_[end] != separator_;
    if (separator_ != ' ' || end > start || cell_count_ == 0) cells_[cell_count_++] = cell;
    if (last) {
      line_ += line_breaks_in(text.substr(begin_, end - begin_));
      end_row(end);
      while (stops_[next_stop_] < begin_) ++next_stop_;
      return true;
    }
    start = end + 1;
  }
}

// Keeps the unfinished row and adds at least as much again, so that a long row costs linear time.
void CsvRows::refill() {
  const std::size_t kept = end_ - begin_;
  if (kept > max_line_bytes) {
    throw past_limit("{}: the row is longer than the limit of {} bytes. Look for a stray quote.",
                     where(), grouped_number(max_line_bytes));
  }
  const std::size_t wanted = std::min(kept + std::max(kept, refill_bytes), max_line_bytes + 2);
  if (buffer_.size() < wanted + padding) {
    buffer_.resize(wanted + padding);
    stops_.resize(wanted + 1);
  }
  std::memmove(buffer_.data(), &buffer_[begin_], kept);
  begin_ = next_stop_ = 0;
  for (end_ = kept; end_ < wanted && !at_end_;) {
    if (unread_.empty()) unread_ = text_.next();
    at_end_ = unread_.empty();
    const std::size_t taken = unread_.copy(&buffer_[end_], wanted - end_);
    unread_.remove_prefix(taken);
    end_ += taken;
  }
  std::memset(&buffer_[end_], 0, padding);
  list_stops(buffer_.data(), end_, separator_, stops_.data());
}

}  // namespace stablevote::syntax
