// What layout 2 promises to a reader.
#include "report/layout2/layout2.hpp"

#include <regex>

#include "base/text.hpp"
#include "report/outline.hpp"
#include "report/reading.hpp"
#include "report/summary.hpp"
#include "support/catch.hpp"

using namespace stablevote;
using namespace stablevote::test;
using count::Method;

namespace {

std::string flowing(const std::string& text) { return tidy(replaced(text, "\n! ", "\n")); }

std::string before(const std::string& heading, const record::Record& record) {
  const std::string text = report::render(record).text;
  REQUIRE(holds(text, '\n' + heading + '\n'));
  return flowing(text.substr(0, text.find('\n' + heading + '\n')));
}

std::string front_pages(const record::Record& record) { return before("Appendix", record); }
std::string front_pages(const record::CountedContest& contest) {
  return front_pages(latest_record_of({contest}));
}

// Ana, Ben and Cy form a cycle in which Ana and Ben tie. Ana has the widest win of all.
const Names ana_to_ed{"Ana", "Ben", "Cy", "Dee", "Ed"};
const Pairwise parted_by_dee = table_of({{0, 4, -4, 14, 90},
                                         {-4, 0, 6, 16, 60},
                                         {4, -6, 0, 40, 80},
                                         {-14, -16, -40, 0, 70},
                                         {-90, -60, -80, -70, 0}},
                                        100);
const Pairwise five_each{{0, 5}, {5, 0}};
const Pairwise in_order =
    table_of({{0, 2, 4, 6}, {-2, 0, 2, 4}, {-4, -2, 0, 2}, {-6, -4, -2, 0}}, 10);

}  // namespace

TEST_CASE("the reason is the crux, and answers the loser who beat the winner") {
  const record::Record record = latest_record_of({counted_contest(ana_to_ed, parted_by_dee)});
  const std::string reason = report::summarize(record, record.contests[0]).reasons.at(0);
  check_in_order(reason, {"it comes down to Ben and Ana (the runner-up).",
                          "Ana does beat Ben, by 4 votes, but loses to Cy by just as much",
                          "counting only those three, Ben and Ana tie.",
                          "Ben beats Dee by 16 votes, while Ana beats Dee by only 14 votes.",
                          "Ana does better against Ed, but"});
  check_in_order(
      front_pages(record),
      {reason, "Declaration", "wins or ties without B", "Equal, so they cancel", "First difference",
       "Ana's +14 against Dee is the weakest left", "So Ben wins.",
       "- Ana:", "- Cy:", "- Dee:", "- Ed:", "1 more ballot would have", "moves every margin by 1",
       "their matches against Dee", "How to check this", "stablevote.html",
       "Do not take that page, or the signer's fingerprint, from the bundle."});
  check_in_order(
      flowing(report::render(record).text),
      {"Here is the rule itself.", "Start with a count of only Ana, Ben and Cy",
       "Ana beats Ben. Why not start with those two alone?", "+16, usable", "+14, usable",
       "+60, usable", "+90, not usable", "Ana cannot use +90 against Ed"});
}

TEST_CASE("a tie at the foot of the ladder is explained where the rival does better there") {
  const Pairwise table =
      table_of({{0, 2, -2, 6}, {-2, 0, 8, 4}, {2, -8, 0, 2}, {-6, -4, -2, 0}}, 20);
  const record::Record record =
      latest_record_of({counted_contest({"Ana", "Ben", "Cy", "Dee"}, table)});
  check_in_order(
      flowing(report::render(record).text),
      {"Ana is elected.", "Why only a tie, when Ben does better against Cy?",
       "Ben's +8 against Cy is not usable there, because with Cy also left out, Ana comes first.",
       "Ana's +2 against Ben is not usable there, because with Ben also left out, Cy comes first.",
       "+6, usable", "+4, usable"});
}

TEST_CASE("a name as long as a paragraph gets a label, and is given whole where it matters") {
  const std::string motion = "That the club should sell the boathouse" + std::string(80, '!');
  const record::Record record =
      latest_record_of({counted_contest({motion + " now", motion + " never"}, {{0, 9}, {2, 0}})});
  const std::string text = flowing(report::render(record).text);
  check_in_order(text, {"Option A is elected.", "Option A: That", "!!! now",
                        "Option B: That the club should sell the…", "Option A beats Option B",
                        "The long names in full", "Option B:", "!!! never"});
  CHECK_THAT(front_pages(record), !says("!!! never"));
}

