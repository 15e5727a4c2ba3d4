#include "pipeline/source_walk.hpp"

#include <algorithm>

#include "detect/folder.hpp"
#include "detect/format.hpp"
#include "detect/glossary.hpp"
#include "detect/sheets.hpp"
#include "input/decode.hpp"
#include "syntax/csv.hpp"
#include "syntax/xlsx.hpp"

namespace stablevote::pipeline {
namespace {

namespace fs = std::filesystem;
using spec::Format;

std::unique_ptr<readers::Export> export_reader(Format format) {
  return format == Format::hart ? readers::hart_export() : readers::nist_export();
}

}  // namespace

void SourceWalk::walk(const std::string& path) {
  const fs::path full = base_ / path;
  std::error_code unreadable;  // opening it as a file will then give the cause
  if (fs::is_directory(full, unreadable)) {
    const auto folder = input::disk_folder(full, input::shown_name(path), inputs_);
    // A table of candidates' names may lie among the ballots.
    walk_folder(*folder, detect::those(folder->files(), [&](const std::string& file) {
      return !fs::equivalent(full / file, roll_, unreadable) &&
             std::ranges::none_of(hints_, [&](const detect::Hints& one) {
               return one.source.names &&
                      fs::equivalent(full / file, base_ / *one.source.names, unreadable);
             });
    }));
  } else {
    walk(*inputs_.open(full, input::shown_name(path)));
  }
  inputs_.finish();
}

void SourceWalk::walk(input::Bytes& bytes) {
  if (input::looks_like_zip(bytes.peek())) return walk_zip(bytes);
  const auto text = decode(bytes, decoding().encoding, notes_);
  const Format format = detect::find_format(text->name(), text->peek(), decoding().format);
  settle_format(text->name(), format);
  if (format == Format::csv) {
    const char separator =
        decoding().separator ? *decoding().separator : detect::find_separator(text->peek(), hints_);
    syntax::CsvRows rows(*text, separator);
    walk_table(rows, separator);
    if (const auto ends = rows.line_ends(); !ends.empty()) {
      notes_.note(text->name(), "line_ends", std::string(ends));
    }
  } else if (format == Format::nist || format == Format::hart) {
    const auto reader = export_reader(format);
    reader->read(*text);
    reader->finish(text->name(), chooser(), notes_);
  } else {
    take_text(*text, format);
  }
}

void SourceWalk::walk_zip(input::Bytes& bytes) {
  refuse_foreign_file(bytes);
  input::Zip zip(bytes);
  if (syntax::is_office_file(zip)) return walk(*syntax::open_xlsx(std::move(zip)));
  if (std::exchange(in_zip_, true)) {
    throw bad_input("{} is a zip within a zip. Unzip the outer one, and name what comes out.",
                    bytes.name());
  }
  const auto folder = zip_folder(std::move(zip), inputs_);
  walk_folder(*folder, folder->files());
  in_zip_ = false;
}

void SourceWalk::walk_folder(input::Folder& folder, std::vector<std::string> files) {
  in_folder_ = true;
  detect::SortedFolder sorted(folder.name(), std::move(files), decoding().format, notes_);
  if (!sorted.dominion_records.empty()) {
    settle_format(folder.name(), Format::dominion);
    const std::size_t all =
        inputs().size() + sorted.dominion_manifests.size() + sorted.dominion_records.size();
    readers::read_dominion(
        {folder, sorted.dominion_manifests, sorted.dominion_records, decoding().encoding},
        chooser(), notes_);
    if (const auto unused = static_cast<std::int64_t>(all - inputs().size()); unused > 0) {
      notes_.note(folder.name(), "passed_over",
                  counted(unused, "manifest") + " that the count does not need");
    }
  }

  std::unique_ptr<readers::Export> reader;
  for (const std::string& file : sorted.markup) {
    const auto bytes = folder.open(file);
    const auto text = decode(*bytes, decoding().encoding, notes_);
    const Format format = sorted.export_format(text->name(), text->peek());
    if (!reader) {
      settle_format(folder.name(), format);
      if (format == Format::nist) expect_several();
      reader = export_reader(format);
    }
    reader->read(*text);
  }
  if (reader) reader->finish(folder.name(), chooser(), notes_);

  if (sorted.ballot_files.size() > 1) expect_several();
  for (const std::string& file : sorted.ballot_files) walk(*folder.open(file));
}

void SourceWalk::walk(syntax::Workbook& workbook) {
  settle_format(workbook.name(), Format::xlsx);
  const std::vector<std::size_t> sheets = detect::find_sheets(workbook, hints_, notes_);
  for (const std::size_t sheet : sheets) {
    const std::string& name = workbook.sheets()[sheet].name;
    notes_.note(workbook.name(), "sheet", printable(name));
    walk_table(*workbook.open(sheet), std::nullopt,
               sheets.size() > 1 ? std::optional(name) : std::nullopt);
  }
}

void SourceWalk::walk_table(syntax::Rows& rows, std::optional<char> separator,
                            const std::optional<std::string>& sheet) {
  syntax::Sample sample(rows, separator);
  const bool holds_names =
      (!sample.rows().empty() && detect::is_id_names_header(sample.rows().front())) ||
      std::ranges::any_of(hints_, [&](const detect::Hints& one) {
        return one.source.names && input::shown_name(*one.source.names) == rows.name();
      });
  if (!holds_names) return take_table(sample, sheet);
  if (!in_folder_) {
    throw bad_input(
        "{} is a table of candidates' ids and names, not of ballots. Give it as the \"names\" of "
        "the "
        "ballot files' sources.",
        rows.name());
  }
  notes_.note(rows.name(), "passed_over", "a table of ids and names, which holds no ballots");
}

void SourceWalk::settle_format(const std::string& name, Format format) {
  for (const detect::Hints& one : hints_) {
    detect::check_keys(name, format, one.source);
    if (format != Format::csv && format != Format::xlsx && !one.source.voter_column &&
        one.box.setup().franchise.electorate->has_roll) {
      throw bad_input(
          "There is a roll, but {} is in the {} format, which has no column of voters. If its "
          "ballots' ids name them, give the source \"voter_column: id\". If these voters were "
          "admitted by other means, give it \"voter_column: none\".",
          name, word_for(format))
          .asking(Question{
              name + " has no column of voters. How is it to be held to the roll?",
              {{"Each ballot's id names its voter", "voter_column: id"},
               {"Not at all: these voters were admitted by other means", "voter_column: none"}}});
    }
  }
  notes_.note(name, "format", word_for(format));
}

readers::Choose SourceWalk::chooser() { return std::bind_front(&SourceWalk::choose, this); }

std::vector<syntax::KeptRow> SourceWalk::rows_of(input::Bytes& bytes, std::size_t most) {
  std::vector<syntax::KeptRow> kept;
  const auto take = [&](syntax::Rows& rows) {
    const auto filled = [](std::string_view cell) { return !trim(cell).empty(); };
    for (syntax::Row row; kept.size() < most && rows.next(row);) {
      if (std::ranges::any_of(row.cells, filled)) kept.push_back(keep(row));
    }
  };
  if (input::looks_like_zip(bytes.peek())) {
    const auto workbook = syntax::open_xlsx(bytes);
    for (std::size_t i = 0; i < workbook->sheets().size() && kept.empty(); ++i) {
      if (!workbook->sheets()[i].hidden) take(*workbook->open(i));
    }
  } else {
    input::Notes unheeded;
    const auto text = decode(bytes, std::nullopt, unheeded);
    syntax::CsvRows rows(*text, detect::find_separator(text->peek(), {}));
    take(rows);
  }
  return kept;
}

}  // namespace stablevote::pipeline
