// Strict reading of YAML values. Problems are gathered, so that one run reports them all.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "base/words.hpp"
#include "spec/yaml.hpp"

namespace stablevote::spec {

class Problems {
 public:
  explicit Problems(std::string file) : file_(std::move(file)) {}

  void add(const Node& node, const std::string& problem);
  void throw_if_any();

 private:
  std::string file_;
  std::vector<std::pair<int, std::string>> problems_;  // with their lines
};

// One value, known by its key. Each reading gives nothing, and notes a problem, if it does not fit.
class Value {
 public:
  Value(const Node& node, std::string key, Problems& problems)
      : node_(&node), key_(std::move(key)), problems_(&problems) {}

  const Node& node() const { return *node_; }
  const std::string& key() const { return key_; }
  void refuse(const std::string& problem) const { problems_->add(*node_, problem); }
  Value child(const Node& node, std::string key) const {
    return {node, std::move(key), *problems_};
  }

  std::optional<std::string> exact_text() const;
  std::optional<std::string> name() const;  // tidy(), not empty, and with no control character
  std::optional<std::int64_t> whole(std::int64_t least) const;
  std::optional<bool> yes_or_no() const;
  std::optional<std::string> digest() const;  // 64 hex digits
  std::vector<Value> list() const;
  std::vector<std::string> names() const;

  template <typename Enum>
  std::optional<Enum> word() const {
    return from_word<Enum>(one_of(all_words<Enum>()));
  }

 private:
  std::string one_of(const std::vector<std::string>& words) const;

  const Node* node_;
  std::string key_;
  Problems* problems_;
};

// A map. Any key that was not asked for by the time of finish() is a problem.
class Fields {
 public:
  explicit Fields(Value map);

  std::optional<Value> optional(const std::string& key);
  std::optional<Value> required(const std::string& key);
  void finish();

  std::string name(const std::string& key);  // empty if absent

  // Leaves `field` alone if the key is absent.
  template <typename Enum>
  void word(const std::string& key, Enum& field) {
    if (const auto value = optional(key)) field = value->word<Enum>().value_or(field);
  }

 private:
  Value map_;
  std::span<const Node> items_;
  std::vector<std::string> known_;
  std::vector<std::string> missing_;
};

}  // namespace stablevote::spec
