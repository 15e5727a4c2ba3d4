#include "study/simulation.hpp"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cmath>
#include <deque>
#include <future>
#include <optional>
#include <system_error>

#include "base/error.hpp"
#include "base/system.hpp"
#include "study/monotonicity.hpp"
#include "study/random.hpp"
#include "study/winners.hpp"

namespace stablevote::study {
namespace {

double wilson(const Rate& rate, double z) {
  const auto n = static_cast<double>(rate.profiles);
  const auto cases = static_cast<double>(rate.cases);
  const double spread = z * std::sqrt(cases * (n - cases) / n + z * z / 4);
  return (cases + z * z / 2 + spread) / (n + z * z);
}

constexpr double z_95 = 1.959964;

// All the trials of one size, shared out among threads one at a time.
class Batch {
 public:
  Batch(const Simulation& simulation, std::size_t candidates, std::size_t voters)
      : simulation_(simulation),
        candidates_(candidates),
        voters_(voters),
        profiles_(candidates, voters) {}

  ~Batch() { next_ = simulation_.trials; }  // the workers are joined next

  void add_to(std::vector<Rate>& rates, const std::function<void(std::uint64_t)>& report) {
    start_workers();
    std::optional<Failure> first;
    for (Worker& worker : workers_) {
      while (worker.done.wait_for(std::chrono::milliseconds(100)) == std::future_status::timeout) {
        report(std::min(next_.load(), simulation_.trials));
      }
      worker.done.get();
      const Share& share = worker.share;
      if (share.failure && (!first || share.failure->trial < first->trial)) first = share.failure;
      for (std::size_t i = 0; i < rates.size(); ++i) {
        rates[i].profiles += share.rates[i].profiles;
        rates[i].cases += share.rates[i].cases;
        rates[i].winners += share.rates[i].winners;
      }
    }
    if (first) {
      throw past_limit(
          "{} was not computed in trial {} with {} candidates and {} voters: {}. Raise "
          "--max-steps, use fewer candidates, or leave the method out of --methods.",
          word_for(first->method), first->trial + 1, candidates_, voters_, first->reason);
    }
  }

 private:
  struct Failure {
    std::uint64_t trial = 0;
    Method method{};
    std::string reason;
  };
  struct Share {
    std::vector<Rate> rates;
    std::optional<Failure> failure;
  };
  struct Worker {
    Share share;
    std::future<void> done;  // last, so that the share outlives the thread
  };

  void start_workers() {
    while (workers_.size() < std::min<std::uint64_t>(simulation_.threads, simulation_.trials)) {
      Worker& worker = workers_.emplace_back();
      try {
        worker.done = in_background([this, &worker] { worker.share = work(); });
      } catch (const std::system_error&) {
        workers_.pop_back();
        if (workers_.empty()) throw;
        return;  // fewer threads give the same figures
      }
    }
  }

  Share work() {
    Share share{std::vector<Rate>(simulation_.methods.size())};
    for (std::uint64_t trial = next_++; trial < simulation_.trials; trial = next_++) {
      Random random{simulation_.seed, candidates_, voters_, trial};
      const Ballots ballots = profiles_.draw(random);
      const count::Margins margins(linear_pairwise(ballots));
      for (std::size_t i = 0; i < simulation_.methods.size(); ++i) {
        try {
          examine(simulation_.methods[i], ballots, margins, share.rates[i]);
        } catch (const Error& error) {
          // Every earlier trial is under way, so the first to fail is always found.
          next_ = simulation_.trials;
          share.failure = {trial, simulation_.methods[i], error.what()};
          return share;
        }
      }
    }
    return share;
  }

  void examine(Method method, const Ballots& ballots, const count::Margins& margins,
               Rate& rate) const {
    ++rate.profiles;
    if (simulation_.experiment == Experiment::monotonicity) {
      if (breaks_monotonicity(method, ballots, margins, simulation_.max_steps)) ++rate.cases;
      return;
    }
    const std::size_t found = winners(method, ballots, margins, simulation_.max_steps).size();
    rate.winners += found;
    if (found > 1) ++rate.cases;
  }

  const Simulation& simulation_;
  std::size_t candidates_;
  std::size_t voters_;
  RandomProfiles profiles_;
  std::atomic<std::uint64_t> next_ = 0;
  std::deque<Worker> workers_;  // last, since they use all the above
};

}  // namespace

std::string heading(Experiment experiment) {
  return experiment == Experiment::ties ? "Profiles with tied winners"
                                        : "Profiles in which one voter can break monotonicity";
}

std::vector<Method> methods_in_paper(Experiment experiment) {
  if (experiment == Experiment::monotonicity) {
    return {Method::stable, Method::irv, Method::smith_irv};
  }
  return {Method::stable, Method::plurality, Method::irv, Method::beat_path};
}

double Rate::fraction() const { return static_cast<double>(cases) / static_cast<double>(profiles); }

double Rate::mean_winners() const {
  return static_cast<double>(winners) / static_cast<double>(profiles);
}

double Rate::low() const { return cases == 0 ? 0 : wilson(*this, -z_95); }
double Rate::high() const { return cases == profiles ? 1 : wilson(*this, z_95); }

std::string voters_label(const Row& row) {
  if (row.voters.size() == 1) return std::to_string(row.voters.front());
  return fmt::format("{}-{}", row.voters.front(), row.voters.back());
}

std::string voters_in_words(const Row& row) {
  const std::string last = counted(static_cast<std::int64_t>(row.voters.back()), "voter");
  if (row.voters.size() == 1) return last;
  return grouped_number(static_cast<std::int64_t>(row.voters.front())) + " or " + last;
}

std::vector<Row> simulate(const Simulation& simulation, const Progress& progress) {
  const std::uint64_t total = simulation.trials * simulation.candidates.size() *
                              simulation.voters.size() * (simulation.pool_next_odd ? 2 : 1);
  std::uint64_t finished = 0;
  const auto report = [&](std::uint64_t more) {
    if (progress) progress("Simulating", finished + more, total);
  };
  std::vector<Row> rows;
  for (const std::size_t candidates : simulation.candidates) {
    for (const std::size_t voters : simulation.voters) {
      Row row{candidates, {voters}};
      if (simulation.pool_next_odd) row.voters.push_back(voters + 1);
      for (const Method method : simulation.methods) row.rates.push_back({method});
      for (const std::size_t size : row.voters) {
        Batch(simulation, candidates, size).add_to(row.rates, report);
        finished += simulation.trials;
        report(0);
      }
      rows.push_back(std::move(row));
    }
  }
  return rows;
}

std::string as_csv(const Simulation& simulation, const std::vector<Row>& rows) {
  const bool ties = simulation.experiment == Experiment::ties;
  std::string csv =
      "experiment,seed,candidates,voters,pooled_with,method,profiles,cases,rate,low,high";
  csv += ties ? ",mean_winners\n" : "\n";
  for (const Row& row : rows) {
    const std::string pooled = simulation.pool_next_odd ? std::to_string(row.voters.back()) : "";
    for (const Rate& rate : row.rates) {
      csv += fmt::format("{},{},{},{},{},{},{},{},{:.9f},{:.9f},{:.9f}",
                         word_for(simulation.experiment), simulation.seed, row.candidates,
                         row.voters.front(), pooled, word_for(rate.method), rate.profiles,
                         rate.cases, rate.fraction(), rate.low(), rate.high());
      csv += ties ? fmt::format(",{:.9f}\n", rate.mean_winners()) : "\n";
    }
  }
  return csv;
}

}  // namespace stablevote::study
