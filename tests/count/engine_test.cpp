#include <fstream>
#include <nlohmann/json.hpp>
#include <set>

#include "base/error.hpp"
#include "count/elections.hpp"
#include "count/naive.hpp"
#include "support/catch.hpp"
#include "support/files.hpp"

using namespace stablevote;
using namespace stablevote::count;
using test::Naive;

namespace {

std::vector<Step> steps_of(const Margins& margins, Options options) {
  test::Steps steps;
  options.listener = &steps;
  winners(margins, options);
  return steps.all;
}

// The last step's matches, as "A-D 12 loses to C".
std::vector<std::string> story(const Margins& margins, const Options& options) {
  const std::vector<Step> steps = steps_of(margins, options);
  const auto letter = [](Candidate c) { return static_cast<char>('A' + c); };
  std::vector<std::string> lines;
  for (const Match& match : steps.back().matches) {
    lines.push_back(fmt::format("{}-{} {} {}", letter(match.a), letter(match.b), match.margin,
                                word_for(match.outcome)));
    for (const Step& step : steps) {
      if (step.number != match.step || match.outcome != Outcome::loses) continue;
      lines.back() += fmt::format(" to {}", letter(step.winners.front()));
    }
  }
  return lines;
}

// Under both walks, and with the search for bystanders.
bool agrees(const Margins& margins, Method method, const Candidates& expected) {
  return winners(margins, {.method = method, .walk = Walk::full_walk}) == expected &&
         winners(margins, {.method = method}) == expected &&
         winners(margins, {.method = method, .bystanders_above = 0}) == expected;
}

}  // namespace

TEST_CASE("the full walk goes through the paper's examples match by match") {
  using Lines = std::vector<std::string>;
  const Options full{.walk = Walk::full_walk};
  CHECK(story(test::govan(), full) ==
        Lines{"A-B 602 loses to C", "B-C 86 loses to A", "C-A 21 loses to B", "A-C -21 wins"});
  CHECK(excusing_chain(test::govan(), {0, 1, 2}, 0, 2) == Candidates{0, 1, 2});
  CHECK(excusing_chain(test::govan(), {0, 1, 2}, 2, 1).empty());
  CHECK(story(test::four_candidates(), full) ==
        Lines{"A-D 12 loses to C", "D-C 10 loses to A", "C-A 8 loses to D", "A-B 6 wins"});
  CHECK(story(test::five_candidates(), full) == Lines{"A-E 20 wins"});
  CHECK(story(test::from_margins({{0, 0}, {0, 0}}), full) == Lines{"A-B 0 wins", "B-A 0 wins"});
}

TEST_CASE("the short walk takes its shortcuts") {
  const std::vector<Step> govan = steps_of(test::govan(), {});
  REQUIRE(govan.size() == 1);
  CHECK(govan[0].decision == Decision::sole_undefeated);
  CHECK(govan[0].defeats == std::vector<Defeat>{{1, 0}, {2, 1}});

  const Margins level = test::make_margins(512, [](auto...) { return 0; });
  const std::vector<Step> tie = steps_of(level, {});
  REQUIRE(tie.size() == 1);
  CHECK(tie[0].decision == Decision::interchangeable);
  CHECK(tie[0].winners == level.everyone());
}

TEST_CASE("the example in core_search.hpp") {
  const Margins margins =
      test::from_margins({{0, 2, 6, -1}, {-2, 0, 4, -5}, {-6, -4, 0, 3}, {1, 5, -3, 0}});
  const Options searching{.bystanders_above = 0};
  CHECK(undefeated(margins, margins.everyone()) == Candidates{0, 3});
  CHECK(story(margins, searching) ==
        std::vector<std::string>{"A-C 6 defeated-without", "D-B 5 bystander", "A-B 2 wins"});
  const std::vector<Step> steps = steps_of(margins, searching);
  REQUIRE(steps.size() == 2);
  CHECK(steps[0].bystanders == Candidates{3});
  CHECK(steps[1].bystanders == Candidates{1, 3});
}

