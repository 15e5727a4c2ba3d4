#include "ingest/table/roles.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "base/text.hpp"

namespace stablevote::ingest::table {
namespace {

// Squashed headers. Of several ids or precincts in one table, the one listed first is used.
constexpr std::string_view id_headers =
    "ballotid castvoterecord cvrid cvrnumber cvr responseid respondentid submissionid voteid "
    "ballotnumber ballotno ballotnum serialnumber serial voterid id";
constexpr std::string_view count_headers =
    "count counts ballotcount votecount votercount ballots voters votes numberofballots "
    "numberofvoters numberofvotes numballots numvoters numvotes frequency freq multiplicity "
    "multiplier copies quantity qty tally anzahl";
constexpr std::string_view weight_headers =
    "weight weights weighting voteweight votingweight voterweight ballotweight votingpower shares "
    "sharesheld numberofshares gewicht poids";
constexpr std::string_view precinct_headers =
    "precinct precinctname precinctid precinctportion pollingstation pollingplace ward batch "
    "batchid";
constexpr std::string_view other_headers =
    "timestamp time date datetime submitted submittedat submissiontime starttime completiontime "
    "lastmodifiedtime startdate enddate recordeddate zeitstempel horodateur marcatemporal "
    "tijdstempel email emailaddress username user name fullname firstname lastname surname voter "
    "votername voternumber voterno member membername memberid membernumber memberno "
    "membershipnumber studentid studentnumber respondent ballot token address ipaddress ip phone "
    "phonenumber postcode zip zipcode age gender year comment comments note notes remark remarks "
    "feedback ballotstyle ballottype style status progress finished duration durationinseconds "
    "score totalscore totalpoints total sum row rownumber index no nr number recordid tabulator "
    "tabulatorid collectorid district county region rank";

std::size_t place_in(std::string_view list, std::string_view header) {
  return std::string(" ").append(list).append(" ").find(fmt::format(" {} ", squash(header)));
}

std::vector<std::size_t> with_role(const Table& table, Role role, const std::vector<bool>& open) {
  std::vector<std::size_t> found;
  for (std::size_t c = 0; c < table.columns.size(); ++c) {
    if (open[c] && table.columns[c].role == role) found.push_back(c);
  }
  return found;
}

std::optional<std::size_t> listed_first(const Table& table, const std::vector<std::size_t>& found,
                                        std::string_view list) {
  if (found.empty()) return std::nullopt;
  return std::ranges::min(found, {},
                          [&](std::size_t c) { return place_in(list, table.columns[c].header); });
}

std::optional<std::size_t> only_one(const Table& table, const std::vector<std::size_t>& found,
                                    std::string_view what) {
  if (found.size() > 1) {
    throw bad_input("{}: either {} or {} could give each row's {}. Say which with \"{}_column\".",
                    table.file, table.describe(found[0]), table.describe(found[1]), what, what);
  }
  return found.empty() ? std::nullopt : std::optional(found.front());
}

// A row that belongs to one voter is one ballot, so its "Votes" are that ballot's weight.
bool rows_are_voters(const Table& table) {
  return std::ranges::any_of(table.columns, [](const Column& column) {
    return column.role == Role::id || mentions(column.header, "name email voter member timestamp");
  });
}

}  // namespace

Role role_of(std::string_view header) {
  if (header == "#") return Role::other;
  const std::string word = squash(header);
  if (among(word, id_headers)) return Role::id;
  if (among(word, count_headers)) return Role::count;
  if (among(word, weight_headers)) return Role::weight;
  if (among(word, precinct_headers)) return Role::precinct;
  return among(word, other_headers) ? Role::other : Role::none;
}

bool asks_voter(std::string_view header) {
  return header.find('?') != std::string_view::npos ||
         mentions(header,
                  "you your please comment comments feedback note notes remarks suggestions email "
                  "name address phone age id timestamp");
}

bool Roles::uses(std::size_t column) const {
  return count == column || weight == column || precinct == column ||
         std::ranges::find(id, column) != id.end();
}

Roles find_roles(const Table& table, const Request& request) {
  const spec::Source& source = request.source;
  Roles roles;
  std::vector<bool> open;  // to a role that its header suggests
  for (const Column& column : table.columns) {
    open.push_back(!request.box->knows(column.header));
    roles.free.push_back(column.role == Role::none || !open.back());
  }

  std::vector<std::string_view> given_as(table.columns.size());
  const auto claim = [&](const std::string& name, std::string_view key) {
    const std::size_t column = table.column_named(name, key);
    if (!given_as[column].empty()) {
      throw bad_input("{}: the spec gives {} under \"{}\" and again under \"{}\". Give it once.",
                      table.file, table.describe(column), given_as[column], key);
    }
    given_as[column] = key;
    open[column] = roles.free[column] = false;
    return column;
  };
  const auto given = [&](const std::optional<std::string>& name, std::string_view key) {
    return name && fold(*name) != "none" ? std::optional(claim(*name, key)) : std::nullopt;
  };
  for (const std::string& name : source.columns) claim(name, "columns");
  std::optional<std::size_t> id = given(source.id_column, "id_column");
  roles.count = given(source.count_column, "count_column");
  roles.weight = given(source.weight_column, "weight_column");
  roles.precinct = given(source.precinct_column, "precinct_column");

  auto counts = with_role(table, Role::count, open);
  auto weights = with_role(table, Role::weight, open);
  if (counts.size() == 1 && squash(table.columns[counts[0]].header) == "votes" &&
      rows_are_voters(table)) {
    weights.push_back(counts.back());
    counts.clear();
  }
  if (!source.count_column) roles.count = only_one(table, counts, "count");
  if (!source.weight_column) roles.weight = only_one(table, weights, "weight");
  if (!source.precinct_column) {
    roles.precinct = listed_first(table, with_role(table, Role::precinct, open), precinct_headers);
  }
  if (!source.id_column) {
    roles.id = table.id_columns;
    if (roles.id.empty()) id = listed_first(table, with_role(table, Role::id, open), id_headers);
  }
  if (id) roles.id = {*id};
  return roles;
}

}  // namespace stablevote::ingest::table
