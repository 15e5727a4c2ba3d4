#include "pipeline/locate.hpp"

#include <algorithm>
#include <map>

#include "base/error.hpp"
#include "base/text.hpp"
#include "input/inputs.hpp"
#include "pipeline/holdings.hpp"
#include "pipeline/other_files.hpp"

namespace stablevote::pipeline {
namespace {

namespace fs = std::filesystem;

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
        "it too (--ballots), under that name.",
        quote(contest.id), quote(input::shown_name(*source.names)));
  }
}

// Without the roll, only ballots that name no voter can be counted.
void do_without_roll(spec::Spec& spec, const record::Record& original) {
  for (spec::Contest& contest : spec.contests) {
    for (spec::Source& source : contest.sources) {
      if (fold(source.voter_column.value_or("")) == "none") continue;
      throw bad_input("The recount needs the roll {}. Give it too (--ballots), under that name.",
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
  place_other_sources(places, original, contests, progress);
  for (std::size_t i = 0; i < contests.size(); ++i) {
    const Wanted& wanted = contests[i];
    if (wanted.lacking && wanted.added.empty()) {
      throw bad_input(
          "The recount of {} needs {}, or the same ballots in another form. Give it too "
          "(--ballots), or recount only the other contests (--contest).",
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