TEST_CASE("every vector of the corpus") {
  const auto path = test::corpus_file("margins.jsonl");
  if (!path) return;
  std::ifstream file(*path);
  int vectors = 0;
  for (std::string line; std::getline(file, line); ++vectors) {
    const auto json = nlohmann::json::parse(line);
    INFO(json["id"].get<std::string>());
    const Margins margins = test::from_margins(json["margins"].get<test::Matrix>());
    CHECK(smith_set(margins, margins.everyone()) == json["smith_set"].get<Candidates>());
    CHECK(undefeated(margins, margins.everyone()) == json["undefeated"].get<Candidates>());
    for (const Method method : test::methods) {
      CHECK(agrees(margins, method, json["winners"][word_for(method)].get<Candidates>()));
    }
  }
  CHECK(vectors > 0);
}

TEST_CASE("the naive definition agrees on every 3- and 4-candidate matrix over -3..3") {
  for (const auto& [candidates, matrices] : {std::pair(3, 343), std::pair(4, 117649)}) {
    for (int code = 0; code < matrices; ++code) {
      const Margins margins = test::make_margins(candidates, [digits = code](auto...) mutable {
        return std::exchange(digits, digits / 7) % 7 - 3;
      });
      // Each variant sees every matrix in some order of the candidates: as it stands, if the
      // margins of the first candidate are in rising order.
      const bool rising =
          margins(0, 1) <= margins(0, 2) && margins(0, 2) <= margins(0, margins.size() - 1);
      for (const Method method : test::methods) {
        if (method != Method::stable && !rising) continue;
        if (!agrees(margins, method, Naive(margins, method).winners())) {
          FAIL("matrix " << code << " of " << candidates << " candidates, " << word_for(method));
        }
      }
    }
  }
  SUCCEED();
}

TEST_CASE("the naive definition agrees on larger elections with many tied margins") {
  test::Random random(1);
  for (int i = 0; i < 240; ++i) {
    const Margins margins = test::mixed_election(5 + i % 6, random);
    INFO("election " << i);
    for (const Method method : test::methods) {
      REQUIRE(agrees(margins, method, Naive(margins, method).winners()));
    }
  }
}

TEST_CASE("taking out any of a step's bystanders leaves its winners as they are") {
  test::Random random(2);
  std::array<int, words(Outcome{}).size()> outcomes{};
  std::array<int, words(Decision{}).size()> decisions{};
  for (int i = 0; i < 300; ++i) {
    const Margins margins = test::mixed_election(6 + i % 5, random);
    Naive naive(margins, Method::stable);
    for (const Step& step : steps_of(margins, {.bystanders_above = 0})) {
      ++decisions.at(static_cast<std::size_t>(step.decision));
      for (const Match& match : step.matches)
        ++outcomes.at(static_cast<std::size_t>(match.outcome));
      for (unsigned out = 0; out < 1U << step.bystanders.size(); ++out) {
        Candidates left = step.standing;
        for (std::size_t k = 0; k < step.bystanders.size(); ++k) {
          if ((out >> k & 1) != 0) std::erase(left, step.bystanders[k]);
        }
        if (naive.winners(left) != step.winners) FAIL("election " << i << ", step " << step.number);
      }
    }
  }
  for (const Outcome used : {Outcome::bystander, Outcome::defeated_without, Outcome::already_won}) {
    CHECK(outcomes.at(static_cast<std::size_t>(used)) > 100);
  }
  CHECK(decisions.at(static_cast<std::size_t>(Decision::interchangeable)) > 100);
}

TEST_CASE("bystanders change no winner where they are really used") {
  test::Random random(3);
  for (int i = 0; i < 24; ++i) {
    const Margins margins = test::mixed_election(13 + i % 2, random);
    INFO("election " << i);
    REQUIRE(winners(margins) == winners(margins, {.bystanders_above = max_candidates}));
  }
}

TEST_CASE("only a contest of more than 12 candidates has bystanders") {
  for (const std::size_t size : {12, 13}) {
    const Margins margins = test::make_margins(size, [](auto...) { return 1; });
    CHECK(steps_of(margins, {}).back().bystanders.size() == (size == 12 ? 0 : 12));
  }
}

