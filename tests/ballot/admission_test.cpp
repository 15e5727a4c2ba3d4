// Who is admitted. tests/cli/test_voters.py has the same from files, and the rules for repeats.
#include <unordered_map>

#include "ballot/box.hpp"
#include "base/text.hpp"
#include "support/catch.hpp"

namespace stablevote::ballot {
namespace {

Setup with_roll(std::initializer_list<std::string_view> roll, RepeatVotes repeats) {
  Setup setup{.franchise = {.repeats = repeats}};
  setup.franchise.electorate->has_roll = roll.size() > 0;
  for (const std::string_view voter : roll) setup.franchise.electorate->voters.add(voter);
  return setup;
}

void vote(BallotBox& box, Ballot ballot) {
  const std::array marks{Mark{1, box.label("Ines")}};
  ballot.marks = marks;
  if (box.files().empty()) box.begin_file("b.csv", "line");
  box.cast(ballot);
}

}  // namespace

// Among a hundred thousand voters, some two are likely to share one.
TEST_CASE("two voters whose keys share a hash are two voters") {
  std::unordered_map<std::uint32_t, std::string> by_hash;
  std::string key;
  std::string twin;
  for (int n = 0; twin.empty(); ++n) {
    key = "member" + std::to_string(n);
    const auto hash = static_cast<std::uint32_t>(std::hash<std::string_view>()(key));
    twin = std::exchange(by_hash[hash], key);
  }
  Voters voters;
  voters.add(twin);
  CHECK_FALSE(voters.find(key));
  CHECK(voters.add(key) == 1);
  CHECK(voters.find(key) == 1);
  CHECK(voters.find(twin) == 0);
}

TEST_CASE("a voter keeps their number as the roll grows") {
  Voters voters;
  for (Voter n = 0; n < 1000; ++n) voters.add(std::to_string(n));
  for (Voter n = 0; n < 1000; ++n) {
    if (voters.find(std::to_string(n)) != n || voters.prefetch(std::to_string(n)) != n) FAIL(n);
  }
  CHECK_FALSE(voters.find("1000"));
}

TEST_CASE("leading zeros are dropped from a plain number only") {
  std::string key;
  for (const auto& [cell, expected] : {std::pair("007", "7"), {"000", "0"}, {"007A", "007a"}}) {
    CHECK(voter_key(cell, key));
    CHECK(key == expected);
  }
}

TEST_CASE("a voter on the roll casts one ballot, and every stranger's is in the account") {
  BallotBox box(with_roll({"kim"}, RepeatVotes::error));
  vote(box, {.voter = "kim"});
  vote(box, {.count = 3, .precinct = box.precinct("North"), .voter = "guest"});
  const Contents contents = box.close();
  CHECK(contents.totals.ballots == Account{.read = 1, .counted = 1, .not_on_roll = 3});
  CHECK(contents.totals.precincts.at(0) == Subtotal{"North", {.not_on_roll = 3}});
  CHECK_THAT(join(with_advice(contents.warnings), "\n"), says("3 ballots"));
  CHECK_THROWS_WITH(vote(box, {.count = 2, .voter = "kim"}), says("on the roll casts one"));
}

TEST_CASE("no ballot passes the roll by way of a batch") {
  BallotBox box(with_roll({"kim"}, RepeatVotes::error));
  CHECK(box.batch_for({box.declare("Ines"), box.declare("Omar")}) == nullptr);
}

TEST_CASE("the only voter on a roll may not repeat, and is one voter however often they do") {
  BallotBox box(with_roll({"kim"}, RepeatVotes::error));
  for (int time = 0; time < 3; ++time) vote(box, {.voter = "kim"});
  CHECK_THROWS_WITH(box.close(), says("1 voter voted more than once"));
}

TEST_CASE("a rule for repeats says so if some ballots name no voter") {
  BallotBox box(with_roll({}, RepeatVotes::last));
  vote(box, {.voter = "anonymous"});
  CHECK(box.close().warnings.at(0).code() == "repeats-not-sought");
}

}  // namespace stablevote::ballot
