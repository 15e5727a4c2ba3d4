#include "spec/choice.hpp"

#include "support/catch.hpp"

namespace stablevote::spec {
namespace {

const FoundContests contests{{"7", "Mayor"},
                             {"8", "Deputy Mayor"},
                             {"9", "7"},
                             {"10", "Ward 1"},
                             {"11", "Measure", false},
                             {"12", "Ward 1"},
                             {"13", "District 12, north"},
                             {"14", "District 1A"}};

std::size_t chosen(const std::optional<std::string>& key, const FoundContests& among = contests) {
  return the_one("f", among, fitting(among, key), key);
}

TEST_CASE("A contest is chosen by id, then by name, then by whole words") {
  CHECK(chosen("7") == 0);
  CHECK(chosen(" MAYOR") == 0);
  CHECK(chosen("deputy") == 1);
  CHECK(chosen("district 12 (north)") == 6);
  CHECK(chosen(std::nullopt, {contests[4], contests[0]}) == 1);
  CHECK(chosen("Chair", {{}}) == 0);
  CHECK(chosen("clerk", {{"", "A"}, {"", "B", true, false, {"Clerk 1", "Clerk 2"}}}) == 1);
  CHECK_THROWS_AS(chosen(std::nullopt), SeveralContests);
  CHECK_THROWS_WITH(chosen(std::nullopt), says("7 ranked contests: \"Mayor\" (id 7)"));
  CHECK_THROWS_WITH(chosen("District"), says("fits 2 contests"));
  CHECK_THROWS_WITH(chosen("Ward 1"), says("fits 2 contests"));
  CHECK_THROWS_WITH(chosen("Mayer"), says("Did you mean \"Mayor\"?"));
  CHECK_THROWS_WITH(chosen("Measure"), says("did not rank"));
  CHECK_THROWS_WITH(chosen("Measure", {contests[4]}), says("no ranked contest"));
  for (const char* part : {"District 1", "Dep", "ayor"}) {
    CHECK_THROWS_WITH(chosen(part), says("has no contest") && says("District 12"));
  }
}

TEST_CASE("The key for a contest chooses it") {
  for (const std::size_t index : fitting(contests, std::nullopt)) {
    CHECK(chosen(key_for(contests, index).value()) == index);
  }
  CHECK(key_for(contests, 1) == "Deputy Mayor");
  CHECK_FALSE(key_for({{"", "A"}, {"", "a"}}, 0));
}

}  // namespace
}  // namespace stablevote::spec