TEST_CASE("a chain excuses a loss that is just as large") {
  const Margins cycle = test::from_margins({{0, 1, -1}, {-1, 0, 1}, {1, -1, 0}});
  CHECK(undefeated(cycle, {0, 1, 2}) == Candidates{0, 1, 2});
  CHECK(excusing_chain(cycle, {0, 1, 2}, 0, 2) == Candidates{0, 1, 2});
}

TEST_CASE("the recursion has no ceiling of 64 candidates") {
  // The paper's five candidates come last. The first of them beats all the others by the most,
  // so that those are taken out one at a time.
  const Margins five = test::five_candidates();
  for (const std::size_t size : {64, 65, 130, 512}) {
    const Candidate first = size - 5;
    const Margins margins = test::make_margins(size, [&](Candidate a, Candidate b) -> Votes {
      if (a >= first) return five(a - first, b - first);
      return b == first ? -100 - static_cast<Votes>(a) : -1;
    });
    const std::vector<Step> steps = steps_of(margins, {});
    CHECK(steps.size() >= size - 3);
    CHECK(steps.back().winners == Candidates{first});
    const Method method = size == 130 ? Method::stable_weak_condorcet : Method::simple_stable;
    CHECK(winners(margins, {.method = method, .walk = Walk::full_walk}) == Candidates{first});
  }
  CHECK_THROWS_WITH(fill_seats(test::make_margins(513, [](auto...) { return 1; }), 1, {}, {}),
                    says("at most 512"));
}

TEST_CASE("margins near the largest count do not overflow") {
  constexpr Votes most = std::numeric_limits<Votes>::max();
  const Margins margins =
      test::from_margins({{0, most, 2 - most}, {-most, 0, most - 1}, {most - 2, 1 - most, 0}});
  for (const Method method : test::methods) CHECK(agrees(margins, method, {0}));
}

TEST_CASE("each seat is a fresh count without those elected, and no step is solved twice") {
  test::Random random(4);
  for (int i = 0; i < 40; ++i) {
    const Margins margins = test::mixed_election(6, random);
    const Method method = test::methods.at(i % 4);
    test::Steps steps;
    const auto seats =
        fill_seats(margins, 9, test::first_of, {.method = method, .listener = &steps});
    REQUIRE(seats.size() == 6);
    Candidates standing = margins.everyone();
    for (const Seat& seat : seats) {
      CHECK(seat.standing == standing);
      CHECK(seat.winners ==
            Naive(margins, method)
                .winners(method == Method::smith_stable ? seat.smith_set : standing));
      CHECK(seat.elected == seat.winners.front());
      std::erase(standing, seat.winners.front());
    }
    std::set<Candidates> distinct;
    for (const Step& step : steps.all) distinct.insert(step.standing);
    CHECK(distinct.size() == steps.all.size());
  }
}

TEST_CASE("an unbroken tie stops the filling of seats") {
  const Margins margins = test::from_margins({{0, 1, 1}, {-1, 0, 0}, {-1, 0, 0}});
  const auto seats = fill_seats(margins, 3, [](const Candidates&) { return std::nullopt; }, {});
  REQUIRE(seats.size() == 2);
  CHECK(seats[0].elected == 0);
  CHECK(seats[1].winners == Candidates{1, 2});
  CHECK(!seats[1].elected);
  CHECK(fill_seats(Margins(Pairwise()), 1, {}, {}).empty());
}

TEST_CASE("a count stops at its limit, says what to do, and shows progress") {
  const std::size_t needed = steps_of(test::five_candidates(), {.walk = Walk::full_walk}).size();
  CHECK(winners(test::five_candidates(), {.walk = Walk::full_walk, .max_steps = needed}) ==
        Candidates{0});
  CHECK_THROWS_WITH(
      winners(test::five_candidates(), {.walk = Walk::full_walk, .max_steps = needed - 1}),
      says("walk: short") && says("--max-steps"));

  test::Random random(5);
  std::uint64_t done = 0;
  try {
    winners(
        test::random_margins(40, 1, random),
        {.max_steps = 3000, .progress = [&](auto, std::uint64_t steps, auto) { done = steps; }});
    FAIL("the count ended");
  } catch (const Error& error) {
    CHECK(error.kind() == Error::Kind::limit);
    CHECK_THAT(error.what(), says("3,000 steps") && !says("walk: short"));
  }
  CHECK(done >= 1000);
}
