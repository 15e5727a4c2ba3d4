#include "syntax/tree.hpp"

#include <algorithm>

#include "base/limits.hpp"
#include "base/number.hpp"
#include "base/text.hpp"

namespace stablevote::syntax {

Error nested_too_deep(std::string_view where) {
  return past_limit(
      "{}: the nesting passes the limit of {} levels. Check that it is the right file.", where,
      max_nesting);
}

Error record_too_long(std::string_view where) {
  return past_limit("{}: the record passes the limit of {} MiB. Check that it is the right file.",
                    where, max_record_bytes >> 20);
}

Error definitions_too_long(std::string_view where) {
  return past_limit(
      "{}: what lies outside the records passes the limit of {} MiB. Check that it is the right "
      "file.",
      where, max_definition_bytes >> 20);
}

Error damaged(std::string_view where, std::string_view what) {
  return bad_input("{}: {}. Use the file just as it was exported, or export it again.", where,
                   what);
}

Fault Node::repeated(std::string_view key) { return Fault(quote(key) + " is given twice"); }

const Node& Node::need(std::string_view key) const {
  const Node* child = find(key);
  if (!child) {
    throw Fault(quote(key) + " is missing" + (name.empty() ? "" : " from " + quote(name)));
  }
  return *child;
}

std::string Node::text() const {
  if (kind == Kind::number) return std::to_string(number);
  if (kind != Kind::text) throw Fault(quote(name) + " holds several values, where one is needed");
  return std::string(value);
}

std::optional<std::int64_t> Node::if_whole() const {
  if (kind == Kind::number) return number < 0 ? std::nullopt : std::optional(number);
  return parse_whole(value);
}

std::int64_t Node::whole() const {
  if (const auto result = if_whole()) return *result;
  throw Fault(fmt::format("{} is {}, which is not a whole number", quote(name), quote(text())));
}

bool Node::flag() const {
  if (value == "true") return true;
  if (value == "false") return false;
  const std::string word = fold(text());
  if (word == "true" || word == "1") return true;
  if (word == "false" || word == "0") return false;
  throw Fault(fmt::format("{} is {}, which is neither true nor false", quote(name), quote(text())));
}

std::string Node::text_of(std::string_view key) const {
  const Node* child = find(key);
  return child ? child->text() : std::string();
}

bool Node::flag_of(std::string_view key) const {
  const Node* child = find(key);
  return child && child->flag();
}

std::string_view Tree::keep(std::string_view text) {
  if (text.empty()) return {};
  kept_ += text.size();
  constexpr std::size_t usual_room = 16 << 10;
  if (texts_.empty() || texts_.back().size() + text.size() > texts_.back().capacity()) {
    texts_.emplace_back().reserve(std::max(usual_room, text.size()));
  }
  const std::string& block = texts_.back().append(text);
  return std::string_view(block).substr(block.size() - text.size());
}

void Tree::clear() {
  nodes_.clear();
  texts_.resize(std::min<std::size_t>(texts_.size(), 1));
  for (std::string& block : texts_) block.clear();
  kept_ = 0;
}

void hand_over(const TakeRecord& take, const Node& record, const std::string& file,
               std::int64_t place) {
  try {
    take(record, place);
  } catch (const Fault& fault) {
    throw damaged(fmt::format("{}, record {}", file, place), fault.what());
  }
}

void hand_over(const TakeRoot& take, const Node& root, const std::string& file) {
  try {
    take(root);
  } catch (const Fault& fault) {
    throw damaged(file, fault.what());
  }
}

}  // namespace stablevote::syntax
