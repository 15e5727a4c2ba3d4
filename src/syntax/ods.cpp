// All sheets are in one part, content.xml. A first pass lists them and holds them to the limits,
// and a sheet is read by another. A row or cell is written once, with the times that it repeats.
#include "syntax/ods.hpp"

#include <algorithm>
#include <deque>
#include <set>
#include <utility>

#include "base/limits.hpp"
#include "base/number.hpp"
#include "base/text.hpp"
#include "syntax/xlsx.hpp"
#include "syntax/xml.hpp"

namespace stablevote::syntax {
namespace {

constexpr const char* ods_content = "content.xml";

// By its name without the prefix. Empty if there is none.
std::string_view ods_attribute(const char** attributes, std::string_view name) {
  for (; *attributes; attributes += 2) {
    const std::string_view key = attributes[0];
    if (key.substr(key.find(':') + 1) == name && !key.starts_with("calcext:")) return attributes[1];
  }
  return {};
}

// LibreOffice gives "#DIV/0!" the value 0, and says so in an attribute of its own.
bool holds_error(const char** attributes) {
  for (; *attributes; attributes += 2) {
    if (std::string_view(attributes[0]) == "calcext:value-type")
      return std::string_view(attributes[1]) == "error";
  }
  return false;
}

struct OdsRow {
  struct Run {
    std::size_t column;
    std::size_t times;
    std::string text;
  };
  std::int64_t place = 1;
  std::int64_t times = 0;
  std::vector<Run> runs;  // of the cells that hold anything
};

class OdsParser : private XmlParser {
 public:
  struct Sheet : Workbook::Sheet {
    std::vector<Rows::Picture> pictures;
    std::vector<Rows::Merge> merges;
  };

  // Only the sheet that is `wanted` has its rows kept.
  OdsParser(std::string file, std::unique_ptr<Bytes> content, std::size_t wanted)
      : XmlParser(*content, XmlEncoding::declared),
        file_(std::move(file)),
        content_(std::move(content)),
        wanted_(wanted),
        room_(free_of_ratio + max_ods_ratio * content_->size_hint()) {}

  bool parse_more() { return (sheets.size() <= wanted_ || at_wanted()) && advance(); }

  std::vector<Sheet> sheets;
  std::deque<OdsRow> rows;

 private:
  enum class In { document, spreadsheet, sheet, row, cell, paragraph, aside };

  bool at_wanted() const { return sheets.size() - 1 == wanted_ && in_sheet_; }

  void start(std::string_view tag, Attributes attributes) override {
    if (open_.back() == In::paragraph) add_text(text_before());
    open_.push_back(enter(tag, attributes));
  }

  In enter(std::string_view tag, Attributes attributes) {
    switch (open_.back()) {
      case In::document:
        if (tag == "style") style_ = ods_attribute(attributes, "name");
        if (tag == "table-properties" && ods_attribute(attributes, "display") == "false") {
          hidden_styles_.insert(style_);
        }
        return tag == "spreadsheet" ? In::spreadsheet : In::document;
      case In::spreadsheet: return tag == "table" ? start_sheet(attributes) : In::aside;
      case In::sheet:
        if (tag == "table-row") return start_row(attributes);
        return tag == "table-row-group" || tag.ends_with("-rows") ? In::sheet : In::aside;
      case In::row:
        if (tag == "table-cell") return start_cell(attributes);
        // What lies under a merged cell is not shown.
        if (tag == "covered-table-cell") column_ += times(attributes, "number-columns-repeated");
        return In::aside;
      case In::cell:
        if (tag != "p" && tag != "h") return In::aside;
        if (std::exchange(has_paragraph_, true)) add_text("\n");
        return In::paragraph;
      case In::paragraph:
        if (tag == "s") add_text(std::string(as_size(spaces(attributes)), ' '));
        if (tag == "tab") add_text("\t");
        if (tag == "line-break") add_text("\n");
        return tag == "annotation" || tag == "note" || tag == "frame" || tag == "ruby-text"
                   ? In::aside
                   : In::paragraph;
      case In::aside:
        if (tag == "image" && in_cell_ && column_ < max_columns) {
          sheets.back().pictures.push_back({row_.place, as_size(column_)});
        }
    }
    return In::aside;
  }

