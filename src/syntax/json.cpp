// simdjson holds a document whole, and none above 4 GiB. So the long list is cut into its items,
// and simdjson parses each item, and then what is left. It checks every byte but the commas between
// items. Only one cut makes an item a valid object, so a wrong cut cannot pass.
#include "syntax/json.hpp"

#include <simdjson.h>

#include <algorithm>
#include <array>
#include <cstring>

#include "base/limits.hpp"
#include "base/text.hpp"

namespace stablevote::syntax {
namespace {

namespace dom = simdjson::dom;

constexpr std::array<std::int8_t, 256> depth_change = [] {
  std::array<std::int8_t, 256> change{};
  change['{'] = change['['] = 1;
  change['}'] = change[']'] = -1;
  return change;
}();

// Follows the depth of brackets outside strings, from one piece of text to the next.
struct Brackets {
  int depth = 0;
  bool in_string = false;
  bool escaped = false;

  // Stops after the byte that leaves the depth at 0 or past the limit. Returns the bytes passed.
  std::size_t pass(std::string_view text) {
    int level = depth;
    int outside = in_string ? 0 : -1;  // a mask, which spares a branch at every quote
    std::size_t at = escaped ? 1 : 0;
    while (at < text.size()) {
      const auto byte = static_cast<unsigned char>(text[at++]);
      if (byte == '\\') [[unlikely]] {
        ++at;
      }
      outside ^= -static_cast<int>(byte == '"');
      level += depth_change[byte] & outside;
      if (static_cast<unsigned>(level - 1) >= max_nesting) break;
    }
    depth = level;
    in_string = outside == 0;
    escaped = at > text.size();
    return std::min(at, text.size());
  }
};

// False if it is nested past the limit.
bool add_to_tree(std::string_view name, dom::element element, Tree& tree) {
  switch (element.type()) {
    case dom::element_type::OBJECT: {
      tree.open(name).kind = Node::Kind::group;
      const dom::object object = element.get_object().value_unsafe();
      for (const auto [key, value] : object) {
        if (!value.is_null() && !add_to_tree(key, value, tree)) return false;
      }
      tree.close();
      return tree.depth() < max_nesting;
    }
    case dom::element_type::ARRAY: {
      tree.open(name).kind = Node::Kind::list;
      const dom::array array = element.get_array().value_unsafe();
      for (const dom::element item : array) {
        if (!add_to_tree(name, item, tree)) return false;
      }
      tree.close();
      return tree.depth() < max_nesting;
    }
    case dom::element_type::STRING:
      tree.add(name).value = element.get_string().value_unsafe();
      return true;
    case dom::element_type::BOOL:
      tree.add(name).value = element.get_bool().value_unsafe() ? "true" : "false";
      return true;
    default: break;
  }
  Node& node = tree.add(name);
  if (element.is_int64()) {
    node.kind = Node::Kind::number;
    node.number = element.get_int64().value_unsafe();
  } else if (element.is_uint64()) {
    node.value = tree.keep(std::to_string(element.get_uint64().value_unsafe()));
  } else if (element.is_number()) {  // 2.0 becomes "2"
    node.value = tree.keep(fmt::format("{}", element.get_double().value_unsafe()));
  }
  return true;
}

class JsonReader {
 public:
  JsonReader(Bytes& text, std::string_view records, const TakeRecord& take_record)
      : text_(text), records_(records), take_record_(take_record) {}

  void read(const TakeRoot& take_root) {
    for (std::string_view piece; !(piece = text_.next()).empty();) {
      while (!piece.empty()) {
        piece.remove_prefix(at_ == At::rest     ? pass_rest(piece)
                            : at_ == At::record ? pass_record(piece)
                                                : pass_between(piece.front()));
      }
    }
    if (at_ != At::rest || outer_.depth > 0) {
      throw damaged(where(), "the JSON stops before its end, so the file may be cut short");
    }
    check(parse("", rest_));
    const Node& root = tree_.root();
    const TakeRoot finish = [&](const Node&) {
      // The list is empty by now, unless its key was spelt with escapes.
      if (take_record_) {
        root.each(records_, [&](const Node& record) {
          hand_over(take_record_, record, text_.name(), ++place_);
        });
      }
      take_root(root);
    };
    hand_over(finish, root, text_.name());
  }

 private:
  enum class At { rest, list_start, record, after_record, after_comma };

  std::string where() const {
    if (at_ == At::rest || place_ == 0) return text_.name();
    return fmt::format("{}, {}record {}", text_.name(), at_ == At::record ? "" : "after ", place_);
  }

  std::size_t pass_rest(std::string_view piece) {
    if (outer_.depth == 0 && !trim(piece.substr(0, 1)).empty() && (begun_ || piece[0] != '{')) {
      throw damaged(where(), fmt::format("the file must be one JSON object, but has {} {} it",
                                         quote(piece.substr(0, 1)), begun_ ? "after" : "before"));
    }
    // Any bracket may open the list. A short look ahead keeps odd text from being searched often.
    piece = piece.substr(0, 128);
    const std::size_t size =
        outer_.pass(piece.substr(0, std::min(piece.find('['), piece.size()) + 1));
    if (outer_.depth > static_cast<int>(max_nesting)) throw nested_too_deep(where());
    begun_ |= outer_.depth > 0;
    rest_ += piece.substr(0, size);
    if (rest_.size() > max_definition_bytes) throw definitions_too_long(where());
    if (take_record_ && outer_.depth == 2 && !outer_.in_string && list_opens())
      at_ = At::list_start;
    return size;
  }

