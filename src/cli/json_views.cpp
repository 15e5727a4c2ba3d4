#include "cli/json_views.hpp"

#include <nlohmann/json.hpp>

#include "record/fingerprint.hpp"
#include "record/result.hpp"

namespace stablevote::cli {
namespace {

using record::Json;
using record::pretty;

Json outcomes_json(const record::Record& record) {
  Json contests = Json::array();
  for (const record::Contest& contest : record.contests) {
    contests.push_back({{"id", contest.spec.id},
                        {"status", word_for(contest.status)},
                        {"winners", record::winners_of(contest)},
                        {"elected", record::elected_in(contest)},
                        {"fingerprint", contest.fingerprint},
                        {"outcome_fingerprint", contest.outcome_fingerprint},
                        {"warnings", contest.warnings}});
  }
  return contests;
}

}  // namespace

std::string object_json(const Texts& fields) {
  Json json = Json::object();
  for (const auto& [key, value] : fields) json[key] = value;
  return pretty(json);
}

std::string error_json(const Error& error) {
  return pretty({{"error", error.what()}, {"exit_code", static_cast<int>(error.kind())}});
}

std::string checked_json(const pipeline::Checked& checked) {
  Json json = {{"rules_fingerprint", checked.rules_fingerprint},
               {"contests", Json::array()},
               {"inputs", Json::array()},
               {"warnings", checked.warnings},
               {"awaited", checked.awaited}};
  for (const auto& [id, candidates, ballots, seen] : checked.contests) {
    json["contests"].push_back(
        {{"id", id}, {"candidates", candidates}, {"ballots", record::account_json(ballots)}});
  }
  for (const record::Input& input : checked.inputs)
    json["inputs"].push_back(record::input_json(input));
  return pretty(json);
}

std::string verified_json(const pipeline::Verified& verified, const Texts& checks, bool trusted) {
  Json json = {{"verdict", trusted ? "verified" : "intact"},
               {"trusted", trusted},
               {"signed_by", Json::array()},
               {"manifest_sha256", sha256(verified.bundle.manifest())},
               {"rules_fingerprint", verified.record.rules_fingerprint},
               {"checks", Json::object()},
               {"contests", outcomes_json(verified.record)}};
  for (const record::PublicKey& key : verified.keys) json["signed_by"].push_back(key.fingerprint());
  for (const auto& [check, finding] : checks) json["checks"][check] = finding;
  return pretty(json);
}

std::string recounted_json(const pipeline::Tallied& recount, bool trusted) {
  const record::RecountOf& verdict = *recount.record.recount_of;
  return pretty({{"verdict", verdict.differences.empty() ? "confirmed" : "disputed"},
                 {"trusted", trusted},
                 {"manifest_sha256", verdict.manifest_sha256},
                 {"differences", verdict.differences},
                 {"notes", verdict.notes},
                 {"contests", outcomes_json(recount.record)}});
}

std::string step_json(const record::Contest& contest, count::StepNumber step,
                      const std::string& text) {
  const count::Step solved = contest.trace->step(step);
  return record::compact({{"contest", contest.spec.id},
                          {"step", step},
                          {"standing", record::names_of(contest, solved.standing)},
                          {"winners", record::names_of(contest, solved.winners)},
                          {"text", text}});
}

}  // namespace stablevote::cli
