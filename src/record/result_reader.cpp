#include <algorithm>
#include <nlohmann/json.hpp>
#include <numeric>

#include "base/error.hpp"
#include "base/text.hpp"
#include "record/result.hpp"

namespace stablevote::record {
namespace {

void require(bool holds, std::string_view fault) {
  if (!holds) throw difference("result.json: {}.", fault);
}

const Json& list(const Json& json) {
  require(json.is_array(), "a list is missing");
  return json;
}

std::int64_t whole_number(const Json& json, std::int64_t most = INT64_MAX) {
  require(
      json.is_number_unsigned() && json.get<std::uint64_t>() <= static_cast<std::uint64_t>(most),
      "a number is out of range, or is no whole number");
  return json.get<std::int64_t>();
}

std::string digest(const Json& json) {
  require(is_sha256(json.get<std::string>()), "a hash is not 64 hexadecimal digits");
  return json.get<std::string>();
}

std::vector<std::string> texts(const Json& json) { return json.get<std::vector<std::string>>(); }

std::vector<std::string> names(const Json& json) {
  require(list(json).size() <= max_candidates, "there are too many candidates");
  for (const std::string& name : texts(json)) {
    require(!name.empty() && name == tidy(name), "a name is empty or is not in its normal form");
  }
  return texts(json);
}

// Of a contest or of the whole record. In format 2 the sentences follow from the codes.
Warnings read_warnings(const Json& owner) {
  Warnings warnings;
  if (!owner.contains("warning_codes")) {
    for (const std::string& text : texts(owner.at("warnings")))
      warnings.push_back({"format-1", text});
    return warnings;
  }
  for (const Json& item : list(owner["warning_codes"])) {
    const auto warning =
        Warning::from(item.at("code").get<std::string>(), texts(item.at("arguments")));
    require(warning.has_value(), "a warning has an unknown code, or the wrong number of arguments");
    warnings.push_back(*warning);
  }
  return warnings;
}

ballot::ByReason read_reasons(const Json& json) {
  ballot::ByReason ballots{};
  for (std::size_t reason = 0; reason < ballots.size(); ++reason) {
    const std::string key = word_for(static_cast<ballot::Reason>(reason));
    if (json.contains(key)) ballots[reason] = whole_number(json[key]);
  }
  return ballots;
}

ballot::Account read_account(const Json& json) {
  const auto of_format_2 = [&](const char* key) {
    return json.contains(key) ? whole_number(json[key]) : 0;
  };
  const ballot::Account account{.read = whole_number(json.at("read")),
                                .counted = whole_number(json.at("counted")),
                                .blank = whole_number(json.at("blank")),
                                .rejected = whole_number(json.at("rejected")),
                                .rejected_by = read_reasons(json.at("rejected_by")),
                                .adjusted = whole_number(json.at("adjusted")),
                                .adjusted_by = read_reasons(json.at("adjusted_by")),
                                .not_on_ballot = whole_number(json.at("not_on_ballot")),
                                .ruled_invalid = whole_number(json.at("ruled_invalid")),
                                .redacted = whole_number(json.at("redacted")),
                                .set_aside = of_format_2("set_aside"),
                                .not_on_roll = of_format_2("not_on_roll"),
                                .superseded = of_format_2("superseded")};
  const auto sum = [](const ballot::ByReason& ballots) {
    return std::accumulate(ballots.begin(), ballots.end(), Votes{0}, checked_add);
  };
  const auto& adjustments = account.adjusted_by;
  require(
      account.read == checked_add(account.counted, checked_add(account.blank, account.rejected)) &&
          account.rejected == sum(account.rejected_by) &&
          account.adjusted >= *std::max_element(adjustments.begin(), adjustments.end()) &&
          account.adjusted <= std::min(account.counted, sum(adjustments)),
      "an account of ballots does not add up");
  return account;
}

std::vector<ballot::Subtotal> read_subtotals(const Json& json, const ballot::Account& total) {
  std::vector<ballot::Subtotal> subtotals;
  ballot::Account sum;
  for (const Json& item : list(json)) {
    subtotals.push_back({item.at("name").get<std::string>(), read_account(item.at("ballots"))});
    sum += subtotals.back().ballots;
  }
  require(sum == total, "the ballots by file or precinct do not add up to the contest's");
  return subtotals;
}

Pairwise read_pairwise(const Json& json, std::size_t size, Votes votes) {
  Pairwise pairwise;
  require(list(json).size() == size, "the pairwise table lacks a row for each candidate");
  for (const Json& row : json) {
    require(list(row).size() == size, "the pairwise table is not square");
    pairwise.emplace_back();
    for (const Json& cell : row) pairwise.back().push_back(whole_number(cell));
  }
  for (Candidate a = 0; a < size; ++a) {
    for (Candidate b = 0; b < size; ++b) {
      require(pairwise[a][b] <= (a == b ? 0 : votes - pairwise[b][a]),
              "the pairwise table holds more votes than were counted");
    }
  }
  return pairwise;
}

ballot::Totals read_totals(const Json& json, const spec::Contest& spec) {
  ballot::Totals totals{
      .candidates = names(json.at("candidates")),
      .withdrawn = names(json.at("withdrawn")),
      .ballots = read_account(json.at("ballots")),
      .weighted = json.at("weighted").get<bool>(),
      .decimals = static_cast<int>(whole_number(json.at("vote_decimals"), Decimal::max_decimals)),
      .votes = whole_number(json.at("votes"))};
  require(totals.weighted ? totals.ballots.counted > 0
                          : totals.decimals == 0 && totals.votes == totals.ballots.counted,
          "the votes do not agree with the ballots counted");
  require(totals.votes == 0 || !totals.candidates.empty(), "there are votes but no candidates");
  totals.files = read_subtotals(json.at("files"), totals.ballots);
  if (!json.at("precincts").empty()) {
    totals.precincts = read_subtotals(json["precincts"], totals.ballots);
  }
  const auto applied =
      from_word<ballot::Unranked>(json.at("rules").at("unranked").get<std::string>());
  totals.unranked = spec.rules.unranked.value_or(applied.value_or(ballot::Unranked::last));
  totals.pairwise = read_pairwise(json.at("pairwise"), totals.candidates.size(), totals.votes);
  return totals;
}

count::Seat read_seat(const Json& json, std::size_t candidates) {
  require(candidates > 0, "there is a count but no candidates");
  const auto candidate = [&](const Json& item) {
    return static_cast<Candidate>(whole_number(item, static_cast<std::int64_t>(candidates) - 1));
  };
  const auto set = [&](const char* key) {
    Candidates members;
    for (const Json& item : list(json.at(key))) {
      require(members.empty() || members.back() < candidate(item),
              "a list of candidates is out of order");
      members.push_back(candidate(item));
    }
    require(!members.empty(), "a list of candidates is empty");
    return members;
  };
  count::Seat seat{
      .standing = set("standing"),
      .smith_set = set("smith_set"),
      .undefeated = set("undefeated"),
      .step = static_cast<count::StepNumber>(whole_number(json.at("step"), UINT32_MAX)),
      .winners = set("winners")};
  if (!json.at("elected").is_null()) seat.elected = candidate(json["elected"]);
  const Json& placed = json.contains("placed") ? json["placed"] : json["elected"];
  if (!placed.is_null()) seat.placed = candidate(placed);
  seat.harmless_tie = json.value("harmless_tie", false);
  return seat;
}

std::optional<count::Upset> read_upset(const Json& count) {
  if (!count.contains("upset") || count["upset"].is_null()) return std::nullopt;
  count::Upset upset{whole_number(count["upset"].at("ballots"))};
  for (const Json& item : list(count["upset"].at("ranking"))) {
    upset.ranking.push_back(static_cast<Candidate>(whole_number(item, max_candidates)));
  }
  return upset;
}

void read_contest(const Json& json, CountedContest& contest) {
  require(json.at("id") == contest.spec.id, "its contests are not those of election.yaml");
  contest.totals = read_totals(json, contest.spec);
  require(list(json.at("counts")).size() <= contest.totals.candidates.size(),
          "there are more counts than candidates");
  for (const Json& seat : json["counts"]) {
    contest.seats.push_back(read_seat(seat, contest.totals.candidates.size()));
    contest.upsets.push_back(read_upset(seat));
  }
  if (contest.without_rulings) {
    const Json& elected = json.at("without_rulings").at("elected");
    if (!elected.is_null()) contest.without_rulings->elected = names(elected);
  }
  contest.warnings = read_warnings(json);
  if (const Json& file = json.at("published"); !file.is_null()) {
    contest.published = {file.at("path").get<std::string>(), whole_number(file.at("rankings")),
                         whole_number(file.at("unique"))};
  }
  if (const Json file = json.value("receipts", Json()); !file.is_null()) {
    contest.receipts = {whole_number(file.at("codes")), whole_number(file.at("repeated"))};
  }
}

Input read_input(const Json& json) {
  return {{json.at("path").get<std::string>(), whole_number(json.at("bytes")),
           digest(json.at("sha256"))},
          json.at("read_as").get<decltype(Input::read_as)>()};
}

RecountOf read_recount(const Json& json, int format_version) {
  RecountOf other{digest(json.at("manifest_sha256")), texts(json.at("differences")),
                  texts(json.at("notes"))};
  if (format_version == 1) return other;
  other.basis = from_word<Basis>(json.at("basis").get<std::string>());
  require(other.basis.has_value(), "the recount has no known basis");
  other.not_compared = texts(json.at("not_compared"));
  return other;
}

}  // namespace

Record read_result(const Json& json, const spec::Spec& spec) try {
  const int format_version = format_version_of(json);
  require(format_version > 1 || spec.rulings.empty(), "format 1 can hold no rulings");
  require(format_version > 1 ||
              (!has_bylaws(spec) && spec.election.repeat_votes == ballot::RepeatVotes{}),
          "format 1 can hold no bylaws");
  Record record = begin_record(spec, spec.election.roll
                                         ? std::optional(whole_number(json.at("roll").at("voters")))
                                         : std::nullopt);
  record.format_version = format_version;
  record.report_layout = static_cast<int>(whole_number(json.at("report_layout"), INT32_MAX));
  require(list(json.at("contests")).size() == record.contests.size(),
          "its contests are not those of election.yaml");
  for (std::size_t i = 0; i < record.contests.size(); ++i) {
    const Json& contest = json["contests"][i];
    read_contest(contest, record.contests[i]);
    // Only release 1, and a recount of its work, leave every tie standing.
    record.contests[i].bylaws.harmless_ties =
        format_version > 1 &&
        (json.at("recount_of").is_null() || contest.at("bylaws").at("harmless_ties").get<bool>());
  }
  for (const Json& input : list(json.at("inputs"))) record.inputs.push_back(read_input(input));
  record.warnings = read_warnings(json);
  if (const Json& other = json.at("recount_of"); !other.is_null()) {
    record.recount_of = read_recount(other, record.format_version);
  }
  return record;
} catch (const Json::exception& error) {
  throw difference("result.json lacks a field or has one of the wrong type: {}",
                   printable(error.what()));
}

int format_version_of(const Json& json) {
  require(json.contains("format_version"), "there is no format_version");
  return static_cast<int>(whole_number(json["format_version"], INT32_MAX));
}

}  // namespace stablevote::record
