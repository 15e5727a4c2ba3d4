// Finds what the files of a folder or zip are, and sees that none is left out unsaid.
#include "ingest/folder.hpp"

#include <algorithm>
#include <set>

#include "base/error.hpp"
#include "base/text.hpp"
#include "ingest/decode.hpp"
#include "ingest/formats/formats.hpp"
#include "ingest/formats/systems.hpp"
#include "ingest/read.hpp"
#include "ingest/xlsx.hpp"

namespace stablevote::ingest {
namespace {

namespace fs = std::filesystem;
using spec::Format;
using Files = std::vector<std::string>;

bool has_ending(const std::string& file, std::initializer_list<std::string_view> endings) {
  const std::string name = lower_file_name(file);
  return std::any_of(endings.begin(), endings.end(), [&](auto end) { return name.ends_with(end); });
}

// What comes along with ballots, and holds no record of them that a program could count.
bool is_companion(const std::string& file) {
  const std::string name = lower_file_name(file);
  return has_ending(file, {".sig.xml", ".sig", ".asc", ".pem", ".sha", ".sha256", ".sha512", ".md5",
                           "sha256sums", ".xsd", ".yaml", ".yml", ".png", ".jpg", ".jpeg", ".tif",
                           ".tiff", ".bmp", ".gif"}) ||
         name == "readme" || name == "license" || name == "licence" || name == "readme.md";
}

// What is written for people to read.
bool is_document(const std::string& file) {
  const std::string name = lower_file_name(file);
  return has_ending(file,
                    {".pdf", ".doc", ".docx", ".odt", ".rtf", ".htm", ".html", ".md", ".log"}) ||
         name == "readme.txt" || name == "license.txt" || name == "licence.txt";
}

bool is_markup(const std::string& file) { return has_ending(file, {".xml", ".json"}); }

bool is_data(const std::string& file) {
  return is_markup(file) ||
         has_ending(file, {".csv", ".tsv", ".xlsx", ".xls", ".ods", ".zip", ".blt", ".abif",
                           ".cvotes", ".soc", ".soi", ".toc", ".toi"});
}

std::string folder_of(const std::string& file) { return file.substr(0, file.rfind('/') + 1); }

// Moves the files that pass the test out of the list.
template <typename Test>
Files take(Files& files, Test test) {
  const auto split = std::stable_partition(files.begin(), files.end(), std::not_fn(test));
  Files taken(std::make_move_iterator(split), std::make_move_iterator(files.end()));
  files.erase(split, files.end());
  return taken;
}

std::string some_of(const Files& files) {
  constexpr std::size_t shown = 5;
  Files items;
  for (std::size_t i = 0; i < std::min(files.size(), shown); ++i) items.push_back(quote(files[i]));
  if (files.size() > shown) {
    items.push_back(grouped_number(static_cast<std::int64_t>(files.size() - shown)) + " more");
  }
  return list_in_words(items);
}

void read_workbook_in(Zip zip, Job& job) {
  const auto workbook = open_xlsx(std::move(zip));
  settle_format(workbook->name(), Format::xlsx, job);
  read_workbook(*workbook, job);
}

class Sorter {
 public:
  Sorter(Folder& folder, bool zipped, Files files, Job& job)
      : folder_(folder), zipped_(zipped), files_(std::move(files)), job_(job) {}

  void read() {
    const Files companions = take(files_, is_companion);
    if (!companions.empty()) job_.detected(folder_.name(), "passed_over", some_of(companions));
    const Files documents = take(files_, is_document);
    if (files_.empty()) {
      throw bad_input("{} holds no ballot file{}. Check that it is the right one.", folder_.name(),
                      folder_.files().empty() ? "" : ", only " + some_of(folder_.files()));
    }
    pass_over(documents);

    const std::optional<Format> format = job_.decoding().format;
    const bool has_dominion = std::any_of(files_.begin(), files_.end(), [](const auto& file) {
      const std::string name = lower_file_name(file);
      return is_dominion_records(name) || name == "contestmanifest.json";
    });
    if (format == Format::dominion || (!format && has_dominion)) return read_dominion_files();
    const bool may_be_markup = !format || format == Format::nist || format == Format::hart;
    if (const Files markup = take(files_, is_markup); !markup.empty()) {
      if (may_be_markup) return read_markup_files(markup);
      if (files_.empty()) {
        throw bad_input(
            "{} holds only XML or JSON, but the source's `format` is {}. Correct that key.",
            folder_.name(), word_for(*format));
      }
      pass_over(markup);
    }
    for (const std::string& file : files_) read_ballot_file(*folder_.open(file));
  }

