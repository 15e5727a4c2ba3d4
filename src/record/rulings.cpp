#include "record/rulings.hpp"

#include <nlohmann/json.hpp>

namespace stablevote::record {
namespace {

template <typename Value>
Json key_json(const Value& value) {
  if constexpr (std::is_enum_v<Value>) {
    return word_for(value);
  } else if constexpr (std::is_same_v<Value, char>) {
    return std::string(1, value);
  } else {
    return value;
  }
}

template <typename Value>
Json key_json(const std::optional<Value>& value) {
  return value ? key_json(*value) : Json();
}

Json keys_json(const spec::Ruling& ruling) {
  Json json = Json::object();
  spec::each_source_key(ruling.source, [&](const char* key, const auto& value) {
    if (ruling.keys.contains(key)) json[key] = key_json(value);
  });
  return json;
}

}  // namespace

Json rulings_json(const std::vector<spec::Ruling>& rulings) {
  Json list = Json::array();
  for (const spec::Ruling& ruling : rulings) {
    Json json = Json::object();
    if (!ruling.contest.empty()) json["contest"] = ruling.contest;
    json[word_for(ruling.kind)] =
        ruling.kind == spec::Ruling::Kind::read ? keys_json(ruling) : Json(ruling.subject);
    if (!ruling.candidate.empty()) json["for"] = ruling.candidate;
    if (!ruling.file.empty()) json["file"] = ruling.file;
    json["reason"] = ruling.reason;
    list.push_back(std::move(json));
  }
  return list;
}

std::vector<std::string> ruled_keys(const spec::Ruling& ruling) {
  std::vector<std::string> keys;
  const Json json = keys_json(ruling);
  for (const auto& item : json.items()) keys.push_back(item.key() + ": " + compact(item.value()));
  return keys;
}

}  // namespace stablevote::record
