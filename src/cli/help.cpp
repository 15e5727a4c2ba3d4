#include "cli/help.hpp"

#include <fmt/core.h>

namespace stablevote::cli {
namespace {

constexpr std::size_t width = 80;

std::string entry(const std::string& term, const std::string& text, std::size_t column) {
  const std::string head = "  " + term;
  const std::string gap = head.size() + 2 > column ? '\n' + std::string(column, ' ')
                                                   : std::string(column - head.size(), ' ');
  return head + gap + wrapped(text, width, column) + '\n';
}

}  // namespace

std::string overview(const std::vector<Command>& commands) {
  std::string text =
      "stablevote counts ranked ballots by Stable Voting, and writes a signed report\n"
      "that anyone can check.\n\n"
      "Usage: stablevote COMMAND [FLAGS]\n\nCommands:\n";
  for (const Command& command : commands) text += entry(command.name, command.summary, 12);
  return text +
         "\nExample:\n"
         "  stablevote init responses.csv --out election.yaml\n"
         "  stablevote tally election.yaml\n\n"
         "Exit codes: 0 done; 1 a difference was found; 2 bad usage or input; 3 done but\n"
         "inconclusive; 4 a limit was reached.\n\n"
         "\"stablevote COMMAND --help\" says more. \"stablevote --version\" names this build.\n";
}

std::string help_for(const Command& command) {
  std::string text =
      fmt::format("Usage: stablevote {}{}{} [FLAGS]\n\n{}\n\n{}\n\nFlags:\n", command.name,
                  command.operands.empty() ? "" : " ", command.operands,
                  wrapped(command.summary, width, 0), wrapped(command.description, width, 0));
  for (const auto* flags : {&command.flags, &common_flags()}) {
    for (const Flag& flag : *flags) {
      text += entry("--" + flag.name + (flag.value.empty() ? "" : ' ' + flag.value),
                    flag.help + (flag.repeatable ? " May be repeated." : ""), 26);
    }
  }
  return text + "\nExample:\n  " + wrapped(command.example, SIZE_MAX, 2) + '\n';
}

}  // namespace stablevote::cli
