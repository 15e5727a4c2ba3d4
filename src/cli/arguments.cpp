#include <algorithm>
#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>
#include <boost/program_options/value_semantic.hpp>

#include "base/error.hpp"
#include "base/number.hpp"
#include "base/text.hpp"
#include "cli/command.hpp"

namespace stablevote::cli {
namespace {

namespace po = boost::program_options;

Error usage(const Command& command, const std::string& problem) {
  return bad_input("{} See \"stablevote {} --help\".", problem, command.name);
}

std::vector<po::option> split(const Command& command, const std::vector<Flag>& flags,
                              const std::vector<std::string>& words) {
  po::options_description known;
  std::vector<std::string> names;
  for (const Flag& flag : flags) {
    names.push_back("--" + flag.name);
    if (flag.value.empty()) {
      known.add_options()(flag.name == "help" ? "help,h" : flag.name.c_str(), "");
    } else {
      known.add_options()(flag.name.c_str(), po::value<std::string>(), "");
    }
  }
  try {
    const int style = po::command_line_style::unix_style & ~po::command_line_style::allow_guessing;
    return po::command_line_parser(words).options(known).style(style).run().options;
  } catch (const po::unknown_option& error) {
    const std::string typed = error.get_option_name().substr(0, error.get_option_name().find('='));
    throw usage(command, fmt::format("{} has no flag {}.{}", command.name, quote(typed),
                                     did_you_mean(typed, names)));
  } catch (const po::error& error) {
    throw usage(command, fmt::format("Bad usage: {}.", printable(error.what())));
  }
}

void check_operands(const Command& command, const std::vector<std::string>& operands) {
  const std::size_t least = command.operands.empty() ? 0 : 1;
  if (operands.size() < least || std::count(operands.begin(), operands.end(), "") > 0) {
    throw usage(command, fmt::format("{} needs {}.", command.name, command.operands));
  }
  if (operands.size() > least && !command.operands.ends_with("...")) {
    throw usage(command, fmt::format("{} is one word too many. Put a name with spaces in quotes.",
                                     quote(operands[least])));
  }
}

}  // namespace

const std::vector<Flag>& common_flags() {
  static const std::vector<Flag> flags = {
      {"json", "", "Put one JSON document on standard output."},
      {"quiet", "", "Print only warnings, errors and what was asked for as data."},
      {"verbose", "", "Also print each input, and how it was read."},
      {"help", "", "Print this help."}};
  return flags;
}

Arguments parse_arguments(const Command& command, const std::vector<std::string>& words) {
  std::vector<Flag> flags = command.flags;
  flags.insert(flags.end(), common_flags().begin(), common_flags().end());

  Arguments arguments;
  for (const po::option& option : split(command, flags, words)) {
    const std::string value = option.value.empty() ? "" : option.value.front();
    if (option.string_key.empty()) {
      arguments.operands.push_back(value);
      continue;
    }
    const Flag& flag = *std::find_if(
        flags.begin(), flags.end(), [&](const Flag& one) { return one.name == option.string_key; });
    // Boost takes the next flag as the value of one that lacks its own.
    if (!flag.value.empty() &&
        (value.empty() || (value.starts_with("--") && option.original_tokens.size() > 1))) {
      throw usage(command, fmt::format("--{} needs {} after it.", flag.name, flag.value));
    }
    if (arguments.has(flag.name) && !flag.repeatable) {
      throw usage(command, fmt::format("--{} is given twice.", flag.name));
    }
    arguments.flags[flag.name].push_back(value);
  }
  if (arguments.has("help")) return arguments;
  if (arguments.has("quiet") && arguments.has("verbose")) {
    throw usage(command, "Give --quiet or --verbose, not both.");
  }
  check_operands(command, arguments.operands);
  return arguments;
}

std::optional<std::string> Arguments::value(const std::string& flag) const {
  return has(flag) ? std::optional(flags.at(flag).front()) : std::nullopt;
}

std::vector<std::string> Arguments::values(const std::string& flag) const {
  return has(flag) ? flags.at(flag) : std::vector<std::string>{};
}

std::string Arguments::required(const std::string& flag) const {
  if (!has(flag)) throw bad_input("--{} is required. Add --help to see an example.", flag);
  return *value(flag);
}

std::optional<std::int64_t> Arguments::whole(const std::string& flag, std::int64_t least,
                                             std::int64_t most) const {
  if (!has(flag)) return std::nullopt;
  const auto number = parse_whole(*value(flag));
  if (number && *number >= least && *number <= most) return number;
  throw bad_input("--{} needs a whole number from {} {}, not {}.", flag, least,
                  most == INT64_MAX ? "up" : "to " + grouped_number(most), quote(*value(flag)));
}

std::string Arguments::one_of(const std::string& flag,
                              const std::vector<std::string>& words) const {
  std::string word = value(flag).value_or("");
  if (!has(flag) || std::count(words.begin(), words.end(), word) > 0) return word;
  throw bad_input("--{} must be {}, not {}.{}", flag, list_in_words(words, "or"), quote(word),
                  did_you_mean(word, words));
}

}  // namespace stablevote::cli
