// `init`: a spec drafted from ballot files.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "ballot/box.hpp"
#include "base/progress.hpp"
#include "spec/spec.hpp"

namespace stablevote::pipeline {

struct Draft {
  std::string yaml;
  std::vector<std::string> warnings;  // what the officer must look at
  bool whole = true;                  // no contest was left out for a doubt
};

// The spec's paths are made relative to `folder`, where it is to be saved.
Draft draft_spec(const std::vector<std::string>& files, const std::filesystem::path& folder,
                 const std::string& schema_path, const Progress& progress = {});

// For a front that can ask. Lists the candidates who are beyond doubt, and proposes a default
// option. The rest are left to turn up as unknown names.
void list_sure_candidates(const ballot::Contents& contents, spec::Contest& contest);

std::string fresh_seed();

}  // namespace stablevote::pipeline