  // Whether the rest now ends in `"records": [`.
  bool list_opens() const {
    std::string_view text = rest_;
    for (const std::string_view token : {std::string_view("["), {":"}, {"\""}, records_, {"\""}}) {
      if (!text.ends_with(token)) return false;
      text.remove_suffix(token.size());
      if (token == "[" || token == ":") text = trim(text);
    }
    return !text.ends_with('\\');
  }

  std::size_t pass_between(char next) {
    if (next == ' ' || next == '\n' || next == '\r' || next == '\t') return 1;
    if (next == ',' && at_ == At::after_record) {
      at_ = At::after_comma;
      return 1;
    }
    if (next == ']' && at_ != At::after_comma) {
      at_ = At::rest;
    } else if (next == '{' && at_ != At::after_record) {
      at_ = At::record;
      ++place_;
    } else {
      throw damaged(where(), fmt::format("{} is out of place in the list {}", quote({&next, 1}),
                                         quote(records_)));
    }
    return 0;
  }

  std::size_t pass_record(std::string_view piece) {
    if (const std::size_t size = record_.empty() ? likely_size(piece) : 0) {
      record_ = piece.substr(0, size);
      if (parse(records_, record_) == simdjson::SUCCESS) {
        give_record();
        return size;
      }
      record_.clear();
      ++wrong_cuts_;
    }
    const std::size_t size = inner_.pass(piece);
    if (inner_.depth > static_cast<int>(max_nesting)) throw nested_too_deep(where());
    record_ += piece.substr(0, size);
    if (record_.size() > max_record_bytes) throw record_too_long(where());
    if (inner_.depth == 0) {
      check(parse(records_, record_));
      give_record();
    }
    return size;
  }

  // Records begin alike, and to search for the next is much quicker than to count brackets.
  std::size_t likely_size(std::string_view piece) const {
    if (opening_.size() < 4 || wrong_cuts_ > 100) return 0;
    piece = piece.substr(0, max_record_bytes);
    const auto* next = static_cast<const char*>(
        ::memmem(piece.data() + 1, piece.size() - 1, opening_.data(), opening_.size()));
    return next ? piece.rfind('}', next - piece.data()) + 1 : 0;
  }

  void give_record() {
    hand_over(take_record_, tree_.root(), text_.name(), place_);
    if (place_ == 1) opening_ = record_.substr(0, 48);
    opening_.erase(
        std::mismatch(opening_.begin(), opening_.end(), record_.begin(), record_.end()).first,
        opening_.end());
    record_.clear();
    at_ = At::after_record;
  }

  // Fills the tree.
  simdjson::error_code parse(std::string_view name, std::string& json) {
    const std::size_t size = json.size();
    json.append(simdjson::SIMDJSON_PADDING, ' ');
    dom::element element;
    if (const auto error = parser_.parse(json.data(), size, false).get(element)) return error;
    tree_.clear();
    if (!add_to_tree(name, element, tree_)) throw nested_too_deep(where());
    return simdjson::SUCCESS;
  }

  void check(simdjson::error_code error) const {
    if (error == simdjson::SUCCESS) return;
    if (error == simdjson::MEMALLOC) throw std::bad_alloc();
    throw damaged(where(),
                  fmt::format("this is not valid JSON ({})", simdjson::error_message(error)));
  }

  Bytes& text_;
  std::string_view records_;
  const TakeRecord& take_record_;
  At at_ = At::rest;
  bool begun_ = false;
  std::int64_t place_ = 0;
  Brackets outer_;
  Brackets inner_;
  std::string rest_;
  std::string record_;
  std::string opening_;  // what all the records so far begin with
  int wrong_cuts_ = 0;
  dom::parser parser_;
  Tree tree_;
};

}  // namespace

void read_json(Bytes& text, std::string_view records, const TakeRecord& take_record,
               const TakeRoot& take_root) {
  JsonReader(text, records, take_record).read(take_root);
}

void read_json(Bytes& text, const TakeRoot& take_root) { read_json(text, {}, {}, take_root); }

bool json_mentions(std::string_view start, std::string_view key) {
  // A few stray lines may come first. The reader refuses them, where a table's reader might not.
  start = trim(start);
  const std::size_t opening = start.starts_with('{') ? 0 : start.substr(0, 1024).find("\n{");
  if (opening == std::string_view::npos) return false;
  start = trim(start.substr(opening)).substr(1);
  const std::string quoted = fmt::format("\"{}\"", key);
  for (std::size_t at = 0; (at = start.find(quoted, at)) != std::string_view::npos;) {
    at += quoted.size();
    if (trim(start.substr(at)).starts_with(':')) return true;
  }
  return false;
}

}  // namespace stablevote::syntax
