// The parts of an xlsx workbook. Others use it through rows.hpp.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "input/zip.hpp"
#include "syntax/rows.hpp"

namespace stablevote::syntax {

using input::Zip;

// The shared strings are held in memory.
inline constexpr std::size_t max_shared_string_bytes = std::size_t{1} << 30;

// Whether the zip is an Office document, rather than a folder of files.
bool is_office_file(const Zip& zip);

std::unique_ptr<Workbook> open_xlsx(Zip zip);

// The texts that cells refer to by number.
class SharedStrings {
 public:
  void read(Bytes& part);

  std::size_t size() const { return starts_.size() - 1; }
  std::string_view operator[](std::size_t i) const {
    return {texts_.data() + starts_[i], starts_[i + 1] - starts_[i]};
  }

 private:
  class Parser;

  std::string texts_;
  std::vector<std::uint32_t> starts_{0};
};

struct SheetParts {
  std::string file;   // as shown
  std::string sheet;  // its name
  std::unique_ptr<Bytes> cells;
  std::shared_ptr<const SharedStrings> strings;
  bool uncalculated = false;  // the workbook asks for its formulas to be worked out on opening
  std::function<std::vector<Rows::Picture>()> pictures;
};

std::unique_ptr<Rows> sheet_rows(SheetParts parts);

std::string column_letters(std::size_t column);  // "A" for 0

// Appends the text of a cell, in which "_x000D_" stands for the character U+000D, and so on.
void append_unescaped(std::string_view text, std::string& to);

// Appends a stored number as a spreadsheet shows it, to 15 digits, but never with an exponent
// unless it is huge or tiny. False if it is no number.
bool append_number(std::string_view stored, std::string& to);

}  // namespace stablevote::syntax
