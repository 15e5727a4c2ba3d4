// Invented Dominion exports.
#include <fmt/core.h>

#include "base/text.hpp"
#include "reading.hpp"
#include "support/catch.hpp"
#include "support/files.hpp"

namespace stablevote {
namespace {

using namespace test;

const std::string redacted = R"("*** REDACTED ***")";

// Candidates from the first rank down.
std::string contest(int id, const std::vector<int>& candidates) {
  std::vector<std::string> marks;
  for (const int candidate : candidates) {
    marks.insert(marks.begin(),
                 fmt::format(R"({{"CandidateId":{},"Rank":{},"IsAmbiguous":false,"IsVote":false}})",
                             candidate, marks.size() + 1));
  }
  return fmt::format(R"({{"Id":{},"Undervotes":0,"OutstackConditionIds":[],"Marks":[{}]}})", id,
                     join(marks, ","));
}

std::string block(const std::vector<std::string>& cards, bool current = true, int portion = 1) {
  return fmt::format(R"({{"PrecinctPortionId":{},"IsCurrent":{},"Cards":[{{"Contests":[{}]}}]}})",
                     portion, current, join(cards, R"(]},{"Contests":[)"));
}

std::string session(int record, const std::string& original, const std::string& modified = "null") {
  return fmt::format(R"({{"TabulatorId":4,"BatchId":2,"RecordId":{},"Original":{},"Modified":{}}})",
                     record, original, modified);
}

std::string records(const std::vector<std::string>& sessions) {
  return R"({"Version":"5.10","ElectionId":"Town","Sessions":[)" + join(sessions, ",") + "]}";
}

Files export_of(const std::vector<std::string>& sessions) {
  return {
      {"ContestManifest.json", R"({"List":[{"Id":1,"Description":"Mayor","NumOfRanks":3},
          {"Id":2,"Description":"Measure A","NumOfRanks":0}]})"},
      {"CandidateManifest.json", R"({"List":[
          {"Id":11,"ContestId":1,"Description":"Ines","Type":"Regular"},
          {"Id":12,"ContestId":1,"Description":"Omar","Type":"Regular"},
          {"Id":13,"ContestId":1,"Description":"Tova","Type":"QualifiedWriteIn"},
          {"Id":14,"ContestId":1,"Description":"Write-in","Type":"Writein"},
          {"Id":21,"ContestId":2,"Description":"Yes","Type":"Regular"}]})"},
      {"PrecinctManifest.json", R"({"List":[{"Id":5,"Description":"North"}]})"},
      {"PrecinctPortionManifest.json", R"({"List":[{"Id":1,"Description":"North A","PrecinctId":5},
          {"Id":2,"Description":"South"}]})"},
      {"PartyManifest.json", R"({"List":[]})"},
      {"CvrExport_0.json", records(sessions)},
  };
}

const std::string mayor = contest(1, {11, 12});
const std::string plain = session(1, block({mayor}));

// What became of a record: its ranking, or else its line of the account.
std::string fate(const Reading& reading) {
  const ballot::Account& account = reading.contents.totals.ballots;
  return reading.rankings() + (account.blank ? "(blank)" : "") +
         (account.redacted ? "(redacted)" : "") + (account.ruled_invalid ? "(invalid)" : "") +
         (account.not_on_ballot ? "(absent)" : "");
}