TEST_CASE("a figure is called exact only where the upset meets the bound") {
  CHECK_THAT(
      front_pages(counted_contest({"A", "B"}, {{0, 90}, {88, 0}})),
      says("by 90 votes to 88, was the closest match. 2 more ballots would have made it a tie") &&
          says("That figure is exact"));
  record::Record record = latest_record_of({counted_contest({"A", "B"}, {{0, 30}, {10, 0}})});
  record.contests[0].upsets[0]->ballots = 25;
  CHECK_THAT(front_pages(record), says("25 more ballots would have made B the winner") &&
                                      says("at least 20 more ballots") && !says("is exact"));
  record.contests[0].tolerances = {0};
  CHECK_THAT(front_pages(record), says("not proved that fewer could not") && !says("is exact"));
}

TEST_CASE("where the upset elects someone else, the runner-up gets a figure too") {
  record::Record record = latest_record_of({counted_contest(ana_to_ed, parted_by_dee)});
  record.contests[0].upsets[0] = {{81, {3, 0, 1, 2, 4}}};
  CHECK_THAT(before("Declaration", record),
             says("made Dee the winner") && says("with 5 more ballots that put Ana first"));
}

TEST_CASE("the front pages have a line for each loser, and none of the appendix's words") {
  const std::regex jargon(
      "\\b([Ww]alk|[Tt]race|bystander|[Oo]vervote|[Dd]efeat\\w*|spec|Smith set\\.)\\b");
  for (unsigned seed = 0; seed < 400; ++seed) {
    INFO("seed " << seed);
    const std::size_t size = 2 + seed % 7;
    const auto no_tiebreak =
        seed % 3 == 0 ? count::Tiebreak::Method::none : count::Tiebreak::Method::lot;
    count::Bylaws bylaws;
    if (seed % 5 == 0)
      bylaws = {.places = size, .cap = 1, .groups = {{0, {"Acme"}}, {1, {"Acme"}}}};
    if (seed % 11 == 0) bylaws.default_option = size - 1;
    if (seed % 22 == 0) bylaws.default_rule = count::DefaultRule::must_beat;
    const record::CountedContest contest = counted_contest(
        numbered_names(size),
        table_of(random_margins(size, 1 + static_cast<int>(seed / 8 % 3), seed), 100),
        {.seats = 1 + seed / 3 % 3,
         .method = static_cast<Method>(seed % 4),
         .walk = static_cast<count::Walk>(seed / 4 % 2),
         .tiebreak = {.method = no_tiebreak},
         .seating = {.places = bylaws.places}},
        bylaws);
    const report::Reports reports = report::render(latest_record_of({contest}));
    check_sound(reports);
    const std::string front = flowing(reports.text.substr(0, reports.text.find("\nAppendix\n")));
    CHECK_FALSE(std::regex_search(front, jargon));
    for (const char* gap : {": .", ": ,", " ,", " .", "()", ".."}) CHECK_FALSE(holds(front, gap));
    for (Candidate c = 0; c < size; ++c) {
      const bool elected =
          std::ranges::count(contest.seats, std::optional(c), &count::Seat::elected) > 0;
      if (c == bylaws.default_option) continue;
      CHECK(holds(front, "- " + contest.totals.candidates[c] + ": ") == !elected);
    }
  }
}

TEST_CASE("the appendix has the steps in the order of their numbers") {
  const record::CountedContest contest =
      counted_contest(numbered_names(14), table_of(random_margins(14, 50, 1), 100),
                      {.method = Method::simple_stable});
  const report::Reports reports = report::render(latest_record_of({contest}));
  check_sound(reports);
  std::vector<int> numbers;
  for (const std::string& number : between(reports.text, "\nStep ", "."))
    numbers.push_back(std::stoi(number));
  CHECK(numbers.size() == report::most_steps);
  CHECK(std::ranges::is_sorted(numbers));
  CHECK(holds(tidy(reports.text),
              "leaves out the other " + grouped_number(contest.trace->size() - 5000)));
}

TEST_CASE("an outcome that hangs on a rule that nobody chose is provisional") {
  record::Record record = latest_record_of({counted_contest(ana_to_ed, parted_by_dee)});
  CHECK_THAT(report::render(record).text, !says("rovisional") && !says("seed"));
  record.election.organization = "The Club";
  record.contests[0].warnings = {{"unranked-other-winner", "Ana", "the count"}};
  const std::string text = flowing(report::render(record).text);
  check_in_order(text, {"Provisional certificate", "This result is provisional.", "Ana would win",
                        "The Club must decide"});
  CHECK_THAT(text, !says("in the spec"));

  CHECK_THAT(
      front_pages(counted_contest({"A", "B"}, five_each)),
      says("is provisional") && says("is provisionally elected") && says("Nobody drew lots"));
  CHECK_THAT(front_pages(counted_contest({"A", "B"}, five_each, {.tiebreak = {.seed = "4 1"}})),
             !says("rovisional"));
  CHECK_THAT(front_pages(counted_contest({"A", "B"}, five_each, {.seats = 2})),
             !says("rovisional"));
  CHECK_THAT(front_pages(counted_contest({"A", "B"}, five_each, {.seats = 2},
                                         {.terms = {"2 years", "1 year"}})),
             says("is provisional"));
}

