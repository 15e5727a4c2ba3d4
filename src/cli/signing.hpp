// The flags that choose a key to sign with.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cli/command.hpp"
#include "record/keys.hpp"

namespace stablevote::cli {

extern const Flag key_flag;
extern const Flag unsigned_flag;
extern const Flag passphrase_flag;

// From --passphrase-file, or else asked for. Any after the first are for opening older keys.
std::vector<std::string> passphrases(const Arguments& arguments, Terminal& terminal,
                                     const std::string& prompt);

// The key of --key; none under --unsigned; otherwise the user's own, made on first use.
std::optional<record::PrivateKey> signing_key(const Arguments& arguments, Terminal& terminal);

}  // namespace stablevote::cli
