#include <fstream>
#include <nlohmann/json.hpp>
#include <set>

#include "base/error.hpp"
#include "count/seats.hpp"
#include "plain.hpp"
#include "study/possible_winners.hpp"
#include "study/rivals.hpp"
#include "study/winners.hpp"
#include "support/catch.hpp"
#include "support/files.hpp"

namespace stablevote::study {
namespace {

Candidates by_margins(Method method, const count::Margins& margins, std::uint64_t max_steps = 0) {
  return winners(method, Ballots(margins.size()), margins, max_steps);
}

Candidates by_ballots(Method method, const Ballots& ballots, std::uint64_t max_steps = 0) {
  const Pairwise unused(ballots.candidates(), std::vector<Votes>(ballots.candidates()));
  return winners(method, ballots, count::Margins(unused), max_steps);
}

Ballots weighted(std::size_t candidates,
                 const std::vector<std::pair<Votes, std::vector<Candidates>>>& lines) {
  ballot::Profile profile;
  for (const auto& [votes, groups] : lines) profile[{groups}].votes += votes;
  return {candidates, profile};
}

Candidates range(Candidate first, Candidate end) {
  Candidates candidates;
  for (Candidate c = first; c < end; ++c) candidates.push_back(c);
  return candidates;
}

// Short rankings, equal ranks and small weights.
Ballots untidy_ballots(std::size_t candidates, Random& random) {
  std::vector<std::pair<Votes, std::vector<Candidates>>> lines(1 + random.below(9));
  Candidates order = range(0, candidates);
  for (auto& [votes, groups] : lines) {
    votes = 1 + static_cast<Votes>(random.below(3));
    random.shuffle(order);
    for (const Candidate c : std::span(order).first(1 + random.below(candidates))) {
      if (groups.empty() || random.below(4) != 0) groups.emplace_back();
      groups.back().push_back(c);
    }
  }
  return weighted(candidates, lines);
}

// The search alone, without the random tries that usually find the winners first.
void follow_questions(PossibleWinners& possible, const TieOrder& order, Set& won) {
  const auto [winners, question] = possible.given(order);
  REQUIRE(winners.any());
  if (winners.count() == 1) won |= winners;
  if ((winners & ~won).none()) return;
  TieOrder one_way = order;
  TieOrder other_way = order;
  if (one_way.put_before(question.first, question.second)) follow_questions(possible, one_way, won);
  if (other_way.put_before(question.second, question.first)) {
    follow_questions(possible, other_way, won);
  }
}

TEST_CASE("every method agrees with the authors' library on the corpus's profiles") {
  const auto path = test::corpus_file("profiles.jsonl");
  if (!path) return;
  std::ifstream file(*path);
  std::size_t lines = 0;
  for (std::string line; std::getline(file, line); ++lines) {
    const auto vector = nlohmann::json::parse(line);
    const auto rankings = vector.at("rankings").get<std::vector<Candidates>>();
    const Ballots ballots = test::strict_ballots(rankings.at(0).size(), rankings);
    const count::Margins margins(linear_pairwise(ballots));
    for (const auto& entry : vector.at("winners").items()) {
      INFO(vector.at("id").get<std::string>() << " " << entry.key());
      CHECK(winners(from_word<Method>(entry.key()).value(), ballots, margins) ==
            entry.value().get<Candidates>());
    }
  }
  CHECK(lines > 0);
}

TEST_CASE("the paper's five candidates: A, B and C win by Stable Voting, Beat Path, Ranked Pairs") {
  const auto margins = test::margins_from({{0, 6, -8, 12, 20},
                                           {-6, 0, 4, -2, 16},
                                           {8, -4, 0, -10, 18},
                                           {-12, 2, 10, 0, -14},
                                           {-20, -16, -18, 14, 0}});
  CHECK(by_margins(Method::stable, margins) == Candidates{0});
  CHECK(by_margins(Method::beat_path, margins) == Candidates{1});
  CHECK(by_margins(Method::ranked_pairs, margins) == Candidates{2});
  CHECK(by_margins(Method::split_cycle, margins) == Candidates{0, 1, 2});
}

TEST_CASE("where Simple Stable Voting elects a defeated candidate, no parallel universe does") {
  const auto path = test::corpus_file("margins.jsonl");
  if (!path) return;
  std::ifstream file(*path);
  std::string line;
  while (std::getline(file, line) && line.find("simple-elects-defeated") == std::string::npos) {
  }
  const auto margins =
      test::margins_from(nlohmann::json::parse(line).at("margins").get<Pairwise>());
  CHECK(by_margins(Method::simple_stable, margins) == Candidates{1});
  CHECK(by_margins(Method::simple_stable_put, margins) == Candidates{0, 4});
}

TEST_CASE("the parallel-universe methods elect exactly those whom some ordering elects") {
  Random random{1};
  std::size_t with_several = 0;
  for (std::size_t trial = 0; trial < 400; ++trial) {
    const std::size_t n = 2 + trial % 6;
    const auto margins = test::random_margins(n, 1 + random.below(n * n / 2), random);
    if (n > 3 && count::smith_set(margins, margins.everyone()).size() == 1) continue;
    const auto universes = test::every_universe(margins, n < 6 ? 600 : 150);
    if (universes.empty()) continue;
    INFO("trial " << trial);

    Set ranked;
    for (const auto& universe : universes) ranked.set(test::plain_ranked_pairs(universe));
    CHECK(by_margins(Method::ranked_pairs, margins) == members(ranked));

    for (const bool simple : {false, true}) {
      const auto method = simple ? count::Method::simple_stable : count::Method::stable;
      Set expected;
      for (const auto& universe : universes) {
        expected |= set_of(count::winners(universe, {.method = method}));
      }
      with_several += expected.count() > 1 ? 1 : 0;
      CHECK(by_margins(simple ? Method::simple_stable_put : Method::stable_put, margins) ==
            members(expected));

      Budget budget;
      PossibleWinners possible(margins, simple, budget);
      Set searched;
      follow_questions(possible, TieOrder(margins), searched);
      CHECK(members(searched) == members(expected));
    }
  }
  CHECK(with_several > 50);
}

TEST_CASE("the runoffs agree with their definitions on short, tied and weighted ballots") {
  Random random{2};
  for (std::size_t trial = 0; trial < 600; ++trial) {
    const std::size_t n = 2 + trial % 5;
    const Ballots ballots = untidy_ballots(n, random);
    INFO("trial " << trial);
    CHECK(by_ballots(Method::irv, ballots) == test::plain_instant_runoff(ballots, range(0, n)));
    CHECK(by_ballots(Method::plurality_runoff, ballots) == test::plain_plurality_runoff(ballots));
  }
}

TEST_CASE("equal ranks share a ballot's votes exactly") {
  // Ten tenths make one, which they do not in floating point.
  std::vector<std::pair<Votes, std::vector<Candidates>>> lines{{1, {{0}}}};
  for (Candidate first = 2; first < 92; first += 9) {
    Candidates group = range(first, first + 9);
    group.push_back(1);
    lines.push_back({1, {group}});
  }
  CHECK(by_ballots(Method::plurality, weighted(92, lines)) == Candidates{0, 1});

  // A 511th of a vote is more than a 512th, even beside 10^18 votes.
  const Votes many = 1'000'000'000'000'000'000;
  Candidates all_but_two = range(2, 512);
  all_but_two.push_back(1);
  const Ballots close =
      weighted(512, {{many, {{0}}}, {many, {{1}}}, {1, {range(0, 512)}}, {1, {all_but_two}}});
  CHECK(by_ballots(Method::plurality, close) == Candidates{1});
}

TEST_CASE("an exhausted ballot counts for nobody") {
  const Ballots ballots = weighted(4, {{5, {{0}}}, {4, {{1}}}, {3, {{2}}}, {2, {{3}, {1}}}});
  CHECK(by_ballots(Method::plurality, ballots) == Candidates{0});
  CHECK(by_ballots(Method::irv, ballots) == Candidates{1});
  CHECK(by_ballots(Method::plurality_runoff, ballots) == Candidates{1});
}

TEST_CASE("hundreds of tied minor candidates cost a runoff next to nothing") {
  std::vector<std::pair<Votes, std::vector<Candidates>>> lines{{1000, {{0}}}, {900, {{1}}}};
  for (Candidate c = 2; c < 300; ++c) lines.push_back({1, {{c}, {1}}});
  CHECK(by_ballots(Method::irv, weighted(512, lines), 3) == Candidates{1});
}

TEST_CASE("a lone candidate, and a Condorcet winner among 512, are found in a step") {
  const Ballots lone = test::strict_ballots(1, {{0}});
  Candidates order = range(0, 512);
  std::swap(order[0], order[300]);
  const Ballots crowd = test::strict_ballots(512, {order});
  const count::Margins margins(linear_pairwise(crowd));
  for (const Method method : every_method()) {
    INFO(word_for(method));
    CHECK(winners(method, lone, count::Margins(linear_pairwise(lone)), 1) == Candidates{0});
    CHECK(winners(method, crowd, margins, 1) == Candidates{300});
  }
}

TEST_CASE("a method that runs out of steps names no winner, and the others still do") {
  ballot::Totals totals{.candidates = {"A", "B", "C", "D", "E"}, .votes = 5};
  ballot::Profile profile;
  for (Candidate first = 0; first < 5; ++first) {
    ballot::Ranking ranking;
    for (Candidate c = 0; c < 5; ++c) ranking.groups.push_back({(first + c) % 5});
    profile[ranking] = {1, 1};
  }
  totals.pairwise = linear_pairwise(Ballots(5, profile));
  const std::set<Method> without_steps{Method::split_cycle, Method::plurality, Method::minimax,
                                       Method::beat_path};
  for (const Finding& finding : compare(totals, profile, 2)) {
    INFO(word_for(finding.method));
    const bool computed = without_steps.contains(finding.method);
    CHECK(finding.winners == range(0, computed ? 5 : 0));
    CHECK(finding.not_computed == (computed ? "" : "it needs more than 2 steps"));
  }
  for (const Finding& finding : compare(totals, profile, 0)) CHECK(finding.winners == range(0, 5));
}

TEST_CASE("without a stated number of steps, the limit is on the work") {
  Budget budget;
  budget.step(1'000'000'000);
  CHECK_THROWS_WITH(budget.step(1'000'000'000), "it needs more than 1 step");
}

}  // namespace
}  // namespace stablevote::study
