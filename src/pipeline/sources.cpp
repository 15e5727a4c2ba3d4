#include "pipeline/sources.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "input/inputs.hpp"

namespace stablevote::pipeline {

bool belongs_to(const std::string& input_path, const std::string& source_path) {
  const std::string shown = input::shown_name(source_path);
  return shown == "." || input_path == shown || input_path.starts_with(shown + '/');
}

std::vector<record::Input> inputs_for(const std::vector<spec::Contest>& contests,
                                      const std::vector<record::Input>& inputs) {
  std::set<std::string> paths;
  for (const spec::Contest& contest : contests) {
    for (const spec::Source& source : contest.sources) {
      paths.insert(source.path);
      if (source.names) paths.insert(*source.names);
    }
  }
  std::vector<record::Input> used;
  for (const record::Input& input : inputs) {
    const auto holds_it = [&](const std::string& path) {
      return belongs_to(input.file.path, path);
    };
    if (record::is_roll(input) || std::any_of(paths.begin(), paths.end(), holds_it))
      used.push_back(input);
  }
  return used;
}

std::optional<std::string> source_sha256(const std::string& source_path,
                                         const std::vector<record::Input>& inputs) {
  const std::string shown = input::shown_name(source_path);
  const std::string prefix = shown == "." ? "" : shown + '/';
  std::map<std::string, std::string> inside;
  for (const auto& [file, read_as] : inputs) {
    if (file.path == shown) return file.sha256;
    if (file.path.starts_with(prefix)) inside[file.path.substr(prefix.size())] = file.sha256;
  }
  if (inside.empty()) return std::nullopt;
  Sha256 hash;
  for (const auto& [name, digest] : inside) hash.add(fmt::format("{}  {}\n", digest, name));
  return hash.finish();
}

}  // namespace stablevote::pipeline
