#include "detect/folder.hpp"

#include <algorithm>
#include <set>

#include "base/error.hpp"
#include "base/text.hpp"
#include "detect/format.hpp"
#include "detect/words.hpp"
#include "input/folder.hpp"

namespace stablevote::detect {
namespace {

using input::lower_file_name;
using spec::Format;
using Files = std::vector<std::string>;

bool has_ending(const std::string& file, std::initializer_list<std::string_view> endings) {
  const std::string name = lower_file_name(file);
  return std::any_of(endings.begin(), endings.end(), [&](auto end) { return name.ends_with(end); });
}

// What comes along with ballots, and holds no record of them that a program could count.
bool is_companion(const std::string& file) {
  const std::string name = lower_file_name(file);
  return has_ending(
             file, {".sig.xml", ".sig",       ".asc",        ".pem",  ".sha",  ".sha256", ".sha512",
                    ".md5",     "sha256sums", "_sha512.csv", ".xsd",  ".yaml", ".yml",    ".png",
                    ".jpg",     ".jpeg",      ".tif",        ".tiff", ".bmp",  ".gif"}) ||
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
                           ".cvotes", ".raire", ".soc", ".soi", ".toc", ".toi"});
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

bool is_dominion_records(const std::string& file) {
  return lower_file_name(file).find("cvrexport") != npos && has_ending(file, {".json"});
}

bool is_dominion_manifest(const std::string& file) {
  return has_ending(file, {"manifest.json"}) || lower_file_name(file) == "configuration.json";
}

std::string some_of(Files files) {
  constexpr std::size_t shown = 5;
  for (std::string& file : files) file = quote(file);
  return some_in_words(std::move(files), shown);
}

// What is left of a file's name without the words that say which of a pair it is.
std::string pair_name(const std::string& file) {
  std::string name = squash(printable(lower_file_name(file)));
  for (const std::string_view word : {"ballot", "image", "master", "lookup"}) {
    if (const std::size_t at = name.find(word); at != npos) name.erase(at, word.size());
  }
  return name;
}

}  // namespace

bool may_be_lookup(const std::string& file) {
  const std::string name = lower_file_name(file);
  return name.find("lookup") != npos || name.find("master") != npos;
}

std::optional<std::string> lookup_for(const std::string& image, Files lookups) {
  const auto is_stranger = [&](const auto& file) { return pair_name(file) != pair_name(image); };
  if (lookups.size() > 1) std::erase_if(lookups, is_stranger);
  return lookups.size() == 1 ? std::optional(lookups.front()) : std::nullopt;
}

SortedFolder::SortedFolder(std::string name, Files files, std::optional<Format> wanted,
                           input::Notes& notes)
    : name_(std::move(name)), rest_(std::move(files)), wanted_(wanted), notes_(notes) {
  Files companions = take(rest_, is_companion);
  if (!companions.empty()) notes_.note(name_, "passed_over", some_of(companions));
  const Files documents = take(rest_, is_document);
  if (rest_.empty()) {
    companions.insert(companions.end(), documents.begin(), documents.end());
    throw bad_input("{} holds no ballot file{}. Check that it is the right one.", name_,
                    companions.empty() ? "" : ", only " + some_of(companions));
  }
  pass_over(documents);
  for (const std::string& file : rest_) {
    if (!std::ranges::binary_search(rest_, file + ".gz")) continue;
    throw bad_input("{} holds both {} and {}, so the same ballots could count twice. Keep one.",
                    name_, quote(file), quote(file + ".gz"));
  }

  const bool has_dominion = std::ranges::any_of(rest_, [](const std::string& file) {
    return is_dominion_records(file) || lower_file_name(file) == "contestmanifest.json";
  });
  if (wanted ? wanted == Format::dominion : has_dominion) {
    take_dominion();
    return;
  }
  markup = take(rest_, is_markup);
  if (!markup.empty() && (!wanted || wanted == Format::nist || wanted == Format::hart)) return;
  if (rest_.empty()) {
    throw bad_input("{} holds only XML or JSON, but the source's `format` is {}. Correct that key.",
                    name_, word_for(*wanted));
  }
  pass_over(std::exchange(markup, {}));
  ballot_files = std::move(rest_);
}

void SortedFolder::take_dominion() {
  dominion_records = take(rest_, is_dominion_records);
  std::set<std::string> homes;
  for (const std::string& file : dominion_records) homes.insert(folder_of(file));
  if (homes.empty()) {
    throw bad_input(
        "{} holds no CvrExport*.json, where Dominion keeps the ballots. Use the whole export.",
        name_);
  }
  if (homes.size() > 1) {
    Files names;
    for (const std::string& home : homes) names.push_back(home.empty() ? "./" : home);
    throw bad_input(
        "{} holds Dominion exports in several folders: {}. Name the one to count, or name each as "
        "a source of its own.",
        name_, some_of(names));
  }
  const std::string& home = *homes.begin();
  dominion_manifests = take(rest_, [&](const std::string& file) {
    return folder_of(file) == home && is_dominion_manifest(file);
  });
  leave_the_rest(Format::dominion, home);
}

Format SortedFolder::export_format(const std::string& shown, std::string_view start) {
  const std::optional<Format> own = markup_format(shown, start);
  if (!own && !wanted_) {
    throw bad_input(
        "{} is neither a NIST SP 1500-103 report nor a Hart record. If it should be one, export it "
        "again. If not, move it out of {}.",
        shown, name_);
  }
  if (!format_) {
    format_ = wanted_ ? wanted_ : own;
    leave_the_rest(*format_,
                   format_ == Format::hart ? std::optional(folder_of(markup[0])) : std::nullopt);
  }
  if (own && own != format_) {
    throw bad_input("{} is in the {} format, but {} is read as {}. Keep one export to a folder.",
                    shown, word_for(*own), name_, word_for(*format_));
  }
  return *format_;
}

// Reports and copies are often kept in an export's own folder, its `home`. Data anywhere else could
// as well be what was meant, so it is for the spec to say.
void SortedFolder::leave_the_rest(Format format, const std::optional<std::string>& home) {
  Files rivals = rest_;
  std::erase_if(rivals,
                [&](const auto& file) { return !is_data(file) || folder_of(file) == home; });
  if (!rivals.empty() && !wanted_) {
    throw bad_input(
        "{} holds an export in the {} format, and also {}, which may hold ballots too. Name each "
        "as a source of its own, or set `format: {}` to count the export alone.",
        name_, word_for(format), some_of(rivals), word_for(format));
  }
  pass_over(rest_);
}

void SortedFolder::pass_over(const Files& files) {
  if (files.empty()) return;
  notes_.warn({"files-unread", name_, some_of(files)});
}

}  // namespace stablevote::detect
