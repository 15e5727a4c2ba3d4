#include "cli/help.hpp"

#include <fmt/core.h>

namespace stablevote::cli {
namespace {

constexpr std::size_t help_width = 80;
constexpr std::string_view exit_codes =
    "0 done; 1 a difference was found; 2 bad usage or input; 3 done but inconclusive; 4 a limit "
    "was reached.";

std::string entry(const std::string& name, const std::string& text, std::size_t column) {
  const std::string head = "  " + name;
  const std::string gap = head.size() + 2 > column ? '\n' + std::string(column, ' ')
                                                   : std::string(column - head.size(), ' ');
  return head + gap + wrapped(text, help_width, column) + '\n';
}

std::string roff(std::string_view text) {
  std::string escaped = "\\&";  // so that no line is taken for a request
  for (const char c : text) {
    escaped += c == '-' ? "\\-" : c == '\\' ? "\\e" : c == '\n' ? "\n\\&" : std::string(1, c);
  }
  return escaped + '\n';
}

std::string term(const Flag& flag) {
  return "--" + flag.name + (flag.value.empty() ? "" : ' ' + flag.value);
}

std::string meaning(const Flag& flag) {
  return flag.help + (flag.repeatable ? " May be repeated." : "");
}

std::string roff(const std::vector<Flag>& flags) {
  std::string text;
  for (const Flag& flag : flags) text += ".TP\n.B\n" + roff(term(flag)) + roff(meaning(flag));
  return text;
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
         "  stablevote tally election.yaml\n\n" +
         wrapped(fmt::format("Exit codes: {}", exit_codes), help_width, 0) +
         "\n\n"
         "\"stablevote COMMAND --help\" says more. \"stablevote --version\" names this build.\n";
}

std::string help_for(const Command& command) {
  std::string text = fmt::format("Usage: stablevote {}{}{} [FLAGS]\n\n{}\n\n{}\n\nFlags:\n",
                                 command.name, command.operands.empty() ? "" : " ",
                                 command.operands, wrapped(command.summary, help_width, 0),
                                 wrapped(command.description, help_width, 0));
  for (const auto* flags : {&command.flags, &common_flags()}) {
    for (const Flag& flag : *flags) {
      text += entry(term(flag), meaning(flag), 26);
    }
  }
  return text + "\nExample:\n  " + wrapped(command.example, SIZE_MAX, 2) + '\n';
}

std::string man_page(const std::vector<Command>& commands) {
  std::string page = R"(.TH STABLEVOTE 1
.SH NAME
stablevote \- count ranked ballots by Stable Voting, with a signed audit report
.SH SYNOPSIS
.B stablevote
.I COMMAND
.RI [ FLAGS ]
.br
.B stablevote \-\-version
.SH COMMANDS
)";
  for (const Command& command : commands) {
    page += ".SS\n" + roff(command.name + ' ' + command.operands) + roff(command.summary) +
            ".PP\n" + roff(command.description) + roff(command.flags) + ".PP\nExample:\n.EX\n" +
            roff(command.example) + ".EE\n";
  }
  return page + ".SH FLAGS OF EVERY COMMAND\n" + roff(common_flags()) + ".SH EXIT STATUS\n" +
         roff(exit_codes) + R"(.SH ENVIRONMENT
.TP
.B XDG_CONFIG_HOME
The personal signing key is stablevote/key.pem here, or else under ~/.config.
.TP
.B SOURCE_DATE_EPOCH
Fixes the times in the log, so that two runs give identical bundles.
.TP
.B NO_COLOR
No colour.
.SH SEE ALSO
The manual, samples, schemas and auditor's kit are installed in share/stablevote.
Start at README.md there.
)";
}

}  // namespace stablevote::cli