TEST_CASE("A Dominion session is counted or set aside") {
  const auto [record, expected] = GENERATE(Catch::Generators::table<std::string, std::string>({
      {plain, "1: Ines > Omar"},
      {session(1, block({contest(2, {21}), mayor})), "1: Ines > Omar"},
      {session(1, R"({"IsCurrent":true,"Contests":[)" + mayor + "]}"), "1: Ines > Omar"},
      {session(1, block({contest(1, {14, 13})})), "1: Tova"},
      {replaced(plain, R"("Rank":2)", R"("Rank":1)"), "1: Ines = Omar"},
      {replaced(plain, R"(1,"IsAmbiguous":false)", R"(1,"IsAmbiguous":true)"), "1: Omar"},
      {session(1, block({mayor}, false), block({contest(1, {12})})), "1: Omar"},
      {session(1, block({mayor}), block({contest(1, {12})}, false)), "1: Ines > Omar"},
      {session(1, block({mayor}, false), block({contest(1, {})})), "(blank)"},
      {session(1, block({mayor}, false), block({contest(2, {21})})), "(absent)"},
      {replaced(plain, "Ids\":[]", "Ids\":[4,7]"), "(invalid)"},
      {replaced(plain, "Ids\":[]", "Ids\":[4,9]"), "1: Ines > Omar"},
      {replaced(plain, "Ids\":[]", "Ids\":" + redacted), "(redacted)"},
      {replaced(plain, "Undervotes\":0", "Undervotes\":" + redacted), "(redacted)"},
      {session(1, block({R"({"Id":1,"Marks":)" + redacted + "}"})), "(redacted)"},
      {session(1, R"({"IsCurrent":true,"Cards":)" + redacted + "}"), "(redacted)"},
      {session(1, block({R"({"Id":2,"Marks":)" + redacted + "}," + mayor})), "1: Ines > Omar"},
  }));
  CAPTURE(record);
  const Reading reading = read_files(export_of({record}));
  CHECK(fate(reading) == expected);
  CHECK(reading.contents.totals.candidates == std::vector<std::string>{"Ines", "Omar", "Tova"});
}

TEST_CASE("A faulty Dominion session is refused, with its place") {
  const auto [record, message] = GENERATE(Catch::Generators::table<std::string, std::string>({
      {session(1, block({mayor}), block({mayor})), "both claim to be current"},
      {session(1, block({contest(1, {21})})), "no candidate 21 in \"Mayor\""},
      {session(1, block({mayor + ',' + mayor})), "holds \"Mayor\" twice"},
      {replaced(plain, R"("Rank":2)", R"("Rank":0)"), "0 is not a rank"},
      {replaced(plain, R"("Rank":2)", R"("Rank":1.5)"), "not a whole number"},
      {replaced(plain, R"("Rank":2)", R"("Rank":2,"Rank":3)"), "\"Rank\" is given twice"},
      {replaced(plain, "IsCurrent", "Current"), "\"IsCurrent\" is missing"},
      {replaced(plain, "Marks", "marks"), "\"Marks\" is missing"},
      {session(1, block({R"({"Id":1,"Marks":"none"})"})), "\"Marks\" is not a list"},
  }));
  CHECK_THROWS_WITH(read_files(export_of({session(9, block({mayor})), record})),
                    says("export/CvrExport_0.json, record 2: ") && says(message));
}

TEST_CASE("What is unsettled in a Dominion export is reported") {
  Files files = export_of({session(1, block({mayor}, false)), session(2, block({mayor, mayor}))});
  files["Configuration.json"] =
      R"({"IncludeTabulatorFilter":true,"IncludeBallotTypeFilter":false,"ContestFilter":[],
          "PrecinctPortionFilter":[3]})";
  files["CandidateManifest.json"] =
      replaced(files["CandidateManifest.json"], "QualifiedWriteIn", "NoPreference");
  const Reading reading = read_files(files);
  CHECK(fate(reading) == "2: Ines > Omar(invalid)");
  CHECK_THAT(reading.all_warnings(), says("1 record had no current version") &&
                                         says("more than one card of 1 record") &&
                                         says("(IncludeTabulatorFilter, PrecinctPortionFilter)") &&
                                         says("\"Tova\" as of the type \"NoPreference\""));
}

TEST_CASE("The code for an invalid contest is the one that the export lists") {
  Files files =
      export_of({replaced(plain, "Ids\":[]", "Ids\":[7]"),
                 replaced(session(2, block({contest(1, {13})})), "Ids\":[]", "Ids\":[8]")});
  files["OutstackConditionManifest.json"] = R"({"List":[{"Id":8,"Description":"InvalidContest"}]})";
  CHECK(fate(read_files(files)) == "1: Ines > Omar(invalid)");
  files["OutstackConditionManifest.json"] = R"({"List":[{"Id":7,"Description":"Smudged"}]})";
  CHECK(read_files(files).contents.totals.ballots.counted == 2);
}

