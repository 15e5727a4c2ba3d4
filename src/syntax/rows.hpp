// A table as rows of text, whether it was saved as CSV or in a workbook.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "input/bytes.hpp"

namespace stablevote::syntax {

using input::Bytes;

using Cells = std::span<const std::string_view>;

struct Row {
  Cells cells;             // UTF-8, untrimmed; valid until the next row
  std::int64_t place = 0;  // the line on which it starts, or the sheet's row
};

class Rows {
 public:
  virtual ~Rows() = default;

  virtual const std::string& name() const = 0;  // of the file
  virtual std::string_view unit() const = 0;    // "line" or "row"

  // False at the end. A workbook leaves out empty rows, and the empty cells that end a row.
  virtual bool next(Row& row) = 0;

  // The cells that a picture lies over, as a scanned write-in does. Columns count from 0.
  struct Picture {
    std::int64_t place;
    std::size_t column;
  };
  virtual std::vector<Picture> pictures() const { return {}; }

  // Cells that were merged into one, whose text only the first holds. Known once all rows are read.
  struct Merge {
    std::string range;  // "B2:C2"
    std::int64_t first_place, last_place;
    std::size_t first_column, last_column;
  };
  virtual std::span<const Merge> merges() const { return {}; }
};

// Names the places of a table, for messages.
struct Header {
  std::string file;
  std::string unit;
  std::vector<std::string> headers;  // one for each column; may be empty

  std::string where(std::int64_t place) const;     // "ballots.csv, line 12"
  std::string describe(std::size_t column) const;  // "column 3 ("Omar")"
};

// Rows of one kind, for a warning or a note.
struct RowCount {
  std::int64_t rows = 0;
  std::int64_t first = 0;

  void add(std::int64_t place) {
    if (rows++ == 0) first = place;
  }
  std::string text(const Header& header) const;  // "3 rows, the first at line 12"
};

class Workbook {
 public:
  struct Sheet {
    std::string name;
    bool hidden = false;
  };

  virtual ~Workbook() = default;
  virtual const std::string& name() const = 0;
  virtual const std::vector<Sheet>& sheets() const = 0;

  // Streams the sheet from its first row. A sheet may be opened more than once.
  virtual std::unique_ptr<Rows> open(std::size_t sheet) = 0;
};

// Takes in all of `bytes`, which must be an xlsx or ods file.
std::unique_ptr<Workbook> open_workbook(Bytes& bytes);

}  // namespace stablevote::syntax
