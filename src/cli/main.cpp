#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <cstdio>
#include <filesystem>
#include <thread>

#include "base/error.hpp"
#include "base/staging.hpp"
#include "base/text.hpp"
#include "cli/command.hpp"
#include "cli/help.hpp"
#include "cli/json_views.hpp"
#include "cli/version.hpp"

namespace stablevote::cli {
namespace {

// Ctrl-C leaves nothing behind. The signals are blocked in every thread and awaited by this one,
// which is therefore free to remove files.
void clean_up_on_signals() {
  std::signal(SIGXFSZ, SIG_IGN);  // so that a write past a size limit fails like any other
  sigset_t signals;
  sigemptyset(&signals);
  for (const int number : {SIGINT, SIGTERM, SIGHUP}) {
    struct sigaction inherited {};
    sigaction(number, nullptr, &inherited);
    if (inherited.sa_handler != SIG_IGN) sigaddset(&signals, number);
  }
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);
  std::thread([signals] {
    int number = 0;
    sigwait(&signals, &number);
    abandon_staging();
    Terminal::restore();
    pthread_sigmask(SIG_UNBLOCK, &signals, nullptr);
    std::raise(number);
  }).detach();
}

int dispatch(std::vector<std::string> words, Terminal& terminal) {
  const std::vector<Command> commands = {init_command(),    check_command(),   tally_command(),
                                         keygen_command(),  sign_command(),    verify_command(),
                                         recount_command(), explain_command(), find_command(),
                                         compare_command(), simulate_command()};
  if (words.empty()) {
    std::fputs(overview(commands).c_str(), stderr);
    return static_cast<int>(Error::Kind::bad_input);
  }
  if (words[0] == "--version") {
    terminal.data(program_version() + '\n' + library_versions());
    return done;
  }
  if (words[0] == "--man") {
    terminal.data(man_page(commands));
    return done;
  }
  if (words[0] == "--help" || words[0] == "-h" || words[0] == "help") {
    if (words.size() == 1) {
      terminal.data(overview(commands));
      return done;
    }
    words = {words[1], "--help"};
  }

  std::vector<std::string> names = {"--help", "--version"};
  for (const Command& command : commands) {
    names.push_back(command.name);
    if (command.name != words[0]) continue;
    const Arguments arguments = parse_arguments(command, {words.begin() + 1, words.end()});
    if (arguments.has("help")) {
      terminal.data(help_for(command));
      return done;
    }
    terminal.json = arguments.has("json");
    terminal.quiet = arguments.has("quiet");
    terminal.verbose = arguments.has("verbose");
    return command.run(arguments, terminal);
  }
  throw bad_input("{} is not a command.{} \"stablevote --help\" lists them.", quote(words[0]),
                  did_you_mean(words[0], names));
}

// Turns whatever goes wrong into a message and an exit code.
int run(const std::vector<std::string>& words) {
  Terminal terminal;
  const auto fail = [&](const Error& error) {
    terminal.error(error.what());
    if (terminal.json) terminal.data(error_json(error));
    return static_cast<int>(error.kind());
  };
  try {
    const int code = dispatch(words, terminal);
    if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0) {
      throw bad_input("Cannot write to standard output. Check that its disk is not full.");
    }
    return code;
  } catch (const Error& error) {
    return fail(error);
  } catch (const std::filesystem::filesystem_error& error) {
    return fail(
        bad_input("Cannot use {}: {}.", quote(error.path1().string()), error.code().message()));
  } catch (const std::bad_alloc&) {
    return fail(past_limit("The machine has run out of memory."));
  } catch (const std::exception& error) {
    return fail(bad_input("An unexpected fault stopped the program: {}", error.what()));
  }
}

}  // namespace
}  // namespace stablevote::cli

int main(int argc, char** argv) {
  stablevote::cli::clean_up_on_signals();
  stablevote::cli::set_program_name(argv[0]);
  return stablevote::cli::run({argv + std::min(argc, 1), argv + argc});
}
