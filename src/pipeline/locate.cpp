#include "pipeline/locate.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "base/error.hpp"
#include "base/text.hpp"
#include "input/inputs.hpp"
#include "pipeline/survey.hpp"

namespace stablevote::pipeline {
namespace {

namespace fs = std::filesystem;

// The files that the recounter gave, or that lie in the folders given.
class Holdings {
 public:
  Holdings(const std::vector<std::string>& given, const std::vector<record::Input>& inputs)
      : given_(given), used_(given.size()), inputs_(inputs) {
    for (std::size_t i = 0; i < given.size(); ++i) {
      if (!fs::is_directory(given[i])) {
        add(given[i], InputFile(given[i]).size(), i);
        continue;
      }
      for (const auto& entry : fs::recursive_directory_iterator(given[i])) {
        if (entry.is_regular_file()) add(entry.path(), entry.file_size(), i);
      }
    }
  }

  // Where the source with this path is now.
  std::optional<fs::path> find(const std::string& source_path) {
    const std::string shown = input::shown_name(source_path);
    std::vector<const HashedFile*> inside;
    for (const record::Input& input : inputs_) {
      if (input.file.path == shown) return find_file(input.file);
      if (input.file.path.starts_with(shown + '/')) inside.push_back(&input.file);
    }
    return find_folder(shown, inside);
  }

  std::vector<std::string> left_over() const {
    std::vector<std::string> paths;
    for (std::size_t i = 0; i < given_.size(); ++i) {
      const auto is_it = [&](const auto& found) { return fs::equivalent(found.second, given_[i]); };
      if (!used_[i] && std::none_of(found_.begin(), found_.end(), is_it))
        paths.push_back(given_[i]);
    }
    return paths;
  }

  // Files that stand for nothing, in folders where others do.
  std::vector<std::string> passed_over() const {
    std::set<std::string> names;
    for (std::size_t i = 0; i < held_.size(); ++i) {
      if (used_[held_[i].given] && !taken_.contains(i)) names.insert(held_[i].path.string());
    }
    for (const std::string& path : given_) names.erase(path);
    return {names.begin(), names.end()};
  }

 private:
  struct Held {
    fs::path path;
    std::size_t given;
    std::string sha256;  // once needed
  };

  void add(const fs::path& path, std::uint64_t size, std::size_t given) {
    by_size_.emplace(size, held_.size());
    by_name_.emplace(path.filename().string(), held_.size());
    held_.push_back({path, given});
  }

  // This hash only finds the file. It is hashed again as it is read, and that hash is compared.
  bool has_bytes_of(Held& held, const HashedFile& file) {
    if (held.sha256.empty()) held.sha256 = sha256_of_file(held.path);
    return held.sha256 == file.sha256;
  }