TEST_CASE("A Dominion export of several files, in a folder within a zip") {
  Files files = export_of({plain});
  files["CvrExport_7.json"] =
      "\xEF\xBB\xBF" + records({session(2, block({mayor}, false), block({mayor}, true, 2))});
  Files nested;
  for (const auto& [name, content] : files) nested["Final/CVR/" + name] = content;
  const Reading reading = read_text(zipped(nested), {.path = "export.zip"},
                                    {.entrants = {{"Ines Vale", {"11"}}, {"Omar"}, {"Tova"}}});
  const ballot::Totals& totals = reading.contents.totals;
  CHECK(reading.rankings() == "2: Ines Vale > Omar");
  CHECK(reading.title == "Mayor");
  CHECK(reading.inputs.size() == 7);
  CHECK(reading.detail("adjudicated") == "1 record");
  CHECK_THAT(reading.detail("passed_over"), says("1 manifest"));
  REQUIRE(totals.files.size() == 2);
  CHECK(totals.files[1].name == "export.zip/Final/CVR/CvrExport_7.json");
  REQUIRE(totals.precincts.size() == 2);
  CHECK(totals.precincts[0].name + totals.precincts[1].name == "NorthSouth");
}

TEST_CASE("A Dominion export that is not whole, or not alone, is refused") {
  const auto with = [](const Files& changes, const spec::Source& source = {}) {
    Files files = export_of({plain});
    for (const auto& [name, content] : changes) files[name] = content;
    std::erase_if(files, [](const auto& file) { return file.second.empty(); });
    return read_files(files, source);
  };
  const std::string hidden_number = replaced(
      plain, R"("RecordId":1)", R"("RecordId":"X","ImageMask":"D:\\00004_00002_000001*.*")");
  CHECK_THROWS_WITH(with({{"CvrExport_0 (1).json", records({plain})}}),
                    says("\"4-2-1\" is repeated"));
  CHECK_THROWS_WITH(with({{"CvrExport_1.json", records({hidden_number})}}), says("is repeated"));
  CHECK_THROWS_WITH(with({{"CvrExport_1.json", replaced(records({}), "Town", "City")}}),
                    says("the election \"City\""));
  CHECK_THROWS_WITH(with({{"CvrExport_1.json", "{}"}}), says("\"Sessions\" is missing"));
  CHECK_THROWS_WITH(with({{"CandidateManifest.json", ""}}), says("no CandidateManifest.json"));
  CHECK_THROWS_WITH(with({{"CvrExport_0.json", ""}}), says("holds no CvrExport*.json"));
  CHECK_THROWS_WITH(with({{"old/CvrExport.json", records({})}}), says("several folders"));
  CHECK_THROWS_WITH(with({}, {.contest = "Measure A"}), says("did not rank"));
  CHECK_THROWS_WITH(with({}, {.best_rank = spec::BestRank::highest}), says("`best_rank`"));
  CHECK_THROWS_WITH(with({}, {.id_column = "Id"}), says("`id_column`"));
  CHECK_THROWS_WITH(read_text(records({plain})), says("Name the folder or zip"));

  CHECK_THROWS_WITH(with({{"late/postal.csv", "x"}}), says("set `format: dominion`"));
  CHECK_THAT(with({{"late/postal.csv", "x"}}, {.decoding = {.format = spec::Format::dominion}})
                 .all_warnings(),
             says("no ballots were read from \"late/postal.csv\""));
  CHECK_THAT(with({{"totals.csv", "x"}}).all_warnings(), says("\"totals.csv\""));
}

TEST_CASE("One pass over a Dominion export serves all its ranked contests") {
  Files files = export_of({plain, session(2, block({mayor, contest(2, {21})}))});
  files["ContestManifest.json"] = replaced(files["ContestManifest.json"], "Ranks\":0", "Ranks\":2");
  const Scratch scratch;
  const auto requests = survey_path(scratch.write("export.zip", zipped(files)));
  REQUIRE(requests.size() == 2);
  CHECK(requests[1].source.contest == "Measure A");
  CHECK(requests[0].contents.totals.ballots.read == 2);
  const ballot::Account second = requests[1].contents.totals.ballots;
  CHECK(second.read == 1);
  CHECK(second.not_on_ballot == 1);
}

}  // namespace
}  // namespace stablevote
