// A piece of XML or JSON, held in one shape so that a reader need not care which it was.
#pragma once

#include <cstdint>
#include <deque>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/error.hpp"

namespace stablevote::syntax {

// Limits, beside those of limits.hpp.
inline constexpr std::size_t max_record_bytes = std::size_t{16} << 20;
inline constexpr std::size_t max_definition_bytes = std::size_t{64} << 20;  // all but the records

Error nested_too_deep(std::string_view where);
Error record_too_long(std::string_view where);
Error definitions_too_long(std::string_view where);

// Something wrong with a node. Whoever hands out the node adds the place and the cure.
class Fault : public Error {
 public:
  explicit Fault(const std::string& what) : Error(Kind::bad_input, what) {}
};

// The error for a file that a program wrote, and that nobody should mend by hand.
Error damaged(std::string_view where, std::string_view what);

// An XML element or attribute, without its prefix, or a JSON value. A JSON null is no node.
struct Node {
  enum class Kind : std::uint8_t { text, number, group, list };

  std::string_view name;   // the items of a list bear the list's name
  std::string_view value;  // of text, trimmed if it is XML; "true" or "false" for a boolean
  std::int64_t number = 0;
  std::uint32_t size = 1;  // this node and all within it, which follow it in memory
  Kind kind = Kind::text;

  template <typename Visit>
  void children(Visit visit) const {
    for (const Node* child = this + 1; child != this + size; child += child->size) visit(*child);
  }

  // The elements of this name, or the items of the list of this name.
  template <typename Visit>
  void each(std::string_view key, Visit visit) const {
    const Node* before = nullptr;
    children([&](const Node& child) {
      if (child.name != key) return;
      if (before && (before->kind == Kind::list || child.kind == Kind::list)) throw repeated(key);
      before = &child;
      if (child.kind == Kind::list) return child.children(visit);
      visit(child);
    });
  }

  // The one child of this name, or null. Two are a Fault, since programs differ on which counts.
  const Node* find(std::string_view key) const {
    const Node* found = nullptr;
    children([&](const Node& child) {
      if (child.name != key) return;
      if (found) throw repeated(key);
      found = &child;
    });
    return found;
  }
  const Node& need(std::string_view key) const;

  // These throw a Fault if the node is something else.
  std::string text() const;
  std::int64_t whole() const;
  bool flag() const;

  std::optional<std::int64_t> if_whole() const;
  std::string text_of(std::string_view key) const;  // empty if there is no such child
  bool flag_of(std::string_view key) const;         // false if there is no such child

 private:
  static Fault repeated(std::string_view key);
};

// Nodes are valid during the call only. Records are numbered from 1.
using TakeRecord = std::function<void(const Node& record, std::int64_t place)>;
using TakeRoot = std::function<void(const Node& root)>;

// Builds nodes in the order in which a document gives them.
class Tree {
 public:
  Node& add(std::string_view name) {
    nodes_.emplace_back().name = name;
    return nodes_.back();
  }

  // The nodes added between these two calls lie within the one opened.
  Node& open(std::string_view name) {
    open_.push_back(nodes_.size());
    return add(name);
  }
  Node& close() {
    Node& node = nodes_[open_.back()];
    node.size = static_cast<std::uint32_t>(nodes_.size() - open_.back());
    open_.pop_back();
    return node;
  }

  // A copy that lasts until clear().
  std::string_view keep(std::string_view text);

  const Node& root() const { return nodes_.front(); }
  std::size_t depth() const { return open_.size(); }
  std::size_t bytes() const { return nodes_.size() * sizeof("<a/>") + kept_; }  // as text, roughly
  void clear();

 private:
  std::vector<Node> nodes_;
  std::vector<std::size_t> open_;
  std::deque<std::string> texts_;  // blocks that never outgrow their room, and so never move
  std::size_t kept_ = 0;
};

// These call `take`, and turn a Fault into an error that names the place.
void hand_over(const TakeRecord& take, const Node& record, const std::string& file,
               std::int64_t place);
void hand_over(const TakeRoot& take, const Node& root, const std::string& file);

}  // namespace stablevote::syntax
