// Golden files of invented elections. `verify` renders a report again to compare it, so a released
// layout must never change. For a new layout, run this test with UPDATE_GOLDEN=1.
#include <cstdlib>
#include <fstream>
#include <sstream>

#include "base/sha256.hpp"
#include "report/elections.hpp"
#include "report/report.hpp"
#include "support/catch.hpp"
#include "support/files.hpp"

using namespace stablevote;
using namespace stablevote::test;
using count::Method;
using record::Status;
using Rule = count::Tiebreak::Method;

namespace {

void check_file(const std::string& name, const std::string& rendered) {
  const auto path = project_file("tests/report/golden/" + name);
  if (std::getenv("UPDATE_GOLDEN") != nullptr) std::ofstream(path, std::ios::binary) << rendered;
  std::ifstream golden(path, std::ios::binary);
  std::istringstream actual(rendered);
  std::string expected;
  std::string line;
  for (int number = 1; std::getline(golden, expected); ++number) {
    std::getline(actual, line);
    if (line == expected) continue;
    FAIL(name << ", line " << number << "\nexpected: " << expected << "\nrendered: " << line);
  }
  CHECK(std::filesystem::file_size(path) == rendered.size());
}

void check_golden(const std::string& name, const record::Record& record) {
  const report::Reports reports = report::render(record);
  check_file(name + ".txt", reports.text);
  check_file(name + ".html", reports.html);
}

const Names five{"Ines Vale", "Omar Mott", "Tova Lind", "Piet Okoro", "Zoë Marsh"};
const Pairwise tangle = table_of({{0, 8, -10, 14, 22},
                                  {-8, 0, 6, -4, 18},
                                  {10, -6, 0, -12, 20},
                                  {-14, 4, 12, 0, -16},
                                  {-22, -18, -20, 16, 0}},
                                 120);
const Names three{"Ada Finch", "Bram O'Neil", "Cleo Park"};
const Pairwise even_cycle = table_of({{0, 4, -4}, {-4, 0, 4}, {4, -4, 0}}, 12);
const Pairwise ladder = table_of({{0, 4, 8}, {-4, 0, 2}, {-8, -2, 0}}, 12);

}  // namespace

TEST_CASE("golden: one contest with a cycle") {
  record::Record record =
      record_of({counted_contest(five, tangle,
                                 {.id = "chair",
                                  .title = "Chair",
                                  .candidates = {{"Omar Mott", {"O. Mott", "Mott"}}},
                                  .write_in_labels = {"UWI"},
                                  .tiebreak = {.seed = "40718 22951"}})});
  record.election = {"Annual general meeting", "Invented Rowing Club", "9 March 2026", 190, 40};
  record.signers = {{"Mira Holt", "Returning officer", sha256("key")},
                    {"Sam Reyes", "Teller", sha256("2")},
                    {"Uma Das", "", sha256("3")}};
  record.signatures_required = 2;
  record::CountedContest& contest = record.contests[0];
  const ballot::Account hall{100, 96, 3, 1, {1}, 5, {0, 2, 0, 0, 1, 3}, 4, 1, 0};
  const ballot::Account post{26, 24, 1, 1, {1}, 0, {}, 0, 0, 2};
  (contest.totals.ballots = hall) += post;
  contest.totals.files = {{"hall.csv", hall}, {"post.csv", post}};
  contest.totals.precincts = {{"", post}, {"North", hall}};
  contest.totals.withdrawn = {"Rex Dunn"};
  contest.tolerances = {5};
  contest.published = {"ballots/chair.toi", 61, 33};
  contest.warnings = {
      Warning("format-1", "post.csv has ballots that look like copies of those in hall.csv.")};
  check_golden("cycle", record);
}

