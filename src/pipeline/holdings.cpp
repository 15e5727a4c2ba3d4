#include "pipeline/holdings.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "base/file.hpp"
#include "base/text.hpp"
#include "input/inputs.hpp"
#include "pipeline/sources.hpp"

namespace stablevote::pipeline {

namespace fs = std::filesystem;

Holdings::Holdings(const std::vector<std::string>& given, const std::vector<record::Input>& inputs)
    : given_(given), used_(given.size()), inputs_(inputs) {
  for (std::size_t i = 0; i < given.size(); ++i) {
    if (is_bundle(given[i])) {
      throw bad_input(
          "{} is a bundle. Give your own files (--ballots), or none to recount the "
          "published ballots.",
          printable(given[i]));
    }
    if (!fs::is_directory(given[i])) {
      add(given[i], InputFile(given[i]).size(), i);
      continue;
    }
    // What lies in a bundle came from its author, even if it lies in the recounter's folder.
    for (fs::recursive_directory_iterator entry(given[i]); entry != end(entry); ++entry) {
      if (entry->is_regular_file()) add(entry->path(), entry->file_size(), i);
      if (entry->is_directory() && is_bundle(*entry)) entry.disable_recursion_pending();
    }
  }
}

std::optional<fs::path> Holdings::find(const std::string& source_path) {
  const std::string shown = input::shown_name(source_path);
  std::vector<const HashedFile*> inside;
  for (const record::Input& input : inputs_) {
    if (input.file.path == shown) return find_file(input.file);
    if (belongs_to(input.file.path, source_path)) inside.push_back(&input.file);
  }
  return find_folder(shown, inside);
}

std::vector<std::string> Holdings::left_over() const {
  std::vector<std::string> paths;
  for (std::size_t i = 0; i < given_.size(); ++i) {
    const auto is_it = [&](const auto& found) { return fs::equivalent(found.second, given_[i]); };
    if (!used_[i] && std::none_of(found_.begin(), found_.end(), is_it)) paths.push_back(given_[i]);
  }
  return paths;
}

std::vector<std::string> Holdings::passed_over() const {
  std::set<std::string> names;
  for (std::size_t i = 0; i < held_.size(); ++i) {
    if (used_[held_[i].given] && !taken_.contains(i)) names.insert(held_[i].path.string());
  }
  for (const std::string& path : given_) names.erase(path);
  return {names.begin(), names.end()};
}

void Holdings::add(const fs::path& path, std::uint64_t size, std::size_t given) {
  by_size_.emplace(size, held_.size());
  by_name_.emplace(printable(path.filename().string()), held_.size());
  held_.push_back({path, given});
}

// This hash only finds the file. It is hashed again as it is read, and that hash is compared.
bool Holdings::has_bytes_of(Held& held, const HashedFile& file) {
  if (held.sha256.empty()) held.sha256 = sha256_of_file(held.path);
  return held.sha256 == file.sha256;
}

std::optional<fs::path> Holdings::find_file(const HashedFile& file) {
  if (const auto known = found_.find(file.path); known != found_.end()) return known->second;
  const auto take = [&](std::size_t index) {
    used_[held_[index].given] = true;
    taken_.insert(index);
    return found_[file.path] = held_[index].path;
  };
  for (auto [at, end] = by_size_.equal_range(file.bytes); at != end; ++at) {
    if (!taken_.contains(at->second) && has_bytes_of(held_[at->second], file))
      return take(at->second);
  }
  const std::string name = fs::path(file.path).filename();
  if (by_name_.count(name) != 1 || taken_.contains(by_name_.find(name)->second))
    return std::nullopt;
  return take(by_name_.find(name)->second);
}

// The folder in which most of the source's files lie unchanged, under their own names.
std::optional<fs::path> Holdings::find_folder(const std::string& shown,
                                              const std::vector<const HashedFile*>& inside) {
  constexpr std::size_t enough_to_tell = 200;
  std::map<std::pair<std::string, std::size_t>, std::size_t> votes;
  for (std::size_t i = 0; i < std::min(inside.size(), enough_to_tell); ++i) {
    const std::string tail =
        shown == "." ? '/' + inside[i]->path : inside[i]->path.substr(shown.size());
    for (auto [at, end] = by_name_.equal_range(fs::path(tail).filename()); at != end; ++at) {
      Held& held = held_[at->second];
      if (printable(held.path.string()).ends_with(tail) && fs::is_directory(given_[held.given]) &&
          has_bytes_of(held, *inside[i])) {
        fs::path folder = held.path;
        for (const char c : tail) folder = c == '/' ? folder.parent_path() : folder;
        ++votes[{folder.string(), held.given}];
      }
    }
  }
  const auto most = std::max_element(
      votes.begin(), votes.end(), [](const auto& a, const auto& b) { return a.second < b.second; });
  if (most == votes.end()) return std::nullopt;
  used_[most->first.second] = true;
  for (std::size_t i = 0; i < held_.size(); ++i) {
    if (held_[i].path.string().starts_with((fs::path(most->first.first) / "").string()))
      taken_.insert(i);
  }
  return most->first.first;
}

}  // namespace stablevote::pipeline
