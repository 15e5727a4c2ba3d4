#include "study/simulation.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "plain.hpp"
#include "study/monotonicity.hpp"
#include "study/winners.hpp"
#include "support/catch.hpp"

namespace stablevote::study {
namespace {

bool wins(Method method, const std::vector<Candidates>& rankings, Candidate c) {
  const Ballots ballots = test::strict_ballots(rankings.front().size(), rankings);
  const Candidates found = winners(method, ballots, count::Margins(linear_pairwise(ballots)));
  return std::count(found.begin(), found.end(), c) > 0;
}

// Makes every move, and counts each changed election from the start.
bool plainly_breaks_monotonicity(Method method, const std::vector<Candidates>& rankings) {
  const std::size_t n = rankings.front().size();
  for (Candidate c = 0; c < n; ++c) {
    const bool won = wins(method, rankings, c);
    for (std::size_t voter = 0; voter < rankings.size(); ++voter) {
      const Candidates& old = rankings[voter];
      const auto from = std::find(old.begin(), old.end(), c) - old.begin();
      for (std::ptrdiff_t to = 0; to < std::ssize(old); ++to) {
        if (won ? to >= from : to <= from) continue;
        std::vector<Candidates> changed = rankings;
        std::erase(changed[voter], c);
        changed[voter].insert(changed[voter].begin() + to, c);
        if (wins(method, changed, c) != won) return true;
      }
    }
  }
  return false;
}

std::vector<Candidates> rankings_of(const Ballots& ballots) {
  std::vector<Candidates> rankings;
  for (std::size_t i = 0; i < ballots.size(); ++i) {
    Candidates ranking;
    for (const Choice choice : ballots.choices(i)) ranking.push_back(choice.candidate);
    rankings.insert(rankings.end(), ballots.votes(i), ranking);
  }
  return rankings;
}

Simulation small_simulation(Experiment experiment) {
  return {.experiment = experiment,
          .methods = methods_in_paper(experiment),
          .candidates = {3, 5},
          .voters = {4, 20},
          .trials = 100,
          .seed = 7};
}

TEST_CASE("the short cuts miss no failure of monotonicity and invent none") {
  const Method method = GENERATE(from_range(every_method()));
  const bool monotonic = method == Method::plurality || method == Method::split_cycle ||
                         method == Method::minimax || method == Method::beat_path ||
                         method == Method::ranked_pairs;
  const bool parallel = method == Method::stable_put || method == Method::simple_stable_put;
  INFO(word_for(method));
  Random random{3};
  // Failures are rare, so all that are reported are checked, and a sample of the rest.
  std::size_t failures = 0;
  const std::size_t trials = monotonic || parallel ? 12 : 3000;
  for (std::size_t trial = 0; trial < trials && (trial < 12 || failures < 2); ++trial) {
    const Ballots ballots = RandomProfiles(parallel ? 4 : 5, 8 + trial % 4).draw(random);
    const bool found =
        breaks_monotonicity(method, ballots, count::Margins(linear_pairwise(ballots)));
    failures += found ? 1 : 0;
    INFO("trial " << trial);
    if (found || trial < 12) {
      CHECK(found == plainly_breaks_monotonicity(method, rankings_of(ballots)));
    }
  }
  if (!parallel) CHECK((failures == 0) == monotonic);
}

TEST_CASE("the generator is SplitMix64, and its profiles never change") {
  CHECK(Random(std::initializer_list<std::uint64_t>{}).next() == 0xE220A8397B1DCDAF);
  Random random{1, 2, 3};
  CHECK(rankings_of(RandomProfiles(5, 2).draw(random)) ==
        std::vector<Candidates>{{4, 3, 2, 1, 0}, {3, 1, 2, 0, 4}});
  CHECK(rankings_of(RandomProfiles(3, 2).draw(random)) ==
        std::vector<Candidates>{{0, 1, 2}, {0, 2, 1}});
}

TEST_CASE("every ranking is as likely as any other, whichever way they are drawn") {
  const std::size_t voters = GENERATE(2, 200);
  const RandomProfiles profiles(4, voters);
  Random random{4};
  std::map<Candidates, double> seen;
  for (std::size_t drawn = 0; drawn < 12'000; drawn += voters) {
    for (const Candidates& ranking : rankings_of(profiles.draw(random))) ++seen[ranking];
  }
  REQUIRE(seen.size() == 24);
  double chi_squared = 0;
  for (const auto& entry : seen) chi_squared += std::pow(entry.second - 500, 2) / 500;
  CHECK(chi_squared < 49.7);  // passed once in 1,000 times, with 23 degrees of freedom
}

TEST_CASE("a figure depends on the seed, and not on the threads or the other sizes and methods") {
  Simulation simulation = small_simulation(GENERATE(Experiment::ties, Experiment::monotonicity));
  const std::vector<Row> rows = simulate(simulation);
  REQUIRE(rows.size() == 4);
  simulation.threads = 5;
  CHECK(simulate(simulation) == rows);

  Simulation part = simulation;
  part.candidates = {5};
  part.voters = {20};
  part.methods = {simulation.methods[2]};
  CHECK(simulate(part).at(0).rates.at(0) == rows[3].rates[2]);

  ++simulation.seed;
  CHECK(simulate(simulation) != rows);
}

TEST_CASE("pooling adds the next odd number of voters") {
  Simulation simulation = small_simulation(Experiment::ties);
  simulation.candidates = {4};
  simulation.voters = {4, 5};
  const std::vector<Row> apart = simulate(simulation);
  simulation.voters = {4};
  simulation.pool_next_odd = true;
  std::uint64_t last_report = 0;
  const Row pooled =
      simulate(simulation, [&](std::string_view, std::uint64_t done, std::uint64_t total) {
        CHECK(total == 200);
        last_report = done;
      }).at(0);
  CHECK(last_report == 200);
  CHECK(voters_label(pooled) == "4-5");
  CHECK(pooled.rates[1].profiles == 200);
  CHECK(pooled.rates[1].cases == apart[0].rates[1].cases + apart[1].rates[1].cases);
}

TEST_CASE("a simulation stops at the first trial past the limit, on any number of threads") {
  Simulation simulation = small_simulation(Experiment::ties);
  simulation.max_steps = 4;
  const auto message = [&] {
    try {
      simulate(simulation);
    } catch (const std::exception& error) {
      return std::string(error.what());
    }
    return std::string();
  };
  const std::string alone = message();
  CHECK_THAT(alone, says("more than 4 steps"));
  simulation.threads = 8;
  CHECK(message() == alone);
}

TEST_CASE("the interval is Wilson's") {
  // The ends are the p for which (p - 0.1)^2 = 1.96^2 p (1 - p) / 100.
  const Rate some{.profiles = 100, .cases = 10};
  CHECK(std::abs(some.low() - 0.05523) < 1e-5);
  CHECK(std::abs(some.high() - 0.17437) < 1e-5);
  const Rate none{.profiles = 100, .cases = 0};
  CHECK(none.low() == 0);
  CHECK(std::abs(none.high() - 0.03699) < 1e-5);
  CHECK(Rate{.profiles = 3, .cases = 3}.high() == 1);
}

}  // namespace
}  // namespace stablevote::study
