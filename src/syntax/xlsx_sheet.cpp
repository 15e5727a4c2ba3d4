// A worksheet as rows. expat pushes and the table layer pulls, so a few rows wait in between.
#include <cstring>

#include "base/limits.hpp"
#include "base/number.hpp"
#include "base/text.hpp"
#include "syntax/xlsx.hpp"
#include "syntax/xml.hpp"

namespace stablevote::syntax {
namespace {

// The number, from 1, of the column whose letters start an address; or 0.
std::size_t take_letters(const char*& at) {
  std::size_t column = 0;
  for (; (*at | 0x20) >= 'a' && (*at | 0x20) <= 'z'; ++at) {
    column = std::min(column * 26 + ((*at | 0x20) - 'a' + 1), max_columns + 1);
  }
  return column;
}

class SheetRows : public Rows, private XmlParser {
 public:
  explicit SheetRows(SheetParts parts)
      : XmlParser(*parts.cells, XmlEncoding::declared), parts_(std::move(parts)) {}

  const std::string& name() const override { return parts_.file; }
  std::string_view unit() const override { return "row"; }
  std::vector<Picture> pictures() const override { return parts_.pictures(); }
  std::span<const Merge> merges() const override { return merges_; }

  bool next(Row& row) override {
    while (rows_given_ == rows_.size()) {
      forget_rows_given();
      if (!advance()) return false;
    }
    const auto [place, end] = rows_[rows_given_++];
    views_.assign(cells_[end - 1].column + 1, {});
    for (; cells_given_ < end; ++cells_given_) {
      const Cell& cell = cells_[cells_given_];
      views_[cell.column] = {cell.shared ? cell.shared : &texts_[cell.start], cell.size};
    }
    row = {views_, place};
    return true;
  }

 private:
  enum class Type { number, shared, text, boolean };

  struct Cell {
    std::size_t column;
    const char* shared;  // or null, and then the text is in texts_
    std::size_t start;
    std::size_t size;
  };
  struct FinishedRow {
    std::int64_t place;
    std::size_t end;  // in cells_
  };

  // Only the row that is still being parsed stays.
  void forget_rows_given() {
    if (rows_.empty()) return;
    cells_.erase(cells_.begin(), cells_.begin() + static_cast<std::ptrdiff_t>(cells_given_));
    for (Cell& cell : cells_) cell.start -= row_start_;
    texts_.erase(0, row_start_);
    cell_start_ -= row_start_;
    row_start_ = rows_given_ = cells_given_ = 0;
    rows_.clear();
  }

  void start(std::string_view tag, Attributes attributes) override {
    if (tag == "c" && in_row_) {
      start_cell(attributes);
    } else if (tag == "row" && in_data_) {
      start_row(attributes);
    } else if (tag == "f") {
      formula_ = true;
    } else if (tag == "rPh") {
      phonetic_ = true;
    } else if (tag == "mergeCell") {
      add_merge(attributes);
    } else if (tag == "sheetData") {
      in_data_ = true;
    } else if (tag == "c" && in_data_) {
      throw damaged(sheet(), "a cell lies outside any row");
    }
  }

  void end(std::string_view tag, std::string_view text) override {
    if (in_cell_) {
      if (tag == "v" && !inline_) take_value(text);
      if (tag == "t" && !phonetic_) take_inline(text);
      if (tag == "c") end_cell();
      if (tag == "rPh") phonetic_ = false;
    } else if (tag == "row" && in_row_) {
      in_row_ = false;
      if (cells_.size() > (rows_.empty() ? 0 : rows_.back().end)) {
        rows_.push_back({place_, cells_.size()});
      }
      row_start_ = cell_start_ = texts_.size();
    } else if (tag == "sheetData") {
      in_data_ = false;
    }
  }

  // A row or cell with no address follows the one before.
  void start_row(Attributes attributes) {
    std::optional<std::int64_t> place = place_ + 1;
    for (; *attributes; attributes += 2) {
      if (std::strcmp(attributes[0], "r") == 0) place = parse_whole(attributes[1]);
    }
    if (in_row_ || !place || *place <= place_ || *place > INT32_MAX) {
      throw damaged(sheet(), fmt::format("the row after row {} is wrongly numbered", place_));
    }
    place_ = *place;
    next_column_ = 0;
    in_row_ = true;
  }

  void start_cell(Attributes attributes) {
    if (in_cell_) throw damaged(cell(), "it holds another cell");
    column_ = next_column_;
    std::string_view type = "n";
    for (; *attributes; attributes += 2) {
      const char* key = attributes[0];
      if (key[0] == 'r' && key[1] == '\0') column_ = column_of(attributes[1]);
      if (key[0] == 't' && key[1] == '\0') type = attributes[1];
    }
    if (column_ >= max_columns) {
      throw past_limit("{}, row {}: there are more than the limit of {}.", sheet(), place_,
                       counted(max_columns, "column"));
    }
    if (column_ < next_column_) throw damaged(cell(), "it is repeated or out of order");
    next_column_ = column_ + 1;
    type_ = type_of(type);
    cell_start_ = texts_.size();
    shared_ = {};
    in_cell_ = true;
    formula_ = phonetic_ = inline_ = has_value_ = false;
  }

