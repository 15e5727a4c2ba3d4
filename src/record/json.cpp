#include "record/json.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "base/error.hpp"
#include "base/text.hpp"

namespace stablevote::record {
namespace {

void write_pretty(const Json& json, std::size_t indent, std::string& text) {
  if (json.is_primitive() || json.empty()) {
    text += compact(json);
    return;
  }
  const bool one_line = json.is_array() && json.front().is_primitive();
  const std::string gap = one_line ? "" : '\n' + std::string(indent + 2, ' ');
  text += json.is_array() ? '[' : '{';
  for (auto item = json.begin(); item != json.end(); ++item) {
    if (item != json.begin()) text += one_line ? ", " : ",";
    text += gap;
    if (json.is_object()) text += compact(item.key()) + ": ";
    write_pretty(*item, indent + 2, text);
  }
  if (!one_line) text += '\n' + std::string(indent, ' ');
  text += json.is_array() ? ']' : '}';
}

bool same_keys(const Json& a, const Json& b) {
  if (a.size() != b.size()) return false;
  for (auto one = a.begin(), other = b.begin(); one != a.end(); ++one, ++other) {
    if (one.key() != other.key()) return false;
  }
  return true;
}

std::string inside(const std::string& path, const std::string& key) {
  return path.empty() ? key : path + '.' + key;
}

}  // namespace

std::string compact(const Json& json) {
  // JSON lets DEL and the C1 controls stand unescaped, and terminals act on them.
  const std::string raw = json.dump(-1, ' ', false, Json::error_handler_t::replace);
  std::string text;
  for (std::size_t i = 0; i < raw.size(); ++i) {
    const bool c1 = raw[i] == '\xC2' && static_cast<unsigned char>(raw[i + 1]) < 0xA0;
    if (c1) ++i;
    if (c1 || raw[i] == '\x7F') {
      text += fmt::format("\\u{:04x}", static_cast<unsigned char>(raw[i]));
    } else {
      text += raw[i];
    }
  }
  return text;
}

std::string pretty(const Json& json) {
  std::string text;
  write_pretty(json, 0, text);
  return text + '\n';
}

Json parse_json(const std::string& place, std::string_view text) {
  // The library copies and compares by recursion, and searches an object's keys one by one.
  struct ShapeCheck : nlohmann::json_sax<Json> {
    std::vector<std::size_t> keys;  // of each open object or array
    bool start_object(std::size_t) override { return keys.push_back(0), keys.size() <= 16; }
    bool start_array(std::size_t size) override { return start_object(size); }
    bool end_object() override { return keys.pop_back(), true; }
    bool end_array() override { return end_object(); }
    bool key(string_t&) override { return ++keys.back() <= 1'000; }
    bool null() override { return true; }
    bool boolean(bool) override { return true; }
    bool number_integer(number_integer_t) override { return true; }
    bool number_unsigned(number_unsigned_t) override { return true; }
    bool number_float(number_float_t, const string_t&) override { return false; }
    bool string(string_t&) override { return true; }
    bool binary(binary_t&) override { return false; }
    bool parse_error(std::size_t, const std::string&, const Json::exception&) override {
      return false;
    }
  } check;
  if (!Json::sax_parse(text, &check)) {
    throw difference("{} is not JSON of the kind that a bundle holds.", place);
  }
  return Json::parse(text);
}

std::string briefly(const Json& json) {
  const std::string text = compact(json);
  return printable(text.size() <= 200 ? text : text.substr(0, 200) + "…");
}

void each_mismatch(const std::string& path, const Json& a, const Json& b,
                   const TakeMismatch& take) {
  if (a == b) return;
  if (a.is_object() && b.is_object()) {
    for (const auto& item : a.items()) {
      if (!b.contains(item.key())) continue;
      each_mismatch(inside(path, item.key()), item.value(), b[item.key()], take);
    }
    if (!same_keys(a, b)) take(path, a, b);
  } else if (a.is_array() && b.is_array() && a.size() == b.size() && b.front().is_structured()) {
    for (std::size_t i = 0; i < a.size(); ++i) {
      each_mismatch(fmt::format("{}[{}]", path, i), a[i], b[i], take);
    }
  } else {
    take(path, a, b);
  }
}

void require_same(const std::string& place, const Json& found, const Json& expected) {
  each_mismatch("", found, expected, [&](const std::string& path, const Json& is, const Json& due) {
    if (!is.is_object() || !due.is_object()) {
      throw difference("{}: {} is {}, but the rest of the bundle gives {}.", place,
                       path.empty() ? "the content" : path, briefly(is), briefly(due));
    }
    for (const auto& item : due.items()) {
      if (!is.contains(item.key()))
        throw difference("{} lacks {}.", place, inside(path, item.key()));
    }
    throw difference("{} has an added or misplaced field{}.", place,
                     path.empty() ? "" : " in " + path);
  });
}

}  // namespace stablevote::record
