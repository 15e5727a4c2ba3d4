#include "ingest/read.hpp"

#include <array>

#include "base/error.hpp"
#include "base/text.hpp"
#include "ingest/decode.hpp"
#include "ingest/folder.hpp"
#include "ingest/formats/blt_names.hpp"
#include "ingest/formats/formats.hpp"
#include "ingest/formats/plain_text.hpp"

namespace stablevote::ingest {
namespace {

namespace fs = std::filesystem;
using spec::Format;

struct Reader {
  Format format;
  bool (*looks_like)(std::string_view start);
  void (*read)(Bytes& text, Job& job);
};

// Those with the surest signs come first.
constexpr std::array<Reader, 8> readers{{
    {Format::nist, looks_like_nist, read_nist},
    {Format::hart, looks_like_hart, read_hart},
    {Format::dominion, looks_like_dominion, read_dominion},
    {Format::preflib, looks_like_preflib, read_preflib},
    {Format::debian, looks_like_debian, read_debian},
    {Format::cef, looks_like_cef, read_cef},
    {Format::abif, looks_like_abif, read_abif},
    {Format::blt, looks_like_blt, read_blt},
}};

// Markup that no reader knows would otherwise be taken for a table.
void refuse_markup(const std::string& name, std::string_view start) {
  const std::string opening = fold(printable(trim(start).substr(0, 1024)));
  const auto has = [&](std::string_view part) { return opening.find(part) != opening.npos; };
  if (opening.starts_with('<') && (has("<html") || has("<!doctype html") || has("<table"))) {
    throw bad_input(
        "{} is a web page (HTML), not a ballot file. Download the file itself; or, if a "
        "spreadsheet program opens this one, save it from there as .xlsx or CSV.",
        name);
  }
  if (opening.starts_with("<?xml") || (opening.starts_with('<') && (has("</") || has("xmlns")))) {
    throw bad_input(
        "{} is XML, but neither a NIST SP 1500-103 report nor a Hart record. Export the ballots "
        "in one of those forms, or as CSV or .xlsx.",
        name);
  }
  const std::string_view text = trim(start);
  const std::string_view second = trim(text.substr(1)).substr(0, 1);
  if ((text.starts_with('{') || text.starts_with('[')) && second.find_first_of("\"{}[]") == 0) {
    throw bad_input(
        "{} is JSON, but neither a NIST SP 1500-103 report nor a Dominion export. Export the "
        "ballots in one of those forms, or as CSV or .xlsx.",
        name);
  }
}

// So would a text format under a heading that someone has added.
void refuse_heading(const std::string& name, std::string_view start) {
  constexpr int most_lines = 3;
  for (int i = 0; i < most_lines; ++i) {
    const std::string_view heading = take_filled(start);
    if (heading.find_first_of(",;\t") != std::string_view::npos) return;
    const bool has_parameters = strip(start).starts_with('#') && looks_like_cef(start);
    if (has_parameters || looks_like_preflib(start) || looks_like_abif(start)) {
      throw bad_input(
          "{}: {} stands above what seems to be a PrefLib, ABIF or CEF file. Remove the "
          "heading; or, if this is a table, set the source's `format` to csv.",
          name, quote(heading));
    }
  }
}

Reader reader_for(Bytes& text, const std::optional<Format>& wanted) {
  const std::string_view start = text.peek();
  if (trim(start).empty()) {
    throw bad_input("{} is empty. Export or download the ballots again.", text.name());
  }
  if (wanted == Format::xlsx) {
    throw bad_input("{} is text, not an xlsx workbook. Remove the source's `format` key.",
                    text.name());
  }
  for (const Reader& reader : readers) {
    if (wanted ? reader.format == wanted : reader.looks_like(start)) return reader;
  }
  if (!wanted) {
    refuse_markup(text.name(), start);
    // Its first line is damaged, and the BLT reader will say how.
    if (ends_like_blt(start)) return {Format::blt, nullptr, read_blt};
    refuse_heading(text.name(), start);
  }
  return {Format::csv, nullptr, read_csv};
}

// The keys of a source that are set although the format has no use for them.
std::vector<std::string> idle_keys(const spec::Source& source, const spec::Decoding& decoding,
                                   Format format) {
  std::vector<std::string> keys;
  const auto note = [&](bool set, const char* key) {
    if (set) keys.push_back(fmt::format("`{}`", key));
  };
  note(decoding.blt_dialect && format != Format::blt, "blt_dialect");
  if (format == Format::csv || format == Format::xlsx) return keys;
  note(decoding.separator.has_value(), "separator");
  note(decoding.sheet.has_value(), "sheet");
  note(decoding.header_row.has_value(), "header_row");
  note(decoding.empty_rows.has_value(), "empty_rows");
  note(!source.blank_labels.empty(), "blank_labels");
  note(source.layout.has_value(), "layout");
  note(!source.columns.empty(), "columns");
  note(source.id_column.has_value(), "id_column");
  note(source.count_column.has_value(), "count_column");
  note(source.weight_column.has_value(), "weight_column");
  note(source.precinct_column.has_value(), "precinct_column");
  note(source.list_separator.has_value(), "list_separator");
  note(source.decimal_mark.has_value(), "decimal_mark");
  note(source.names.has_value(), "names");
  note(source.best_rank == spec::BestRank::highest, "best_rank");
  note(source.unfinished.has_value(), "unfinished");
  return keys;
}

}  // namespace

std::string shown_name(const std::string& path) {
  fs::path normal = fs::path(path).lexically_normal();
  if (!normal.has_filename() && normal.has_relative_path()) normal = normal.parent_path();
  return printable((normal.is_absolute() ? normal.filename() : normal).string());
}

void settle_format(const std::string& name, Format format, Job& job) {
  if (const auto wanted = job.decoding().format; wanted && wanted != format) {
    throw bad_input("{} is in the {} format, but the source's `format` is {}. Correct that key.",
                    name, word_for(format), word_for(*wanted));
  }
  for (const Request& request : job.requests()) {
    const auto keys = idle_keys(request.source, job.decoding(), format);
    if (keys.empty() || job.surveying()) continue;
    throw bad_input("{} is in the {} format, which has no use for {}. Remove {} from the source.",
                    name, word_for(format), list_in_words(keys, "or"),
                    keys.size() == 1 ? "that key" : "those keys");
  }
  job.detected(name, "format", word_for(format));
}

void read_stream(Bytes& bytes, Job& job) {
  if (looks_like_zip(bytes.peek())) {
    refuse_foreign_file(bytes);
    read_zip(bytes, job);
    return;
  }
  const auto text = decode(bytes, job);
  const Reader reader = reader_for(*text, job.decoding().format);
  settle_format(bytes.name(), reader.format, job);
  reader.read(*text, job);
}

void read_source(const std::string& path, Job& job) {
  const fs::path full = job.base() / path;
  std::error_code unreadable;  // opening it as a file will then give the cause
  if (fs::is_directory(full, unreadable)) {
    read_folder(full, shown_name(path), job);
  } else {
    read_stream(*job.open(full, shown_name(path)), job);
  }
  job.finish();
  for (Request& request : job.requests()) {
    if (request.source.path.empty()) request.source.path = path;
  }
}

}  // namespace stablevote::ingest
