// The paper's two experiments on random profiles.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "base/progress.hpp"
#include "study/method.hpp"

namespace stablevote::study {

enum class Experiment { ties, monotonicity };
constexpr auto words(Experiment) { return std::array{"ties", "monotonicity"}; }

// What its rates are rates of.
std::string heading(Experiment experiment);

// The methods of the paper's figure.
std::vector<Method> methods_in_paper(Experiment experiment);

// Which experiment to run, on what sizes of election, and how often.
struct Simulation {
  static constexpr std::size_t max_candidates = 64;
  static constexpr std::size_t max_voters = 1'000'000;
  static constexpr std::uint64_t max_trials = 1'000'000'000;
  static constexpr std::size_t max_threads = 1'024;

  Experiment experiment{};
  std::vector<Method> methods;
  std::vector<std::size_t> candidates;
  std::vector<std::size_t> voters;
  bool pool_next_odd = false;  // each number of voters stands for itself and the next
  std::uint64_t trials = 0;    // profiles for each number of candidates and of voters
  std::uint64_t seed = 0;
  std::size_t threads = 1;
  std::uint64_t max_steps = 0;  // for one count
};

// How often a method tied, or broke monotonicity.
struct Rate {
  Method method{};
  std::uint64_t profiles = 0;
  std::uint64_t cases = 0;
  std::uint64_t winners = 0;  // ties: added up over all the profiles

  double fraction() const;
  double mean_winners() const;

  // The ends of Wilson's 95% confidence interval, which holds up when cases are few.
  double low() const;
  double high() const;

  bool operator==(const Rate&) const = default;
};

struct Row {
  std::size_t candidates = 0;
  std::vector<std::size_t> voters;  // one number, or two that are pooled
  std::vector<Rate> rates;          // in the order of the simulation's methods

  bool operator==(const Row&) const = default;
};

// "100", or "100-101".
std::string voters_label(const Row& row);

// "100 voters", or "100 or 101 voters".
std::string voters_in_words(const Row& row);

// One row for each number of candidates and, within it, of voters. A profile depends only on the
// seed, its size and its number, so neither the threads nor the other sizes alter a figure.
std::vector<Row> simulate(const Simulation& simulation, const Progress& progress = {});

// One line for each row and method.
std::string as_csv(const Simulation& simulation, const std::vector<Row>& rows);

// The rates with their intervals, against whichever size varies. If both do, one panel for each
// number of candidates.
std::string as_svg(const Simulation& simulation, const std::vector<Row>& rows);

}  // namespace stablevote::study
