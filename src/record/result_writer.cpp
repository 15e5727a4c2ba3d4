#include <nlohmann/json.hpp>

#include "record/bundle.hpp"
#include "record/fingerprint.hpp"
#include "record/result.hpp"
#include "record/rulings.hpp"
#include "record/seating_json.hpp"

namespace stablevote::record {
namespace {

template <typename T>
Json or_null(const std::optional<T>& value) {
  return value ? Json(*value) : Json();
}

Json reasons_json(const ballot::ByReason& ballots) {
  Json json = Json::object();
  for (std::size_t reason = 0; reason < ballots.size(); ++reason) {
    if (ballots[reason] != 0) json[word_for(static_cast<ballot::Reason>(reason))] = ballots[reason];
  }
  return json;
}

Json subtotals_json(const std::vector<ballot::Subtotal>& subtotals, int format_version) {
  Json json = Json::array();
  for (const auto& [name, ballots] : subtotals) {
    json.push_back({{"name", name}, {"ballots", account_json(ballots, format_version)}});
  }
  return json;
}

Json rules_json(const CountedContest& contest) {
  Json json = {{"unranked", word_for(contest.totals.unranked)}};
  ballot::each_marking_rule(contest.spec.rules,
                            [&](const char* key, auto rule) { json[key] = word_for(rule); });
  return json;
}

Json upset_json(const CountedContest& contest, std::size_t index) {
  if (index >= contest.upsets.size() || !contest.upsets[index]) return {};
  return {{"ballots", contest.upsets[index]->ballots}, {"ranking", contest.upsets[index]->ranking}};
}

Json seat_json(const CountedContest& contest, std::size_t index) {
  const count::Seat& seat = contest.seats[index];
  const count::Tiebreak& tiebreak = contest.spec.tiebreak;
  Json lots = Json::array();
  if (seat.winners.size() > 1 && seat.placed && tiebreak.method == count::Tiebreak::Method::lot) {
    for (const std::string& name : names_of(contest, seat.winners)) {
      lots.push_back({{"name", name}, {"lot", count::lot(tiebreak.seed, contest.spec.id, name)}});
    }
  }
  return {{"standing", seat.standing},
          {"smith_set", seat.smith_set},
          {"undefeated", seat.undefeated},
          {"step", seat.step},
          {"winners", seat.winners},
          {"lots", lots},
          {"harmless_tie", seat.harmless_tie},
          {"placed", or_null(seat.placed)},
          {"elected", or_null(seat.elected)},
          {"tolerance", contest.tolerances.at(index)},
          {"upset", upset_json(contest, index)}};
}

Json contest_json(const Record& record, const CountedContest& contest) {
  const int format_version = record.format_version;
  const spec::Contest& spec = contest.spec;
  const ballot::Totals& totals = contest.totals;
  const count::Seat first = contest.seats.empty() ? count::Seat{} : contest.seats.front();
  Json counts = Json::array();
  bool tied = false;
  for (std::size_t i = 0; i < contest.seats.size(); ++i) {
    counts.push_back(seat_json(contest, i));
    tied |= contest.seats[i].winners.size() > 1;
  }
  Json published;
  if (const auto& file = contest.published) {
    published = {{"path", file->path}, {"rankings", file->rankings}, {"unique", file->unique}};
  }
  Json receipts;
  if (const auto& codes = contest.receipts) {
    receipts = {{"path", file::receipts(spec.id)},
                {"codes", codes->distinct},
                {"repeated", codes->repeated}};
  }
  const auto next = count::next_in_line(contest.finishes);
  Json without_rulings;
  if (const auto& other = contest.without_rulings)
    without_rulings["elected"] = or_null(other->elected);
  return {{"id", spec.id},
          {"title", spec.title},
          {"status", word_for(contest.status)},
          {"elected", elected_in(contest)},
          {"order", order_of(contest)},
          {"next", next ? Json(totals.candidates.at(*next)) : Json()},
          {"winners", winners_of(contest)},
          {"tied", tied},
          {"fingerprint", contest.fingerprint},
          {"outcome_fingerprint", contest.outcome_fingerprint},
          {"depends_on_rulings", depends_on_rulings(contest)},
          {"without_rulings", without_rulings},
          {"warnings", findings(contest.warnings)},
          {"warning_codes", warning_codes_json(contest.warnings)},
          {"method", word_for(spec.method)},
          {"walk", word_for(spec.walk)},
          {"seats", spec.seats},
          {"bylaws", bylaws_json(contest, record.election.one_office_each)},
          {"rules", rules_json(contest)},
          {"tiebreak",
           {{"method", word_for(spec.tiebreak.method)},
            {"seed", spec.tiebreak.seed},
            {"seed_source", contest.spec.seed_source},
            {"order", spec.tiebreak.order}}},
          {"candidates", totals.candidates},
          {"withdrawn", totals.withdrawn},
          {"ballots", account_json(totals.ballots, format_version)},
          {"weighted", totals.weighted},
          {"vote_decimals", totals.decimals},
          {"votes", totals.votes},
          {"pairwise", totals.pairwise},
          {"smith_set", names_of(contest, first.smith_set)},
          {"undefeated", names_of(contest, first.undefeated)},
          {"counts", counts},
          {"decisions", decisions_json(contest)},
          {"steps", contest.trace->size()},
          {"published", published},
          {"receipts", receipts},
          {"files", subtotals_json(totals.files, format_version)},
          {"precincts", subtotals_json(totals.precincts, format_version)}};
}

// Format 1 is format 2 without these, and without the last three figures of an account.
void reduce_to_format_1(Json& json) {
  json.erase("rulings");
  json.erase("warning_codes");
  json.erase("roll");
  for (const char* key : {"contact", "repeat_votes", "one_office_each"})
    json["election"].erase(key);
  for (Json& contest : json["contests"]) {
    for (const char* key : {"outcome_fingerprint", "depends_on_rulings", "without_rulings", "order",
                            "next", "bylaws", "decisions", "receipts", "warning_codes"}) {
      contest.erase(key);
    }
    for (Json& count : contest["counts"]) {
      for (const char* key : {"harmless_tie", "placed", "upset"}) count.erase(key);
    }
  }
  if (json["recount_of"].is_null()) return;
  for (const char* key : {"basis", "not_compared"}) json["recount_of"].erase(key);
}

}  // namespace

Json account_json(const ballot::Account& account, int format_version) {
  Json json = {{"read", account.read},
               {"counted", account.counted},
               {"blank", account.blank},
               {"rejected", account.rejected},
               {"rejected_by", reasons_json(account.rejected_by)},
               {"adjusted", account.adjusted},
               {"adjusted_by", reasons_json(account.adjusted_by)},
               {"not_on_ballot", account.not_on_ballot},
               {"ruled_invalid", account.ruled_invalid},
               {"redacted", account.redacted}};
  if (format_version == 1) return json;
  json["set_aside"] = account.set_aside;
  json["not_on_roll"] = account.not_on_roll;
  json["superseded"] = account.superseded;
  return json;
}

Json warning_codes_json(const Warnings& warnings) {
  Json json = Json::array();
  for (const Warning& warning : warnings) {
    json.push_back({{"code", warning.code()}, {"arguments", warning.arguments()}});
  }
  return json;
}

Json input_json(const Input& input) {
  Json read_as = Json::array();
  for (const auto& [key, value] : input.read_as) read_as.push_back(Json::array({key, value}));
  return {{"path", input.file.path},
          {"bytes", input.file.bytes},
          {"sha256", input.file.sha256},
          {"read_as", read_as}};
}

Json result_json(const Record& record) {
  const spec::Election& election = record.election;
  Json json = {{"format_version", record.format_version},
               {"report_layout", record.report_layout},
               {"election",
                {{"name", election.name},
                 {"organization", election.organization},
                 {"date", election.date},
                 {"eligible_voters", or_null(election.eligible_voters)},
                 {"quorum", or_null(election.quorum)},
                 {"contact", election.contact},
                 {"repeat_votes", word_for(election.repeat_votes)},
                 {"one_office_each", election.one_office_each}}},
               {"roll", nullptr},
               {"contests", Json::array()},
               {"rulings", rulings_json(record.rulings)},
               {"warnings", findings(record.warnings)},
               {"warning_codes", warning_codes_json(record.warnings)},
               {"recount_of", nullptr},
               {"spec_sha256", record.spec_sha256},
               {"rules_fingerprint", record.rules_fingerprint},
               {"signers", Json::array()},
               {"signatures_required", record.signatures_required},
               {"inputs", Json::array()}};
  for (const CountedContest& contest : record.contests)
    json["contests"].push_back(contest_json(record, contest));
  if (record.roll_voters) json["roll"] = {{"voters", *record.roll_voters}};
  for (const auto& [name, role, fingerprint] : record.signers) {
    json["signers"].push_back({{"name", name}, {"role", role}, {"fingerprint", fingerprint}});
  }
  for (const Input& input : record.inputs) json["inputs"].push_back(input_json(input));
  if (const auto& other = record.recount_of) {
    json["recount_of"] = {{"manifest_sha256", other->manifest_sha256},
                          {"confirmed", other->differences.empty()},
                          {"basis", other->basis ? Json(word_for(*other->basis)) : Json()},
                          {"differences", other->differences},
                          {"not_compared", other->not_compared},
                          {"notes", other->notes}};
  }
  if (record.format_version == 1) reduce_to_format_1(json);
  return json;
}

std::string result_text(const Record& record) { return pretty(result_json(record)); }

Record begin_record(const spec::Spec& spec, std::optional<std::int64_t> roll_voters) {
  Record record{.election = roll_voters ? with_roll_of(*roll_voters, spec.election) : spec.election,
                .roll_voters = roll_voters,
                .signers = spec.signers,
                .signatures_required = spec.signatures_required,
                .rulings = spec.rulings};
  bool ruled = false;
  for (spec::Contest& contest : spec::with_rulings(spec).contests) {
    const auto bears = [&](const spec::Ruling& ruling) { return spec::bears_on(ruling, contest); };
    // A ruling that changes who holds one office can change who may stand for the next.
    ruled = (ruled && spec.election.one_office_each) ||
            std::any_of(spec.rulings.begin(), spec.rulings.end(), bears);
    contest.walk = count::walk_taken(contest.method, contest.walk);
    record.contests.push_back({.spec = std::move(contest)});
    if (ruled) record.contests.back().without_rulings.emplace();
  }
  return record;
}

}  // namespace stablevote::record
