#include <functional>

#include "base/error.hpp"
#include "base/file.hpp"
#include "count/elections.hpp"
#include "record/trace_file.hpp"
#include "record/trace_line.hpp"
#include "support/catch.hpp"
#include "support/files.hpp"

using namespace stablevote;
using namespace stablevote::count;

namespace {

using Steps = std::vector<Step>;

std::string spelt(const Steps& steps) {
  std::string text;
  std::string buffer;
  for (const Step& step : steps) text += record::spell_step(step, buffer);
  return text;
}

struct Count {
  Count(Margins table, Options asked, std::size_t places = 1)
      : margins(std::move(table)), options(std::move(asked)) {
    test::Steps heard;
    options.listener = &heard;
    seats = fill_seats(margins, places, test::first_of, options);
    options.listener = nullptr;
    steps = heard.all;
  }

  record::TraceFile check(const std::filesystem::path& path) const {
    return record::check_trace(path, "trace/main.jsonl", margins, options.method, options.walk,
                               seats);
  }

  // What check_trace says against this text; empty if it accepts it.
  std::string fault(std::string_view text) const {
    static const test::Scratch scratch;
    std::filesystem::remove(scratch.path() / "trace");
    try {
      check(scratch.write("trace", text));
      return "";
    } catch (const Error& error) {
      return error.kind() == Error::Kind::difference ? error.what() : "";
    }
  }

  std::string fault_after(const std::function<void(Steps&)>& tamper) const {
    Steps changed = steps;
    tamper(changed);
    return fault(spelt(changed));
  }

  Margins margins;
  Options options;
  std::vector<Seat> seats;
  Steps steps;
};

std::string replaced(std::string text, std::string_view from, std::string_view to) {
  return text.replace(text.find(from), from.size(), to);
}

}  // namespace

TEST_CASE("a trace has one spelling") {
  CHECK(
      spelt(Count(test::govan(), {.walk = Walk::full_walk}).steps) ==
      R"({"step":2,"standing":[0,2],"defeats":[[0,2]],"matches":[],"decision":"condorcet-winner","winners":[2],"bystanders":[]}
{"step":3,"standing":[0,1],"defeats":[[1,0]],"matches":[],"decision":"condorcet-winner","winners":[0],"bystanders":[]}
{"step":4,"standing":[1,2],"defeats":[[2,1]],"matches":[],"decision":"condorcet-winner","winners":[1],"bystanders":[]}
{"step":1,"standing":[0,1,2],"defeats":[[1,0],[2,1]],"matches":[[0,1,602,"loses",2],[1,2,86,"loses",3],[2,0,21,"loses",4],[0,2,-21,"wins",3]],"decision":"match","winners":[0],"bystanders":[]}
)");
}

TEST_CASE("real traces are accepted") {
  test::Random random(1);
  for (int i = 0; i < 400; ++i) {
    const Options options{.method = test::methods.at(random() % 4),
                          .walk = i % 3 == 0 ? Walk::full_walk : Walk::short_walk,
                          .bystanders_above = 6};
    const Count count(test::mixed_election(1 + i % 10, random), options, 1 + random() % 3);
    INFO("election " << i);
    REQUIRE(count.fault(spelt(count.steps)).empty());
  }
  Count no_count(test::govan(), {}, 0);
  CHECK(no_count.fault("").empty());
}

TEST_CASE("a long trace of many candidates is written, checked and read back") {
  const Margins five = test::five_candidates();
  const Count count(
      test::make_margins(512,
                         [&](Candidate a, Candidate b) -> Votes {
                           return b < 5 ? five(a, b) : a == 0 ? 100 + static_cast<Votes>(b) : 1;
                         }),
      {}, 2);
  const test::Scratch scratch;
  const auto path = scratch.path() / "trace";
  record::TraceWriter writer(path, count.margins.size());
  for (const Step& step : count.steps) writer.solved(step);
  for (const record::TraceFile& file : {writer.close(), count.check(path)}) {
    CHECK(file.sha256 == sha256(spelt(count.steps)));
    REQUIRE(file.trace->size() == count.steps.size());
    for (std::size_t i = 0; i < count.steps.size(); i += 37) {
      CHECK(file.trace->step(count.steps[i].number) == count.steps[i]);
    }
    CHECK_THROWS_WITH(file.trace->step(file.trace->size() + 1), says("has no step"));
  }
}

