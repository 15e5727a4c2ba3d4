#include <fmt/core.h>

#include "base/file.hpp"
#include "cli/command.hpp"
#include "cli/json_views.hpp"
#include "cli/version.hpp"
#include "pipeline/draft.hpp"
#include "record/bundle.hpp"

namespace stablevote::cli {
namespace {

int run_init(const Arguments& arguments, Terminal& terminal) {
  const std::filesystem::path out = arguments.value("out").value_or("");
  const pipeline::Draft draft = pipeline::draft_spec(arguments.operands, out.parent_path(),
                                                     spec_schema_path(), terminal.progress());
  if (!out.empty()) {
    record::refuse_inside_bundle(out);
    write_new_file(out, draft.yaml);
  }
  if (terminal.json) {
    terminal.data(object_json({{"spec", draft.yaml}}));
  } else if (out.empty()) {
    terminal.data(draft.yaml);
  } else {
    terminal.say(
        fmt::format("Wrote {}. Read it through and give the election its name.", out.string()));
    terminal.command("Next", fmt::format("{} check {}", program_name(), shell_word(out)));
  }
  for (const std::string& warning : draft.warnings) terminal.warn(warning);
  return done;
}

}  // namespace

Command init_command() {
  return {.name = "init",
          .operands = "FILE...",
          .summary = "Draft a spec from ballot files.",
          .description =
              "Prints a commented spec that runs as it stands: each contest found, its candidates, "
              "proposed aliases, the files' layout and hashes, and a fresh seed for the tiebreak. "
              "A FILE may also be a folder or a zip.\n\n"
              "The paths in a printed spec are relative to the current folder, so save it there.",
          .example = "stablevote init responses.csv --out election.yaml",
          .flags = {{"out", "FILE", "Save the spec in this new file, with its paths to suit."}},
          .run = run_init};
}

}  // namespace stablevote::cli