  void end(std::string_view, std::string_view text) override {
    const In closed = open_.back();
    open_.pop_back();
    if (closed == In::paragraph) add_text(text);
    if (closed == In::cell) end_cell();
    if (closed == In::row) end_row();
    if (open_.back() == In::spreadsheet) in_sheet_ = false;
  }

  // Empty rows and cells may repeat without limit, as LibreOffice pads a sheet with them.
  std::int64_t times(Attributes attributes, std::string_view name) const {
    const std::string_view text = ods_attribute(attributes, name);
    const std::int64_t number = text.empty() ? 1 : parse_whole(trim(text)).value_or(0);
    if (number == 0) throw damaged(cell(), fmt::format("its {} is {}", name, quote(text)));
    return std::min(number, max_ods_rows + 1);
  }

  std::int64_t spaces(Attributes attributes) {
    const std::int64_t number = ods_attribute(attributes, "c") == "0" ? 0 : times(attributes, "c");
    write_out(number);
    return number;
  }

  In start_sheet(Attributes attributes) {
    if (sheets.size() == max_ods_sheets) {
      throw past_limit("{} has more than the limit of {}. Save the ballots' sheet on its own.",
                       file_, counted(max_ods_sheets, "sheet"));
    }
    sheets.push_back({{std::string(ods_attribute(attributes, "name")),
                       hidden_styles_.contains(ods_attribute(attributes, "style-name"))}});
    row_ = {};
    in_sheet_ = true;
    return In::sheet;
  }

  In start_row(Attributes attributes) {
    column_ = row_bytes_ = 0;
    row_.times = times(attributes, "number-rows-repeated");
    return In::row;
  }

  In start_cell(Attributes attributes) {
    cell_times_ = times(attributes, "number-columns-repeated");
    note_merge(times(attributes, "number-rows-spanned"),
               times(attributes, "number-columns-spanned"));
    const std::string_view type =
        holds_error(attributes) ? "string" : ods_attribute(attributes, "value-type");
    uncalculated_ = type.empty() && !ods_attribute(attributes, "formula").empty();
    text_.clear();
    if (type == "float" || type == "percentage" || type == "currency") {
      const std::string_view number = trim(ods_attribute(attributes, "value"));
      if (!append_number(number, text_)) throw damaged(cell(), "its number is not a number");
    } else if (type == "boolean") {
      const std::string_view value = ods_attribute(attributes, "boolean-value");
      text_ = value == "true" || value == "1" ? "TRUE" : "FALSE";
    } else {
      text_ = ods_attribute(attributes, type == "date" ? "date-value" : "string-value");
    }
    has_value_ = !text_.empty();
    has_paragraph_ = false;
    in_cell_ = true;
    return In::cell;
  }

  void note_merge(std::int64_t down, std::int64_t across) {
    if (down * across == 1 || column_ >= max_columns) return;
    const std::int64_t bottom = row_.place + row_.times + down - 2;
    const auto left = as_size(column_), right = as_size(column_ + cell_times_ + across - 2);
    sheets.back().merges.push_back(
        {fmt::format("{}{}:{}{}", column_letters(left), row_.place, column_letters(right), bottom),
         row_.place, bottom, left, right});
  }

  // A paragraph only shows a value, in the cell's format.
  void add_text(std::string_view text) {
    if (!has_value_) text_ += text;
    if (text_.size() > max_field_bytes) {
      throw past_limit("{} passes the limit of {} MiB. Check that it is the right file.", cell(),
                       max_field_bytes >> 20);
    }
  }

  void end_cell() {
    in_cell_ = false;
    if (uncalculated_ && !has_paragraph_) {
      throw bad_input(
          "{} holds a formula whose result was not saved. Open the workbook in a spreadsheet "
          "program, recalculate it and save it again.",
          cell());
    }
    if (!text_.empty()) {
      add_text({});
      row_bytes_ += text_.size() * static_cast<std::uint64_t>(cell_times_);
      if (column_ + cell_times_ > max_columns || row_bytes_ > max_line_bytes) {
        throw past_limit("{}: the row passes the limit of {}, or of {} MiB.", cell(),
                         counted(max_columns, "column"), max_line_bytes >> 20);
      }
      row_.runs.push_back({as_size(column_), as_size(cell_times_), text_});
    }
    column_ += cell_times_;
  }

