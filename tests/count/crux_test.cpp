#include "count/crux.hpp"

#include "count/elections.hpp"
#include "count/naive.hpp"
#include "support/catch.hpp"

using namespace stablevote;
using namespace stablevote::count;
using test::has;

namespace {

Candidates less(Candidates list, Candidate c) {
  std::erase(list, c);
  return list;
}

// What the report says of a crux, put to the paper's definition with no trace.
class PlainCheck {
 public:
  PlainCheck(const Margins& margins, Method method, const Seat& seat)
      : m_(margins), method_(method), seat_(seat), naive_(margins, method) {}

  void check(const DecidingChain& chain, const Crux& crux) {
    const Candidate winner = chain.winner();
    Candidates standing =
        method_ == Method::smith_stable ? naive_.smith_set(seat_.standing) : seat_.standing;
    for (std::size_t depth = 0; depth < crux.depth; ++depth) {
      const Candidate b = chain.claim(depth).b;
      REQUIRE(has(naive_.winners(standing), winner));
      REQUIRE(has(standing, crux.rival));
      REQUIRE_FALSE(has(naive_.winners(standing), crux.rival));
      REQUIRE_FALSE(is_defeated(crux.rival, standing));
      for (const Candidate c : less(standing, crux.rival)) {
        if (m_(crux.rival, c) < m_(winner, b)) continue;
        REQUIRE_FALSE(has(naive_.winners(less(standing, c)), crux.rival));
      }
      standing = less(standing, b);
    }
    REQUIRE(standing == chain.step(crux.depth).standing);
    REQUIRE(has(naive_.winners(standing), winner));
    REQUIRE(meets_fate(crux, winner, standing));
    if (crux.fate == Fate::ties && crux.depth > 0) {
      const Match& claim = chain.claim(crux.depth - 1);
      REQUIRE(m_(crux.rival, claim.b) < claim.margin);
    }
  }

 private:
  bool is_defeated(Candidate a, const Candidates& standing) const {
    return method_ != Method::simple_stable &&
           std::any_of(standing.begin(), standing.end(),
                       [&](Candidate b) { return m_(b, a) > 0 && naive_.defeats(b, a, standing); });
  }

  bool all_at_least(Candidate a, const Candidates& others, Votes least) const {
    return std::all_of(others.begin(), others.end(), [&](auto b) { return m_(a, b) >= least; });
  }

  bool meets_fate(const Crux& crux, Candidate winner, const Candidates& standing) {
    switch (crux.fate) {
      case Fate::contends: break;
      case Fate::ties: return has(naive_.winners(standing), crux.rival);
      case Fate::absent: return !has(standing, crux.rival);
      case Fate::outside: return !has(naive_.smith_set(seat_.standing), crux.rival);
      case Fate::beaten:
        return m_(winner, crux.rival) > 0 && all_at_least(winner, less(standing, winner), 1);
      case Fate::defeated:
        return has(standing, crux.by) && naive_.defeats(crux.by, crux.rival, standing);
      case Fate::has_loss:
        return method_ == Method::stable_weak_condorcet && m_(crux.by, crux.rival) > 0 &&
               has(standing, crux.by) && all_at_least(winner, standing, 0);
    }
    return false;
  }

  const Margins& m_;
  Method method_;
  const Seat& seat_;
  test::Naive naive_;
};

}  // namespace

TEST_CASE("a tie in a cycle is parted by the outsider who comes closest") {
  // 0, 1 and 2 form a cycle, in which 0 and 1 tie. 0 has the widest win, and 1 beats 3 by more.
  const Margins margins = test::from_margins({{0, 4, -4, 14, 90},
                                              {-4, 0, 6, 16, 60},
                                              {4, -6, 0, 40, 80},
                                              {-14, -16, -40, 0, 70},
                                              {-90, -60, -80, -70, 0}});
  test::KeptTrace trace;
  const Seat seat = fill_seats(margins, 1, {}, {.listener = &trace}).front();
  REQUIRE(seat.winners == Candidates{1});
  const DecidingChain chain(margins, Method::stable, seat, 1, trace);
  const Crux& closest = chain.cruxes().front();
  CHECK(closest.rival == 0);
  CHECK(closest.fate == Fate::ties);
  CHECK(closest.depth == 2);
  CHECK(chain.step(2).standing == Candidates{0, 1, 2});
}

TEST_CASE("every crux agrees with a plain recount") {
  test::Random random(14);
  std::map<Fate, int> fates;
  for (int i = 0; i < 1600; ++i) {
    INFO("election " << i);
    const Margins margins = test::mixed_election(2 + random() % 7, random);
    const Method method = test::methods.at(i % 4);
    test::KeptTrace trace;
    const Options options{.method = method,
                          .walk = test::walks.at(i / 4 % 2),
                          .listener = &trace,
                          .bystanders_above = i / 8 % 2 == 0 ? 0U : 12U};
    for (const Seat& seat : fill_seats(margins, 2, test::first_of, options)) {
      const DecidingChain chain(margins, method, seat, seat.winners.back(), trace);
      REQUIRE(chain.cruxes().size() == seat.standing.size() - 1);
      REQUIRE(chain.step(chain.depth_of_tie()).winners == seat.winners);
      PlainCheck plain(margins, method, seat);
      for (const Crux& crux : chain.cruxes()) {
        plain.check(chain, crux);
        ++fates[crux.fate];
      }
    }
  }
  CHECK(fates.size() == 6);  // all but `contends`
}
