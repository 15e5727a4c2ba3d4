// What the readers keep while they read: the spool, and ballot ids.
#include <map>
#include <random>

#include "base/error.hpp"
#include "readers/ballot_ids.hpp"
#include "readers/spool.hpp"
#include "support/catch.hpp"

namespace stablevote::readers {
namespace {

TEST_CASE("The spool gives back what it took, from memory and from its file") {
  std::vector<ballot::Mark> marks(100, {ballot::no_opinion, 300});
  for (const std::uint32_t total : {3, 30'000}) {
    Spool spool;
    for (std::uint32_t i = 0; i < total; ++i) {
      spool.add(i, {std::span(marks).first(i % 100), i + 1, INT64_MAX - i, {25, 1}, i % 7, "b7"});
    }
    for (int pass = 0; pass < 2; ++pass) {
      std::uint32_t same = 0;
      spool.replay([&](std::uint32_t i, const ballot::Ballot& b) {
        same += i == same && b.place == i + 1 && b.count == INT64_MAX - i &&
                b.weight == Decimal{25, 1} && b.precinct == i % 7 && b.id == "b7" &&
                b.marks.size() == i % 100 &&
                (b.marks.empty() ||
                 (b.marks.back().rank == ballot::no_opinion && b.marks.back().label == 300));
      });
      CHECK(same == total);
    }
  }
}

TEST_CASE("Ballot ids repeat exactly when a plain map says so") {
  std::mt19937 random(1);
  const auto below = [&](unsigned limit) { return random() % limit; };
  const std::vector<std::function<std::string(int)>> styles{
      [&](int i) { return std::to_string(below(50) == 0 ? below(i + 9) : i); },
      [&](int i) {
        return fmt::format("B-{:0{}}", below(20) == 0 ? below(9'000) : 2 * i, 3 + below(3));
      },
      [&](int) { return fmt::format("{:x}", below(90'000) * 7'919); },
      [&](int i) { return fmt::format("{}-{}", below(99) == 0 ? below(999) : i / 9, i % 9); },
      [&](int) { return fmt::format("{}{:018}", below(400), below(400)); },
  };
  for (const auto& style : styles) {
    BallotIds ids;
    std::map<std::string, std::string> first_places;
    int repeats = 0;
    int mistakes = 0;
    for (int i = 0; i < 6'000; ++i) {
      if (i % 1'000 == 0) ids.begin_file(fmt::format("f{}", i / 1'000), "row");
      const std::string id = style(i);
      const auto [first, is_new] =
          first_places.emplace(id, fmt::format("at f{}, row {}.", i / 1'000, i % 1'000));
      try {
        ids.add("", i % 1'000);
        ids.add(id, i % 1'000);
        mistakes += !is_new;
      } catch (const Error& error) {
        ++repeats;
        mistakes += is_new || std::string(error.what()).find(first->second) == std::string::npos;
      }
    }
    CHECK(repeats > 0);
    CHECK(mistakes == 0);
  }
}

}  // namespace
}  // namespace stablevote::readers
