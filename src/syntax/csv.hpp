// Separated text as rows: RFC 4180, with any line end, and spaces allowed round a quoted cell.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "base/error.hpp"
#include "input/bytes.hpp"
#include "syntax/rows.hpp"

namespace stablevote::syntax {

class CsvRows final : public Rows {
 public:
  // This many bytes may be read from the start of any cell, however short it is.
  static constexpr std::size_t padding = 64;

  // With a space for separator, a run of spaces is one separator.
  CsvRows(Bytes& text, char separator);

  const std::string& name() const override { return text_.name(); }
  std::string_view unit() const override { return "line"; }
  bool next(Row& row) override;

  // "LF", "CRLF" or "CR", as the first row ends. Empty until one has.
  std::string_view line_ends() const { return line_ends_; }

 private:
  struct Quoted {
    std::size_t close;  // the closing quote
    std::size_t end;    // the separator or line end after it
  };

  bool take_plain_row();
  bool take_any_row();
  bool find_closing_quote(std::size_t open, Quoted& quoted) const;
  std::string_view unquote(std::string_view inside);
  std::size_t cell_end(std::size_t from) const;
  void end_row(std::size_t at);
  void refill();
  std::string where() const;

  Bytes& text_;
  char separator_;
  std::string_view unread_;  // of the stream's latest piece
  bool at_end_ = false;

  std::vector<char> buffer_;
  std::size_t begin_ = 0;  // of the next row
  std::size_t end_ = 0;

  // Where the buffer has separators, quotes and line ends. The last is end_.
  std::vector<std::uint32_t> stops_;
  std::size_t next_stop_ = 0;

  std::vector<std::string_view> cells_;  // room for the widest row so far
  std::size_t cell_count_ = 0;
  std::string unquoted_;
  std::int64_t line_ = 1;
  std::string_view line_ends_;
};

}  // namespace stablevote::syntax
