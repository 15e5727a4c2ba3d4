#include "cli/terminal.hpp"

#include <fcntl.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <cstdio>
#include <cstdlib>

#include "base/error.hpp"
#include "base/number.hpp"
#include "base/text.hpp"

namespace stablevote::cli {
namespace {

using namespace std::chrono_literals;

constexpr std::size_t label_width = 15;

std::atomic<bool> progress_shown = false;
std::atomic<int> silenced_terminal = -1;

bool is_capable(int descriptor) {
  const char* kind = std::getenv("TERM");
  return ::isatty(descriptor) == 1 && (kind == nullptr || std::string_view(kind) != "dumb");
}

// Text that goes to a file or a pipe is not wrapped, so that it can be searched.
std::size_t width_of(int descriptor) {
  winsize size{};
  if (::ioctl(descriptor, TIOCGWINSZ, &size) != 0) return SIZE_MAX;
  return size.ws_col == 0 ? 80 : std::clamp<std::size_t>(size.ws_col, 40, 100);
}

std::string styled(int descriptor, std::string_view text, Style style) {
  const char* no_colour = std::getenv("NO_COLOR");
  if (style == Style::plain || !is_capable(descriptor) || (no_colour && *no_colour != '\0')) {
    return std::string(text);
  }
  constexpr std::array codes{"0", "1", "1;32", "1;33", "1;31"};
  return fmt::format("\x1b[{}m{}\x1b[0m", codes.at(static_cast<std::size_t>(style)), text);
}

void put(int descriptor, std::string_view text) {
  if (progress_shown.exchange(false)) std::fputs("\r\x1b[K", stderr);
  if (descriptor == STDERR_FILENO) std::fflush(stdout);
  std::fwrite(text.data(), 1, text.size(), descriptor == STDOUT_FILENO ? stdout : stderr);
}

void set_echo(int descriptor, bool on) {
  termios settings{};
  if (::tcgetattr(descriptor, &settings) != 0) return;
  settings.c_lflag = on ? settings.c_lflag | ECHO : settings.c_lflag & ~tcflag_t{ECHO};
  ::tcsetattr(descriptor, TCSANOW, &settings);
}

}  // namespace

std::string wrapped(std::string_view text, std::size_t width, std::size_t indent) {
  std::string result;
  std::size_t column = indent;
  for (char before = 0;;) {
    const std::size_t end = text.find_first_of(" \n");
    const std::string word = printable(text.substr(0, end));
    if (before == '\n' ||
        (before == ' ' && column > indent && column + 1 + display_width(word) > width)) {
      result += '\n' + std::string(text.starts_with('\n') ? 0 : indent, ' ');
      column = indent;
    } else if (before == ' ') {
      result += ' ';
      ++column;
    }
    result += word;
    column += display_width(word);
    if (end == std::string_view::npos) return result;
    before = text[end];
    text.remove_prefix(end + 1);
  }
}

std::string shell_word(const std::string& text) {
  const auto safe = [](unsigned char c) {
    return std::isalnum(c) || c == '/' || c == '.' || c == '-' || c == '_';
  };
  if (std::all_of(text.begin(), text.end(), safe)) return text;
  std::string word = "'";
  for (const char c : text) word += c == '\'' ? "'\\''" : std::string(1, c);
  return word + "'";
}

void Terminal::print(int descriptor, std::string_view label, Style label_style,
                     std::string_view text, Style style, bool wrap) {
  const std::string body = wrapped(text, wrap ? width_of(descriptor) : SIZE_MAX,
                                   descriptor == STDOUT_FILENO ? label.size() : 0);
  put(descriptor, styled(descriptor, label, label_style) + styled(descriptor, body, style) + '\n');
}

void Terminal::say(std::string_view text, Style style) {
  if (!json && !quiet) print(STDOUT_FILENO, "", Style::plain, printable(text), style);
}

void Terminal::field(std::string_view label, std::string_view text, Style style) {
  if (json || quiet) return;
  print(STDOUT_FILENO, fmt::format("  {:{}}", label, label_width - 2), Style::plain, text, style);
}

void Terminal::command(std::string_view label, std::string_view line) {
  if (json || quiet) return;
  print(STDOUT_FILENO, fmt::format("  {:{}}", label, label_width - 2), Style::plain,
        printable(line), Style::plain,
        /*wrap=*/false);
}

void Terminal::data(std::string_view text) { put(STDOUT_FILENO, text); }

void Terminal::note(std::string_view text) {
  if (!quiet) print(STDERR_FILENO, "", Style::plain, printable(text), Style::plain, /*wrap=*/false);
}

void Terminal::detail(std::string_view text) {
  if (verbose) note(text);
}

void Terminal::warn(std::string_view text) {
  print(STDERR_FILENO, "warning: ", Style::doubtful, printable(text), Style::plain, /*wrap=*/false);
}

void Terminal::error(std::string_view text) {
  print(STDERR_FILENO, "error: ", Style::bad, text, Style::plain, /*wrap=*/false);
}

Progress Terminal::progress() {
  if (quiet || !is_capable(STDERR_FILENO)) return {};
  next_progress_ = std::chrono::steady_clock::now() + 300ms;
  return [this](std::string_view task, std::uint64_t so_far, std::uint64_t total) {
    const auto now = std::chrono::steady_clock::now();
    if (now < next_progress_) return;
    next_progress_ = now + 100ms;
    std::string line = grouped_number(static_cast<std::int64_t>(so_far));
    if (total > 0) {
      const std::uint64_t percent = std::min(so_far, total) * 100 / total;
      line = fmt::format("[{:<20}] {:3}%", std::string(percent / 5, '#'), percent);
    }
    std::string name = printable(task);
    name.resize(valid_utf8_length(name.substr(0, width_of(STDERR_FILENO) - line.size() - 3)));
    put(STDERR_FILENO, name + "  " + line);
    progress_shown = true;
  };
}

std::string Terminal::ask_secret(const std::string& prompt) {
  const int descriptor = ::open("/dev/tty", O_RDWR | O_CLOEXEC);
  if (descriptor < 0) {
    throw bad_input(
        "A passphrase is needed, and there is no terminal to ask on. Give --passphrase-file.");
  }
  silenced_terminal = descriptor;
  set_echo(descriptor, false);
  put(STDERR_FILENO, printable(prompt));
  std::string secret;
  for (char c = 0; ::read(descriptor, &c, 1) == 1 && c != '\n';) secret += c;
  restore();
  ::close(descriptor);
  put(STDERR_FILENO, "\n");
  return secret;
}

void Terminal::restore() {
  if (const int descriptor = silenced_terminal.exchange(-1); descriptor >= 0)
    set_echo(descriptor, true);
  if (progress_shown.exchange(false)) std::fputs("\r\x1b[K", stderr);
}

}  // namespace stablevote::cli
