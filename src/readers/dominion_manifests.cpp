#include "readers/dominion_manifests.hpp"

#include <algorithm>
#include <set>

#include "base/text.hpp"
#include "input/decode.hpp"
#include "syntax/json.hpp"

namespace stablevote::readers {
namespace {

using syntax::Fault, syntax::Node;

class ManifestReader {
 public:
  ManifestReader(const DominionFiles& files, Notes& notes) : files_(files), notes_(notes) {}

  // False if the export has no such file.
  bool read(std::string_view name, const syntax::TakeRoot& take) {
    std::vector<std::string> found;
    std::copy_if(
        files_.manifests.begin(), files_.manifests.end(), std::back_inserter(found),
        [&](const std::string& file) { return input::lower_file_name(file) == fold(name); });
    if (found.size() > 1) {
      throw bad_input("{} holds both {} and {}. Keep the one that belongs to the export.",
                      files_.folder.name(), quote(found[0]), quote(found[1]));
    }
    if (!found.empty()) {
      syntax::read_json(*decode(*files_.folder.open(found[0]), files_.encoding, notes_), take);
    }
    return !found.empty();
  }

  // Gives each item of a manifest's list, with its id.
  bool list(std::string_view name, const std::function<void(const Node&, std::int64_t)>& take) {
    return read(name, [&](const Node& root) {
      std::set<std::int64_t> ids;
      root.need("List").children([&](const Node& item) {
        const std::int64_t id = item.need("Id").whole();
        if (!ids.insert(id).second) throw Fault(fmt::format("the id {} is listed twice", id));
        take(item, id);
      });
    });
  }

  void need(std::string_view name, const std::function<void(const Node&, std::int64_t)>& take) {
    if (list(name, take)) return;
    throw bad_input(
        "{} holds Dominion's cast-vote records, but no {} beside them. Use the whole export.",
        files_.folder.name(), name);
  }

 private:
  const DominionFiles& files_;
  Notes& notes_;
};

DominionManifests::Candidate candidate_of(const Node& item, std::int64_t id) {
  const std::string type = item.text_of("Type");
  const std::string word = fold(type);
  DominionManifests::Candidate candidate{id, item.need("ContestId").whole(),
                                         item.need("Description").text(), word == "writein"};
  if (!word.empty() && word != "regular" && word != "qualifiedwritein" && word != "writein") {
    candidate.oddness = "of the type " + quote(type);
  }
  if (item.flag_of("Disabled")) candidate.oddness = "disabled";
  return candidate;
}

// A filter is a switch such as IncludeTabulatorFilter, or a list such as ContestFilter.
std::vector<std::string> filters_in(const Node& configuration) {
  std::vector<std::string> filters;
  configuration.children([&](const Node& setting) {
    if (!setting.name.ends_with("Filter") && setting.name != "OutstackConditions") return;
    if (setting.size > 1 || setting.value == "true") filters.push_back(printable(setting.name));
  });
  return filters;
}

}  // namespace

DominionManifests read_dominion_manifests(const DominionFiles& files, Notes& notes) {
  DominionManifests manifests;
  ManifestReader reader(files, notes);
  reader.need("ContestManifest.json", [&](const Node& item, std::int64_t id) {
    const Node* ranks = item.find("NumOfRanks");
    manifests.contests.push_back(
        {std::to_string(id), item.need("Description").text(), !ranks || ranks->whole() > 0});
  });
  reader.need("CandidateManifest.json", [&](const Node& item, std::int64_t id) {
    manifests.candidates.push_back(candidate_of(item, id));
  });

  std::map<std::int64_t, std::string> precincts;
  reader.list("PrecinctManifest.json", [&](const Node& item, std::int64_t id) {
    precincts[id] = item.text_of("Description");
  });
  reader.list("PrecinctPortionManifest.json", [&](const Node& item, std::int64_t id) {
    const Node* whole = item.find("PrecinctId");
    const auto precinct = precincts.find(whole ? whole->if_whole().value_or(-1) : -1);
    manifests.precincts[id] =
        precinct == precincts.end() ? item.text_of("Description") : precinct->second;
  });

  // Exports that use the code do not always list it.
  std::optional<std::int64_t> listed;
  reader.list("OutstackConditionManifest.json", [&](const Node& item, std::int64_t id) {
    std::string meaning = fold(item.text_of("Description"));
    std::erase(meaning, ' ');
    if (meaning == "invalidcontest") listed = id;
    if (id == manifests.invalid_contest) manifests.invalid_contest.reset();
  });
  if (listed) manifests.invalid_contest = listed;

  reader.read("Configuration.json", [&](const Node& root) {
    const std::vector<std::string> filters = filters_in(root);
    if (filters.empty()) return;
    notes.warn({"dominion-filtered", files.folder.name(), join(filters, ", ")});
  });
  return manifests;
}

}  // namespace stablevote::readers
