#include "page/files.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <set>

#include "base/text.hpp"
#include "pipeline/lookups.hpp"

namespace stablevote::page {

void attach_files(const Paths& given, spec::Spec& spec) {
  const auto attach = [&](std::string& path) {
    const std::string name =
        (std::filesystem::path(path) / "").lexically_normal().parent_path().filename().string();
    if (!std::filesystem::exists(path) && std::ranges::count(given, name) > 0) path = name;
    return std::filesystem::exists(path);
  };
  const bool roll_awaited = spec.election.roll && !attach(spec.election.roll->path);
  std::set<std::string> awaited;
  for (spec::Contest& contest : spec.contests) {
    if (contest.sources.empty()) awaited.insert("");
    for (spec::Source& source : contest.sources) {
      if (source.names) attach(*source.names);
      if (!attach(source.path)) awaited.insert(source.path);
    }
  }
  for (spec::Ruling& ruling : spec.rulings) attach(ruling.file);

  Paths unused = unused_files(given, spec);
  const auto roll = std::ranges::find_if(unused, is_roll);
  if (roll != unused.end()) {
    if (roll_awaited) spec.election.roll->path = *roll;
    unused.erase(roll);
  }
  if (awaited.size() != 1 || unused.size() != 1) return;
  for (spec::Contest& contest : spec.contests) {
    if (contest.sources.empty()) contest.sources.emplace_back();
    for (spec::Source& source : contest.sources) {
      if (awaited.contains(source.path)) source.path = unused[0];
    }
  }
}

Paths unused_files(Paths files, const spec::Spec& spec) {
  const auto use = [&](const std::string& path) {
    const std::string normal = (std::filesystem::path(path) / "").lexically_normal().string();
    std::erase_if(files, [&](const std::string& file) {
      return normal == "./" || normal == "." || normal.starts_with(file + '/');
    });
  };
  std::erase_if(files, pipeline::is_lookup_file);  // which its ballot image finds
  if (spec.election.roll) use(spec.election.roll->path);
  for (const spec::Contest& contest : spec.contests) {
    for (const spec::Source& source : contest.sources) {
      use(source.path);
      if (source.names) use(*source.names);
    }
  }
  return files;
}

Json question_about_file(const std::string& file, const spec::Spec& spec) {
  Json answers = Json::array();
  for (std::size_t i = 0; i < spec.contests.size(); ++i) {
    const spec::Contest& contest = spec.contests[i];
    answers.push_back(
        {{"words", "Ballots for " + (contest.title.empty() ? contest.id : contest.title)},
         {"keys", {{"contests", {i}}}}});
  }
  if (spec.contests.size() > 1)
    answers.push_back({{"words", "Ballots for every contest"}, {"keys", {{"contests", "all"}}}});
  answers.push_back({{"words", "The roll of those who may vote"}, {"keys", {{"roll", true}}}});
  return {{"title", ""},
          {"words", fmt::format("What does {} hold?", printable(file))},
          {"answers", answers},
          {"list", ""},
          {"items", Json::array()},
          {"ruling", false},
          {"about", "file"},
          {"path", file}};
}

void place_file(const std::string& file, const Json& keys, spec::Spec& spec) {
  if (keys.contains("roll")) {
    if (!spec.election.roll) spec.election.roll.emplace();
    spec.election.roll->path = file;
    return;
  }
  for (std::size_t i = 0; i < spec.contests.size(); ++i) {
    if (keys.at("contests") != "all" && keys["contests"].at(0) != i) continue;
    std::vector<spec::Source>& sources = spec.contests[i].sources;
    const auto awaited = std::ranges::find_if(
        sources, [](const auto& one) { return !std::filesystem::exists(one.path); });
    (awaited == sources.end() ? sources.emplace_back() : *awaited).path = file;
  }
}

}  // namespace stablevote::page