  std::size_t column_of(const char* address) const {
    const char* at = address;
    const std::size_t column = take_letters(at);
    if (column == 0 || (*at != '\0' && parse_whole(at) != place_)) {
      throw damaged(sheet(), fmt::format("row {} holds the cell {}", place_, quote(address)));
    }
    return column - 1;
  }

  void add_merge(Attributes attributes) {
    for (; *attributes; attributes += 2) {
      if (std::strcmp(attributes[0], "ref") != 0) continue;
      const std::string range = attributes[1];
      const std::size_t colon = range.find(':');
      if (colon == npos) return;
      const char* from = range.data();
      const char* to = from + colon + 1;
      const std::size_t left = take_letters(from), right = take_letters(to);
      const auto top = parse_whole(split(from, ":")[0]), bottom = parse_whole(to);
      if (left == 0 || right == 0 || !top || !bottom) {
        throw damaged(sheet(), quote(range) + " is no range of cells");
      }
      merges_.push_back({range, *top, *bottom, left - 1, right - 1});
    }
  }

  Type type_of(std::string_view type) const {
    if (type == "s") return Type::shared;
    if (type == "n" || type.empty()) return Type::number;
    if (type == "inlineStr" || type == "str" || type == "e" || type == "d") return Type::text;
    if (type == "b") return Type::boolean;
    throw damaged(cell(), fmt::format("its type, {}, is not known", quote(type)));
  }

  void take_value(std::string_view text) {
    if (type_ != Type::text) text = trim(text);
    if (type_ != Type::text && text.empty()) return;
    if (has_value_) throw damaged(cell(), "it has two values");
    if (type_ == Type::text) return take_text(text);
    has_value_ = true;
    if (type_ == Type::shared) {
      const auto index = parse_whole(text);
      if (!index || as_size(*index) >= parts_.strings->size()) {
        throw damaged(cell(), "it refers to a text that the workbook does not have");
      }
      shared_ = (*parts_.strings)[as_size(*index)];
    } else if (type_ == Type::number) {
      if (!append_number(text, texts_)) throw damaged(cell(), "its number is not a number");
    } else {
      texts_ += text == "0" || text == "false" ? "FALSE" : "TRUE";
    }
  }

  // Some programs write the same again as a value, which this then replaces.
  void take_inline(std::string_view text) {
    if (!std::exchange(inline_, true)) {
      texts_.resize(cell_start_);
      shared_ = {};
    }
    take_text(text);
  }

  void take_text(std::string_view text) {
    has_value_ = true;
    append_unescaped(text, texts_);
    if (texts_.size() - cell_start_ > max_field_bytes) {
      throw past_limit("{} passes the limit of {} MiB. Check that it is the right file.", cell(),
                       max_field_bytes >> 20);
    }
  }

  void end_cell() {
    in_cell_ = false;
    const std::string_view text = std::string_view(texts_).substr(cell_start_);
    // Programs that cannot calculate store no result, or else a 0 and a request to recalculate.
    if (formula_ && (!has_value_ || (parts_.uncalculated && text == "0"))) {
      throw bad_input(
          "{} holds a formula whose result was not saved. Open the workbook in a spreadsheet "
          "program, recalculate it and save it again.",
          cell());
    }
    if (!shared_.empty()) {
      cells_.push_back({column_, shared_.data(), cell_start_, shared_.size()});
    } else if (!text.empty()) {
      cells_.push_back({column_, nullptr, cell_start_, text.size()});
    }
    if (texts_.size() - row_start_ > max_line_bytes) {
      throw past_limit("{}, row {} passes the limit of {} MiB. Check that it is the right file.",
                       sheet(), place_, max_line_bytes >> 20);
    }
  }

  std::string sheet() const { return fmt::format("{}, sheet {}", name(), quote(parts_.sheet)); }
  std::string cell() const {
    return fmt::format("{}, cell {}{}", sheet(), column_letters(column_), place_);
  }

  SheetParts parts_;
  std::vector<Merge> merges_;

  // What is parsed and not yet forgotten. Empty cells and rows are not kept.
  std::vector<FinishedRow> rows_;
  std::vector<Cell> cells_;
  std::string texts_;
  std::size_t rows_given_ = 0;
  std::size_t cells_given_ = 0;
  std::vector<std::string_view> views_;

  // The row and the cell that are being parsed.
  bool in_data_ = false;
  bool in_row_ = false;
  bool in_cell_ = false;
  std::int64_t place_ = 0;
  std::size_t row_start_ = 0;  // in texts_
  std::size_t cell_start_ = 0;
  std::size_t column_ = 0;
  std::size_t next_column_ = 0;
  Type type_{};
  std::string_view shared_;
  bool formula_ = false;
  bool phonetic_ = false;
  bool inline_ = false;
  bool has_value_ = false;
};

}  // namespace

std::unique_ptr<Rows> sheet_rows(SheetParts parts) {
  return std::make_unique<SheetRows>(std::move(parts));
}

}  // namespace stablevote::syntax
