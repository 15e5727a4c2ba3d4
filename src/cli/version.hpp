// What this program is, and where it stands.
#pragma once

#include <string>

namespace stablevote::cli {

std::string program_version();  // "stablevote 1.0.0 (commit 0123456789ab)"
std::string library_versions();

// The spec's JSON Schema, beside this program or else where the package puts it.
std::string spec_schema_path();

// The program as the user called it, for commands that they can copy.
const std::string& program_name();
void set_program_name(const char* called_as);

}  // namespace stablevote::cli
