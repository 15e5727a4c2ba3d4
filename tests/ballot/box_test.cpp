#include "ballot/box.hpp"

#include <algorithm>
#include <random>
#include <sstream>

#include "ballot/name_checks.hpp"
#include "base/error.hpp"
#include "base/text.hpp"
#include "support/catch.hpp"

namespace stablevote::ballot {
namespace {

using Names = std::vector<std::string>;

Setup four_candidates(Rules rules = {}) {
  return {{{"A"}, {"B", {"Bee"}}, {"C"}, {"D"}, {"W", {}, true}}, {"UWI"}, rules, true};
}

// "1:A 2:B 2:C -:D", where "-" is "No opinion" and the name "*" is an overvote.
void cast(BallotBox& box, const std::string& text, Ballot ballot = {}) {
  std::vector<Mark> marks;
  std::istringstream words(text);
  for (std::string word; words >> word;) {
    const std::string name = word.substr(2);
    marks.push_back({word[0] == '-' ? no_opinion : static_cast<Rank>(word[0] - '0'),
                     name == "*" ? lost_names : box.label(name)});
  }
  ballot.marks = marks;
  box.cast(ballot);
}

// The ranking that counts, and what was done to reach it.
std::string ruling_on(const std::string& marks, Rules rules) {
  Setup setup = four_candidates(rules);
  Names said;
  setup.on_exception = [&](const Exception& exception) {
    said.push_back((exception.action == "rejected" ? "rejected " : "") +
                   std::string(exception.rule));
  };
  BallotBox box(setup);
  cast(box, marks);
  const Contents contents = box.close();
  const Account& account = contents.totals.ballots;
  REQUIRE(account.counted + account.blank + account.rejected == 1);
  if (account.blank == 1) return "blank";
  Names groups;
  for (const auto& entry : contents.profile) {
    for (const Candidates& group : entry.first.groups) {
      groups.emplace_back();
      for (const Candidate c : group) groups.back() += contents.totals.candidates[c];
    }
  }
  if (!groups.empty()) said.insert(said.begin(), join(groups, ">"));
  return join(said, "; ");
}

}  // namespace

TEST_CASE("each ballot rule does what the manual says") {
  const Rules paper{.equal_ranks = EqualRanks::overvote};
  const Rules skip{.equal_ranks = EqualRanks::overvote, .overvote = Overvote::skip};
  const Rules maine{.skipped_ranks = SkippedRanks::truncate_after_two};
  const std::vector<std::tuple<std::string, Rules, std::string>> cases = {
      {"", {}, "blank"},
      {"-:A", {}, "blank"},
      {"3:C 1:a 2:bee", {}, "A>B>C"},
      {"1:A 1:B 5:C", {}, "AB>C"},
      {"1:A 2:* 3:C", {}, "A; overvote"},
      {"1:* 2:A", {}, "rejected overvote"},
      {"1:A 2:B 2:C 3:D", paper, "A; overvote"},
      {"1:A 2:B 2:Bee", paper, "A>B"},
      {"1:A 2:B 2:W 3:C", paper, "A; overvote"},
      {"1:A 2:B 2:UWI 3:C", paper, "A; overvote"},
      {"1:A 2:A 2:B 3:C", paper, "A; overvote"},
      {"1:A 2:B 2:C 3:D 4:B", skip, "A>D>B; overvote"},
      {"1:A 2:*", {.overvote = Overvote::reject}, "rejected overvote"},
      {"1:A 2:B 2:* 3:C", {}, "A; overvote"},
      {"1:A 2:UWI 2:UWI 3:C", paper, "A; overvote"},
      {"1:A 3:*", {.skipped_ranks = SkippedRanks::truncate}, "A; skipped_ranks"},
      {"1:A 3:*",
       {.overvote = Overvote::reject, .skipped_ranks = SkippedRanks::truncate},
       "rejected overvote"},
      {"1:A 2:B 3:A", {}, "A>B; repeated_candidate"},
      {"1:A 2:* 3:A",
       {.repeated_candidate = RepeatedCandidate::reject},
       "rejected repeated_candidate"},
      {"1:A 3:B", {.skipped_ranks = SkippedRanks::truncate}, "A; skipped_ranks"},
      {"2:A", {.skipped_ranks = SkippedRanks::truncate}, "rejected skipped_ranks"},
      {"1:A 3:B 6:C", maine, "A>B; skipped_ranks"},
      {"1:A 2:W 4:B", maine, "A>B; withdrawn"},
      {"1:UWI 2:W 3:B", maine, "B; write_in; withdrawn"},
      {"1:UWI", {}, "rejected write_in"},
      {"1:X 2:B", {.unknown_name = UnknownName::ignore}, "B; unknown_name"},
      {"1:B 2:X", {.unknown_name = UnknownName::reject}, "rejected unknown_name"},
  };
  for (const auto& [marks, rules, expected] : cases) {
    CAPTURE(marks);
    CHECK(ruling_on(marks, rules) == expected);
  }
}

TEST_CASE("the pairwise table is what comparing every pair on every ballot gives, in any order") {
  std::mt19937 random(7);
  for (int trial = 0; trial < 60; ++trial) {
    const std::size_t size = 2 + random() % 40;
    const auto unranked = static_cast<Unranked>(trial % 2);
    struct Cast {
      std::vector<Rank> ranks;  // by candidate; 0 is unranked
      std::int64_t count;
      Decimal weight;
    };
    std::vector<Cast> ballots;
    Pairwise expected(size, std::vector<Votes>(size));
    for (int i = 0; i < 30; ++i) {
      Cast& one = ballots.emplace_back(Cast{{}, 1, {1, 0}});
      const bool strict = random() % 2 == 0;
      for (Rank c = 0; c < size; ++c) {
        const auto drawn = static_cast<Rank>(random() % 6);
        one.ranks.push_back(strict ? (drawn == 0 ? 0 : c + 1) : drawn == 5 ? no_opinion : drawn);
      }
      std::shuffle(one.ranks.begin(), one.ranks.end(), random);
      if (random() % 4 == 0) one.count = 3;
      if (random() % 8 == 0) one.weight = {static_cast<Votes>(random() % 300), 2};
      for (Candidate a = 0; a < size; ++a) {
        for (Candidate b = 0; b < size; ++b) {
          const Rank x = one.ranks[a];
          const Rank y = one.ranks[b];
          if (x != 0 && x != no_opinion && y != no_opinion &&
              (y == 0 ? unranked == Unranked::last : x < y)) {
            expected[a][b] += one.count * one.weight.units * power_of_ten(2 - one.weight.decimals);
          }
        }
      }
    }
    for (int order = 0; order < 2; ++order) {
      std::shuffle(ballots.begin(), ballots.end(), random);
      BallotBox box({.rules = {.unranked = unranked}});  // candidates appear as they are marked
      for (const Cast& one : ballots) {
        std::vector<Mark> marks;
        for (Candidate c = 0; c < size; ++c) {
          if (one.ranks[c] != 0)
            marks.push_back({one.ranks[c], box.label(std::to_string(100 + c))});
        }
        box.cast({marks, 1, one.count, one.weight});
      }
      Totals totals = box.close().totals;
      for (auto& row : totals.pairwise) {
        for (Votes& votes : row) votes *= power_of_ten(2 - totals.decimals);
      }
      REQUIRE(totals.pairwise == expected);
    }
  }
}

TEST_CASE("a rank prevails over no opinion of the same candidate") {
  BallotBox box(four_candidates());
  cast(box, "1:A 2:B -:B -:C -:C");
  CHECK(box.close().totals.pairwise ==
        Pairwise{{0, 1, 0, 1}, {0, 0, 0, 1}, {0, 0, 0, 0}, {0, 0, 0, 0}});
}

TEST_CASE("a batch takes only the ballots that the rules would leave alone") {
  using Ranks = std::array<std::uint8_t, 3>;
  const auto takes = [](Rules rules, Ranks ranks) {
    return RankBatch({2, 3, 4}, rules).add([&](std::size_t column) { return ranks.at(column); });
  };
  CHECK(takes({}, {1, 1, 2}));
  CHECK(takes({}, {1, 4, 0}));
  CHECK_FALSE(takes({.equal_ranks = EqualRanks::overvote}, {1, 1, 2}));
  CHECK_FALSE(takes({.skipped_ranks = SkippedRanks::truncate}, {1, 4, 0}));
  CHECK_FALSE(takes({.skipped_ranks = SkippedRanks::truncate_after_two}, {1, 4, 0}));
}

TEST_CASE("a weight with decimals leaves the worth of the other ballots as it was") {
  BallotBox batched;
  batched.begin_file("b.csv", "line");
  RankBatch* batch = batched.batch_for({batched.declare("A"), batched.declare("B")});
  REQUIRE(batch != nullptr);
  REQUIRE(batch->add([](std::size_t column) { return static_cast<std::uint8_t>(column + 1); }));
  batched.cast_batched(no_precinct);
  cast(batched, "1:B 2:A", {.weight = {5, 1}});
  CHECK(batched.close().totals.pairwise == Pairwise{{0, 10}, {5, 0}});

  BallotBox kept({.keep_profile = true, .receipt_salt = "salt"});
  cast(kept, "1:A");
  cast(kept, "1:B", {.weight = {5, 1}});
  const Contents contents = kept.close();
  CHECK(contents.profile.begin()->second.votes == 10);
  CHECK(contents.receipts.at(0).support.votes == 10);
}

TEST_CASE("narrow counters do not wrap, and wide ones refuse to") {
  BallotBox box(four_candidates());
  const std::vector<Mark> marks = {{1, box.label("B")}, {2, box.label("A")}};
  for (int i = 0; i < 140'000; ++i) box.cast({marks});
  CHECK(box.close().totals.pairwise[1] == std::vector<Votes>{140'000, 0, 140'000, 140'000});
  CHECK_THROWS_WITH(box.cast({.marks = marks, .count = INT64_MAX}), says("add up to more than"));
}

TEST_CASE("unknown names are listed at once, with count, place and nearest candidate") {
  BallotBox box({.entrants = {{"Tova"}, {"Omar"}}});
  box.begin_file("b.csv", "line");
  cast(box, "1:Zed", {.place = 2});
  cast(box, "1:Tvoa", {.place = 3});
  cast(box, "1:TVOA", {.place = 4});
  CHECK_THROWS_WITH(box.close(),
                    says("\n  \"Tvoa\": 2 marks, first in b.csv, line 3. The nearest candidate is "
                         "\"Tova\".\n  \"Zed\": 1 mark, first in b.csv, line 2.\n"));
}

TEST_CASE(
    "names from ballots are sorted, spelt as most voters spell them, and twins draw a warning") {
  BallotBox box;
  for (const char* marks : {"1:TOVA", "1:Tova", "1:Tova 2:Ines", "1:Inse"}) cast(box, marks);
  const Contents contents = box.close();
  CHECK(contents.totals.candidates == Names{"Ines", "Inse", "Tova"});
  CHECK_THAT(join(with_advice(contents.warnings), "\n"), says("\"Ines\" and \"Inse\" look alike"));

  cast(box, "1:Abstain");
  CHECK_THAT(join(with_advice(box.close().warnings), "\n"),
             says("\"Abstain\" is counted as a candidate"));

  CHECK(near_twins("DEM Vale, Ines", "DEM Vale, Ines (5120)"));
  CHECK_FALSE(near_twins("Option 1", "Option 2"));
  CHECK_FALSE(near_twins("Plan A", "Plan B"));
  CHECK_FALSE(near_twins("Tova Lind", "Omar Mott"));
}

TEST_CASE("namesakes never split or share votes in silence") {
  BallotBox open;
  open.declare("Jo Ash");
  CHECK_THROWS_WITH(open.declare("JO ASH"), says("two candidates called"));

  BallotBox box({.entrants = {{"Jo", {"11"}}, {"Jo", {"12"}}}});
  CHECK_THROWS_WITH(box.label("Jo"), says("could be any"));
  cast(box, "1:11");
  CHECK_THAT(join(with_advice(box.close().warnings), "\n"), says("lists \"Jo\" twice"));
  cast(box, "1:12");
  CHECK_THROWS_WITH(box.close(), says("ballots mark both"));
}

TEST_CASE("a file's word on withdrawal or the unranked is never overruled in silence") {
  BallotBox box(four_candidates());
  CHECK_THROWS_WITH(box.declare_withdrawn("A"), says("withdrawn: true"));
  box.begin_file("a.cvotes", "line");
  box.file_says(Unranked::abstain);
  CHECK(box.close().totals.unranked == Unranked::abstain);
  box.begin_file("b.cvotes", "line");
  box.file_says(Unranked::last);
  CHECK_THROWS_WITH(box.close(), says("Choose one"));

  BallotBox ruled(four_candidates({.unranked = Unranked::last}));
  ruled.file_says(Unranked::abstain);
  CHECK(ruled.close().totals.unranked == Unranked::last);
  CHECK_THAT(join(with_advice(ruled.close().warnings), "\n"), says("the spec's rule"));
}

TEST_CASE("files and precincts each have an account, and records set aside are not read") {
  BallotBox box(four_candidates());
  box.begin_file("one", "row");
  cast(box, "1:A", {.count = 2, .precinct = box.precinct("North ")});
  box.set_aside(SetAside::redacted, 3, box.precinct("North"));
  box.begin_file("two", "row");
  cast(box, "");
  const Totals totals = box.close().totals;
  CHECK(totals.ballots == Account{.read = 3, .counted = 2, .blank = 1, .redacted = 3});
  const Account north{.read = 2, .counted = 2, .redacted = 3};
  const Account rest{.read = 1, .blank = 1};
  CHECK(totals.files == std::vector<Subtotal>{{"one", north}, {"two", rest}});
  CHECK(totals.precincts == std::vector<Subtotal>{{"North", north}, {"(none given)", rest}});
}

}  // namespace stablevote::ballot
