// A doubt that does not stop a count, as a code with arguments.
#pragma once

#include <algorithm>
#include <compare>
#include <optional>
#include <string>
#include <vector>

#include "base/warning_kinds.hpp"

namespace stablevote {

// Null unless a warning has this code and so many arguments.
constexpr const WarningKind* warning_kind(std::string_view code, std::size_t arguments) {
  for (const WarningKind& kind : warning_kinds) {
    if (kind.code != code) continue;
    const auto places = std::count(kind.finding.begin(), kind.finding.end(), '{');
    if (static_cast<std::size_t>(places) == arguments) return &kind;
  }
  return nullptr;
}

// A misspelt code, or one for another number of arguments, does not compile.
template <std::size_t Arguments>
struct WarningCode {
  consteval WarningCode(const char* word) : code(warning_kind(word, Arguments)->code) {}
  bool operator<(const WarningCode& other) const { return code < other.code; }

  std::string_view code;
};

class Warning {
 public:
  // Each argument is text that is ready to be shown: a file, a place, a quoted name, a number.
  template <typename... Texts>
  Warning(WarningCode<sizeof...(Texts)> code, const Texts&... arguments)
      : code_(code.code), arguments_{std::string(arguments)...} {}

  // From a record. Nothing if there is no such warning.
  static std::optional<Warning> from(std::string_view code, std::vector<std::string> arguments);

  std::string_view code() const { return code_; }
  const std::vector<std::string>& arguments() const { return arguments_; }

  std::string finding() const;
  std::string with_advice() const;

  auto operator<=>(const Warning&) const = default;

 private:
  Warning() = default;

  std::string_view code_;
  std::vector<std::string> arguments_;
};

using Warnings = std::vector<Warning>;

std::vector<std::string> findings(const Warnings& warnings);
std::vector<std::string> with_advice(const Warnings& warnings);

}  // namespace stablevote
