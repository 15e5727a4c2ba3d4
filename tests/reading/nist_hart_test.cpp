// Invented NIST reports and Hart records.
#include <fmt/core.h>

#include "reading.hpp"
#include "support/catch.hpp"
#include "support/files.hpp"

namespace stablevote {
namespace {

using namespace test;

std::string tag(const std::string& name, const std::string& content) {
  return fmt::format("<{0}>{1}</{0}>", name, content);
}

std::string position(int rank, const std::string& more = "") {
  return tag("SelectionPosition",
             tag("HasIndication", "yes") + tag("Rank", std::to_string(rank)) + more);
}

std::string mark(const std::string& selection, const std::string& positions) {
  return tag("CVRContestSelection", tag("ContestSelectionId", selection) + positions);
}

std::string snapshot(const std::string& id, const std::string& type, const std::string& marks) {
  return fmt::format("<CVRSnapshot ObjectId='{}'>{}{}</CVRSnapshot>", id,
                     tag("CVRContest", tag("ContestId", "k") + marks), tag("Type", type));
}

std::string record(const std::string& snapshots, const std::string& current,
                   const std::string& more = "") {
  return tag("CVR", tag("CurrentSnapshotId", current) + snapshots + more);
}

std::string cast(const std::string& marks, const std::string& more = "") {
  return record(snapshot("b", "original", marks), "b", more);
}

std::string report(const std::string& records) {
  return "<CastVoteRecordReport xmlns='urn:any'>" + records + R"(<Election ObjectId='e'>
    <Candidate ObjectId='c1'><Name>Ines</Name></Candidate>
    <Candidate ObjectId='c2'><Name>Omar</Name></Candidate>
    <Candidate ObjectId='c3'><Name>Tova</Name></Candidate>
    <Candidate ObjectId='c4'><Name>Yuri</Name></Candidate>
    <Candidate ObjectId='c5'><Name>overvote</Name></Candidate>
    <Contest ObjectId='k'><Name>Mayor</Name><VoteVariation>rcv</VoteVariation>
      <ContestSelection ObjectId='i'><CandidateIds>c1</CandidateIds></ContestSelection>
      <ContestSelection ObjectId='i2'><CandidateIds>c1</CandidateIds></ContestSelection>
      <ContestSelection ObjectId='o'><CandidateIds>c2</CandidateIds></ContestSelection>
      <ContestSelection ObjectId='t'><CandidateIds>c3 c4</CandidateIds></ContestSelection>
      <ContestSelection ObjectId='x'><CandidateIds>c5</CandidateIds></ContestSelection>
      <ContestSelection ObjectId='w'><IsWriteIn>true</IsWriteIn></ContestSelection></Contest>
    <Contest ObjectId='m'><Name>Measure</Name>
      <ContestSelection ObjectId='y'><Selection>Yes</Selection></ContestSelection></Contest>
    </Election><GpUnit ObjectId='g'><Name>North</Name></GpUnit></CastVoteRecordReport>)";
}

const std::string ines = mark("i", position(1));
const std::string omar = mark("o", position(2));
const std::string withheld = mark("o", position(2, tag("IsAllocable", "no")));

const std::string invalidated = tag("Status", "invalidated-rules");

TEST_CASE("The marks of a NIST record") {
  const std::string unranked = replaced(omar, "<Rank>2</Rank>", "");
  const std::string write_in =
      tag("CVRContestSelection", position(1, tag("CVRWriteIn", tag("Text", "Zed"))));
  const auto [records, rankings,
              warning] = GENERATE_COPY(Catch::Generators::table<std::string, std::string,
                                                                std::string>({
      {cast(omar + ines), "1: Ines > Omar", ""},
      {cast(mark("t", position(1)) + mark("i2", position(2))), "1: Tova / Yuri > Ines", ""},
      {cast(mark("i", position(3) + position(1)) + omar), "1: Ines > Omar", ""},
      {cast(ines + replaced(unranked, "Id><Sel", "Id><Rank>2</Rank><Sel")), "1: Ines > Omar", ""},
      {cast(mark("i", tag("Rank", "3") + position(1)) + omar), "1: Ines > Omar", "rank differs"},
      {cast(mark("w", position(1)) + omar), "1: Omar", ""},
      {cast(write_in + omar), "1: Omar", ""},
      {cast(ines + mark("x", position(2)) + mark("o", position(3))), "1: Ines", ""},
      {cast(ines + replaced(omar, "yes", "No")), "1: Ines", ""},
      {cast(ines + replaced(omar, "yes", "unknown")), "1: Ines > Omar", "could not be sure"},
      {cast(ines + withheld + mark("t", position(3))), "1: Ines > Tova / Yuri", "not allocable"},
      {cast(ines + mark("o", position(2, invalidated)) + mark("t", position(3))),
       "1: Ines > Tova / Yuri", "invalidated"},
      {cast(ines + mark("o", position(2) + invalidated) + mark("t", position(3))),
       "1: Ines > Tova / Yuri", "invalidated"},
      {cast(ines + mark("o", position(2, tag("NumberVotes", "0"))) + mark("t", position(3))),
       "1: Ines > Tova / Yuri", "left out"},
      {cast(ines + withheld + mark("t", position(2, invalidated))), "1: Ines > Omar = Tova / Yuri",
       ""},
      {cast(ines + mark("o", position(2, tag("IsGenerated", "true")))), "1: Ines > Omar",
       "generated"},
      {cast(ines + mark("o", position(2, tag("NumberVotes", "3")))), "1: Ines > Omar",
       "several votes"},
      {cast(ines + omar + tag("Status", "spoiled")), "1: Ines > Omar", "vendor's own"},
      {cast(ines + omar) + tag("ReportType", "rcv-round"), "1: Ines > Omar", ""},
      {cast(mark("i", position(1) + tag("Status", "other") + tag("Status", "needs-adjudication"))),
       "1: Ines", "need adjudication were counted as they stand (1 record)"},
      {record(snapshot("a", "modified", omar) + snapshot("b", "original", ines), "a"), "1: Omar",
       ""},
      {record(snapshot("a", "original", ines + omar) + snapshot("b", "interpreted", ines), "b"),
       "1: Ines", ""},
      {record(snapshot("b-1", "original", ines + omar) +
                  snapshot("b-1-round-2", "interpreted", ines + withheld),
              "b-1-round-2"),
       "1: Ines > Omar", ""},
  }));
  CAPTURE(records);
  const Reading reading = read_text(report(records));
  CHECK(reading.rankings() == rankings);
  CHECK(reading.contents.totals.candidates ==
        std::vector<std::string>{"Ines", "Omar", "Tova / Yuri"});
  CHECK_THAT(reading.all_warnings(), says(warning));
  CHECK_THAT(reading.all_warnings(), !says("Zed"));
}

TEST_CASE("A NIST report that is unclear is refused") {
  const std::string id = tag("UniqueId", "7");
  const auto [text, message] = GENERATE_COPY(Catch::Generators::table<std::string, std::string>({
      {report(cast(ines) + cast(replaced(omar, "<Rank>2</Rank>", ""))),
       "record 2: a mark has no \"Rank\". Its \"Position\""},
      {report(cast(mark("i", position(1, tag("FractionalVotes", "1/2"))))), "a fraction of a vote"},
      {report(record(snapshot("a", "interpreted", ines), "a") + tag("ReportType", "rcv-round")),
       "one round of a runoff"},
      {report(cast(ines) + tag("OtherReportType", "test")), "not real"},
      {report(cast(mark("i", position(0)))), "0 is not a rank"},
      {report(cast(mark("i", tag("Rank", "1")))), "no \"SelectionPosition\""},
      {report(cast(replaced(ines, "yes", "true"))), "not yes, no or unknown"},
      {report(cast(mark("y", position(1)))), "\"y\", which is not a selection of \"Mayor\""},
      {report(cast(tag("CVRContestSelection", position(1)))),
       "neither for a selection nor a write-in"},
      {report(cast(ines + "</CVRContest><CVRContest><ContestId>k</ContestId>")), "given twice"},
      {report(replaced(cast(ines), ">k<", ">q<")), "\"q\", which is not defined"},
      {replaced(report(cast(ines)), "ObjectId='c2'", "ObjectId='c9'"), "\"c2\" is not defined"},
      {replaced(report(cast(ines)), "ObjectId='c2'", "ObjectId='c1'"), "\"c1\" is defined twice"},
      {report(record(snapshot("a", "original", ines), "z")), "snapshot, \"z\", is missing"},
      {report(record(snapshot("a", "original", ines) + snapshot("b", "modified", omar), "")),
       "single out"},
      {report(cast(ines, id) + cast(omar, id)), "\"7\" is repeated"},
      {report(record(snapshot("a", "interpreted", ines + withheld), "a")), "a round of a runoff"},
      {"// exported\n{\n\"CVR\": [\n]\n}", "must be one JSON object"},
      {tag("CastVoteRecordReport", ""), "defines any contest"},
      {"<!DOCTYPE CastVoteRecordReport>" + report(cast(ines)), "DOCTYPE"},
  }));
  CHECK_THROWS_WITH(read_text(text), says(message));
}

TEST_CASE("Every NIST record is accounted for") {
  const std::string measure =
      replaced(cast(replaced(mark("y", position(1)), "<Rank>1</Rank>", "")), ">k<", ">m<");
  const Reading reading =
      read_text(report(cast(ines, tag("BallotStyleUnitId", "g")) + cast("") + measure +
                       cast(ines + tag("Status", "invalidated-rules"))),
                {}, {.entrants = {{"Ines Vale", {"c1"}}, {"Omar Mott", {"o"}}, {"Tova / Yuri"}}});
  const ballot::Totals& totals = reading.contents.totals;
  CHECK(reading.rankings() == "1: Ines Vale");
  CHECK(
      totals.ballots ==
      ballot::Account{.read = 2, .counted = 1, .blank = 1, .not_on_ballot = 1, .ruled_invalid = 1});
  CHECK(totals.precincts.at(0).name == "North");
}

TEST_CASE("What a device refused under its own rules is judged by the spec's") {
  const std::string refused = tag("IsAllocable", "no");
  const auto account = [](const std::string& marks, ballot::Rules rules) {
    return read_text(report(cast(ines + omar) + cast(marks)), {}, {.rules = rules})
        .contents.totals.ballots;
  };
  CHECK(account(ines + withheld + mark("t", position(2, refused)),
                {.equal_ranks = ballot::EqualRanks::overvote, .overvote = ballot::Overvote::reject})
            .rejected == 1);
  CHECK(account(mark("i", position(1) + position(2, refused)),
                {.repeated_candidate = ballot::RepeatedCandidate::reject})
            .rejected == 1);
  CHECK(account(tag("Overvotes", "1"), {}).rejected == 1);
}

TEST_CASE("Two scanners may each number their records from 1") {
  const auto numbered = [](const std::vector<std::string>& ballots, const std::string& more = "") {
    std::string records;
    for (std::size_t i = 0; i < ballots.size(); ++i) {
      records += cast(ballots[i], tag("UniqueId", std::to_string(i + 1)) + more);
    }
    return report(records);
  };
  const std::string device = tag("CreatingDeviceId", "d1");
  CHECK(read_files({{"a.xml", numbered({ines, omar})}, {"b.xml", numbered({omar, ines})}})
            .rankings() == "2: Ines; 2: Omar");
  CHECK_THROWS_WITH(
      read_files({{"a.xml", numbered({ines, omar})}, {"b.xml", numbered({ines, omar, ines})}}),
      says("a.xml are also in export/b.xml"));
  CHECK_THROWS_WITH(
      read_files({{"a.xml", numbered({ines}, device)}, {"b.xml", numbered({omar}, device)}}),
      says("first met at export/a.xml, record 1"));
}

TEST_CASE("A NIST report in any encoding") {
  const std::string text = replaced(report(cast(ines)), "Ines", "In\xEAs");
  CHECK(read_text("<?xml version='1.0' encoding='ISO-8859-2'?>" + text).rankings() == "1: Inęs");
  std::string wide = "\xFF\xFE";
  for (const char c : "<?xml version='1.0' encoding='UTF-16'?>" + text) wide += {c, '\0'};
  CHECK(read_text(wide).rankings() == "1: Inês");
}

TEST_CASE("A folder of NIST reports, whose ids are each file's own") {
  const std::string json = R"({"Election":[{"@id":"e","Candidate":[{"@id":"c1","Name":"Omar"}],
      "Contest":[{"@id":"k","Name":"Mayor","ContestSelection":[{"@id":"i","CandidateIds":["c1"]}]}]}],
      "CVR":[{"UniqueId":"1","BatchId":"2","CurrentSnapshotId":"b","CVRSnapshot":[{"@id":"b",
      "CVRContest":[{"ContestId":"k","CVRContestSelection":[{"ContestSelectionId":"i",
      "SelectionPosition":[{"HasIndication":"yes","IsAllocable":"unknown","Rank":1}]}]}]}]}]})";
  Files files{{"a.xml", report(cast(ines, tag("UniqueId", "1")) + cast(ines))}, {"b.json", json}};
  const Reading reading = read_files(files);
  CHECK(reading.rankings() == "2: Ines; 1: Omar");
  CHECK(reading.contents.totals.files.at(1).ballots.read == 1);

  CHECK_THROWS_WITH(read_files(files, {.layout = spec::Layout::list}), says("`layout`"));
  files["c.json"] = json;
  CHECK_THROWS_WITH(read_files(files), says("export/b.json are also in export/c.json"));
  files.erase("c.json");
  files["c.csv"] = "x";
  CHECK_THROWS_WITH(read_files(files), says("set `format: nist`"));
}

