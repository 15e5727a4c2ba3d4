#include "spec/fields.hpp"

#include <algorithm>
#include <map>

#include "base/error.hpp"
#include "base/number.hpp"
#include "base/sha256.hpp"
#include "base/text.hpp"

namespace stablevote::spec {
namespace {

using Kind = Node::Kind;

constexpr std::size_t max_text_bytes = 1'000;
constexpr std::size_t most_problems = 100;

std::string described(const Node& node) {
  switch (node.kind) {
    case Kind::empty: return "nothing";
    case Kind::text: return quote(node.text);
    case Kind::list: return "a list";
    case Kind::map: break;
  }
  return "keys and values";
}

}  // namespace

void Problems::add(const Node& node, const std::string& problem) {
  problems_.emplace_back(node.line, place_of(file_, node) + ": " + problem);
  if (problems_.size() == most_problems) throw_if_any();
}

void Problems::throw_if_any() {
  if (problems_.empty()) return;
  std::stable_sort(problems_.begin(), problems_.end(),
                   [](const auto& a, const auto& b) { return a.first < b.first; });
  std::vector<std::string> lines;
  for (const auto& problem : problems_) lines.push_back(problem.second);
  throw bad_input("{}", join(lines, "\n"));
}

std::optional<std::string> Value::exact_text() const {
  if (node_->kind != Kind::text) {
    refuse(fmt::format("\"{}\" needs text, but has {}. {}", key_, described(*node_),
                       node_->kind == Kind::empty
                           ? "Fill it in or remove it; write the word null in double quotes."
                           : "Put text that holds : [ ] { } or a comma in double quotes."));
  } else if (!is_utf8(node_->text) || node_->text.find('\0') != std::string::npos) {
    refuse(fmt::format("{} has an escape that is not allowed. Type the character itself.",
                       quote(node_->text)));
  } else {
    return node_->text;
  }
  return std::nullopt;
}

std::optional<std::string> Value::name() const {
  const auto text = exact_text();
  if (!text) return std::nullopt;
  std::string name = tidy(*text);
  if (name.empty()) {
    refuse(fmt::format("\"{}\" is empty. Fill it in or remove it.", key_));
  } else if (name.size() > max_text_bytes) {
    refuse(fmt::format("{} is longer than {} bytes. Shorten it.", quote(name), max_text_bytes));
  } else if (name != printable(name) && key_ != "aliases") {  // ballots may hold anything
    refuse(fmt::format("{} holds a control character. Remove it.", quote(name)));
  } else {
    return name;
  }
  return std::nullopt;
}

std::optional<std::int64_t> Value::whole(std::int64_t least) const {
  const auto number = parse_whole(node_->text);
  if (number && *number >= least) return number;
  refuse(fmt::format("\"{}\" needs a whole number from {} up, in digits alone, but has {}.", key_,
                     least, described(*node_)));
  return std::nullopt;
}

std::optional<bool> Value::yes_or_no() const {
  const std::string word = fold(printable(node_->text));
  if (word == "true" || word == "yes") return true;
  if (word == "false" || word == "no") return false;
  refuse(fmt::format("\"{}\" needs true or false, but has {}.", key_, described(*node_)));
  return std::nullopt;
}

std::optional<std::string> Value::digest() const {
  if (auto digits = parse_sha256(node_->text)) return digits;
  refuse(fmt::format("\"{}\" needs 64 hexadecimal digits, but has {}.", key_, described(*node_)));
  return std::nullopt;
}

std::vector<Value> Value::list() const {
  if (node_->kind != Kind::list) {
    refuse(
        fmt::format("\"{}\" needs a list, but has {}. Start each item on its own line with \"- \".",
                    key_, described(*node_)));
    return {};
  }
  std::vector<Value> values;
  for (const Node& item : node_->items) values.push_back(child(item, key_));
  return values;
}

std::vector<std::string> Value::names() const {
  std::vector<std::string> result;
  for (const Value& item : list()) {
    if (auto text = item.name()) result.push_back(std::move(*text));
  }
  return result;
}

std::string Value::one_of(const std::vector<std::string>& words) const {
  if (std::find(words.begin(), words.end(), node_->text) == words.end()) {
    refuse(fmt::format("\"{}\" must be {}, but has {}.{}", key_, list_in_words(words, "or"),
                       described(*node_), did_you_mean(node_->text, words)));
  }
  return node_->text;
}

Fields::Fields(Value map) : map_(std::move(map)) {
  // With every key commented out, a map is empty.
  if (map_.node().kind != Kind::map && map_.node().kind != Kind::empty) {
    map_.refuse(fmt::format("\"{}\" needs lines of the form \"key: value\", but has {}.",
                            map_.key(), described(map_.node())));
    return;
  }
  items_ = map_.node().items;
  std::map<std::string, int> first_lines;
  for (std::size_t i = 0; i < items_.size(); i += 2) {
    const auto [first, is_new] = first_lines.try_emplace(items_[i].text, items_[i].line);
    if (is_new) continue;
    map_.child(items_[i], "")
        .refuse(fmt::format("the key {} is repeated from line {}. Keep one of them.",
                            described(items_[i]), first->second));
  }
}

std::optional<Value> Fields::optional(const std::string& key) {
  known_.push_back(key);
  for (std::size_t i = 0; i + 1 < items_.size(); i += 2) {
    if (items_[i].text == key) return map_.child(items_[i + 1], key);
  }
  return std::nullopt;
}

std::optional<Value> Fields::required(const std::string& key) {
  auto value = optional(key);
  if (!value && (map_.node().kind == Kind::map || map_.node().kind == Kind::empty))
    missing_.push_back(key);
  return value;
}

std::string Fields::name(const std::string& key) {
  const auto value = optional(key);
  return value ? value->name().value_or("") : "";
}

void Fields::finish() {
  for (std::size_t i = 0; i < items_.size(); i += 2) {
    const Node& key = items_[i];
    if (std::find(known_.begin(), known_.end(), key.text) != known_.end()) continue;
    const auto meant = nearest(key.text, known_);
    if (meant) std::erase(missing_, *meant);
    map_.child(key, "").refuse(fmt::format(
        "{} is not a key of \"{}\". {}", described(key), map_.key(),
        meant
            ? fmt::format("Did you mean \"{}\"?", *meant)
            : fmt::format("Check its indentation; the keys here are {}.", list_in_words(known_))));
  }
  for (const std::string& key : missing_) {
    map_.refuse(fmt::format("\"{}\" lacks the key \"{}\". Add it.", map_.key(), key));
  }
}

}  // namespace stablevote::spec
