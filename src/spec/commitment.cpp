// The rules are taken from the spec as write_spec() writes it, with its defaults filled in. So a
// new key is covered as soon as it can be written, unless it is exempted here.
#include "spec/commitment.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "base/sha256.hpp"
#include "base/text.hpp"
#include "spec/writer.hpp"
#include "spec/yaml.hpp"

namespace stablevote::spec {
namespace {

using Items = std::vector<std::string>;
using Place = std::vector<std::string>;  // the keys that lead to a value
using Facts = std::map<Place, Items>;

// Where a source's files are, how their bytes are stored, and their hashes and sizes.
const std::set<std::string> exempt_source_keys = {"path",      "format", "encoding",
                                                  "separator", "sha256", "ballots"};

// In any other list the order counts: a table with no header takes the candidates' order, say.
const std::set<std::string> unordered_lists = {"aliases", "write_in_labels", "blank_labels",
                                               "groups",  "sources",         "signers"};

// The spec with the other exemptions made, and with the defaults that the writer leaves out.
Spec as_promised(Spec spec) {
  spec.rulings.clear();
  if (spec.election.roll) spec.election.roll->path = "given";
  for (Contest& contest : spec.contests) {
    if (!contest.seed_source.empty()) contest.tiebreak.seed.clear();
    if (!contest.rules.unranked) contest.rules.unranked = ballot::Unranked::last;
    if (contest.sources.empty()) contest.sources.push_back({.path = "to come"});
    for (Source& source : contest.sources) {
      if (source.names) source.names = "given";
    }
  }
  return spec;
}

std::string in_quotes(std::string_view text) {
  std::string escaped;
  for (const char c : text) {
    if (c == '"' || c == '\\') escaped += '\\';
    const bool control = static_cast<unsigned char>(c) < ' ';
    escaped += control ? fmt::format("\\u{:04x}", static_cast<int>(c)) : std::string(1, c);
  }
  return '"' + escaped + '"';
}

Items items_of(const std::string& key, const Node& node);

// As JSON in which every plain value is a string.
std::string spelt(const std::string& key, const Node& node) {
  if (node.kind == Node::Kind::list) return '[' + join(items_of(key, node), ",") + ']';
  if (node.kind != Node::Kind::map) return in_quotes(node.text);
  std::set<std::string> fields;
  for (std::size_t i = 0; i < node.items.size(); i += 2) {
    const std::string& inner = node.items[i].text;
    if (key == "sources" && exempt_source_keys.contains(inner)) continue;
    fields.insert(in_quotes(inner) + ':' + spelt(inner, node.items[i + 1]));
  }
  return '{' + join({fields.begin(), fields.end()}, ",") + '}';
}

Items items_of(const std::string& key, const Node& node) {
  if (node.kind != Node::Kind::list) return {spelt(key, node)};
  Items items;
  for (const Node& item : node.items) items.push_back(spelt(key, item));
  if (!unordered_lists.contains(key)) return items;
  const std::set<std::string> sorted(items.begin(), items.end());
  return {sorted.begin(), sorted.end()};
}

void add_facts(const Place& place, const Node& map, Facts& facts) {
  for (std::size_t i = 0; i < map.items.size(); i += 2) {
    const std::string& key = map.items[i].text;
    const Node& value = map.items[i + 1];
    Place inner = place;
    inner.push_back(key);
    if (value.kind == Node::Kind::map && key != "sitting") {  // whose keys are users' words
      add_facts(inner, value, facts);
    } else if (key == "contests") {
      for (const Node& contest : value.items) {
        const std::string& id = contest.items.at(1).text;  // the first key written
        facts[inner].push_back(in_quotes(id));
        add_facts({key, id}, contest, facts);
      }
    } else if (key != "id") {
      facts[inner] = items_of(key, value);
    }
  }
}

Facts facts_of(const Spec& spec) {
  Facts facts;
  add_facts({}, parse_yaml("the rules", write_spec(as_promised(spec))), facts);
  return facts;
}

// Those of `items` that the others lack.
std::string only_in(Items items, const Items& others) {
  for (const std::string& other : others) {
    const auto same = std::find(items.begin(), items.end(), other);
    if (same != items.end()) items.erase(same);
  }
  return printable(join(items, ", "));
}

std::string change(const Items& promised, const Items& found) {
  const std::string dropped = only_in(promised, found);
  const std::string added = only_in(found, promised);
  if (dropped.empty()) return added.empty() ? "the order was changed" : added + " was added";
  return dropped + (added.empty() ? " was removed" : " was changed to " + added);
}

}  // namespace

std::string rules_text(const Spec& spec) {
  std::set<std::string> lines;
  for (const auto& [place, items] : facts_of(spec)) {
    lines.insert(join(place, "\t") + '\t' + join(items, "\t") + '\n');
  }
  return "stablevote rules 2\n" + join({lines.begin(), lines.end()}, "");
}

std::string rules_fingerprint(const Spec& spec) { return sha256(rules_text(spec)); }

std::vector<std::string> rules_differences(const Spec& promised, const Spec& found) {
  std::map<Place, std::pair<Items, Items>> both;
  for (const auto& [place, items] : facts_of(promised)) both[place].first = items;
  for (const auto& [place, items] : facts_of(found)) both[place].second = items;
  std::vector<std::string> sentences;
  for (const auto& [place, items] : both) {
    if (items.first == items.second) continue;
    sentences.push_back(
        fmt::format("{}: {}.", join(place, "."), change(items.first, items.second)));
  }
  return sentences;
}

}  // namespace stablevote::spec
