// One entry of a contest's `sources`. Whatever is unset here, detection finds from the content.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "base/words.hpp"

namespace stablevote::spec {

enum class Format {
  csv,
  xlsx,
  ods,
  preflib,
  blt,
  abif,
  cef,
  debian,
  dominion,
  nist,
  hart,
  raire,
  ballot_image
};
constexpr auto words(Format) {
  return std::array{"csv",    "xlsx",     "ods",  "preflib", "blt",   "abif",        "cef",
                    "debian", "dominion", "nist", "hart",    "raire", "ballot-image"};
}
constexpr bool is_workbook(Format format) {
  return format == Format::xlsx || format == Format::ods;
}
constexpr bool is_table(Format format) { return format == Format::csv || is_workbook(format); }

enum class Layout { candidate_columns, rank_columns, list };
constexpr auto words(Layout) { return std::array{"candidate-columns", "rank-columns", "list"}; }

enum class BestRank { lowest, highest };
constexpr auto words(BestRank) { return std::array{"lowest", "highest"}; }

// What follows a ballot's "(id)" in a BLT file: its weight, or at once its first choice.
enum class BltDialect { openstv, droop };
constexpr auto words(BltDialect) { return std::array{"openstv", "droop"}; }

// Survey responses that were left unfinished, or made as a preview.
enum class Unfinished { count, leave_out };
constexpr auto words(Unfinished) { return std::array{"count", "leave-out"}; }

// A table's rows that have cells, all of them empty. A wholly blank line is never a ballot.
enum class EmptyRows { skip, count };
constexpr auto words(EmptyRows) { return std::array{"skip", "count"}; }

// How a file's bytes become text or rows. Sources that agree in this share one reading of a file.
struct Decoding {
  std::optional<Format> format;
  std::optional<std::string> encoding;  // a name that iconv knows
  std::optional<char> separator;
  std::optional<std::string> sheet;
  std::optional<std::int64_t> header_row;  // from 1; 0 for a table with no header
  std::optional<BltDialect> blt_dialect;
  std::optional<EmptyRows> empty_rows;

  bool operator==(const Decoding&) const = default;
};

struct Source {
  std::string path;                    // a file, folder or zip, relative to the spec
  std::optional<std::string> contest;  // an id, a name, or text in the column headers
  Decoding decoding;

  // Tables. A column is given by its header, or else by its number from 1; "none" says that
  // there is no such column.
  std::optional<Layout> layout;
  std::vector<std::string> columns;  // those that hold the contest
  std::optional<std::string> id_column;
  std::optional<std::string> count_column;
  std::optional<std::string> weight_column;
  std::optional<std::string> precinct_column;
  std::optional<std::string> voter_column;  // other formats may have "id" or "none"
  std::optional<std::string> time_column;
  std::optional<std::string> receipt_column;
  bool newest_first = false;                  // the order of the rows, for `repeat_votes`
  std::optional<std::string> list_separator;  // between several names in one cell
  std::optional<char> decimal_mark;           // in weights
  std::optional<std::string> names;           // a table of ids and names, or a master lookup
  std::optional<BestRank> best_rank;
  std::optional<Unfinished> unfinished;
  std::vector<std::string> blank_labels;  // further cells that mean "no mark"
  std::vector<std::string> rank_labels;   // the ranks in the table's own words, best first

  // Checked once the source is read.
  std::optional<std::string> sha256;
  std::optional<std::int64_t> ballots;
  bool may_be_identical = false;  // to another file of this contest, byte for byte

  bool operator==(const Source&) const = default;
};

// Calls visit(key, field) for each key but `path`. The spec's reader and writer both go by this.
template <typename SomeSource, typename Visit>
void each_source_key(SomeSource& source, Visit visit) {
  visit("contest", source.contest);
  visit("format", source.decoding.format);
  visit("encoding", source.decoding.encoding);
  visit("separator", source.decoding.separator);
  visit("sheet", source.decoding.sheet);
  visit("header_row", source.decoding.header_row);
  visit("empty_rows", source.decoding.empty_rows);
  visit("blt_dialect", source.decoding.blt_dialect);
  visit("layout", source.layout);
  visit("columns", source.columns);
  visit("id_column", source.id_column);
  visit("count_column", source.count_column);
  visit("weight_column", source.weight_column);
  visit("precinct_column", source.precinct_column);
  visit("voter_column", source.voter_column);
  visit("time_column", source.time_column);
  visit("receipt_column", source.receipt_column);
  visit("newest_first", source.newest_first);
  visit("list_separator", source.list_separator);
  visit("decimal_mark", source.decimal_mark);
  visit("names", source.names);
  visit("blank_labels", source.blank_labels);
  visit("rank_labels", source.rank_labels);
  visit("best_rank", source.best_rank);
  visit("unfinished", source.unfinished);
  visit("ballots", source.ballots);
  visit("sha256", source.sha256);
  visit("may_be_identical", source.may_be_identical);
}

}  // namespace stablevote::spec
