#include "pipeline/source_walk.hpp"

#include <algorithm>
#include <set>

#include "detect/folder.hpp"
#include "detect/format.hpp"
#include "detect/glossary.hpp"
#include "detect/odd_tables.hpp"
#include "detect/sheets.hpp"
#include "input/decode.hpp"
#include "pipeline/lookups.hpp"
#include "pipeline/mark_rows.hpp"
#include "readers/electionbuddy.hpp"
#include "syntax/csv.hpp"
#include "syntax/ods.hpp"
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
    walk_file(*inputs_.open(full, input::shown_name(path)));
  }
  cast_held(path);
  inputs_.finish();
}

void SourceWalk::walk(input::Bytes& bytes) {
  walk_file(bytes);
  cast_held(std::nullopt);
}

void SourceWalk::walk(syntax::Workbook& workbook) {
  walk_workbook(workbook, Format::xlsx);
  cast_held(std::nullopt);
}

void SourceWalk::walk_file(input::Bytes& bytes) {
  if (input::looks_like_zip(bytes.peek())) return walk_zip(bytes);
  const auto text = decode(bytes, decoding().encoding, notes_);
  if (detect::is_master_lookup(text->peek())) {
    first_lookup_ = text->name();
    return images_.read_lookup(*text);
  }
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
  } else if (format == Format::raire) {
    readers::read_raire(*text, detect::raire_separator(text->peek()).value_or(','), chooser(),
                        notes_);
  } else if (format == Format::ballot_image) {
    if (first_image_.empty()) first_image_ = text->name();
    images_.read_image(*text);
  } else {
    take_text(*text, format);
  }
}

void SourceWalk::cast_held(const std::optional<std::string>& path) {
  if (!mark_rows_.empty()) {
    cast_mark_rows(mark_rows_, chooser(Export::mark_rows), notes_);
    check_names(first_mark_rows_);
  }
  if (images_.has_image()) {
    find_lookup(path);
    images_.finish(chooser(), notes_);
  } else if (images_.has_lookup()) {
    throw bad_input(
        "{} is a master lookup, which holds names and no ballots. Name the ballot image that goes "
        "with it, or a folder that holds both.",
        first_lookup_);
  }
}

// As `names` gives it; or else it was in the image's folder or zip, or lies beside the image.
void SourceWalk::find_lookup(const std::optional<std::string>& path) {
  const auto read = [&](const fs::path& file, const std::string& name) {
    const auto bytes = inputs_.open(file, input::shown_name(name));
    images_.read_lookup(*decode(*bytes, decoding().encoding, notes_));
  };
  std::set<fs::path> given;
  for (const detect::Hints& one : hints_) {
    const auto& names = one.source.names;
    if (names && given.insert((base_ / *names).lexically_normal()).second)
      read(base_ / *names, *names);
  }
  if (images_.has_lookup()) return;
  const auto beside = path ? lookup_beside(base_ / *path) : std::nullopt;
  if (!path || !beside) {
    throw bad_input(
        "{} is a ballot image, which cannot be read without its master lookup. Put that beside it, "
        "as the only file with \"lookup\" in its name, or give it as the source's \"names\".",
        first_image_);
  }
  lookup_found_ = fs::path(*path).replace_filename(*beside).string();
  read((base_ / *path).replace_filename(*beside), *lookup_found_);
}

void SourceWalk::walk_zip(input::Bytes& bytes) {
  input::Zip zip(bytes);
  if (syntax::is_office_file(zip))
    return walk_workbook(*syntax::open_xlsx(std::move(zip)), Format::xlsx);
  if (syntax::is_open_document(zip))
    return walk_workbook(*syntax::open_ods(std::move(zip)), Format::ods);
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
  for (const std::string& file : sorted.ballot_files) walk_file(*folder.open(file));
}