  std::optional<fs::path> find_file(const HashedFile& file) {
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
  std::optional<fs::path> find_folder(const std::string& shown,
                                      const std::vector<const HashedFile*>& inside) {
    constexpr std::size_t enough_to_tell = 200;
    std::map<std::pair<std::string, std::size_t>, std::size_t> votes;
    for (std::size_t i = 0; i < std::min(inside.size(), enough_to_tell); ++i) {
      const std::string tail = inside[i]->path.substr(shown.size());
      for (auto [at, end] = by_name_.equal_range(fs::path(tail).filename()); at != end; ++at) {
        Held& held = held_[at->second];
        const std::string path = held.path.string();
        if (path.ends_with(tail) && fs::is_directory(given_[held.given]) &&
            has_bytes_of(held, *inside[i])) {
          ++votes[{path.substr(0, path.size() - tail.size()), held.given}];
        }
      }
    }
    const auto most =
        std::max_element(votes.begin(), votes.end(),
                         [](const auto& a, const auto& b) { return a.second < b.second; });
    if (most == votes.end()) return std::nullopt;
    used_[most->first.second] = true;
    for (std::size_t i = 0; i < held_.size(); ++i) {
      if (held_[i].path.string().starts_with(most->first.first + '/')) taken_.insert(i);
    }
    return most->first.first;
  }

  const std::vector<std::string>& given_;
  std::vector<bool> used_;
  const std::vector<record::Input>& inputs_;
  std::vector<Held> held_;
  std::multimap<std::uint64_t, std::size_t> by_size_;
  std::multimap<std::string, std::size_t> by_name_;
  std::map<std::string, fs::path> found_;
  std::set<std::size_t> taken_;
};

// A contest of the recount.
struct Wanted {
  spec::Contest contest;
  std::vector<std::string> names;
  spec::Source model;    // a source that was not found, if there is one
  bool lacking = false;  // there is one
  bool added_to = false;
};

// How well a contest in a file fits: by its names, and then by its title.
std::pair<std::size_t, bool> fit(const Survey::Contest& found, const Wanted& wanted) {
  const std::string title = fold(found.title);
  const bool titled =
      !title.empty() && (title == fold(wanted.contest.title) || title == fold(wanted.contest.id) ||
                         title == fold(wanted.model.contest.value_or("")));
  const std::vector<std::string>& names = found.contents.totals.candidates;
  const std::size_t common = names_in_common(names, wanted.names);
  return {common == 0 ? 0 : max_candidates + 2 * common - names.size(), titled};
}

template <typename Items, typename Score>
auto sole_best(Items& items, Score score, const std::string& path) {
  const auto worse = [&](const auto& a, const auto& b) { return score(a) < score(b); };
  const auto best = std::max_element(items.begin(), items.end(), worse);
  if (best == items.end() || score(*best).first == 0) return items.end();
  if (std::count_if(items.begin(), items.end(),
                    [&](const auto& item) { return !worse(item, *best); }) > 1) {
    throw bad_input(
        "{} could hold more than one of the contests. Recount them one at a time, with --contest.",
        printable(path));
  }
  return best;
}

void add_source(Wanted& wanted, spec::Source source, const std::string& path) {
  source.path = path;
  wanted.contest.sources.push_back(std::move(source));
  wanted.added_to = true;
}

// Adds the file to those of the contests that it holds. False if there are none.
bool place(const std::string& path, const Survey& file, const std::vector<Wanted*>& contests) {
  const auto take = [&](Wanted& wanted, const Survey::Contest& found) {
    spec::Source source = found.source;
    // Nothing in a table says that higher is better, so that carries over to a table of ranks.
    if (source.layout == spec::Layout::candidate_columns) {
      source.best_rank = wanted.model.best_rank;
    }
    add_source(wanted, source, path);
  };
  if (file.contests.size() == 1) {
    const auto wanted = sole_best(
        contests, [&](const Wanted* one) { return fit(file.contests[0], *one); }, path);
    if (wanted != contests.end()) take(**wanted, file.contests[0]);
    return wanted != contests.end();
  }
  bool used = false;
  for (Wanted* wanted : contests) {
    const auto found = sole_best(
        file.contests, [&](const auto& one) { return fit(one, *wanted); }, path);
    if (found != file.contests.end()) take(*wanted, *found);
    used |= found != file.contests.end();
  }
  return used;
}

void place_left_over(const std::string& path, std::vector<Wanted>& contests,
                     const Progress& progress) {
  std::vector<Wanted*> all;
  std::vector<Wanted*> lacking;
  for (Wanted& wanted : contests) {
    all.push_back(&wanted);
    if (wanted.lacking) lacking.push_back(&wanted);
  }
  Survey file;
  try {
    file = survey(path, progress);
  } catch (const Error& error) {
    if (error.kind() == Error::Kind::limit) throw;
    if (lacking.empty() && all.size() > 1) throw;
    // It cannot be read without keys, so it gets those of the file that it stands for.
    for (Wanted* wanted : lacking.empty() ? all : lacking) add_source(*wanted, wanted->model, path);
    return;
  }
  if (place(path, file, lacking) || place(path, file, all)) return;
  throw bad_input(
      "{} is none of the bundle's inputs, and names none of its candidates. Leave it out.",
      printable(path));
}

}  // namespace

Located locate_sources(const Verified& original, const std::vector<std::size_t>& chosen,
                       const std::vector<std::string>& given, const Progress& progress) {
  Holdings holdings(given, original.record.inputs);
  std::vector<Wanted> contests;
  for (const std::size_t i : chosen) {
    Wanted wanted{original.spec.contests[i], original.record.contests[i].totals.candidates};
    for (const ballot::Entrant& entrant : wanted.contest.candidates) {
      wanted.names.insert(wanted.names.end(), entrant.aliases.begin(), entrant.aliases.end());
    }
    for (spec::Source source : std::exchange(wanted.contest.sources, {})) {
      source.sha256.reset();  // the comparison says what differs, and by how much
      source.ballots.reset();
      if (source.names) source.names = holdings.find(*source.names).value_or(*source.names);
      const auto now = holdings.find(source.path);
      if (!wanted.lacking) wanted.model = source;
      wanted.lacking |= !now;
      if (!now) continue;
      source.path = *now;
      wanted.contest.sources.push_back(std::move(source));
    }
    contests.push_back(std::move(wanted));
  }
  for (const std::string& path : holdings.left_over()) place_left_over(path, contests, progress);

  Located located{.passed_over = holdings.passed_over()};
  for (const Wanted& wanted : contests) {
    if (wanted.lacking && !wanted.added_to) {
      throw bad_input(
          "The recount of {} needs {}, or the same ballots in another form. Give it with "
          "--ballots, or leave the contest out with --contest.",
          quote(wanted.contest.id), quote(wanted.model.path));
    }
    located.contests.push_back(wanted.contest);
  }
  return located;
}

}  // namespace stablevote::pipeline
