// The paper's section 4, and its Proposition 1.
#include <rapidcheck.h>

#include "count/elections.hpp"
#include "count/naive.hpp"
#include "support/catch.hpp"

using namespace stablevote;
using namespace stablevote::count;
using test::has;

namespace {

std::size_t pick(std::size_t least, std::size_t most) {
  return *rc::gen::resize(100, rc::gen::inRange(least, most + 1));
}

test::Random any_random() { return test::Random(*rc::gen::arbitrary<std::uint64_t>()); }

Margins any_margins(std::size_t candidates) {
  const auto largest = *rc::gen::element<Votes>(1, 2, 4, 30);
  return test::make_margins(candidates, [&](auto...) {
    return *rc::gen::resize(100, rc::gen::inRange(-largest, largest + 1));
  });
}

Options any_options(std::size_t first_methods = test::methods.size()) {
  return {.method = test::methods.at(pick(0, first_methods - 1)),
          .walk = test::walks.at(pick(0, 1)),
          .bystanders_above = pick(0, 12)};
}

// Through fill_seats, which unlike winners() has no way round the engine for a Condorcet winner.
Candidates counted(const Margins& margins, const Options& options) {
  return fill_seats(margins, 1, {}, options).front().winners;
}

// Candidate i of the result is kept[i] of the original.
Margins only(const Margins& margins, const std::vector<Candidate>& kept) {
  return test::make_margins(kept.size(),
                            [&](Candidate a, Candidate b) { return margins(kept[a], kept[b]); });
}

Candidates counted_among(const Margins& margins, const std::vector<Candidate>& kept,
                         const Options& options) {
  Candidates result = counted(only(margins, kept), options);
  for (Candidate& c : result) c = kept[c];
  std::sort(result.begin(), result.end());
  return result;
}

Candidates all_but(const Margins& margins, Candidate absent) {
  Candidates rest = margins.everyone();
  std::erase(rest, absent);
  return rest;
}

// With c made to beat everyone (sign 1) or to lose to everyone (sign -1).
Margins with_extreme(const Margins& margins, Candidate c, Votes sign) {
  return test::make_margins(margins.size(), [&](Candidate a, Candidate b) {
    if (a != c && b != c) return margins(a, b);
    return (a == c ? sign : -sign) * (1 + std::abs(margins(a, b)));
  });
}

}  // namespace

TEST_CASE("a Condorcet winner wins alone, and a Condorcet loser does not win") {
  CHECK(rc::check([] {
    const Margins margins = any_margins(pick(2, 8));
    const Candidate c = pick(0, margins.size() - 1);
    RC_ASSERT(counted(with_extreme(margins, c, 1), any_options()) == Candidates{c});
    RC_ASSERT(!has(counted(with_extreme(margins, c, -1), any_options()), c));
  }));
}

TEST_CASE("there is a winner, in the Smith set and, except by the simple method, undefeated") {
  CHECK(rc::check([] {
    const Margins margins = any_margins(pick(1, 8));
    const Options options = any_options();
    const test::Naive naive(margins, options.method);
    const Candidates result = counted(margins, options);
    RC_ASSERT(!result.empty());
    for (const Candidate winner : result) {
      RC_ASSERT(has(naive.smith_set(), winner));
      if (options.method == Method::simple_stable) continue;
      for (const Candidate b : all_but(margins, winner)) RC_ASSERT(!naive.defeats(b, winner));
    }
  }));
}

TEST_CASE("stability for winners with tiebreaking") {
  CHECK(rc::check([] {
    const Margins margins = any_margins(pick(2, 8));
    const Options options = any_options(2);  // the paper claims it for stable and simple-stable
    Candidates stable;
    for (const Candidate b : margins.everyone()) {
      for (const Candidate a : counted_among(margins, all_but(margins, b), options)) {
        if (margins(a, b) > 0) stable.push_back(a);
      }
    }
    RC_PRE(!stable.empty());
    for (const Candidate winner : counted(margins, options)) RC_ASSERT(has(stable, winner));
  }));
}

TEST_CASE("with no two margins equal there is one winner, whatever is outside the Smith set") {
  CHECK(rc::check([] {
    const std::size_t size = pick(2, 8);
    const std::size_t front_runners = pick(1, size - 1);
    test::Random random = any_random();
    std::vector<Candidate> weights = test::random_order(size * size, random);
    const Margins margins = test::make_margins(size, [&](Candidate a, Candidate b) {
      const auto weight = static_cast<Votes>(weights[a * size + b]) + 1;
      return (a < front_runners && b >= front_runners) || random() % 2 == 0 ? weight : -weight;
    });
    const Options options = any_options();
    const Candidates result = counted(margins, options);
    RC_ASSERT(result.size() == 1U);
    for (Candidate outsider = front_runners; outsider < size; ++outsider) {
      RC_ASSERT(counted_among(margins, all_but(margins, outsider), options) == result);
    }
  }));
}

TEST_CASE("the characterisation for three candidates") {
  CHECK(rc::check([] {
    const Margins margins = any_margins(3);
    const auto worst = [&](Candidate a) {
      return std::min(margins(a, (a + 1) % 3), margins(a, (a + 2) % 3));
    };
    const auto best = [&](Candidate a) {
      return std::max(margins(a, (a + 1) % 3), margins(a, (a + 2) % 3));
    };
    // The best win of one who has no loss; failing that, the smallest loss.
    const auto merit = [&](Candidate a) { return worst(a) >= 0 ? best(a) : worst(a); };
    Candidates expected = margins.everyone();
    std::erase_if(expected, [&](Candidate a) {
      return merit(a) < std::max({merit(0), merit(1), merit(2)});
    });
    RC_ASSERT(counted(margins, any_options(1)) == expected);
  }));
}

// The count never sees ballots. tests/api shuffles those.
TEST_CASE("the order of candidates has no effect") {
  CHECK(rc::check([] {
    test::Random random = any_random();
    const Margins margins = test::mixed_election(pick(2, 9), random);
    const Options options = any_options();
    RC_ASSERT(counted_among(margins, test::random_order(margins.size(), random), options) ==
              counted(margins, options));
  }));
}
