#include <algorithm>
#include <random>
#include <set>
#include <stdexcept>

#include "stablevote/stablevote.hpp"
#include "support/catch.hpp"

using stablevote::count_ballots;
using Names = std::vector<std::string>;

TEST_CASE("the library counts a cycle, and fills several seats") {
  const auto result = count_ballots(
      {"A", "B", "C"},
      {{{{"A"}, {"B"}, {"C"}}, 4}, {{{"b"}, {"C"}, {"A"}}, 3}, {{{"C"}, {"A"}}, 2}}, {.seats = 2});
  CHECK(result.pairwise == std::vector<std::vector<std::int64_t>>{{0, 6, 4}, {3, 0, 7}, {5, 2, 0}});
  CHECK(result.winners == Names{"A"});
  CHECK(result.elected == Names{"A", "B"});
}

TEST_CASE("the library shows a tie, and the seed settles it") {
  std::set<Names> outcomes;
  for (const char* seed : {"1", "2", "3", "4", "5", "6", "7", "8"}) {
    const auto result = count_ballots({"A", "B"}, {{{{"A"}}}, {{{"B"}}}}, {.seed = seed});
    CHECK(result.winners == Names{"A", "B"});
    outcomes.insert(result.elected);
  }
  CHECK(outcomes == std::set<Names>{{"A"}, {"B"}});
}

TEST_CASE("the order of ballots and of candidates has no effect") {
  std::mt19937 random(20230211);
  int ties = 0;
  for (int election = 0; election < 100; ++election) {
    Names names{"A", "B", "C", "D", "E"};
    std::vector<stablevote::RankedBallot> ballots(2 + random() % 5);
    for (auto& [ranking, count] : ballots) {
      std::shuffle(names.begin(), names.end(), random);
      count = random() % 4 == 0 ? 2 : 1;
      for (std::size_t i = random() % 3; i < names.size(); ++i) {
        if (ranking.empty() || random() % 4 != 0) ranking.emplace_back();
        ranking.back().push_back(names[i]);
      }
    }
    const stablevote::CountOptions options{.unranked = election % 2 == 0 ? "last" : "abstain",
                                           .seats = 5};
    const auto as_cast = count_ballots(names, ballots, options);
    if (as_cast.winners.size() > 1) ++ties;

    std::shuffle(ballots.begin(), ballots.end(), random);
    CHECK(count_ballots(names, ballots, options).pairwise == as_cast.pairwise);
    std::shuffle(names.begin(), names.end(), random);
    CHECK(count_ballots(names, ballots, options).elected == as_cast.elected);
  }
  CHECK(ties > 3);  // so the lot is put to the test too
}

TEST_CASE("the library refuses what it cannot count") {
  CHECK(count_ballots({"A", "B"}, {{}}).elected.empty());
  CHECK_THROWS_AS(count_ballots({"A"}, {{{{"B"}}}}), std::runtime_error);
  CHECK_THROWS_WITH(count_ballots({"A", "a"}, {}), says("listed twice"));
  CHECK_THROWS_WITH(count_ballots({"A"}, {{{{"A"}}, -1}}), says("below 0"));
  CHECK_THROWS_WITH(count_ballots({"A"}, {}, {.method = "irv"}), says("smith-stable"));
}
