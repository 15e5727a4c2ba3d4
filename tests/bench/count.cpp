// How fast hard elections are counted, trace included, beside a plain memoised recursion; what
// their cruxes and upsets add; and how fast a long trace is checked.
#include <fmt/core.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <bit>
#include <chrono>
#include <ctime>
#include <fstream>
#include <nlohmann/json.hpp>
#include <unordered_map>

#include "base/error.hpp"
#include "base/text.hpp"
#include "count/closeness.hpp"
#include "count/elections.hpp"
#include "count/upset.hpp"
#include "record/trace_file.hpp"
#include "report/layout2/race.hpp"

namespace {

using namespace stablevote;
namespace fs = std::filesystem;

constexpr std::string_view usage =
    R"(usage: bench_count [HARD.jsonl] [--only TEXT] [--seconds N] [--no-baseline] [--no-verify] [--cpu]
  HARD.jsonl     the elections; without it, seeded ones of the same kinds
  --only TEXT    just the elections whose id contains TEXT; "verify" for just the long trace
  --seconds N    the time allowed for each election (5)
  --cpu          time by the processor's clock, not the wall's
)";

struct Settings {
  fs::path file;
  std::string only;
  double seconds = 5;
  bool baseline = true;
  bool verify = true;
  bool cpu = false;
};

struct Election {
  std::string id;
  count::Margins margins;
  Candidates winners;  // empty where not known
};

struct OutOfTime {};

class Stopwatch {
 public:
  explicit Stopwatch(const Settings& settings) : settings_(settings), start_(now()) {}
  double seconds() const { return now() - start_; }
  void check() const {
    if (seconds() > settings_.seconds) throw OutOfTime();
  }

 private:
  double now() const {
    if (settings_.cpu) return static_cast<double>(std::clock()) / CLOCKS_PER_SEC;
    return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch())
        .count();
  }

  const Settings& settings_;
  double start_;
};

// The paper's second definition on bit sets, memoised, with no shortcut and no trace.
class Baseline {
 public:
  Baseline(const count::Margins& margins, const Stopwatch& watch)
      : margins_(margins), watch_(watch) {
    for (const Candidate a : margins.everyone()) {
      for (const Candidate b : margins.everyone()) {
        if (a != b) matches_.push_back({.a = a, .b = b, .margin = margins(a, b)});
      }
    }
    std::stable_sort(matches_.begin(), matches_.end(),
                     [](const auto& x, const auto& y) { return x.margin > y.margin; });
  }

  Candidates winners() { return members(solve(~std::uint64_t{0} >> (64 - margins_.size()))); }

 private:
  static std::uint64_t bit(Candidate c) { return std::uint64_t{1} << c; }
  static Candidates members(std::uint64_t set) {
    Candidates list;
    list.reserve(std::popcount(set));
    for (; set != 0; set &= set - 1) list.push_back(std::countr_zero(set));
    return list;
  }

  // By the strongest paths between all pairs, as Floyd and Warshall find them.
  std::uint64_t undefeated(std::uint64_t standing) {
    const Candidates list = members(standing);
    const std::size_t n = list.size();
    paths_.resize(n * n);
    for (std::size_t i = 0; i < n; ++i) {
      for (std::size_t j = 0; j < n; ++j) paths_[i * n + j] = margins_(list[i], list[j]);
    }
    for (std::size_t k = 0; k < n; ++k) {
      for (std::size_t i = 0; i < n; ++i) {
        const Votes to_k = paths_[i * n + k];
        if (to_k <= 0) continue;
        for (std::size_t j = 0; j < n; ++j) {
          paths_[i * n + j] = std::max(paths_[i * n + j], std::min(to_k, paths_[k * n + j]));
        }
      }
    }
    for (std::size_t i = 0; i < n; ++i) {
      for (std::size_t j = 0; j < n; ++j) {
        if (margins_(list[j], list[i]) > std::max<Votes>(0, paths_[i * n + j])) {
          standing &= ~bit(list[i]);
        }
      }
    }
    return standing;
  }

  std::uint64_t solve(std::uint64_t standing) {
    if (const auto known = memo_.find(standing); known != memo_.end()) return known->second;
    if (memo_.size() % 1024 == 0) watch_.check();
    const std::uint64_t contenders = undefeated(standing);
    if (std::has_single_bit(contenders)) return memo_[standing] = contenders;
    std::uint64_t winners = 0;
    Votes deciding = 0;
    for (const count::Match& match : matches_) {
      if (winners != 0 && match.margin < deciding) break;
      if ((contenders & ~winners & bit(match.a)) == 0 || (standing & bit(match.b)) == 0) continue;
      if ((solve(standing & ~bit(match.b)) & bit(match.a)) != 0) {
        winners |= bit(match.a);
        deciding = match.margin;
      }
    }
    return memo_[standing] = winners;
  }

