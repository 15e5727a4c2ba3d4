// `init`: a spec drafted from ballot files.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "base/progress.hpp"

namespace stablevote::pipeline {

struct Draft {
  std::string yaml;
  std::vector<std::string> warnings;  // what the officer must look at
};

// The spec's paths are made relative to `folder`, where it is to be saved.
Draft draft_spec(const std::vector<std::string>& files, const std::filesystem::path& folder,
                 const std::string& schema_path, const Progress& progress = {});

}  // namespace stablevote::pipeline