void SourceWalk::walk_workbook(syntax::Workbook& workbook, Format format) {
  settle_format(workbook.name(), format);
  const std::vector<std::size_t> sheets = detect::find_sheets(workbook, hints_, notes_);
  for (const std::string& name : detect::rival_sheets(workbook, hints_))
    rival_sheets_.emplace_back(workbook.name(), printable(name));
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
  if (walk_odd_table(sample, sheet)) return;
  const bool holds_names =
      (!sample.rows().empty() && detect::is_id_names_header(sample.rows().front())) ||
      std::ranges::any_of(hints_, [&](const detect::Hints& one) {
        return one.source.names && input::shown_name(*one.source.names) == rows.name();
      });
  if (!holds_names) return take_table(sample, sheet);
  if (!in_folder_) {
    throw bad_input(
        "{} is a table of candidates' ids and names, not of ballots. Give it as the \"names\" of "
        "the ballot files' sources.",
        rows.name());
  }
  notes_.note(rows.name(), "passed_over", "a table of ids and names, which holds no ballots");
}

bool SourceWalk::walk_odd_table(syntax::Sample& sample, const std::optional<std::string>& sheet) {
  const auto layout = detect::find_mark_rows(sample, hints_);
  if (!layout && !detect::is_electionbuddy(sample, hints_)) return false;
  const std::string& name = sample.source().name();
  if (sheet) {
    throw bad_input("{}: the sheet {} and others all look like ballots. Name one with \"sheet\".",
                    name, quote(*sheet));
  }
  const std::string kind = layout ? "a table with a row for each mark" : "an ElectionBuddy export";
  for (const detect::Hints& one : hints_) {
    detect::check_odd_keys(name, kind, one.source,
                           layout ? spec::BestRank::lowest : spec::BestRank::highest);
  }
  require_voters(name, kind);
  notes_.note(name, "dialect", layout ? "a row for each mark" : "ElectionBuddy");
  if (layout) {
    if (first_mark_rows_.empty()) first_mark_rows_ = name;
    hold_mark_rows(sample, *layout, mark_rows_, notes_);
  } else {
    readers::read_electionbuddy(sample, chooser(Export::electionbuddy), notes_);
  }
  return true;
}

void SourceWalk::settle_format(const std::string& name, Format format) {
  for (const detect::Hints& one : hints_) detect::check_keys(name, format, one.source);
  if (!is_table(format)) require_voters(name, fmt::format("in the {} format", word_for(format)));
  notes_.note(name, "format", word_for(format));
}

void SourceWalk::require_voters(const std::string& name, const std::string& kind) const {
  for (const detect::Hints& one : hints_) {
    if (one.source.voter_column || !one.box.setup().franchise.electorate->has_roll) continue;
    throw bad_input(
        "There is a roll, but {} is {}, which has no column of voters. If its ballots' ids name "
        "them, give the source \"voter_column: id\". If these voters were admitted by other means, "
        "give it \"voter_column: none\".",
        name, kind)
        .asking(Question{
            name + " has no column of voters. How is it to be held to the roll?",
            {{"Each ballot's id names its voter", "voter_column: id"},
             {"Not at all: these voters were admitted by other means", "voter_column: none"}}});
  }
}

readers::Choose SourceWalk::chooser(Export kind) {
  return [this, kind](const std::string& file, const spec::FoundContests& found) {
    return choose(file, found, kind);
  };
}

std::vector<syntax::KeptRow> SourceWalk::rows_of(input::Bytes& bytes, std::size_t most) {
  std::vector<syntax::KeptRow> kept;
  const auto take = [&](syntax::Rows& rows) {
    const auto filled = [](std::string_view cell) { return !trim(cell).empty(); };
    for (syntax::Row row; kept.size() < most && rows.next(row);) {
      if (std::ranges::any_of(row.cells, filled)) kept.push_back(keep(row));
    }
  };
  if (input::looks_like_zip(bytes.peek())) {
    const auto workbook = syntax::open_workbook(bytes);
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