  const count::Margins& margins_;
  const Stopwatch& watch_;
  std::vector<count::Match> matches_;
  std::vector<Votes> paths_;
  std::unordered_map<std::uint64_t, std::uint64_t> memo_;
};

std::vector<Election> read_elections(const fs::path& path) {
  std::vector<Election> elections;
  std::ifstream file(path);
  for (std::string line; std::getline(file, line);) {
    const auto json = nlohmann::json::parse(line);
    elections.push_back(
        {json.at("id").get<std::string>(),
         test::from_margins(json.at("margins").get<test::Matrix>()),
         json.at("stable").is_null() ? Candidates() : json["stable"].get<Candidates>()});
  }
  return elections;
}

std::vector<Election> seeded_elections() {
  constexpr std::array<std::pair<std::size_t, std::size_t>, 7> kinds = {
      {{20, 1001}, {25, 1001}, {30, 1001}, {40, 1001}, {64, 1001}, {24, 2}, {30, 10}}};
  std::vector<Election> elections;
  test::Random random(1);
  for (const auto& [candidates, voters] : kinds) {
    for (int made = 0; made < 20;) {
      const count::Margins margins(test::random_profile(candidates, voters, random));
      if (count::smith_set(margins, margins.everyone()).size() == 1) continue;
      elections.push_back({fmt::format("c{}-v{}-{}", candidates, voters, made++), margins});
    }
  }
  return elections;
}

// A count whose trace is on the disk for as long as this lives.
struct Tally {
  Tally() = default;
  Tally(const Tally&) = delete;
  ~Tally() {
    std::error_code ignored;
    fs::remove(path, ignored);
  }

  void run(const count::Margins& margins, count::Options options) {
    record::TraceWriter writer(path, margins.size());
    options.listener = &writer;
    seats = count::fill_seats(margins, 1, {}, options);
    trace = writer.close().trace;
    steps = trace->size();
  }

  // The seconds that it takes to find every rival's crux, any setback, and the upset.
  double explain(const count::Margins& margins, const Settings& settings) const {
    constexpr count::Method method = count::Method::stable;
    const count::Seat& seat = seats.front();
    const Votes tolerance = count::tolerance(margins, method, seat);
    record::CountedContest contest{.seats = seats, .trace = trace};
    for (const Candidate a : margins.everyone()) {
      contest.totals.candidates.push_back(fmt::format("c{}", a));
      std::vector<Votes>& row = contest.totals.pairwise.emplace_back();
      for (const Candidate b : margins.everyone()) row.push_back(std::max<Votes>(0, margins(a, b)));
    }
    const report::ContestView view(contest);
    const Stopwatch watch(settings);
    const report::layout2::Race told(view, 0, report::layout2::Race::Prize::the_only_seat);
    count::WhatIf(margins, method, seat, 1).find_upset(tolerance, told.closest().rival, {});
    return watch.seconds();
  }

  fs::path path = fs::temp_directory_path() / fmt::format("bench-count-{}.jsonl", getpid());
  std::vector<count::Seat> seats;
  std::shared_ptr<const count::Trace> trace;
  count::StepNumber steps = 0;
};

struct Result {
  std::optional<double> seconds;  // nothing if out of time
  Candidates winners;
};

template <typename Count>
Result timed(const Settings& settings, const Count& count) {
  const Stopwatch watch(settings);
  try {
    const Candidates winners = count(watch);
    watch.check();
    return {watch.seconds(), winners};
  } catch (const OutOfTime&) {
    return {};
  }
}

std::string shown(const Result& result) {
  return result.seconds ? fmt::format("{:.3f} s", *result.seconds) : "-";
}

double peak_megabytes() {
  rusage used{};
  getrusage(RUSAGE_SELF, &used);
  return static_cast<double>(used.ru_maxrss) / 1024;
}

