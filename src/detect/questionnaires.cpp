// Programs that put several questions in one row, and name the question in each header.
#include <algorithm>

#include "detect/dialects.hpp"

namespace stablevote::detect {
namespace {

void put_in_grid(Column& column, std::string_view question, std::string_view label) {
  column.question = column.grid = trim(question);
  column.label = trim(label);
  column.role = Role::none;
}

// Texts that this program writes for "no answer".
void set_blanks(Column& column, std::string_view blanks) {
  column.blanks = blanks;
  for (Value& value : column.values) {
    if (among(value.text, blanks)) value = {value.text, Value::Kind::keyword};
  }
}

// "Q01" from "Q01_Chair->Ines"; or nothing.
std::string_view moodle_number(std::string_view header) {
  const std::size_t end = header.find('_');
  const bool numbered = header.starts_with('Q') && end != npos && end > 2 &&
                        parse_whole(header.substr(1, end - 1)).has_value();
  return numbered ? header.substr(0, end) : std::string_view();
}

}  // namespace

// "ballot_id,precinct", and then "Race!!Name", or bare names if there is one race. Ranks and scores
// look alike, but two columns of the program's own follow a race that is counted by runoff.
void bettervoting(Table& table) {
  if (table.find("ballotid") != 0U || table.find("precinct") != 1U) return;
  table.may_be_scores = table.columns[0].header == "ballot_id";
  const auto names_race = [](const Column& column) { return column.header.find("!!") != npos; };
  const bool several = std::ranges::any_of(table.columns, names_race);
  if (!several && !table.find("overvoterank") && !table.find("writein1mark")) return;

  table.dialect = "BetterVoting";
  table.may_be_scores = true;
  std::optional<std::string> runoff;
  std::optional<std::size_t> overvote_rank;
  for (std::size_t c = table.columns.size(); c-- > 2;) {
    Column& column = table.columns[c];
    const std::string_view header = column.header;
    if (among(squash(header), "overvoterank hasduplicaterank")) {
      build_in(column);
      if (squash(header) == "overvoterank") overvote_rank = c;
      const std::string& before = table.columns[c - 1].header;
      runoff = several ? trim(std::string_view(before).substr(0, before.rfind("!!"))) : "";
    } else if (c + 1 < table.columns.size() && header.find("write_in_") != npos &&
               table.columns[c + 1].header == column.header + "_mark") {
      build_in(column);
      column.role = Role::other;
      table.columns[c + 1].written_in = c;
    } else if (several ? names_race(column)
                       : column.role == Role::none && (runoff || !table.find("overvoterank"))) {
      const std::size_t at = several ? header.rfind("!!") : 0;
      put_in_grid(column, header.substr(0, at), header.substr(several ? at + 2 : 0));
      column.known_ranked = column.grid == runoff;
      if (!column.known_ranked) continue;
      set_blanks(column, "0");
      column.overvote_rank = overvote_rank;
    }
  }
}

// The questionnaire module: columns headed in the site's language, and then "Q01_tag->Name" for
// each row of a question that is ranked, rated or ticked.
void moodle(Table& table) {
  const auto is_question = [](const Column& column) {
    return !moodle_number(column.header).empty();
  };
  if (std::ranges::none_of(table.columns, [&](const Column& column) {
        return is_question(column) && column.header.find("->") != npos;
      })) {
    return;
  }
  table.dialect = "Moodle";
  table.may_be_scores = true;
  const std::size_t own = std::ranges::find_if(table.columns, is_question) - table.columns.begin();
  for (std::size_t c = 0; c < table.columns.size(); ++c) {
    Column& column = table.columns[c];
    const std::string_view header = column.header, number = moodle_number(header);
    if (c < own) {
      // "ID" is the user's, and is the same on all anonymous responses.
      if (c > 0 && column.role == Role::id) column.role = Role::other;
      build_in(column);
    } else if (const std::size_t arrow = header.find("->"); !number.empty() && arrow != npos) {
      put_in_grid(column, header.substr(number.size() + 1, arrow - number.size() - 1),
                  header.substr(arrow + 2));
      column.grid_id = number;
      column.question = header.substr(0, arrow);
      set_blanks(column, "-1 -999 -1.0 −1 1-");
    } else if (!number.empty()) {
      column.role = Role::other;
      column.question = header;
    }
  }
  if (own == 0) return;
  if (table.columns[0].role == Role::other && table.columns[0].all_numbers() && own > 1) {
    table.id_columns = {0};
  }

  // If incomplete responses were asked for, the last of the program's own columns marks them.
  const std::vector<Value>& last = table.columns[own - 1].values;
  if (std::ranges::all_of(last, [](const Value& value) { return among(value.text, "y n"); })) {
    table.flags.push_back({own - 1, [](std::string_view cell) { return trim(cell) == "n"; },
                           "an incomplete response", /*unfinished=*/true});
  }
}

// Campus Labs Engage: "SubmissionId", and "QUESTION - 1", "QUESTION - 2" over names.
std::size_t engage(Table& table, std::span<const KeptRow> rows) {
  const KeptRow& row = rows.front();
  if (row.cell(0).size() > 20 || squash(row.cell(0)) != "submissionid") return 0;
  std::vector<Column> columns;
  std::map<std::string, int> askings;
  std::int64_t last_rank = 0;
  bool has_ranking = false;
  for (const std::string& cell : row.cells) {
    Column& column = columns.emplace_back(Column{.header = tidy(cell), .wording = tidy(cell)});
    const std::string_view header = column.header;
    const std::size_t dash = header.rfind(" - ");
    const std::int64_t rank = dash == npos ? 0 : parse_whole(header.substr(dash + 3)).value_or(0);
    has_ranking |= std::exchange(last_rank, rank) == 1 && rank == 2;
    if (rank == 0) {
      if (role_of(header) == Role::none && !table.vocabulary.heading(header))
        column.question = header;
      continue;
    }
    put_in_grid(column, header.substr(0, dash), header.substr(dash + 3));
    // Offices may all have the same wording, and then their numbers tell them apart.
    const int asking = askings[column.grid] += rank == 1 ? 1 : 0;
    if (asking > 1) column.grid += fmt::format(" ({})", asking);
  }
  if (!has_ranking) return 0;
  table.dialect = "Campus Labs Engage";
  table.columns = std::move(columns);
  return 1;
}

}  // namespace stablevote::detect