 private:
  void read_dominion_files() {
    std::set<std::string> homes;
    for (const std::string& file : files_) {
      if (is_dominion_records(lower_file_name(file))) homes.insert(folder_of(file));
    }
    if (homes.empty()) {
      throw bad_input(
          "{} holds no CvrExport*.json, where Dominion keeps the ballots. Use the whole export.",
          folder_.name());
    }
    if (homes.size() > 1) {
      Files names;
      for (const std::string& home : homes) names.push_back(home.empty() ? "./" : home);
      throw bad_input(
          "{} holds Dominion exports in several folders: {}. Name the one to count, or name each "
          "as a source of its own.",
          folder_.name(), some_of(names));
    }
    const std::string& home = *homes.begin();
    const Files own = take(files_, [&](const std::string& file) {
      const std::string name = lower_file_name(file);
      return folder_of(file) == home && (is_dominion_records(name) || is_dominion_manifest(name));
    });
    settle_format(folder_.name(), Format::dominion, job_);
    leave_the_rest(Format::dominion, home);
    const std::size_t before = job_.inputs().size();
    read_dominion_export(folder_, own, job_);
    if (const std::size_t unused = own.size() - (job_.inputs().size() - before); unused > 0) {
      job_.detected(
          folder_.name(), "passed_over",
          counted(static_cast<std::int64_t>(unused), "manifest") + " that the count does not need");
    }
  }

  // The first file says whose export this is, and all the others must agree.
  void read_markup_files(const Files& markup) {
    std::optional<Format> format = job_.decoding().format;
    std::unique_ptr<Export> reader;
    for (const std::string& file : markup) {
      const auto bytes = folder_.open(file);
      const auto text = decode(*bytes, job_);
      const std::optional<Format> own = format_of(text->peek());
      if (!own && !job_.decoding().format) {
        throw bad_input(
            "{} is neither a NIST SP 1500-103 report nor a Hart record. If it should be one, "
            "export it again. If not, move it out of {}.",
            text->name(), folder_.name());
      }
      if (!format) format = own;
      if (own && own != format) {
        throw bad_input(
            "{} is in the {} format, but {} is read as {}. Keep one export to a folder.",
            text->name(), word_for(*own), folder_.name(), word_for(*format));
      }
      if (own == Format::dominion) read_dominion(*text, job_);
      if (!reader) {
        settle_format(folder_.name(), *format, job_);
        const bool hart = format == Format::hart;
        leave_the_rest(*format, hart ? std::optional(folder_of(file)) : std::nullopt);
        reader = hart ? hart_export() : nist_export();
      }
      reader->read(*text);
    }
    reader->finish(folder_.name(), job_);
  }

  static std::optional<Format> format_of(std::string_view start) {
    if (looks_like_hart(start)) return Format::hart;
    if (looks_like_nist(start)) return Format::nist;
    if (looks_like_dominion(start)) return Format::dominion;
    return std::nullopt;
  }

  // Reports and copies are often kept in an export's own folder, its `home`. Data anywhere else
  // could as well be what was meant, so it is for the spec to say.
  void leave_the_rest(Format format, const std::optional<std::string>& home) {
    Files rivals;
    std::copy_if(files_.begin(), files_.end(), std::back_inserter(rivals),
                 [&](const auto& file) { return is_data(file) && folder_of(file) != home; });
    if (!rivals.empty() && !job_.decoding().format) {
      throw bad_input(
          "{} holds an export in the {} format, and also {}, which may hold ballots too. Name each "
          "as a source of its own, or set `format: {}` to count the export alone.",
          folder_.name(), word_for(format), some_of(rivals), word_for(format));
    }
    pass_over(files_);
  }

  void pass_over(const Files& files) {
    if (files.empty()) return;
    job_.warn(fmt::format("{}: no ballots were read from {}. Check that none are there.",
                          folder_.name(), some_of(files)));
  }

  void read_ballot_file(Bytes& bytes) {
    if (!zipped_ || !looks_like_zip(bytes.peek())) return read_stream(bytes, job_);
    refuse_foreign_file(bytes);
    Zip zip(bytes);
    if (!is_office_file(zip)) {
      throw bad_input("{} is a zip within a zip. Unzip the outer one, and name what comes out.",
                      bytes.name());
    }
    read_workbook_in(std::move(zip), job_);
  }

  Folder& folder_;
  bool zipped_;
  Files files_;  // those not yet dealt with
  Job& job_;
};

}  // namespace

bool looks_like_zip(std::string_view first_bytes) {
  return first_bytes.starts_with("PK\3\4") || first_bytes.starts_with("PK\5\6") ||
         first_bytes.starts_with("PK\7\10");
}

void read_folder(const fs::path& path, const std::string& name, Job& job) {
  const auto folder = disk_folder(path, name, job);
  Files files = folder->files();
  // A table of candidates' names may lie among the ballots.
  for (const Request& request : job.requests()) {
    if (!request.source.names) continue;
    std::erase_if(files, [&](const std::string& file) {
      std::error_code missing;
      return fs::equivalent(path / file, job.base() / *request.source.names, missing);
    });
  }
  Sorter(*folder, /*zipped=*/false, std::move(files), job).read();
}

void read_zip(Bytes& bytes, Job& job) {
  Zip zip(bytes);
  if (is_office_file(zip)) return read_workbook_in(std::move(zip), job);
  const auto folder = zip_folder(std::move(zip), job);
  Sorter(*folder, /*zipped=*/true, folder->files(), job).read();
}

}  // namespace stablevote::ingest