// False if a winner is wrong.
bool race(const std::vector<Election>& elections, const Settings& settings) {
  int solved = 0, within_a_second = 0, baseline_solved = 0, both = 0, wrong = 0;
  double our_seconds = 0, baseline_seconds = 0;
  double counting = 0, explaining = 0, longest_explaining = 0;
  fmt::print("Elections that take either side 0.5 s or more:\n{:<14}{:>10}{:>10}{:>10}\n", "",
             "ours", "steps", "baseline");
  for (const Election& election : elections) {
    Tally tally;
    const Result ours = timed(settings, [&](const Stopwatch& watch) {
      tally.run(election.margins, {.progress = [&](auto...) { watch.check(); }});
      return tally.seats.front().winners;
    });
    const Result plain =
        !settings.baseline ? Result() : timed(settings, [&](const Stopwatch& watch) {
          return Baseline(election.margins, watch).winners();
        });

    for (const Candidates& expected : {election.winners, plain.winners}) {
      if (!ours.seconds || expected.empty() || expected == ours.winners) continue;
      fmt::print("{}: WRONG WINNERS\n", election.id);
      ++wrong;
    }
    if (ours.seconds) {
      const double seconds = tally.explain(election.margins, settings);
      counting += *ours.seconds;
      explaining += seconds;
      longest_explaining = std::max(longest_explaining, seconds);
    }
    solved += ours.seconds ? 1 : 0;
    within_a_second += ours.seconds.value_or(2) <= 1 ? 1 : 0;
    baseline_solved += plain.seconds ? 1 : 0;
    if (ours.seconds && plain.seconds) {
      ++both;
      our_seconds += *ours.seconds;
      baseline_seconds += *plain.seconds;
    }
    if (ours.seconds.value_or(1) >= 0.5 ||
        (settings.baseline && plain.seconds.value_or(1) >= 0.5)) {
      fmt::print("{:<14}{:>10}{:>10}{:>10}\n", election.id, shown(ours), tally.steps, shown(plain));
      std::fflush(stdout);
    }
  }
  fmt::print("Ours, trace included: {} of {} within {} s, {} within 1 s\n", solved,
             elections.size(), settings.seconds, within_a_second);
  if (solved > 0) {
    fmt::print("Cruxes and upsets add {:.2f} s to {:.2f} s, or {:.1f}%; {:.0f} ms at most to one\n",
               explaining, counting, 100 * explaining / counting, 1000 * longest_explaining);
  }
  if (both > 0) {
    fmt::print("Baseline: {} within {} s\n", baseline_solved, settings.seconds);
    fmt::print("Over the {} that both solve: {:.2f} s against {:.2f} s, {:.1f} times as fast\n",
               both, our_seconds, baseline_seconds, baseline_seconds / our_seconds);
  }
  return wrong == 0;
}

void verify_long_trace(const char* title, const count::Margins& margins,
                       const count::Options& options, const Settings& settings) {
  Tally tally;
  const Stopwatch counting(settings);
  tally.run(margins, options);
  const double tally_seconds = counting.seconds();
  const Stopwatch checking(settings);
  record::check_trace(tally.path, "trace", margins, options.method, options.walk, tally.seats);
  fmt::print(
      "{}: {} steps, {} MB; tally {:.2f} s, verify {:.2f} s, {:.2f} times the tally; peak "
      "memory so far {:.0f} MB\n",
      title, grouped_number(tally.steps), fs::file_size(tally.path) / 1'000'000, tally_seconds,
      checking.seconds(), checking.seconds() / tally_seconds, peak_megabytes());
}

// The seeds are chosen to give traces of nearly a million steps.
void verify_long_traces(const Settings& settings) {
  const auto seeded = [](std::size_t candidates, std::size_t voters, std::uint64_t seed) {
    test::Random random(seed);
    return count::Margins(test::random_profile(candidates, voters, random));
  };
  verify_long_trace("Short walk", seeded(30, 10, 76), {}, settings);
  verify_long_trace("Full walk", seeded(26, 1001, 8), {.walk = count::Walk::full_walk}, settings);
}

std::optional<Settings> read_settings(const std::vector<std::string>& words) {
  Settings settings;
  for (std::size_t i = 0; i < words.size(); ++i) {
    const bool has_value = i + 1 < words.size();
    if (words[i] == "--only" && has_value) {
      settings.only = words[++i];
    } else if (words[i] == "--seconds" && has_value && parse_whole(words[i + 1])) {
      settings.seconds = static_cast<double>(*parse_whole(words[++i]));
    } else if (words[i] == "--no-baseline") {
      settings.baseline = false;
    } else if (words[i] == "--no-verify") {
      settings.verify = false;
    } else if (words[i] == "--cpu") {
      settings.cpu = true;
    } else if (!words[i].starts_with("-")) {
      settings.file = words[i];
    } else {
      return std::nullopt;
    }
  }
  return settings;
}

}  // namespace

int main(int argc, char** argv) {
  const std::optional<Settings> settings = read_settings({argv + 1, argv + argc});
  if (!settings) {
    fmt::print(stderr, "{}", usage);
    return 2;
  }
  if (settings->verify && (settings->only.empty() || settings->only == "verify")) {
    verify_long_traces(*settings);
  }
  if (settings->only == "verify") return 0;

  const bool from_file = fs::exists(settings->file);
  fmt::print("Counting {}\n", from_file ? settings->file.filename().string() : "seeded elections");
  std::vector<Election> elections = from_file ? read_elections(settings->file) : seeded_elections();
  std::erase_if(elections, [&](const Election& election) {
    return election.id.find(settings->only) == std::string::npos;
  });
  const bool right = race(elections, *settings);
  fmt::print("Peak memory: {:.0f} MB\n", peak_megabytes());
  return right ? 0 : 1;
}
