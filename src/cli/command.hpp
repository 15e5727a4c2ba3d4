// What a command is: its name, its help, its flags and its work.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "base/words.hpp"
#include "cli/terminal.hpp"

namespace stablevote::cli {

// The other exit codes are the kinds of Error.
inline constexpr int done = 0;
inline constexpr int found_difference = 1;
inline constexpr int inconclusive = 3;

struct Flag {
  std::string name;   // without the dashes
  std::string value;  // as help shows it, such as "FILE"; empty for a switch
  std::string help;
  bool repeatable = false;
};

class Arguments {
 public:
  std::vector<std::string> operands;
  std::map<std::string, std::vector<std::string>> flags;

  bool has(const std::string& flag) const { return flags.contains(flag); }
  std::optional<std::string> value(const std::string& flag) const;
  std::vector<std::string> values(const std::string& flag) const;

  // These throw if the flag is missing, or its value does not fit.
  std::string required(const std::string& flag) const;
  std::optional<std::int64_t> whole(const std::string& flag, std::int64_t least,
                                    std::int64_t most = INT64_MAX) const;
  template <typename Enum>
  std::optional<Enum> word(const std::string& flag) const {
    return from_word<Enum>(one_of(flag, all_words<Enum>()));
  }

 private:
  std::string one_of(const std::string& flag, const std::vector<std::string>& words) const;
};

struct Command {
  std::string name;
  std::string operands;     // "INPUT"; "FILE..." for one or more; empty for none
  std::string summary;      // one line
  std::string description;  // paragraphs, not wrapped
  std::string example;
  std::vector<Flag> flags;  // besides those that every command has
  int (*run)(const Arguments&, Terminal&);
};

Command tally_command();
Command init_command();
Command check_command();
Command keygen_command();
Command sign_command();
Command verify_command();
Command recount_command();
Command explain_command();
Command find_command();
Command compare_command();
Command simulate_command();

// --json, --quiet, --verbose and --help.
const std::vector<Flag>& common_flags();

inline const Flag max_steps_flag = {
    "max-steps", "N",
    "Stop after N sub-elections. The default is as many as fit in about 2 GB of memory."};

// Throws at an unknown flag, with a suggestion. With --help, nothing else is required.
Arguments parse_arguments(const Command& command, const std::vector<std::string>& words);

}  // namespace stablevote::cli
