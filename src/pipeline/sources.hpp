// Which inputs belong to which of a spec's sources.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "record/record.hpp"

namespace stablevote::pipeline {

// Whether a file that was read is the source with this path, or lies inside it.
bool belongs_to(const std::string& input_path, const std::string& source_path);

// Those of the inputs that the contests' sources draw on, with tables of names and the roll.
std::vector<record::Input> inputs_for(const std::vector<spec::Contest>& contests,
                                      const std::vector<record::Input>& inputs);

// What a source's `sha256` is held to: the file's own hash, or for a folder, the hash of the lines
// that `sha256sum` prints for the files used, in the order of their names. Nothing if none was
// read.
std::optional<std::string> source_sha256(const std::string& source_path,
                                         const std::vector<record::Input>& inputs);

}  // namespace stablevote::pipeline
