// Zips and folders of invented files.
#pragma once

#include <map>
#include <string>

#include "ingest/reading.hpp"

namespace stablevote::test {

using Files = std::map<std::string, std::string>;  // contents by path

enum class Packing { deflated, stored, locked, as_links };

std::string zipped(const Files& files, Packing packing = Packing::deflated);

// The files, in a folder named "export".
Reading read_files(const Files& files, spec::Source source = {}, ballot::Setup setup = {});

// The text with `part` replaced wherever it stands. Throws if it stands nowhere.
std::string replaced(std::string text, const std::string& part, const std::string& with);

}  // namespace stablevote::test
