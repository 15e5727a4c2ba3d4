#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <nlohmann/json.hpp>
#include <thread>

#include "base/error.hpp"
#include "base/file.hpp"
#include "base/text.hpp"
#include "cli/command.hpp"
#include "record/bundle.hpp"
#include "record/result.hpp"
#include "study/simulation.hpp"

namespace stablevote::cli {
namespace {

namespace fs = std::filesystem;
using record::Json;
using study::Experiment;
using study::Rate;
using study::Row;
using study::Simulation;

// Reads each item between commas as if it were the flag's whole value.
template <typename Read>
auto list_of(const Arguments& arguments, const std::string& flag, Read read) {
  const std::string text = arguments.required(flag);
  std::vector<decltype(read(arguments))> items;
  for (std::size_t start = 0; start <= text.size();) {
    const std::size_t end = std::min(text.find(',', start), text.size());
    const std::string word(trim(std::string_view(text).substr(start, end - start)));
    const auto item = read(Arguments{.flags = {{flag, {word}}}});
    if (std::find(items.begin(), items.end(), item) != items.end()) {
      throw bad_input("--{} lists {} twice. Remove one.", flag, quote(word));
    }
    items.push_back(item);
    start = end + 1;
  }
  return items;
}

std::vector<std::size_t> sizes(const Arguments& arguments, const std::string& flag,
                               std::size_t most) {
  return list_of(arguments, flag, [&](const Arguments& item) {
    const std::string word = item.required(flag);
    if (word.size() > 1 && word.front() == '0') {  // as "5,000" has
      throw bad_input("--{} has the item {}. Commas part the list, so write 5000 for 5,000.", flag,
                      quote(word));
    }
    return static_cast<std::size_t>(*item.whole(flag, 1, static_cast<std::int64_t>(most)));
  });
}

Simulation read_simulation(const Arguments& arguments) {
  const std::string& name = arguments.operands[0];
  const auto experiment = from_word<Experiment>(name);
  if (!experiment) {
    throw bad_input("The experiment must be ties or monotonicity, not {}.{}", quote(name),
                    did_you_mean(name, all_words<Experiment>()));
  }
  const std::int64_t cores = std::max(1U, std::thread::hardware_concurrency());
  Simulation simulation{.experiment = *experiment,
                        .methods = study::methods_in_paper(*experiment),
                        .candidates = sizes(arguments, "candidates", Simulation::max_candidates),
                        .voters = sizes(arguments, "voters", Simulation::max_voters),
                        .pool_next_odd = arguments.has("pool-next-odd")};
  simulation.trials = arguments.whole("trials", 1, Simulation::max_trials).value_or(10'000);
  simulation.seed = arguments.whole("seed", 0).value_or(1);
  simulation.threads = arguments.whole("threads", 1, Simulation::max_threads).value_or(cores);
  simulation.max_steps = arguments.whole("max-steps", 1).value_or(0);
  if (arguments.has("methods")) {
    simulation.methods = list_of(arguments, "methods", [](const Arguments& item) {
      return *item.word<study::Method>("methods");
    });
  }
  for (const std::size_t voters : simulation.voters) {
    if (simulation.pool_next_odd && voters % 2 != 0) {
      throw bad_input("With --pool-next-odd, --voters takes even numbers only, not {}.", voters);
    }
  }
  return simulation;
}

// So that a long run is not lost at its end.
void check_outputs(const Arguments& arguments) {
  std::vector<fs::path> paths;
  for (const char* flag : {"csv", "svg"}) {
    const auto name = arguments.value(flag);
    if (!name) continue;
    record::refuse_inside_bundle(*name);
    if (fs::exists(fs::symlink_status(*name))) {
      throw bad_input("{} exists already and is never replaced. Choose another name.",
                      printable(*name));
    }
    const fs::path& path = paths.emplace_back(fs::weakly_canonical(fs::absolute(*name)));
    if (!fs::is_directory(path.parent_path()) || ::access(path.parent_path().c_str(), W_OK) != 0) {
      throw bad_input("Cannot write {}: its folder is missing or read-only.", printable(*name));
    }
  }
  if (paths.size() == 2 && paths[0] == paths[1]) {
    throw bad_input("--csv and --svg name the same file. Give each its own.");
  }
}

Json row_json(const Simulation& simulation, const Row& row) {
  Json json = {{"candidates", row.candidates},
               {"voters", row.voters},
               {"profiles", row.rates.front().profiles}};
  for (const Rate& rate : row.rates) {
    const std::string method = word_for(rate.method);
    json["rates"][method] = rate.fraction();
    json["cases"][method] = rate.cases;
    json["intervals"][method] = {rate.low(), rate.high()};
    if (simulation.experiment == Experiment::ties)
      json["mean_winners"][method] = rate.mean_winners();
  }
  return json;
}

Json simulation_json(const Simulation& simulation, const std::vector<Row>& rows) {
  Json json = {{"experiment", word_for(simulation.experiment)},
               {"seed", simulation.seed},
               {"trials", simulation.trials}};
  if (rows.size() == 1) json["rates"] = row_json(simulation, rows.front()).at("rates");
  for (const Row& row : rows) json["rows"].push_back(row_json(simulation, row));
  return json;
}

void show_rows(const Simulation& simulation, const std::vector<Row>& rows, Terminal& terminal) {
  terminal.say(fmt::format("{}, with 95% confidence intervals. Seed {}.",
                           study::heading(simulation.experiment), simulation.seed));
  std::size_t width = 0;
  for (const study::Method method : simulation.methods)
    width = std::max(width, title(method).size());
  for (const Row& row : rows) {
    terminal.say();
    terminal.say(
        fmt::format(
            "{}, {}: {}", counted(static_cast<std::int64_t>(row.candidates), "candidate"),
            study::voters_in_words(row),
            counted(static_cast<std::int64_t>(row.rates.front().profiles), "random profile")),
        Style::strong);
    for (const Rate& rate : row.rates) {
      terminal.say(fmt::format("  {:{}} {:8.3f}%  ({:.3f}% to {:.3f}%)", title(rate.method), width,
                               100 * rate.fraction(), 100 * rate.low(), 100 * rate.high()));
    }
  }
}

int run_simulate(const Arguments& arguments, Terminal& terminal) {
  const Simulation simulation = read_simulation(arguments);
  check_outputs(arguments);
  const std::vector<Row> rows = study::simulate(simulation, terminal.progress());
  show_rows(simulation, rows, terminal);
  if (const auto path = arguments.value("csv"))
    write_new_file(*path, study::as_csv(simulation, rows));
  if (const auto path = arguments.value("svg"))
    write_new_file(*path, study::as_svg(simulation, rows));
  if (terminal.json) terminal.data(record::pretty(simulation_json(simulation, rows)));
  return done;
}

}  // namespace

Command simulate_command() {
  return {
      .name = "simulate",
      .operands = "ties|monotonicity",
      .summary = "Run the paper's experiments on random elections.",
      .description =
          "Each voter ranks all the candidates at random. \"ties\" finds how often each method has "
          "several winners. \"monotonicity\" finds how often one voter can make a winner lose by "
          "moving them up, or a loser win by moving them down.\n\n"
          "A LIST is one item, or several between commas. A seed gives the same figures on any "
          "machine and any number of threads.",
      .example = "stablevote simulate ties --candidates 6 --voters 10,100 --trials 10000 --seed 1",
      .flags = {{"candidates", "LIST", "The numbers of candidates, up to 64. Required."},
                {"voters", "LIST", "The numbers of voters, up to 1000000. Required."},
                {"trials", "N", "Random profiles for each size. The default is 10000."},
                {"seed", "N", "Chooses the profiles. The default is 1."},
                {"pool-next-odd", "",
                 "Pool each even number of voters with the next, as the paper does for ties."},
                {"methods", "LIST",
                 "The default is those of the paper's figure. Any of: " +
                     join(all_words<study::Method>(), ", ") + "."},
                {"threads", "N", "The default is one for each core."},
                {"max-steps", "N",
                 "Allow each count N steps. The default is a few seconds' worth."},
                {"csv", "FILE", "Write the figures to this new file."},
                {"svg", "FILE", "Write a plot to this new file."}},
      .run = run_simulate};
}

}  // namespace stablevote::cli
