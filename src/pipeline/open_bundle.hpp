// A bundle as it was given: a folder, or one zip.
#pragma once

#include <filesystem>

#include "record/bundle.hpp"

namespace stablevote::pipeline {

// A zip is unpacked among the temporary files. Its bundle lies at its top, or in its only folder.
record::Bundle open_bundle(const std::filesystem::path& path);

// Adds a signature to the bundle at `path`, which `opened` was read from. A zip is written anew.
void sign_bundle(const std::filesystem::path& path, const record::Bundle& opened,
                 const record::PrivateKey& key);

// Whether a folder or a zip is meant as a bundle, though it may be a broken one.
bool looks_like_bundle(const std::filesystem::path& path);

}  // namespace stablevote::pipeline
