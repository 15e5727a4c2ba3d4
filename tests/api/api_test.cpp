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

TEST_CASE("the library refuses what it cannot count") {
  CHECK(count_ballots({"A", "B"}, {{}}).elected.empty());
  CHECK_THROWS_AS(count_ballots({"A"}, {{{{"B"}}}}), std::runtime_error);
  CHECK_THROWS_WITH(count_ballots({"A", "a"}, {}), says("listed twice"));
  CHECK_THROWS_WITH(count_ballots({"A"}, {{{{"A"}}, -1}}), says("below 0"));
  CHECK_THROWS_WITH(count_ballots({"A"}, {}, {.method = "irv"}), says("smith-stable"));
}
