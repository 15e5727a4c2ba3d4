// What the report says of two finalists' weak spots, held to a plain recount.
#include "count/naive.hpp"
#include "report/elections.hpp"
#include "report/layout2/layout2.hpp"
#include "report/reading.hpp"
#include "support/catch.hpp"

using namespace stablevote;
using namespace stablevote::test;
using count::Method;
using report::layout2::Comparison;
using report::layout2::Race;

namespace {

Candidates plain_winners(const Pairwise& table, Method method) {
  const count::Margins margins(table);
  return Naive(margins, method).winners();
}

std::string reason_for(const Names& names, const Pairwise& table) {
  const record::CountedContest contest = counted_contest(names, table);
  const report::ContestView words(contest);
  return reason(report::layout2::races_of(words).at(0)).without_markup();
}

}  // namespace

TEST_CASE("between two who beat everyone else, the weak spots always give the result") {
  constexpr Candidate size = 7;
  int ties = 0;
  for (unsigned seed = 0; seed < 500; ++seed) {
    INFO("seed " << seed);
    auto margins = random_margins(size, 2, seed);
    for (Candidate c = 1; c < size; ++c) {
      for (const Candidate a : {0, 1}) {
        margins[a][c] = c == 1 ? 0 : std::abs(margins[a][c]) + 2;
        margins[c][a] = -margins[a][c];
      }
    }
    const Pairwise table = table_of(margins, 100);
    const count::Margins of(table);
    const Comparison spots(std::cref(of), of.everyone(), 0, 1);
    const Candidates expected = spots.all_cancel()      ? Candidates{0, 1}
                                : spots.fatal().empty() ? Candidates{1}
                                                        : Candidates{0};
    CHECK(plain_winners(table, Method::stable) == expected);
    ties += spots.all_cancel() ? 1 : 0;
  }
  CHECK(ties > 10);
}

TEST_CASE("a result that is said to have cost the count did, and the decider is a weak spot") {
  int compared = 0;
  int setbacks = 0;
  for (unsigned seed = 0; seed < 1500; ++seed) {
    INFO("seed " << seed);
    const std::size_t size = 5 + seed % 3;
    const auto method = static_cast<Method>(seed % 4);
    Pairwise table = table_of(random_margins(size, 3, seed), 100);
    const record::CountedContest contest =
        counted_contest(numbered_names(size), table, {.method = method});
    const report::ContestView words(contest);
    const Race race = report::layout2::races_of(words).at(0);
    if (race.is_tie() || race.closest().depth == 0) continue;
    const Candidate rival = race.closest().rival;
    if (race.comparison_at(race.closest())) {
      ++compared;
      const Candidate x = race.decider(race.closest());
      CHECK(words.margins(rival, x) < words.margins(race.winner, x));
    }
    const report::layout2::Setback* setback = race.setback_of(rival);
    if (setback == nullptr) continue;
    ++setbacks;
    for (const Candidate c : setback->opponents) {
      table[rival][c] = table[race.winner][c];
      table[c][rival] = table[c][race.winner];
    }
    const Candidates winners = plain_winners(table, method);
    CHECK(has(winners, rival));
    CHECK((winners.size() > 1) == setback->would_tie);
  }
  CHECK(compared > 100);
  CHECK(setbacks > 20);
}

TEST_CASE("a rival with more of the same weak result is told so") {
  // Ben beats Ana, but loses to both of the others by as much.
  CHECK_THAT(
      reason_for({"Ana", "Ben", "Cy", "Dee"},
                 table_of({{0, -2, 4, 4}, {2, 0, -2, -2}, {-4, 2, 0, 0}, {-4, 2, 0, 0}}, 20)),
      says("Ben has a loss by 2 against each of Cy and Dee, whereas Ana has so weak a result only "
           "against Ben."));
}

TEST_CASE("weak spots are not given as the reason where the winner has the weaker") {
  int told = 0;
  for (unsigned seed = 0; seed < 1500; ++seed) {
    INFO("seed " << seed);
    const record::CountedContest contest =
        counted_contest(numbered_names(7), table_of(random_margins(7, 5, seed), 100));
    const report::ContestView words(contest);
    const Race race = report::layout2::races_of(words).at(0);
    if (race.is_tie() || race.closest().depth == 0) continue;
    const Comparison spots(std::cref(words.margins), race.seat.standing, race.winner,
                           race.closest().rival);
    if (!spots.fatal().empty()) continue;
    ++told;
    CHECK_THAT(tidy(report::render(latest_record_of({contest})).text),
               !says("weak spot") && !says("worst results") && says("Leader before"));
  }
  CHECK(told > 3);
}