TEST_CASE("golden: a draft with every method, tiebreak and ending") {
  record::Record record = record_of({
      counted_contest(three, even_cycle,
                      {.id = "lot",
                       .title = "By lot",
                       .method = Method::simple_stable,
                       .tiebreak = {.seed = "3 6 1 4"},
                       .seed_source = "Dice thrown at the meeting"}),
      counted_contest(
          three, even_cycle,
          {.id = "order",
           .seats = 2,
           .walk = count::Walk::full_walk,
           .tiebreak = {.method = Rule::order, .order = {three[2], three[0], three[1]}}}),
      counted_contest(
          {"Ada Finch", "Bram O'Neil", "Cleo Park", "Dev Rao"},
          table_of({{0, 0, 2, 4}, {0, 0, 2, 6}, {-2, -2, 0, 2}, {-4, -6, -2, 0}}, 12),
          {.id = "none", .method = Method::smith_stable, .tiebreak = {.method = Rule::none}}),
      counted_contest(three, table_of({{0, 0, 2}, {0, 0, -4}, {-2, 4, 0}}, 12),
                      {.id = "unbeaten", .method = Method::stable_weak_condorcet}),
      counted_contest({"Yes", "No"}, {{0, 12550}, {9925, 0}},
                      {.id = "shares",
                       .rules = {{},
                                 ballot::EqualRanks::overvote,
                                 ballot::Overvote::reject,
                                 ballot::RepeatedCandidate::reject,
                                 ballot::SkippedRanks::truncate_after_two,
                                 ballot::UnknownName::reject}}),
      counted_contest({"Ada Finch"}, {{0}}, {.id = "few", .seats = 2}),
      counted_contest(three, ladder, {.id = "quorum"}),
      counted_contest(three, ladder, {.id = "blank"}),
  });
  record.provenance.signer = "";
  record.election.quorum = 10;
  record.warnings = {Warning("format-1", "notes.txt was passed over: it holds no ballots.")};

  record::CountedContest& shares = record.contests[4];
  shares.totals.weighted = true;
  shares.totals.decimals = 2;
  shares.totals.unranked = ballot::Unranked::abstain;
  shares.totals.ballots = {.read = 14, .counted = 14};
  shares.tolerances = {2624};
  record::CountedContest& quorum = record.contests[6];
  quorum.status = Status::no_quorum;
  quorum.totals.ballots = {.read = 9, .counted = 9};
  quorum.seats[0].elected.reset();
  record::CountedContest& blank = record.contests[7];
  blank.status = Status::no_usable_ballot;
  blank.totals.ballots = {.read = 12, .blank = 12};
  blank.seats.clear();
  blank.trace.reset();
  check_golden("endings", record);
}

TEST_CASE("golden: a recount that disputes, with awkward names") {
  const Names names{
      "<script>alert(\"x\")</script> & Co",
      "נועה בן־דוד",
      "ليلى عبد الرحمن",
      "山田 太郎",
      "Wilhelmina Augusta Featherstonehaugh-Cholmondeley of the Allotment Holders' League",
      "Jo Lee",
      "Jo Lee"};
  Pairwise margins = random_margins(names.size(), 5, 3);
  for (Candidate a = 0; a < 3; ++a) {
    for (Candidate b = 0; b < names.size(); ++b) {
      margins[a][b] = b < 3 ? 0 : 6;
      margins[b][a] = -margins[a][b];
    }
  }
  record::Record record = record_of({counted_contest(names, table_of(margins, 2000))});
  record.recount_of = {sha256("other"),
                       {"Contest main: 2,000 ballots were counted, not 1,998."},
                       {"ballots.csv has other bytes than the file in the bundle."}};
  check_golden("recount", record);
}

TEST_CASE("golden: layout 2, with a cycle, a cap and a tie") {
  const count::Bylaws cap{.places = 3,
                          .terms = {"2 years"},
                          .cap = 1,
                          .sitting = {{"Acme", 1}},
                          .groups = {{0, {"Acme"}}}};
  record::Record record = latest_record_of(
      {counted_contest(five, tangle, {.id = "chair", .title = "Chair", .sources = {{"hall.csv"}}}),
       counted_contest(three, ladder,
                       {.id = "board", .sources = {{"hall.csv"}}, .seating = {.cap = 1}}, cap),
       counted_contest(three, even_cycle, {.id = "lot", .sources = {{"post.csv"}}})});
  record.election.contact = "elections@example.org";
  check_golden("layout2", record);
}
