// All that the program prints. No control character in users' text gets through. Only a field,
// whose lines are indented, and an error may hold a line break.
#pragma once

#include <chrono>
#include <string>
#include <string_view>

#include "base/progress.hpp"

namespace stablevote::cli {

enum class Style { plain, strong, good, doubtful, bad };

class Terminal {
 public:
  bool json = false;
  bool quiet = false;
  bool verbose = false;

  // Standard output. Lines for people are left out under --json and --quiet; data never is.
  void say(std::string_view text = "", Style style = Style::plain);
  void field(std::string_view label, std::string_view text, Style style = Style::plain);
  void command(std::string_view label, std::string_view line);  // never wrapped
  void data(std::string_view text);

  // Standard error.
  void note(std::string_view text);    // unless --quiet
  void detail(std::string_view text);  // under --verbose
  void warn(std::string_view text);
  void error(std::string_view text);

  // Shows on a terminal only, and only once the work has taken a moment.
  Progress progress();

  // Asks without echo. Throws if there is no terminal to ask on.
  std::string ask_secret(const std::string& prompt);

  // For a program that is about to end on a signal: echo on, progress off.
  static void restore();

 private:
  void print(int descriptor, std::string_view label, Style label_style, std::string_view text,
             Style style, bool wrap = true);

  std::chrono::steady_clock::time_point next_progress_;
};

// The text with its lines broken at spaces. Lines after the first are indented.
std::string wrapped(std::string_view text, std::size_t width, std::size_t indent);

// As one word of a shell command.
std::string shell_word(const std::string& text);

}  // namespace stablevote::cli
