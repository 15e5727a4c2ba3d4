#include "cli/json_views.hpp"

#include <nlohmann/json.hpp>

#include "record/fingerprint.hpp"
#include "record/result.hpp"
#include "record/rulings.hpp"

namespace stablevote::cli {
namespace {

using record::Json;
using record::pretty;

Json outcomes_json(const record::Record& record) {
  Json contests = Json::array();
  for (const record::CountedContest& contest : record.contests) {
    contests.push_back({{"id", contest.spec.id},
                        {"status", word_for(contest.status)},
                        {"winners", record::winners_of(contest)},
                        {"elected", record::elected_in(contest)},
                        {"order", record::order_of(contest)},
                        {"fingerprint", contest.fingerprint},
                        {"outcome_fingerprint", contest.outcome_fingerprint},
                        {"depends_on_rulings", record::depends_on_rulings(contest)},
                        {"warnings", findings(contest.warnings)},
                        {"warning_codes", record::warning_codes_json(contest.warnings)}});
  }
  return contests;
}

Json caveats_json(const record::Record& record, bool rulings_await) {
  return {{"rulings", record::rulings_json(record.rulings)},
          {"rulings_await_acceptance", rulings_await},
          {"warnings", findings(record.warnings)},
          {"warning_codes", record::warning_codes_json(record.warnings)}};
}

Json texts_json(const Texts& fields) {
  Json json = Json::object();
  for (const auto& [key, value] : fields) json[key] = value;
  return json;
}

}  // namespace

std::string object_json(const Texts& fields) { return pretty(texts_json(fields)); }

std::string error_json(const Error& error) {
  return pretty({{"error", error.what()}, {"exit_code", static_cast<int>(error.kind())}});
}

std::string checked_json(const pipeline::Checked& checked) {
  Json json = {{"rules_fingerprint", checked.rules_fingerprint},
               {"contests", Json::array()},
               {"inputs", Json::array()},
               {"warnings", checked.warnings},
               {"awaited", checked.awaited}};
  for (const auto& [id, candidates, ballots, seen, not_on_roll] : checked.contests) {
    json["contests"].push_back(
        {{"id", id}, {"candidates", candidates}, {"ballots", record::account_json(ballots)}});
  }
  for (const record::Input& input : checked.inputs)
    json["inputs"].push_back(record::input_json(input));
  return pretty(json);
}

std::string verified_json(const pipeline::Verified& verified, const Texts& checks, bool trusted,
                          bool rulings_await) {
  Json json = {{"verdict", trusted && !rulings_await ? "verified" : "intact"},
               {"trusted", trusted},
               {"signed_by", Json::array()},
               {"manifest_sha256", sha256(verified.bundle.manifest())},
               {"rules_fingerprint", verified.record.rules_fingerprint},
               {"checks", texts_json(checks)},
               {"contests", outcomes_json(verified.record)}};
  json.update(caveats_json(verified.record, rulings_await));
  for (const record::PublicKey& key : verified.keys) json["signed_by"].push_back(key.fingerprint());
  return pretty(json);
}

std::string recounted_json(const pipeline::Tallied& recount, const Texts& checks, bool trusted,
                           bool rulings_await) {
  const record::RecountOf& verdict = *recount.record.recount_of;
  Json json = {{"verdict", verdict.differences.empty() ? "confirmed" : "disputed"},
               {"trusted", trusted},
               {"manifest_sha256", verdict.manifest_sha256},
               {"basis", word_for(*verdict.basis)},
               {"differences", verdict.differences},
               {"not_compared", verdict.not_compared},
               {"notes", verdict.notes},
               {"checks", texts_json(checks)},
               {"contests", outcomes_json(recount.record)}};
  json.update(caveats_json(recount.record, rulings_await));
  return pretty(json);
}

std::string unsigned_json(const record::Record& record) {
  return pretty(caveats_json(record, /*rulings_await=*/true));
}

std::string receipts_json(const std::vector<pipeline::FoundReceipts>& found, bool any,
                          bool trusted) {
  Json contests = Json::array();
  for (const auto& [contest, hash, receipts] : found) {
    Json ballots = Json::array();
    for (const ballot::Receipt& receipt : receipts) {
      Json ranking = Json::array();
      for (const Candidates& group : receipt.ranking.groups)
        ranking.push_back(record::names_of(*contest, group));
      ballots.push_back({{"fate", word_for(receipt.fate)},
                         {"ranking", ranking},
                         {"ballots", receipt.support.ballots},
                         {"votes", plain_number(receipt.support.votes, contest->totals.decimals)}});
    }
    contests.push_back({{"id", contest->spec.id}, {"receipt", hash}, {"ballots", ballots}});
  }
  return pretty({{"found", any}, {"trusted", trusted}, {"contests", contests}});
}

std::string step_json(const record::CountedContest& contest, count::StepNumber step,
                      const std::string& text) {
  const count::Step solved = contest.trace->step(step);
  return record::compact({{"contest", contest.spec.id},
                          {"step", step},
                          {"standing", record::names_of(contest, solved.standing)},
                          {"winners", record::names_of(contest, solved.winners)},
                          {"text", text}});
}

}  // namespace stablevote::cli
