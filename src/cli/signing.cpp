#include "cli/signing.hpp"

#include <cstdlib>

#include "base/error.hpp"
#include "base/file.hpp"
#include "base/text.hpp"

namespace stablevote::cli {
namespace {

namespace fs = std::filesystem;

fs::path personal_key_file() {
  const char* config = std::getenv("XDG_CONFIG_HOME");
  const char* home = std::getenv("HOME");
  if (config != nullptr && *config != '\0') return fs::path(config) / "stablevote/key.pem";
  if (home != nullptr && *home != '\0') return fs::path(home) / ".config/stablevote/key.pem";
  throw bad_input("There is no home folder to keep a signing key in. Give --key or --unsigned.");
}

// False if there is one already.
bool make_personal_key(const fs::path& file) {
  if (fs::exists(file)) return false;
  std::error_code no_modes_here;
  if (fs::create_directories(file.parent_path())) {
    fs::permissions(file.parent_path(), fs::perms::owner_all, no_modes_here);
  }
  try {
    record::PrivateKey::generate().save(file);
    return true;
  } catch (const Error&) {
    if (fs::exists(file)) return false;  // another count made it just now
    throw;
  }
}

}  // namespace

const Flag key_flag = {"key", "FILE", "Sign with this private key, in PEM."};
const Flag unsigned_flag = {"unsigned", "", "Do not sign. The report is marked as a draft."};
const Flag passphrase_flag = {"passphrase-file", "FILE",
                              "Take the key's passphrase from this file's first line."};

std::vector<std::string> passphrases(const Arguments& arguments, Terminal& terminal,
                                     const std::string& prompt) {
  const auto file = arguments.value(passphrase_flag.name);
  if (!file) return {terminal.ask_secret(prompt)};
  const auto first_line = [](const std::string& text) {
    return text.substr(0, text.find_first_of("\r\n"));
  };
  const std::string bytes = read_file(*file, 1'000);
  // Release 1 took the bytes as they stood, with any byte-order mark.
  return {first_line(from_editor(printable(*file), bytes)), first_line(bytes)};
}

std::optional<record::PrivateKey> signing_key(const Arguments& arguments, Terminal& terminal) {
  if (arguments.has("unsigned")) {
    if (arguments.has("key")) throw bad_input("Give --key or --unsigned, not both.");
    return std::nullopt;
  }
  const fs::path file =
      arguments.has("key") ? fs::path(*arguments.value("key")) : personal_key_file();
  if (!arguments.has("key")) {
    terminal.note(
        make_personal_key(file)
            ? fmt::format("Made you a personal signing key, {}. Keep it private, and keep a copy.",
                          file.string())
            : fmt::format("Signing with your personal key, {}.", file.string()));
  }
  return record::PrivateKey::load(file, [&] {
    return passphrases(arguments, terminal, fmt::format("Passphrase for {}: ", file.string()));
  });
}

}  // namespace stablevote::cli
