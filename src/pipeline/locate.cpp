#include "pipeline/locate.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "base/error.hpp"
#include "base/text.hpp"
#include "input/inputs.hpp"
#include "pipeline/sources.hpp"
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
      if (is_bundle(given[i])) {
        throw bad_input(
            "{} is a bundle. Give --ballots your own files, or leave it out to recount the "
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

  // Where the source with this path is now.
  std::optional<fs::path> find(const std::string& source_path) {
    const std::string shown = input::shown_name(source_path);
    std::vector<const HashedFile*> inside;
    for (const record::Input& input : inputs_) {
      if (input.file.path == shown) return find_file(input.file);
      if (belongs_to(input.file.path, source_path)) inside.push_back(&input.file);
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
    by_name_.emplace(printable(path.filename().string()), held_.size());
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
    const auto most =
        std::max_element(votes.begin(), votes.end(),
                         [](const auto& a, const auto& b) { return a.second < b.second; });
    if (most == votes.end()) return std::nullopt;
    used_[most->first.second] = true;
    for (std::size_t i = 0; i < held_.size(); ++i) {
      if (held_[i].path.string().starts_with((fs::path(most->first.first) / "").string()))
        taken_.insert(i);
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
  spec::Contest contest;  // with its rulings worked in, and those of its sources that were found
  std::vector<std::string> names;
  spec::Source model;    // a source that was not found, if there is one
  bool lacking = false;  // there is one
  std::vector<spec::Source> added;
  bool has_roll = false;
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
  wanted.added.push_back(std::move(source));
}

// Adds the file to those of the contests that it holds. False if there are none.
bool place(const std::string& path, const Survey& file, const std::vector<Wanted*>& contests) {
  const auto take = [&](Wanted& wanted, const Survey::Contest& found) {
    spec::Source source = found.source;
    // Nothing in a table says that higher is better, so that carries over to a table of ranks.
    if (source.layout == spec::Layout::candidate_columns) {
      source.best_rank = wanted.model.best_rank;
    }
    // Published ballots have had their voters taken off.
    if (!source.voter_column && wanted.has_roll) source.voter_column = "none";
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
    file = survey(path, progress, Places::only({{path, path}}));
  } catch (const Error& error) {
    if (error.kind() == Error::Kind::limit) throw;
    if (lacking.empty() && all.size() > 1) throw;
    // It cannot be read without keys, so it gets those of the file that it stands for.
    for (Wanted* wanted : lacking.empty() ? all : lacking) add_source(*wanted, wanted->model, path);
    return;
  }
  if (place(path, file, lacking) || place(path, file, all)) return;
  if (lacking.size() == 1 && lacking.front()->model.names) {  // it holds ids rather than names
    return add_source(*lacking.front(), lacking.front()->model, path);
  }
  throw bad_input(
      "{} is none of the bundle's inputs, and names none of its candidates. Leave it out.",
      printable(path));
}

bool has_names_of(const Survey::Contest& found, const std::vector<std::string>& names) {
  const std::vector<std::string>& own = found.contents.totals.candidates;
  return 2 * names_in_common(own, names) > own.size();
}

// Whether some contest of the bundle took these ballots from the file.
bool was_counted(const Survey::Contest& found, const std::string& path, const spec::Spec& ruled,
                 const record::Record& record) {
  for (std::size_t i = 0; i < ruled.contests.size(); ++i) {
    for (const spec::Source& source : ruled.contests[i].sources) {
      if (input::shown_name(source.path) != input::shown_name(path)) continue;
      if (source.contest ? source.contest == found.source.contest ||
                               spec::has_words(found.title, *source.contest)
                         : has_names_of(found, record.contests[i].totals.candidates)) {
        return true;
      }
    }
  }
  return false;
}

// A file that the bundle read for one contest may hold ballots that it left out of another.
void place_unread_parts(const std::string& path, const fs::path& now, const Verified& original,
                        std::vector<Wanted>& contests, const Progress& progress) {
  std::vector<Wanted*> others;
  for (Wanted& wanted : contests) {
    const auto is_it = [&](const spec::Source& source) {
      return belongs_to(input::shown_name(path), source.path);
    };
    if (!wanted.lacking && std::ranges::none_of(wanted.contest.sources, is_it))
      others.push_back(&wanted);
  }
  if (others.empty() || others.size() == contests.size()) return;
  Survey file;
  try {
    file = survey(now, progress, Places::only({{now, now}}));
  } catch (const Error&) {
    return;  // It cannot be read without keys, and no other contest has any for it.
  }
  const spec::Spec ruled = spec::with_rulings(original.spec);
  for (const Survey::Contest& found : file.contests) {
    if (file.contests.size() == 1 || found.contents.totals.ballots.counted == 0 ||
        was_counted(found, path, ruled, original.record))
      continue;
    // People may stand for two offices, and two motions have the same options, so the title must
    // fit too.
    std::vector<Wanted*> fitting = others;
    std::erase_if(fitting, [&](const Wanted* one) {
      const std::string key = one->model.contest.value_or(
          one->contest.title.empty() ? one->contest.id : one->contest.title);
      return !has_names_of(found, one->names) || !spec::has_words(found.title, key);
    });
    place(now, {.contests = {found}}, fitting);
  }
}

// The comparison says what differs, and by how much. It is not for the reading to stop at that.
void drop_declarations(spec::Spec& spec) {
  if (spec.election.roll) spec.election.roll->sha256.reset();
  spec.election.eligible_voters.reset();
  const auto drop = [](spec::Source& source) {
    source.sha256.reset();
    source.ballots.reset();
  };
  for (spec::Contest& contest : spec.contests) {
    for (spec::Source& source : contest.sources) drop(source);
  }
  for (spec::Ruling& ruling : spec.rulings) {
    drop(ruling.source);
    ruling.keys.erase("sha256");
    ruling.keys.erase("ballots");
  }
}

Wanted want(const spec::Contest& contest, const record::Record& record, Holdings& holdings,
            Places::Map& places) {
  Wanted wanted{contest,
                record.contests[chosen_contests(record, {contest.id}).front()].totals.candidates};
  for (const auto* entrants : {&contest.candidates, &contest.ruled_on}) {
    for (const ballot::Entrant& entrant : *entrants) {
      wanted.names.insert(wanted.names.end(), entrant.aliases.begin(), entrant.aliases.end());
    }
  }
  const auto find = [&](const std::string& path) {
    const auto now = holdings.find(path);
    if (now) places[path] = *now;
    return now.has_value();
  };
  wanted.contest.sources.clear();
  for (const spec::Source& source : contest.sources) {
    if (source.names) find(*source.names);
    const bool found = find(source.path);
    if (found) wanted.contest.sources.push_back(source);
    if (!wanted.lacking) wanted.model = source;
    wanted.lacking |= !found;
  }
  return wanted;
}

// A name for one of the recounter's own files, which none of the bundle's may share.
std::string own_name(const std::string& path, Places::Map& places) {
  std::string name = input::shown_name(path);
  const auto clashes = [&](const auto& place) {
    return input::shown_name(place.first) == name && place.second != path;
  };
  while (std::any_of(places.begin(), places.end(), clashes)) {
    name = "other/" + name;
  }
  places[name] = path;
  return name;
}

// Rulings on how to read the bundle's files must not reach files of another kind. So they are
// worked into the sources that they were meant for, and dropped.
void take_other_files(const Wanted& wanted, spec::Contest& contest, spec::Spec& spec,
                      Places::Map& places) {
  std::vector<spec::Ruling> rulings;
  for (const spec::Ruling& ruling : spec.rulings) {
    if (ruling.kind != spec::Ruling::Kind::read || !bears_on(ruling, contest)) {
      rulings.push_back(ruling);
      continue;
    }
    for (const spec::Contest& other : spec.contests) {
      if (other.id != contest.id && bears_on(ruling, other)) {
        rulings.emplace_back(ruling).contest = other.id;
      }
    }
  }
  spec.rulings = std::move(rulings);
  contest.sources = wanted.contest.sources;
  for (spec::Source source : wanted.added) {
    source.path = own_name(source.path, places);
    contest.sources.push_back(std::move(source));
  }
}

// The end of a recounter's path, since the rest would tell of their computer.
std::string last_parts(const fs::path& path, std::size_t parts) {
  std::vector<std::string> names;
  for (const fs::path& part : path.lexically_normal().relative_path()) {
    if (!part.empty()) names.push_back(part.string());
  }
  if (names.size() > parts)
    names.erase(names.begin(), names.end() - static_cast<std::ptrdiff_t>(parts));
  return printable(join(names, "/"));
}

void require_names(const spec::Contest& contest, const Places::Map& places) {
  for (const spec::Source& source : contest.sources) {
    if (!source.names || places.contains(*source.names)) continue;
    throw bad_input(
        "The recount of {} needs the table of names {}, from the same place as the ballots. Give "
        "it with --ballots, under that name.",
        quote(contest.id), quote(input::shown_name(*source.names)));
  }
}

// Without the roll, only ballots that name no voter can be counted.
void do_without_roll(spec::Spec& spec, const record::Record& original) {
  for (spec::Contest& contest : spec.contests) {
    for (spec::Source& source : contest.sources) {
      if (fold(source.voter_column.value_or("")) == "none") continue;
      throw bad_input("The recount needs the roll {}. Give it with --ballots, under that name.",
                      quote(input::shown_name(spec.election.roll.value().path)));
    }
  }
  spec.election.roll.reset();
  spec.election.quorum_percent.reset();
  spec.election.quorum = original.election.quorum;
}

}  // namespace

Located locate_sources(const Verified& original, spec::Spec spec,
                       const std::vector<std::string>& given, const Progress& progress) {
  drop_declarations(spec);
  Holdings holdings(given, original.record.inputs);
  Places::Map places;
  const std::optional<spec::Roll> roll = spec.election.roll;
  if (const auto now = roll ? holdings.find(roll->path) : std::nullopt) places[roll->path] = *now;
  std::vector<Wanted> contests;
  for (const spec::Contest& contest : spec::with_rulings(spec).contests) {
    contests.push_back(want(contest, original.record, holdings, places));
    contests.back().has_roll = roll.has_value();
    require_names(contests.back().contest, places);
  }
  Located located{.passed_over = holdings.passed_over()};
  for (const auto& [path, now] : places) {
    const std::string name = input::shown_name(path);
    located.has_folder |= fs::is_directory(now);
    const std::string own = last_parts(now, 1 + std::count(name.begin(), name.end(), '/'));
    if (name != "." && own != name) located.renamed[name] = own;
  }

  for (const std::string& path : holdings.left_over()) place_left_over(path, contests, progress);
  for (const auto& [path, now] : places)
    place_unread_parts(path, now, original, contests, progress);
  for (std::size_t i = 0; i < contests.size(); ++i) {
    const Wanted& wanted = contests[i];
    if (wanted.lacking && wanted.added.empty()) {
      throw bad_input(
          "The recount of {} needs {}, or the same ballots in another form. Give it with "
          "--ballots, or leave the contest out with --contest.",
          quote(wanted.contest.id), quote(wanted.model.path));
    }
    if (wanted.added.empty()) continue;
    take_other_files(wanted, spec.contests[i], spec, places);
    require_names(spec.contests[i], places);
  }
  if (roll && !places.contains(roll->path)) do_without_roll(spec, original.record);
  located.plan = {.spec = std::move(spec), .base = Places::only(std::move(places))};
  for (const spec::Contest& contest : spec::with_rulings(original.spec).contests) {
    located.plan.read_first.insert(located.plan.read_first.end(), contest.sources.begin(),
                                   contest.sources.end());
  }
  return located;
}

}  // namespace stablevote::pipeline
