#include "base/warning.hpp"

namespace stablevote {

std::optional<Warning> Warning::from(std::string_view code, std::vector<std::string> arguments) {
  const WarningKind* kind = warning_kind(code, arguments.size());
  if (kind == nullptr) return std::nullopt;
  Warning warning;
  warning.code_ = kind->code;
  warning.arguments_ = std::move(arguments);
  return warning;
}

std::string Warning::finding() const {
  std::string_view rest = warning_kind(code_, arguments_.size())->finding;
  std::string text;
  for (const std::string& argument : arguments_) {
    const std::size_t place = rest.find("{}");
    text.append(rest.substr(0, place)).append(argument);
    rest.remove_prefix(place + 2);
  }
  return text.append(rest);
}

std::string Warning::with_advice() const {
  const std::string_view advice = warning_kind(code_, arguments_.size())->advice;
  return advice.empty() ? finding() : finding().append(" ").append(advice);
}

std::vector<std::string> findings(const Warnings& warnings) {
  std::vector<std::string> texts;
  for (const Warning& warning : warnings) texts.push_back(warning.finding());
  return texts;
}

std::vector<std::string> with_advice(const Warnings& warnings) {
  std::vector<std::string> texts;
  for (const Warning& warning : warnings) texts.push_back(warning.with_advice());
  return texts;
}

}  // namespace stablevote