std::string option(const std::string& name, const std::string& flags,
                   const std::string& more = "") {
  return tag("Option", tag("Name", name) + tag("Id", "id-" + name) + tag("Value", flags) + more);
}

std::string sheet(const std::string& guid, const std::string& options,
                  const std::string& more = "") {
  return "\xEF\xBB\xBF<Cvr xmlns='http://tempuri.org/CVRDesign.xsd'>" +
         tag("Contests", tag("Contest", tag("Name", "Mayor") + tag("Id", "k") +
                                            tag("Options", options) + more)) +
         tag("PrecinctSplit", tag("Name", "North")) + tag("CvrGuid", guid) + "</Cvr>";
}

std::string written(const std::string& text, const std::string& status) {
  return option("", "100",
                tag("WriteInData", tag("Text", text) + tag("WriteInDataStatus", status)));
}

TEST_CASE("The marks of a Hart record") {
  const auto [options, rankings, warning] =
      GENERATE(Catch::Generators::table<std::string, std::string, std::string>({
          {option("Ines", "001") + option("Omar", "010"), "1: Omar > Ines", ""},
          {option("Ines", "101") + option("Omar", "010"), "1: Ines > Omar", ""},
          {option("Ines", "010") + option("Omar", "010"), "1: Ines = Omar", ""},
          {written("Tova", "Resolved") + option("Omar", "010"), "1: Tova > Omar", ""},
          {written("Zed", "Rejected") + option("Omar", "010"), "1: Omar", ""},
          {written("Zed", "Unresolved") + option("Omar", "010"), "1: Omar", "unresolved"},
          {option("Ines", "10") + replaced(option("Omar", "01"), "id-Omar", "id-Ines"),
           "1: Ines > Omar", "bears several names"},
          {option("Ines", "10") + replaced(option("Ines", "01"), "id-Ines", "id-2"), "1: Ines",
           "bear one name"},
      }));
  const Reading reading = read_text(sheet("a", options));
  CHECK(reading.rankings() == rankings);
  CHECK_THAT(reading.all_warnings(), says(warning));
}

