#include "detect/roles.hpp"

#include <algorithm>

#include "detect/questions.hpp"
#include "detect/voters.hpp"

namespace stablevote::detect {
namespace {

std::optional<std::size_t> listed_first(const Table& table, const Columns& columns,
                                        std::string_view list) {
  const auto place = [&](std::size_t c) {
    return place_among(squash(table.columns[c].header), list);
  };
  if (columns.empty()) return std::nullopt;
  return std::ranges::min(columns, {}, place);
}

std::optional<std::size_t> only_one(const Table& table, const Columns& found,
                                    std::string_view what) {
  if (found.size() > 1) {
    throw bad_input("{}: either {} or {} could give each row's {}. Say which with \"{}_column\".",
                    table.file, table.describe(found[0]), table.describe(found[1]), what, what)
        .asking(ask::which_column(table, found, std::string(what) + "_column",
                                  fmt::format("gives each row's {}", what), "None of them"));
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

std::optional<std::size_t> column_given(const Table& table, const std::optional<std::string>& name,
                                        std::string_view key) {
  if (!name || fold(*name) == "none") return std::nullopt;
  return table.column_named(*name, key);
}

Error identifying_receipts(const Table& table, std::size_t column) {
  return bad_input(
      "{}: {} identifies voters, so it cannot be the \"receipt_column\": anyone could look up how "
      "they voted. Name a column in which each voter wrote a secret code.",
      table.file, table.describe(column));
}

View::View(const Table& seen, const Hints& hints)
    : Hints(hints), table(seen), keyed(seen.columns.size()) {
  std::vector<std::string_view> given_as(table.columns.size());
  const auto claim = [&](std::size_t c, std::string_view key) {
    if (key == "voter_column" && given_as[c] == "id_column") return c;
    if (key == "receipt_column" && (given_as[c] == "id_column" || given_as[c] == "voter_column")) {
      throw identifying_receipts(table, c);
    }
    if (!given_as[c].empty()) {
      throw bad_input("{}: the spec gives {} under \"{}\" and again under \"{}\". Give it once.",
                      table.file, table.describe(c), given_as[c], key);
    }
    given_as[c] = key;
    return c;
  };
  for (const std::string& name : source.columns) {
    listed.push_back(claim(table.column_named(name, "columns"), "columns"));
  }
  for (const auto& [name, key] : {std::pair(&source.id_column, "id_column"),
                                  {&source.count_column, "count_column"},
                                  {&source.weight_column, "weight_column"},
                                  {&source.precinct_column, "precinct_column"},
                                  {&source.voter_column, "voter_column"},
                                  {&source.time_column, "time_column"},
                                  {&source.receipt_column, "receipt_column"}}) {
    if (const auto c = column_given(table, *name, key)) keyed[claim(*c, key)] = true;
  }
}

bool View::is_free(std::size_t c) const {
  return !keyed[c] && (column(c).role == Role::none || box.knows(column(c).header));
}

spec::Roles find_roles(const View& view, const Race& race) {
  const Table& table = view.table;
  const spec::Source& source = view.source;
  const auto with_role = [&](Role role) {
    Columns found;
    for (std::size_t c = 0; c < table.columns.size(); ++c) {
      if (view.column(c).role == role && !view.keyed[c] && !view.is_free(c) && !race.has(c)) {
        found.push_back(c);
      }
    }
    return found;
  };
  Columns counts = with_role(Role::count), weights = with_role(Role::weight);
  if (counts.size() == 1 && squash(table.headers[counts[0]]) == "votes" && rows_are_voters(table)) {
    weights.push_back(counts.back());
    counts.clear();
  }

  spec::Roles roles;
  roles.count = source.count_column ? column_given(table, source.count_column, "count_column")
                                    : only_one(table, counts, "count");
  roles.weight = source.weight_column ? column_given(table, source.weight_column, "weight_column")
                                      : only_one(table, weights, "weight");
  roles.precinct = source.precinct_column
                       ? column_given(table, source.precinct_column, "precinct_column")
                       : listed_first(table, with_role(Role::precinct), lists::precincts);
  const auto id = source.id_column ? column_given(table, source.id_column, "id_column")
                                   : listed_first(table, with_role(Role::id), lists::ids);
  if (!source.id_column) roles.id = table.id_columns;
  if (id && roles.id.empty()) roles.id = {*id};

  const auto is_stamp = [&](std::size_t c) {
    return among(squash(table.headers[c]), lists::stamps) && view.column(c).filled() > 0;
  };
  find_voter_roles(view, race, roles);
  if (!race.fields.empty()) roles.overvote_rank = view.column(race.fields[0].column).overvote_rank;
  if (roles.id.empty()) {
    Columns stamps = with_role(Role::other);
    if (roles.voter) stamps.push_back(*roles.voter);
    roles.stamp = listed_first(table, those(stamps, is_stamp), lists::stamps);
  }
  return roles;
}

bool uses(const spec::Roles& roles, std::size_t column) {
  return roles.count == column || roles.weight == column || roles.precinct == column ||
         roles.overvote_rank == column || std::ranges::count(roles.id, column) > 0;
}

}  // namespace stablevote::detect
