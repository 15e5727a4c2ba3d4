#include "spec/source_reader.hpp"

#include <fmt/core.h>

#include <filesystem>
#include <set>

#include "base/text.hpp"

namespace stablevote::spec {
namespace {

void read_into(std::optional<std::string>& field, const Value& value) {
  field = value.key() == "sha256" ? value.digest() : value.exact_text();
  // A column's header may be empty.
  if (field == "" && !value.key().ends_with("_column")) {
    value.refuse(fmt::format("\"{}\" is empty. Fill it in or remove it.", value.key()));
  }
}

void read_into(std::optional<char>& field, const Value& value) {
  const auto text = value.exact_text();
  if (!text) return;
  const std::string character = *text == "tab" ? "\t" : *text;
  const bool decimal = value.key() == "decimal_mark";
  const std::string_view allowed = decimal ? ".," : ",;\t|: ";
  if (character.size() == 1 && allowed.find(character[0]) != std::string_view::npos) {
    field = character[0];
  } else {
    value.refuse(fmt::format("\"{}\" must be {}, but has {}.", value.key(),
                             decimal ? R"("." or ",")" : R"(",", ";", "|", ":", " " or tab)",
                             quote(*text)));
  }
}

void read_into(std::optional<std::int64_t>& field, const Value& value) { field = value.whole(0); }

void read_into(bool& field, const Value& value) { field = value.yes_or_no().value_or(false); }

void read_into(std::vector<std::string>& field, const Value& value) {
  std::set<std::string> labels{""};
  for (const Value& item : value.list()) {
    field.push_back(item.exact_text().value_or(""));
    if (value.key() == "rank_labels" && !labels.insert(fold(field.back())).second) {
      item.refuse(fmt::format("{} is empty or repeated. Give each rank a label of its own.",
                              quote(field.back())));
    }
  }
}

template <typename Enum>
void read_into(std::optional<Enum>& field, const Value& value) {
  field = value.word<Enum>();
}

Source read_source(const Value& value) {
  std::optional<std::string> path;
  Source source;
  if (value.node().kind == Node::Kind::text) {
    read_into(path, value);
  } else {
    Fields fields(value);
    if (const auto given = fields.required("path")) read_into(path, *given);
    read_source_keys(fields, source);
    fields.finish();
  }
  source.path = path.value_or("");
  return source;
}

}  // namespace

std::set<std::string> read_source_keys(Fields& fields, Source& source) {
  std::set<std::string> keys;
  each_source_key(source, [&](const char* key, auto& field) {
    const auto given = fields.optional(key);
    if (!given) return;
    read_into(field, *given);
    keys.insert(key);
  });
  return keys;
}

Roll read_roll(const Value& value) {
  std::optional<std::string> path;
  Roll roll;
  if (value.node().kind == Node::Kind::text) {
    read_into(path, value);
  } else {
    Fields fields(value);
    if (const auto given = fields.required("path")) read_into(path, *given);
    each_roll_key(roll, [&](const char* key, auto& field) {
      if (const auto given = fields.optional(key)) read_into(field, *given);
    });
    fields.finish();
  }
  roll.path = path.value_or("");
  return roll;
}

std::vector<Source> read_sources(const Value& list) {
  std::vector<Source> sources;
  std::set<std::pair<std::filesystem::path, std::optional<std::string>>> listed;
  for (const Value& item : list.list()) {
    const Source& source = sources.emplace_back(read_source(item));
    const auto path = (std::filesystem::path(source.path) / "").lexically_normal();
    if (!source.path.empty() && !listed.emplace(path, source.decoding.sheet).second) {
      item.refuse(fmt::format(
          "{} is listed twice, so its ballots would count twice. Remove one of the two.",
          quote(source.path)));
    }
  }
  return sources;
}

}  // namespace stablevote::spec