TEST_CASE("A folder of Hart records") {
  Files files{{"1_a.xml", sheet("a", option("Ines", "10") + option("Omar", "01"))},
              {"1_a.xml.sig.xml", "<Signature/>"},
              {"1_b.xml", sheet("b", "")},
              {"1_c.xml", sheet("c", option("Omar", "10"), "<InvalidVote/>")},
              {"d.xml", replaced(replaced(sheet("d", option("Yes", "1")), ">k<", ">m<"), "Mayor",
                                 "Measure")}};
  SECTION("is counted") {
    const Reading reading =
        read_files(files, {}, {.entrants = {{"Ines Vale", {"id-Ines"}}, {"Omar"}}});
    CHECK(reading.rankings() == "1: Ines Vale > Omar");
    CHECK(reading.contents.totals.ballots ==
          ballot::Account{
              .read = 2, .counted = 1, .blank = 1, .not_on_ballot = 1, .ruled_invalid = 1});
    CHECK(reading.contents.totals.precincts.at(0).name == "North");
    CHECK(reading.inputs.size() == 4);
    CHECK_THAT(read_files(files, {.contest = "m"}).all_warnings(), says("no mark has a rank"));
  }
  SECTION("is surveyed in a zip") {
    const Scratch scratch;
    const auto requests = survey_path(scratch.write("export.zip", zipped(files)));
    REQUIRE(requests.size() == 1);
    CHECK(requests[0].title == "Mayor");
  }
  SECTION("is refused for one bad file") {
    const auto [content, message] = GENERATE(Catch::Generators::table<std::string, std::string>({
        {sheet("A", ""), "\"a\" is repeated"},
        {sheet("e", option("Ines", "1")), "leading zeros may have been lost"},
        {sheet("e", option("Ines", "02")), "not a row of 0s and 1s"},
        {sheet("e", "").substr(0, 90), "cut short"},
        {"", "is neither"},
        {report(""), "Keep one export to a folder"},
    }));
    files["e.xml"] = content;
    CHECK_THROWS_WITH(read_files(files), says("export/e.xml") && says(message));
  }
}

}  // namespace
}  // namespace stablevote
