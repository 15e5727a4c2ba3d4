// Finds the master lookup that lies beside a ballot image.
#pragma once

#include <filesystem>
#include <optional>
#include <string>

namespace stablevote::pipeline {

// This look only finds the file. It is hashed when it is parsed.
bool is_lookup_file(const std::filesystem::path& path);

// Its name, if there is just one that fits. No file is opened unless its name suggests a lookup.
std::optional<std::string> lookup_beside(const std::filesystem::path& image);

}  // namespace stablevote::pipeline