TEST_CASE("a trace of several blocks is written in order") {
  const Steps steps = Count(test::five_candidates(), {.walk = Walk::full_walk}).steps;
  const test::Scratch scratch;
  record::TraceWriter writer(scratch.path() / "trace", 5);
  Sha256 hash;
  std::string buffer;
  for (Step step = steps.front(); step.number < 90'000; ++step.number) {
    writer.solved(step);
    hash.add(record::spell_step(step, buffer));
  }
  const std::string expected = hash.finish();
  CHECK(writer.close().sha256 == expected);
  CHECK(sha256_of_file(scratch.path() / "trace") == expected);
}

TEST_CASE("each kind of tampering is named") {
  const Count count(test::govan(), {.walk = Walk::full_walk});
  const Step lone{
      .number = 5, .standing = {1}, .decision = Decision::sole_candidate, .winners = {1}};
  const std::vector<std::pair<std::function<void(Steps&)>, std::string>> cases = {
      {[](Steps& s) { s[3].winners = {2}; }, "line 4: step 1 gives the winners as [2]"},
      {[](Steps& s) { s[0].winners = {0}; }, "line 1: step 2 gives the winners as [0]"},
      {[](Steps& s) { s[3].matches[1].margin = 87; },
       "margin of 87, but the pairwise table gives 86"},
      {[](Steps& s) { s[3].matches[0].outcome = Outcome::wins; }, "the outcome \"wins\""},
      {[](Steps& s) { s[3].matches[3].step = 4; }, "that sub-election is step 3"},
      {[](Steps& s) { s[3].decision = Decision::sole_undefeated; }, "the decision"},
      {[](Steps& s) { s[3].defeats.pop_back(); }, "leaves out the defeat of candidate 2"},
      {[](Steps& s) { s[3].defeats[0].by = 2; }, "should name 0"},
      {[](Steps& s) {
         s[0].defeats.push_back({2, 0});
       },
       "defeat of candidate 2 that does not"},
      {[](Steps& s) { s[3].matches.erase(s[3].matches.begin()); }, "leaves out the match 0 vs. 1"},
      {[](Steps& s) { s[3].matches.pop_back(); }, "leaves out the match 0 vs. 2"},
      {[](Steps& s) { std::swap(s[3].matches[0], s[3].matches[1]); }, "0 vs. 1 out of order"},
      {[](Steps& s) { s[3].matches.push_back(s[3].matches[3]); }, "repeats the match 0 vs. 2"},
      {[](Steps& s) {
         s[3].matches.push_back({2, 1, -86, Outcome::not_considered});
       },
       "2 vs. 1, which does not belong"},
      {[](Steps& s) { s.erase(s.begin() + 1); }, "missing"},
      {[](Steps& s) { s.pop_back(); }, "decides seat 1, among candidates [0,1,2], is missing"},
      {[](Steps& s) { s.clear(); }, "missing"},
      {[](Steps& s) { std::swap(s[0], s[1]); }, "out of order"},
      {[](Steps& s) { std::swap(s[2], s[3]); }, "out of order"},
      {[](Steps& s) { s.push_back(s[1]); }, "line 5: step 3 repeats"},
      {[&](Steps& s) { s.push_back(lone); }, "invented"},
      {[&](Steps& s) { s.insert(s.begin() + 3, lone); }, "invented"},
      {[](Steps& s) { s[2].number = s[3].matches[2].step = 5; }, "not the next to be opened"},
      {[](Steps& s) { s[0].number = 4'000'000'000; }, "wrongly numbered"},
      {[](Steps& s) {
         s[0].standing = {2, 0};
       },
       "rising order"},
      {[](Steps& s) { s[0].standing = {}; }, "nobody standing"},
      {[](Steps& s) {
         s[0].standing = {0, 3};
       },
       "is not a step"},
      {[](Steps& s) { s[0].bystanders = {0}; }, "cannot have the bystanders"},
  };
  for (const auto& [tamper, words] : cases) CHECK_THAT(count.fault_after(tamper), says(words));

  const std::string text = spelt(count.steps);
  CHECK_THAT(count.fault(replaced(text, ":2,", ": 2,")), says("not spelt"));
  CHECK_THAT(count.fault(replaced(text, "\n", "\r\n")), says("not spelt"));
  CHECK_THAT(count.fault(replaced(text, "]}", R"(],"winners":[0]})")), says("not spelt"));
  CHECK_THAT(count.fault(text.substr(0, text.size() - 1)), says("not spelt"));
  CHECK_THAT(count.fault(text + "\n"), says("line 5"));
  CHECK_THAT(count.fault("\x1B[2J\xFF\n"), says("\\x1B"));
  CHECK_THAT(count.fault(std::string(1'000'000, '[')), says("longer than any step"));

  Count claimed = count;
  claimed.seats[0].winners = {2};
  CHECK_THAT(claimed.fault(text), says("the result says [2]"));
  claimed.seats[0].step = 2;
  CHECK_THAT(claimed.fault(text), says("the result says step 2"));
  claimed.seats[0].standing = {0, 1, 900};
  CHECK_THAT(claimed.fault(text), says("no count can have had"));
}

TEST_CASE("no changed byte, and no dropped or swapped line, is accepted") {
  const Count count(test::five_candidates(), {}, 3);
  const std::string text = spelt(count.steps);
  for (std::size_t i = 0; i < text.size(); ++i) {
    std::string changed = text;
    changed[i] = static_cast<char>(changed[i] ^ 1);
    if (count.fault(changed).empty()) FAIL("byte " << i);
  }
  for (std::size_t i = 0; i < count.steps.size(); ++i) {
    CHECK(!count.fault_after([&](Steps& s) { s.erase(s.begin() + i); }).empty());
    for (std::size_t j = 0; j < i; ++j) {
      CHECK(!count.fault_after([&](Steps& s) { std::swap(s[i], s[j]); }).empty());
    }
  }
}

TEST_CASE("a false bystander is refused, and each of the five conditions does some of the work") {
  test::Random random(2);
  std::string faults;
  for (int i = 0; i < 150; ++i) {
    // C5 matters only where a loss decides, as in this cycle.
    const Count count(i == 0 ? test::from_margins({{0, 3, -1}, {-3, 0, 1}, {1, -1, 0}})
                             : test::mixed_election(5 + i % 2, random),
                      {.bystanders_above = 0});
    const Step& root = count.steps.back();
    for (const Candidate c : root.standing) {
      if (std::binary_search(root.bystanders.begin(), root.bystanders.end(), c)) continue;
      const std::string fault = count.fault_after([&](Steps& s) {
        Candidates& list = s.back().bystanders;
        list.insert(std::upper_bound(list.begin(), list.end(), c), c);
      });
      faults += fault;
      if (!fault.empty()) continue;

      // The core may have had a candidate to spare. If so, the claim must be true.
      Candidates rest = root.standing;
      std::erase(rest, c);
      Candidates without = winners(test::make_margins(
          rest.size(), [&](Candidate a, Candidate b) { return count.margins(rest[a], rest[b]); }));
      for (Candidate& winner : without) winner = rest[winner];
      CHECK(without == root.winners);
    }
  }
  for (const char* condition : {"C1", "C2", "C3", "C4", "C5"}) {
    INFO(condition);
    CHECK(faults.find(condition) != std::string::npos);
  }
}
