#include "count/closeness.hpp"

#include "count/elections.hpp"
#include "count/naive.hpp"
#include "support/catch.hpp"

using namespace stablevote;
using namespace stablevote::count;

namespace {

using Ballots = std::vector<std::vector<Candidate>>;

Votes tolerance_of(const Margins& margins, Method method = Method::stable) {
  return tolerance(margins, method, fill_seats(margins, 1, {}, {.method = method}).front());
}

// Whether `holds` is true however `changes` ballots are added, from `rankings`
// at `first` and after; or, with a weight of -1, taken away.
template <typename Holds>
bool for_all_ballots(Pairwise& pairwise, const Ballots& rankings, std::size_t first, Votes changes,
                     Votes weight, const Holds& holds) {
  if (changes == 0) return holds();
  for (std::size_t i = first; i < rankings.size(); ++i) {
    test::add_ballot(pairwise, rankings[i], weight);
    // A ranking can be added many times, but a ballot taken away only once.
    const bool held =
        for_all_ballots(pairwise, rankings, weight > 0 ? i : i + 1, changes - 1, weight, holds);
    test::add_ballot(pairwise, rankings[i], -weight);
    if (!held) return false;
  }
  return true;
}

}  // namespace

TEST_CASE("the tolerance of known elections") {
  CHECK(tolerance_of(test::from_margins({{0, 7}, {-7, 0}})) == 6);
  CHECK(least_votes_to_change(6) == 4);
  CHECK(tolerance_of(test::from_margins({{0, 0}, {0, 0}})) == 0);
  CHECK(tolerance_of(test::from_margins({{0}})) == 0);

  // Hunter's loss by 86 must stay above his win by 21; the simple method needs 21 to stay a win.
  CHECK(tolerance_of(test::govan()) == 32);
  CHECK(tolerance_of(test::govan(), Method::simple_stable) == 20);

  // Three are undefeated, and the margins are 100 apart.
  const Margins five = test::five_candidates();
  CHECK(tolerance_of(test::make_margins(5, [&](auto a, auto b) { return 50 * five(a, b); })) == 49);

  constexpr Votes most = std::numeric_limits<Votes>::max();
  CHECK(tolerance_of(test::from_margins({{0, most}, {-most, 0}})) == most - 1);
  CHECK(tolerance_of(test::make_margins(512, [](auto...) { return 9; })) == 8);
}

TEST_CASE("no movement of the margins within the tolerance alters the winner") {
  test::Random random(1);
  int without_condorcet_winner = 0;
  for (int i = 0; i < 600; ++i) {
    const Margins margins = test::random_margins(3 + i % 3, i % 2 == 0 ? 12 : 300, random);
    const Method method = test::methods.at(random() % 4);
    const Seat seat = fill_seats(margins, 1, {}, {.method = method}).front();
    const Votes room = tolerance(margins, method, seat);
    if (room == 0) continue;
    without_condorcet_winner += seat.smith_set.size() > 1 ? 1 : 0;
    // Every corner for up to four candidates, and a sample for five.
    for (std::uint64_t corner = 0; corner < (margins.size() == 3 ? 8 : 64); ++corner) {
      std::uint64_t signs = corner | random() << 6;
      const Margins moved = test::make_margins(margins.size(), [&](Candidate a, Candidate b) {
        return margins(a, b) + (std::exchange(signs, signs / 2) % 2 == 0 ? room : -room);
      });
      if (test::Naive(moved, method).winners() != seat.winners) FAIL("election " << i);
    }
  }
  CHECK(without_condorcet_winner > 80);
}

TEST_CASE("no change or addition of ballots within the bound alters the winner") {
  test::Random random(2);
  int tried = 0;
  for (int i = 0; tried < 40; ++i) {
    const std::size_t size = tried < 34 ? 3 : 4;
    Ballots rankings;
    std::vector<Candidate> order(size);
    std::iota(order.begin(), order.end(), Candidate{0});
    do {
      rankings.push_back(order);
    } while (std::next_permutation(order.begin(), order.end()));

    // A few blocs of voters. No more of a bloc than can be changed need be listed.
    Pairwise pairwise(size, std::vector<Votes>(size));
    Ballots cast;
    for (int bloc = 0; bloc < 4; ++bloc) {
      const auto voters = static_cast<Votes>(2 + random() % 9);
      cast.insert(cast.end(), 2, test::random_order(size, random));
      test::add_ballot(pairwise, cast.back(), voters);
    }
    const Method method = test::methods.at(tried % 4);
    const Seat seat = fill_seats(Margins(pairwise), 1, {}, {.method = method}).front();
    const Votes room = tolerance(Margins(pairwise), method, seat);
    const bool wants_cycle = tried % 3 != 0;
    if (room < 2 || room > (size == 3 ? 5 : 2) || wants_cycle != (seat.smith_set.size() > 1)) {
      continue;
    }
    ++tried;

    INFO("election " << i);
    const auto same = [&] {
      return test::Naive(Margins(pairwise), method).winners() == seat.winners;
    };
    for (Votes added = 1; added <= room; ++added) {
      CHECK(for_all_ballots(pairwise, rankings, 0, added, 1, same));
    }
    const Votes changed = least_votes_to_change(room) - 1;
    CHECK(for_all_ballots(pairwise, cast, 0, changed, -1, [&] {
      return for_all_ballots(pairwise, rankings, 0, changed, 1, same);
    }));
  }
}
