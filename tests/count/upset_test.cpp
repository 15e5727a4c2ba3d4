#include "count/upset.hpp"

#include "count/closeness.hpp"
#include "count/elections.hpp"
#include "count/naive.hpp"
#include "support/catch.hpp"

using namespace stablevote;
using namespace stablevote::count;

namespace {

Candidate some_rival(const Seat& seat) {
  return seat.standing.back() == seat.winners.front() ? seat.standing.front()
                                                      : seat.standing.back();
}

std::optional<Upset> upset_of(const Margins& margins, Votes one_vote = 1) {
  const Seat seat = fill_seats(margins, 1, {}, {}).front();
  return WhatIf(margins, Method::stable, seat, one_vote)
      .find_upset(tolerance(margins, Method::stable, seat), some_rival(seat), {});
}

Candidates plain_winners(Pairwise pairwise, const Upset& added, Method method, const Seat& seat) {
  test::add_ballot(pairwise, added.ranking, added.ballots);
  const Margins margins(pairwise);
  test::Naive naive(margins, method);
  return naive.winners(method == Method::smith_stable ? naive.smith_set(seat.standing)
                                                      : seat.standing);
}

}  // namespace

TEST_CASE("the upset of known elections") {
  CHECK(upset_of(test::from_margins({{0, 2}, {-2, 0}})) == Upset{2, {1, 0}});
  CHECK(upset_of(test::from_margins({{0, 0}, {0, 0}})) == Upset{1, {1, 0}});
  CHECK(upset_of(test::from_margins({{0}})) == std::nullopt);

  // Hunter's loss by 86 falls to 53 as his win by 21 rises to 54. The tolerance is 32.
  CHECK(upset_of(test::govan()) == Upset{33, {2, 1, 0}});

  // A lead of 2.5 votes takes three ballots of one vote.
  CHECK(upset_of(test::from_margins({{0, 25}, {-25, 0}}), 10) == Upset{3, {1, 0}});

  constexpr Votes large = Votes{1} << 61;
  CHECK(upset_of(test::from_margins({{0, large}, {-large, 0}})) == Upset{large, {1, 0}});
  CHECK(upset_of(test::from_margins({{0, large + 1}, {0, 0}})) == std::nullopt);
  CHECK(upset_of(test::make_margins(512, [](auto...) { return 9; })).value().ballots <= 10);
}

TEST_CASE("every upset changes the winners of a plain recount, and respects the lower bound") {
  test::Random random(14);
  int exact = 0;
  for (int i = 0; i < 600; ++i) {
    INFO("election " << i);
    const Method method = test::methods.at(i % 4);
    const Pairwise pairwise =
        test::random_profile(2 + random() % 7, 1 + random() % (i % 3 == 0 ? 300 : 12), random);
    const Margins margins(pairwise);
    std::vector<Candidate> seated;
    for (const Seat& seat : fill_seats(margins, 2, test::first_of, {.method = method})) {
      const WhatIf what_if(margins, method, seat, 1);
      const Votes room = tolerance(margins, method, seat);
      const std::optional<Upset> upset = what_if.find_upset(room, some_rival(seat), seated);
      REQUIRE(upset.has_value() == (seat.standing.size() > 1));
      if (!upset) continue;
      const Candidates after = plain_winners(pairwise, *upset, method, seat);
      REQUIRE(after != seat.winners);
      REQUIRE(what_if.winners_after(*upset) == after);
      REQUIRE(what_if.is_upset_by(*upset));
      REQUIRE(upset->ballots >= least_ballots_to_add(room, 1));
      REQUIRE(std::equal(seated.begin(), seated.end(), upset->ranking.begin()));
      exact += upset->ballots == least_ballots_to_add(room, 1) ? 1 : 0;
      // The search does not promise this, but in elections so small it finds a way.
      if (after.size() == 1) REQUIRE(upset->ranking[seated.size()] == after[0]);
      seated.push_back(*seat.elected);

      const Upset any{static_cast<Votes>(1 + random() % 4),
                      test::random_order(margins.size(), random)};
      REQUIRE(what_if.is_upset_by(any) ==
              (plain_winners(pairwise, any, method, seat) != seat.winners));
    }
  }
  CHECK(exact > 600);
}

TEST_CASE("a large contest gets an upset, though its counts are too long to try") {
  test::Random random(2);
  for (int i = 0; i < 10; ++i) {
    Pairwise pairwise = test::random_profile(22, 1001, random);
    const Candidates before = winners(Margins(pairwise));
    const Upset upset = upset_of(Margins(pairwise)).value();
    test::add_ballot(pairwise, upset.ranking, upset.ballots);
    CHECK(winners(Margins(pairwise)) != before);
  }
}

TEST_CASE("an ill-formed upset is refused") {
  const Margins margins = test::govan();
  const Seat seat = fill_seats(margins, 1, {}, {}).front();
  const WhatIf what_if(margins, Method::stable, seat, 1);
  CHECK(what_if.is_upset_by({99, {2, 1, 0}}));
  for (const Upset& upset : {Upset{99, {2, 1}}, Upset{99, {2, 1, 1}}, Upset{99, {2, 1, 7}},
                             Upset{0, {2, 1, 0}}, Upset{INT64_MAX, {2, 1, 0}}}) {
    CHECK_FALSE(what_if.is_upset_by(upset));
  }
}
