#include "cli/version.hpp"

#include <expat.h>
#include <fmt/core.h>
#include <openssl/crypto.h>
#include <utf8proc.h>
#include <zip.h>

#include <cstdlib>
#include <filesystem>

#include "build_info.hpp"
#include "cli/terminal.hpp"

namespace stablevote::cli {
namespace {

namespace fs = std::filesystem;

std::string name_as_called = "stablevote";

}  // namespace

std::string program_version() {
  return fmt::format("stablevote {} (commit {})", build::version, build::commit);
}

std::string library_versions() {
  return fmt::format(
      "Running with: OpenSSL {}, libzip {}, {}, utf8proc {} (Unicode {})\nBuilt with: {}\n",
      OpenSSL_version(OPENSSL_VERSION_STRING), zip_libzip_version(), XML_ExpatVersion(),
      utf8proc_version(), utf8proc_unicode_version(), build::libraries);
}

std::string spec_schema_path() {
  std::error_code unknown;
  const fs::path folder = fs::read_symlink("/proc/self/exe", unknown).parent_path();
  for (const char* place : {"../share/stablevote/schemas", "../schemas", "../../schemas"}) {
    const fs::path schema = (folder / place / "spec.schema.json").lexically_normal();
    if (fs::exists(schema, unknown)) return schema;
  }
  return "/usr/share/stablevote/schemas/spec.schema.json";
}

const std::string& program_name() { return name_as_called; }

void set_program_name(const char* called_as) {
  if (called_as != nullptr && *called_as != '\0') name_as_called = shell_word(called_as);
}

}  // namespace stablevote::cli
