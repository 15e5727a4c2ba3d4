#include "report/shell.hpp"

#include <algorithm>

namespace stablevote::report {
namespace {

constexpr std::size_t longest_line = 76;
constexpr std::size_t longest_part = 68;

// As printf's %b reads it, inside single quotes.
std::string spelt(char c) {
  const auto byte = static_cast<unsigned char>(c);
  if (c == '\n') return "\\n";
  if (c == '\\') return "\\\\";
  if (c == '\'') return R"('\'')";
  if (byte < ' ' || byte > '~') return fmt::format("\\0{:03o}", byte);
  return {c};
}

// printf repeats its format for each argument, so a long text may be cut anywhere between bytes.
std::vector<std::string> printf_of(std::string_view text) {
  std::vector<std::string> parts{"printf '%b'", "'"};
  for (const char c : text) {
    const std::string spelling = spelt(c);
    if (parts.back().size() + spelling.size() >= longest_part) {
      parts.back() += '\'';
      parts.emplace_back("'");
    }
    parts.back() += spelling;
  }
  parts.back() += '\'';
  return parts;
}

bool needs_no_quotes(std::string_view word) {
  return word.size() <= longest_part && std::all_of(word.begin(), word.end(), [](char c) {
           return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') ||
                  c == '-' || c == '_' || c == '.';
         });
}

}  // namespace

Command command(const std::vector<std::string>& parts) {
  Command result{{parts.front()}};
  for (std::size_t i = 1; i < parts.size(); ++i) {
    const std::size_t room_to_go_on = i + 1 < parts.size() ? 2 : 0;
    if (result.lines.back().size() + 1 + parts[i].size() + room_to_go_on > longest_line) {
      result.lines.back() += " \\";
      result.lines.emplace_back(" ");
    }
    result.lines.back() += ' ' + parts[i];
  }
  return result;
}

Command explain_command(std::string_view contest_id, const std::string& option) {
  std::vector<std::string> parts{"stablevote explain DIR --contest"};
  if (needs_no_quotes(contest_id)) {
    parts.emplace_back(contest_id);
  } else {
    std::vector<std::string> printed = printf_of(contest_id);
    printed.front().insert(0, "\"$(");
    printed.back() += ")\"";
    parts.insert(parts.end(), printed.begin(), printed.end());
  }
  parts.push_back(option);
  return command(parts);
}

Command lot_command(const std::string& seed, const std::string& contest_id,
                    const std::string& name) {
  std::vector<std::string> parts = printf_of(seed + '\n' + contest_id + '\n' + name);
  parts.emplace_back("| sha256sum");
  return command(parts);
}

}  // namespace stablevote::report
