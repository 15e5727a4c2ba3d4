// A dishonest officer changes one field of result.json, and makes the log and the reports match.
#include <nlohmann/json.hpp>
#include <random>

#include "base/error.hpp"
#include "pipeline/agreement.hpp"
#include "pipeline/decide.hpp"
#include "pipeline/recount.hpp"
#include "pipeline/upsets.hpp"
#include "record/log.hpp"
#include "record/result.hpp"
#include "report/report.hpp"
#include "support/catch.hpp"
#include "support/files.hpp"

namespace stablevote::pipeline {
namespace {

namespace fs = std::filesystem;
using record::Json;

// Between them, the two contests give nearly every field of the record something to hold.
const std::string forged_spec = R"(spec_version: 1
election:
  {name: Test, organization: Club, date: March, quorum: 20%, contact: Kim, roll: roll.csv,
   repeat_votes: last, one_office_each: true}
contests:
  - id: chair
    title: Chair
    seats: 2
    terms: [long, short]
    places: all
    cap: 1
    sitting: {Acme: 1}
    candidates: [Ines, {name: Omar, groups: [Acme]}, Tova, Yuri]
    rules: {repeated_candidate: reject}
    tiebreak: {seed: "4 1 6", seed_source: Dice}
    sources: [a.csv]
  - id: shares
    tiebreak: {method: order, order: [Ada, Ben]}
    default_option: {name: Ben, rule: must-beat, quorum: 1}
    sources: [{path: b.csv, voter_column: none}]
signers: [{name: Kim, role: Teller, fingerprint: )" +
                                std::string(64, 'a') + R"(}]
rulings:
  - {contest: chair, withdraw: Yuri, reason: Stood down}
  - {contest: chair, set_aside: line 7, reason: Late}
)";

void write_ballots(const test::Scratch& scratch) {
  scratch.write("in/a.csv",
                "Precinct,Username,Secret,Rank 1,Rank 2,Rank 3\nN,a,x,Ines,Omar,Tova\n"
                "N,b,y,Omar,Tova,Yuri\nS,c,,Tova,Ines,\nS,d,z,Omar,Omar,\nS,e,,,,\nN,f,,Tova,,\n"
                "N,guest,,Ines,,\nN,a,w,Ines,Omar,Tova\n");
  scratch.write("in/roll.csv", "Username\na\nb\nc\nd\ne\nf\n");
  scratch.write("in/b.csv", "Ada,Ben,Weight\n1,2,1.5\n2,1,1\n1,1,2\n");
}

void places_in(const Json& json, const Json::json_pointer& place,
               std::vector<Json::json_pointer>& all) {
  if (!place.empty() && !json.is_object()) all.push_back(place);
  if (!json.is_structured()) return;
  for (const auto& item : json.items()) places_in(item.value(), place / item.key(), all);
}

// A change that keeps the value's type where it can, so that it gets past the first checks.
void change(Json& value, std::mt19937& random) {
  if (value.is_boolean()) {
    value = !value.get<bool>();
  } else if (value.is_number()) {
    const auto number = value.get<std::uint64_t>();
    value = number > 0 && random() % 2 == 0 ? number - 1 : number + 1;
  } else if (value.is_string()) {
    std::string text = value;
    if (text.empty()) text = "x";
    char& c = text[random() % text.size()];
    c = c == '1' ? '2' : '1';
    value = text;
  } else if (value.is_array() && !value.empty()) {
    value.erase(random() % value.size());
  } else {
    value = value.is_array() ? Json::array({"Nothing is amiss."}) : Json(1);
  }
}

// The record that the forged fields describe, if they describe one. Else the honest one.
record::Record record_behind(const Json& result, const Verified& honest) try {
  record::Record record = record::read_result(result, honest.spec);
  record.provenance = honest.record.provenance;
  record.spec_sha256 = honest.record.spec_sha256;
  record.rules_fingerprint = applied_rules_fingerprint(honest.spec, record);
  for (std::size_t i = 0; i < record.contests.size(); ++i) {
    const record::CountedContest& counted = honest.record.contests[i];
    if (record.contests[i].seats != counted.seats) return honest.record;
    record.contests[i].trace = counted.trace;
    check_elected(record.election, record.contests[i], {record.contests.data(), i});
    conclude(record.election, record.contests[i]);
    check_upsets(record.contests[i]);
  }
  return record;
} catch (const Error&) {
  return honest.record;
}

fs::path forge(const Json& result, const Verified& honest, const test::Scratch& scratch) {
  const record::Record record = record_behind(result, honest);
  const std::string text = record::pretty(result);
  record::Log log(record.provenance.program);
  log.spec(forged_spec);
  for (const record::Input& input : record.inputs) log.input(input);
  for (const record::CountedContest& contest : record.contests) log.read(contest);
  for (const record::CountedContest& contest : record.contests) log.counted(contest);
  log.sealed(text, "");
  const report::Reports reports = report::render(record);

  std::map<std::string, std::string> files = {{"result.json", text},
                                              {"log.jsonl", log.text()},
                                              {"report.txt", reports.text},
                                              {"report.html", reports.html}};
  for (const auto& entry : fs::recursive_directory_iterator(honest.bundle.folder())) {
    const std::string name = entry.path().lexically_relative(honest.bundle.folder());
    if (entry.is_regular_file() && name != "SHA256SUMS")
      files.try_emplace(name, honest.bundle.read(name));
  }
  std::string manifest;
  for (const auto& [name, content] : files) {
    scratch.write("forged/" + name, content);
    manifest += sha256(content) + "  " + name + '\n';
  }
  return scratch.write("forged/SHA256SUMS", manifest).parent_path();
}

std::string fate_of(const fs::path& bundle, const fs::path& originals) {
  std::optional<Verified> verified;
  try {
    verified = verify(bundle);
  } catch (const Error&) {
    return "refused";
  }
  const record::RecountOf verdict = *recount(*verified, {.ballots = {originals}}).record.recount_of;
  return verdict.differences.empty() ? "confirmed from " + word_for(*verdict.basis) : "disputed";
}

}  // namespace

TEST_CASE("any one forged field fails verify or a recount from the originals") {
  setenv("SOURCE_DATE_EPOCH", "0", 1);
  const test::Scratch scratch;
  write_ballots(scratch);
  const fs::path originals = scratch.path() / "in";
  const Verified honest = verify(tally(load_plan(scratch.write("in/election.yaml", forged_spec)),
                                       {.program = "stablevote",
                                        .out = scratch.path() / "honest",
                                        .publish_ballots = true,
                                        .publish_receipts = true})
                                     .bundle);
  const Json result = Json::parse(honest.bundle.read("result.json"));
  REQUIRE(fate_of(forge(result, honest, scratch), originals) == "confirmed from originals");

  std::vector<Json::json_pointer> places;
  places_in(result, Json::json_pointer(), places);
  std::mt19937 random(12);
  std::map<std::string, int> fates;
  for (const Json::json_pointer& place : places) {
    Json forged = result;
    change(forged[place], random);
    const std::string fate = fate_of(forge(forged, honest, scratch), originals);
    ++fates[fate];
    CAPTURE(place.to_string(), record::compact(forged[place]));
    // The threat model lists an input's hash among the officer's own words.
    if (place.back() == "sha256") {
      CHECK(fate == "confirmed from other-files");
    } else {
      CHECK((fate == "refused" || fate == "disputed"));
    }
  }
  CHECK(fates["refused"] > 200);
  CHECK(fates["disputed"] > 30);  // so these forgeries were good enough to pass `verify`
}

TEST_CASE("the trace that is checked is the one that was hashed") {
  const test::Scratch scratch;
  const fs::path bundle = tally(load_plan(scratch.write("b.abif", "1: Ines > Omar\n")),
                                {.program = "stablevote", .out = scratch.path() / "b"})
                              .bundle;
  // Once the files have passed, the trace gives way to another that is just as true.
  std::string trace = verify(bundle).bundle.read("trace/main.jsonl");
  trace.insert(trace.rfind(']'), "1");
  VerifyOptions options;
  options.on_passed = [&](const std::string& check, const std::string&) {
    if (check != "files") return;
    fs::remove(bundle / "trace/main.jsonl");
    scratch.write("b/trace/main.jsonl", trace);
  };
  CHECK_THROWS_WITH(verify(bundle, options), says("\"trace/main.jsonl\" was changed"));
}

}  // namespace stablevote::pipeline
