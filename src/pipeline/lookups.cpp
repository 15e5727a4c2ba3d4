#include "pipeline/lookups.hpp"

#include "base/error.hpp"
#include "base/text.hpp"
#include "detect/folder.hpp"
#include "detect/format.hpp"
#include "input/decode.hpp"
#include "input/gzip.hpp"
#include "input/hashing.hpp"

namespace stablevote::pipeline {

bool is_lookup_file(const std::filesystem::path& path) try {
  std::error_code unreadable;
  if (!is_regular_file(path, unreadable)) return false;
  input::Notes unheeded;
  const auto bytes = input::gunzipped(input::hash_file(path, ""));
  // Its encoding may need a key, and that is for the reading to say.
  return detect::is_master_lookup(bytes->peek()) ||
         detect::is_master_lookup(decode(*bytes, std::nullopt, unheeded)->peek());
} catch (const Error&) {
  return false;  // Nobody asked for this file, so its faults do not matter.
}

std::optional<std::string> lookup_beside(const std::filesystem::path& image) {
  std::vector<std::string> lookups;
  std::error_code unreadable;
  for (const auto& entry :
       std::filesystem::directory_iterator(image.parent_path() / ".", unreadable)) {
    const std::string name = entry.path().filename().string();
    if (is_utf8(name) && detect::may_be_lookup(name) && is_lookup_file(entry.path())) {
      lookups.push_back(name);
    }
  }
  return detect::lookup_for(image.filename().string(), std::move(lookups));
}

}  // namespace stablevote::pipeline
