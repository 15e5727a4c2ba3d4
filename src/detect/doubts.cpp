#include "detect/doubts.hpp"

#include <algorithm>
#include <set>

#include "detect/direction.hpp"
#include "detect/evidence.hpp"
#include "detect/questions.hpp"
#include "detect/sampled_names.hpp"

namespace stablevote::detect {
namespace {

using Kind = Value::Kind;

std::size_t first_filled(const Column& column) {
  const auto filled = [](const Value& value) { return value.kind != Kind::empty; };
  return std::ranges::find_if(column.values, filled) - column.values.begin();
}

void check_unheaded(const View& view, std::size_t c) {
  const Table& table = view.table;
  const Column& column = view.column(c);
  const std::string where = table.where(table.places[first_filled(column)]);
  if (table.separator && c >= table.header_rows.front().cells.size()) {
    throw bad_input(
        "{}: the row has more cells than the header. Put quotes round any cell that holds the "
        "separator. If column {} is a count, say so with \"count_column: {}\".",
        where, c + 1, table.name_in_spec(c))
        .asking(ask::whether(
            fmt::format("{} has more cells than the heading. Is column {} a number of ballots?",
                        where, c + 1),
            "Yes, it is how many voters cast that ballot", fmt::format("count_column: {}", c + 1)));
  }
  if (view.source.columns.empty() && column.holds_ranks() && !column.is_serial()) {
    throw bad_input(
        "{}: column {} holds numbers but has no header. Give it one, or name it as "
        "\"count_column\", or list the contest's columns under \"columns\".",
        where, c + 1)
        .asking(ask::what_column_is(table, c));
  }
}

// A header such as "Shares held (2026)" may or may not mean that the ballots are weighted.
void check_amount(Settled& settled, const Races& races, std::size_t c) {
  const View& view = settled.view;
  const spec::Roles& roles = settled.keys.roles;
  const Column& column = view.column(c);
  const spec::Source& source = view.source;
  const bool vague = among(squash(column.header), "total number") && !column.is_serial() &&
                     roles.id.empty() && !roles.count && !roles.weight;
  // Numbers that only tell the rows apart go up.
  const bool unordered = among(column.header, "# No No. Nr Nr.") &&
                         !std::ranges::is_sorted(column.values, {}, &Value::rank);
  if ((column.role != Role::none && !vague && !unordered) || column.in_grid() ||
      !column.question.empty() || !column.all_numbers())
    return;
  const bool weight = mentions(column.header, lists::like_weights);
  const bool count = vague || mentions(column.header, lists::like_counts);
  if ((weight && !source.weight_column && !source.count_column) ||
      (count && !source.count_column)) {
    throw bad_input(
        "{}: {} may give the votes that each row carries. Name it as \"weight_column\" or "
        "\"count_column\", or set \"{}: none\".",
        view.table.file, view.table.describe(c), count ? "count_column" : "weight_column")
        .asking(ask::what_column_is(view.table, c,
                                    count ? "count_column: none" : "weight_column: none"));
  }
  // A draft lists the columns that were found, so only leaving out one of those is a choice.
  const bool struck_out = !source.columns.empty() && std::ranges::any_of(races, [&](auto& race) {
    return race.has(c) && race.has(settled.race.fields[0].column);
  });
  const bool answered =
      roles.count || roles.weight || source.count_column || source.weight_column || struck_out;
  if (!answered && column.filled() == column.values.size() && !column.is_serial() &&
      !asks_voter(column.header) && view.table.dialect.empty()) {
    settled.race.warnings.push_back({"numbers-left-out", view.table.file, view.table.describe(c)});
  }
}

// A name with a comma in it, in a header that was joined without quotes, shifts all later names.
void check_header_width(const Table& table, const Race& race) {
  if (!table.separator || table.lengths.size() < 2 || !race.loose) return;
  const auto [shortest, longest] = std::ranges::minmax(table.lengths);
  if (shortest != longest || longest > race.fields.back().column) return;
  throw bad_input(
      "{}: the header has {} cells, but every row has {}. If a name holds the separator, put "
      "quotes round it. If not, list the candidates' columns under \"columns\".",
      table.where(table.header_place()), race.fields.back().column + 1, longest)
      .asking(ask::which_columns(table.file + " has more headings than its rows have cells."));
}

// The first ballot of a table with no header can pass for one, where other cells outnumber names.
void check_header_names(const View& view, const Race& race) {
  if (race.shape != Shape::rank_columns || view.source.decoding.header_row) return;
  for (const Field& field : race.fields) {
    const std::string& header = view.column(field.column).header;
    if (!view.box.knows(header) || parse_rank(header)) continue;
    throw bad_input(
        "{}: this row was taken for the header, but gives the candidate {} where a rank belongs. "
        "If it is a ballot, set \"header_row: 0\".",
        view.table.where(view.table.header_place()), quote(header))
        .asking(ask::whether_ballot(view.table.where(view.table.header_place()), "header_row: 0"));
  }
}

// A rule or a row of units under the header would pass for a blank ballot.
void check_row_of_dashes(const View& view) {
  const Table& table = view.table;
  if (!table.has_header() || table.places.size() < 2 || !view.source.blank_labels.empty()) return;
  const auto is_dash = [](const Value& value) { return value.text == "-"; };
  for (const Column& column : table.columns) {
    if (!column.values[0].text.empty() && !is_dash(column.values[0])) return;
    if (std::any_of(column.values.begin() + 1, column.values.end(), is_dash)) return;
  }
  throw bad_input(
      "{}: this row holds only dashes, as no other does, so it may belong to the header. Remove "
      "it; or, if it is a blank ballot, set \"blank_labels: ['-']\".",
      table.where(table.places[0]))
      .asking(ask::whether_ballot(table.where(table.places[0]), "blank_labels: ['-']"));
}

// A form may split one ranking over two grids.
void check_other_races(const Settled& settled) {
  const Table& table = settled.view.table;
  for (const std::size_t c : settled.other_races) {
    if (!table.columns[c].question.empty()) continue;  // its program says which it belongs to
    if (!fit_of(table, settled.race.columns(), c).fills_gaps()) continue;
    throw bad_input(
        "{}: {} seems to belong to another question, but holds the very ranks that this contest's "
        "ballots skip. List the contest's columns under \"columns\", with or without it.",
        table.file, table.describe(c))
        .asking(ask::which_columns(
            fmt::format("In {}, {} holds the very ranks that this contest's ballots skip.",
                        table.file, table.describe(c))));
  }
}

void check_all_have_columns(Settled& settled) {
  const View& view = settled.view;
  std::set<std::string> headers;
  for (const Field& field : settled.race.fields) {
    if (view.column(field.column).written_in && !view.box.knows(field.term.name)) return;
    headers.insert(fold(field.term.name));
  }
  const auto heads_column = [&](const std::string& name) { return headers.contains(fold(name)); };
  std::vector<std::string> missing;
  for (const ballot::Entrant& entrant : view.box.setup().entrants) {
    if (!entrant.withdrawn && !heads_column(entrant.name) &&
        std::ranges::none_of(entrant.aliases, heads_column)) {
      missing.push_back(quote(entrant.name));
    }
  }
  if (missing.empty() || view.source.names) return;
  settled.race.warnings.push_back(
      {"column-missing", view.table.file, list_in_words(missing, "or")});
}

// A grid whose rows never repeat an answer is a ranking, even in words that are not known.
bool seems_ranked(const Table& table, const Race& race) {
  std::size_t whole_rows = 0;
  for (std::size_t row = 0; row < table.places.size(); ++row) {
    std::set<std::string_view> answers;
    for (const std::size_t c : race.columns()) {
      const Value& value = table.columns[c].values[row];
      if (value.kind == Kind::text && !answers.insert(value.text).second) return false;
    }
    whole_rows += answers.size() > 1;
  }
  return whole_rows > 1;
}

}  // namespace

void raise_doubts(Settled& settled, const Races& races) {
  const View& view = settled.view;
  const Table& table = view.table;
  Race& race = settled.race;
  if (view.listed.empty()) check_header_width(table, race);
  check_header_names(view, race);
  check_row_of_dashes(view);
  check_direction(settled);
  if (race.shape == Shape::candidate_columns) {
    if (view.listed.empty()) check_other_races(settled);
    check_all_have_columns(settled);
  } else if (race.shape != Shape::mark_columns && !view.lists_candidates()) {
    check_sampled_names(settled);
  }
  for (std::size_t c = 0; c < table.columns.size(); ++c) {
    if (race.has(c) || uses(settled.keys.roles, c) || view.column(c).filled() == 0 ||
        std::ranges::count(settled.other_races, c) > 0) {
      continue;
    }
    if (table.has_header() && table.headers[c].empty() && !view.column(c).built_in)
      check_unheaded(view, c);
    check_amount(settled, races, c);
  }
  for (const Race& other : races) {
    if (are_branches(table, race, other)) {
      race.warnings.push_back(
          {"question-repeated", table.file, table.describe(other.fields[0].column)});
    }
    if (other.ranked || other.shape != Shape::rank_columns || race.has(other.fields[0].column) ||
        !seems_ranked(table, other)) {
      continue;
    }
    race.warnings.push_back(
        {"question-uncounted", table.file + ", " + table.describe(other.fields[0].column)});
  }
}

std::string as_text(Cells cells) {
  std::vector<std::string> texts;
  for (const std::string_view cell : cells) {
    if (!trim(cell).empty()) texts.push_back(tidy(cell));
  }
  return join(texts, ", ");
}

std::string as_text(const KeptRow& row) {
  return as_text(std::vector<std::string_view>(row.cells.begin(), row.cells.end()));
}

}  // namespace stablevote::detect