TEST_CASE("the certificate names the files, the best rank and the contact, and shows one code") {
  record::Record record = latest_record_of({counted_contest(
      ana_to_ed, parted_by_dee,
      {.sources = {{.path = "hall.csv"},
                   {.path = "scores.csv", .best_rank = spec::BestRank::highest}}})});
  record.election.contact = "kim@example.org";
  record.recount_of = {.manifest_sha256 = record.spec_sha256, .basis = record::Basis::originals};
  const std::string page = before("How the count works", record);
  check_in_order(page, {"Rank 1", "best in hall.csv", "The highest number", "best in scores.csv",
                        "counting the ballots in hall.csv and scores.csv", "kim@example.org"});
  const std::regex hash("[0-9a-f]{64}");
  CHECK(std::distance(std::sregex_iterator(page.begin(), page.end(), hash), {}) == 1);
  CHECK(holds(page, record.contests[0].outcome_fingerprint));
}

TEST_CASE("the certificate says who withdrew, and why ballots were rejected") {
  record::Record record = latest_record_of({counted_contest(ana_to_ed, parted_by_dee)});
  ballot::Totals& totals = record.contests[0].totals;
  totals.withdrawn = {"7"};
  totals.ballots.rejected = totals.ballots.rejected_by[0] = 2;
  check_in_order(before("How the count works", record),
                 {"Withdrawn: Candidate 7.", "Rejected: 2 for two marks at one rank."});
}

TEST_CASE("a name that is a number never stands alone, and columns are never numbered") {
  const record::Record record =
      latest_record_of({counted_contest({"16", "4", "2.5", "14", "-1"}, parted_by_dee)});
  CHECK_THAT(front_pages(record), says("Candidate 4 beats Candidate 14 by 16 votes"));
  CHECK(holds(report::render(record).html, "<th scope=\"col\">Candidate 2.5</th>"));

  const std::string html =
      report::render(latest_record_of({counted_contest({std::string(40, 'W'), "B"}, five_each)}))
          .html;
  CHECK_THAT(html, says("<th scope=\"col\">(b)</th>") && says("<th scope=\"row\">(b) B</th>"));
}

TEST_CASE("a graph is a cycle, whole") {
  int graphs = 0;
  for (unsigned seed = 0; seed < 120; ++seed) {
    const record::CountedContest contest =
        counted_contest(numbered_names(8), table_of(random_margins(8, 4, seed), 100));
    for (const std::string& arrows :
         between(report::render(latest_record_of({contest})).html, "<desc>", "</desc>")) {
      Names from = between(". " + arrows, ". ", " beats");
      Names to = between(arrows, "beats ", " by");
      std::rotate(from.begin(), from.begin() + 1, from.end());
      CHECK(from == to);
      CHECK(holds(arrows, "weakest link"));
      ++graphs;
    }
  }
  CHECK(graphs > 20);
}

TEST_CASE("those passed over are told why, and the order says who is next") {
  const count::Bylaws bylaws{.places = 4,
                             .terms = {"2 years", "1 year"},
                             .cap = 1,
                             .groups = {{0, {"Acme"}}, {1, {"Acme"}}}};
  check_in_order(front_pages(counted_contest({"A", "B", "C", "D"}, in_order,
                                             {.seats = 2, .seating = {.cap = 1}}, bylaws)),
                 {"A and C are elected.", "Terms: A, 2 years; C, 1 year.", "Passed over: B",
                  "Next in line: D.", "Place 2:", "But B is passed over",
                  "1. A: elected, for 2 years 2. B: passed over 3. C: elected, for 1 year 4. D",
                  "D is next", "- B: Placed high enough",
                  "at most 1 from one group, and Acme has A.", "- D: Loses to C by 6 votes to 4."});
}

TEST_CASE("a default option is explained, and closeness does not claim to cover its tests") {
  const count::Bylaws bylaws{.default_option = 2,
                             .default_rule = count::DefaultRule::must_beat,
                             .majorities = {{0, {3, 1}}}};
  check_in_order(front_pages(counted_contest({"A", "B", "None", "D"}, in_order, {}, bylaws)),
                 {"B is elected.", "Left out: A and D", "leaves aside the tests against None",
                  "- A: Left out: beats None by 7 votes to 3, but needs a majority of 3 to 1.",
                  "- D: Left out: does not beat None"});
}