  void end_row() {
    const std::int64_t next = row_.place + row_.times;
    if (!row_.runs.empty()) {
      if (next - 1 > max_ods_rows) {
        throw past_limit("{} has more than the limit of {}. Save it as CSV.", sheet(),
                         counted(max_ods_rows, "row"));
      }
      write_out((row_bytes_ + row_.runs.back().column + row_.runs.back().times) * row_.times);
      if (at_wanted()) rows.push_back(std::move(row_));
    }
    row_ = {next};
  }

  void write_out(std::uint64_t bytes) {
    if (bytes > room_) {
      throw past_limit(
          "{}, row {}: with their repeats, the cells pass the limit of {} times the workbook's "
          "XML. If you trust it, save it as CSV.",
          sheet(), row_.place, max_ods_ratio);
    }
    room_ -= bytes;
  }

  std::string sheet() const {
    return fmt::format("{}, sheet {}", file_, quote(sheets.back().name));
  }
  std::string cell() const {
    return fmt::format("{}, cell {}{}", sheet(), column_letters(as_size(column_)), row_.place);
  }

  std::string file_;
  std::unique_ptr<Bytes> content_;
  std::size_t wanted_;
  std::uint64_t room_;  // for cells, once their repeats are written out
  std::vector<In> open_{In::document};
  std::string style_;
  std::set<std::string, std::less<>> hidden_styles_;
  bool in_sheet_ = false;

  // The row and the cell that are being parsed.
  OdsRow row_;
  std::uint64_t row_bytes_ = 0;
  std::uint64_t column_ = 0;
  std::int64_t cell_times_ = 1;
  std::string text_;
  bool in_cell_ = false;
  bool has_value_ = false;
  bool has_paragraph_ = false;
  bool uncalculated_ = false;
};

class OdsRows : public Rows {
 public:
  OdsRows(const Zip& zip, std::size_t index, OdsParser::Sheet sheet)
      : file_(zip.name()), parser_(file_, zip.open(ods_content), index), sheet_(std::move(sheet)) {}

  const std::string& name() const override { return file_; }
  std::string_view unit() const override { return "row"; }
  std::vector<Picture> pictures() const override { return sheet_.pictures; }
  std::span<const Merge> merges() const override { return sheet_.merges; }

  bool next(Row& row) override {
    if (current_.times == 0) {
      while (parser_.rows.empty()) {
        if (!parser_.parse_more()) return false;
      }
      current_ = std::move(parser_.rows.front());
      parser_.rows.pop_front();
      cells_.clear();
      for (const auto& [column, times, text] : current_.runs) {
        cells_.resize(column);
        cells_.resize(column + times, text);
      }
    }
    --current_.times;
    row = {cells_, current_.place++};
    return true;
  }

 private:
  std::string file_;
  OdsParser parser_;
  OdsParser::Sheet sheet_;
  OdsRow current_;
  std::vector<std::string_view> cells_;
};

class Ods : public Workbook {
 public:
  explicit Ods(Zip zip) : zip_(std::move(zip)) {
    constexpr const char* manifest = "META-INF/manifest.xml";
    if (zip_.files().contains(manifest) &&
        zip_.open(manifest)->peek().find("encryption-data") != npos) {
      throw bad_input("{} is locked with a password. Open it and save it with none.", name());
    }
    if (!zip_.files().contains(ods_content)) throw damaged(name(), "its content.xml is missing");
    OdsParser parser(name(), zip_.open(ods_content), npos);
    while (parser.parse_more()) {
    }
    found_ = std::move(parser.sheets);
    sheets_.assign(found_.begin(), found_.end());
    if (!sheets_.empty()) return;
    throw bad_input(
        "{} is an OpenDocument file, but no spreadsheet. Save the ballots as .ods, .xlsx or CSV.",
        name());
  }

  const std::string& name() const override { return zip_.name(); }
  const std::vector<Sheet>& sheets() const override { return sheets_; }

  std::unique_ptr<Rows> open(std::size_t sheet) override {
    return std::make_unique<OdsRows>(zip_, sheet, found_.at(sheet));
  }

 private:
  Zip zip_;
  std::vector<OdsParser::Sheet> found_;
  std::vector<Sheet> sheets_;
};

}  // namespace

bool is_open_document(const Zip& zip) {
  const auto has = [&](const char* part) { return zip.files().contains(part) ? 1 : 0; };
  return has("mimetype") + has(ods_content) + has("META-INF/manifest.xml") >= 2;
}

std::unique_ptr<Workbook> open_ods(Zip zip) { return std::make_unique<Ods>(std::move(zip)); }

}  // namespace stablevote::syntax
