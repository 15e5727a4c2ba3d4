#include "ingest/table/left_out.hpp"

#include <algorithm>
#include <set>

#include "base/error.hpp"
#include "base/text.hpp"
#include "ingest/table/evidence.hpp"

namespace stablevote::ingest::table {
namespace {

using Kind = Value::Kind;

std::size_t first_filled(const Column& column) {
  const auto filled = [](const Value& value) { return value.kind != Kind::empty; };
  return std::ranges::find_if(column.values, filled) - column.values.begin();
}

// Whether the column holds the contest's names, and seldom one that its row has already given.
bool continues_ranks(const View& view, const Columns& columns, const Column& column) {
  std::set<std::string_view> names;
  for (const std::size_t c : columns) {
    for (const Value& value : view.column(c).values) names.insert(value.text);
  }
  std::size_t said = 0, fresh = 0;
  for (std::size_t row = 0; row < column.values.size(); ++row) {
    const Value& value = column.values[row];
    if (value.kind == Kind::empty || value.kind == Kind::keyword) continue;
    ++said;
    const auto same = [&](std::size_t c) { return view.column(c).values[row].text == value.text; };
    fresh += (names.contains(value.text) || view.box.knows(value.text)) &&
             std::ranges::none_of(columns, same);
  }
  return fresh * 2 > said;
}

void check_unheaded(const View& view, std::size_t c) {
  const Table& table = view.table;
  const Column& column = view.column(c);
  const std::string where = table.where(table.places[first_filled(column)]);
  if (table.separator && c >= table.header_rows.front().cells.size()) {
    throw bad_input(
        "{}: the row has more cells than the header. Put quotes round any cell that holds the "
        "separator. If column {} is a count, say so with \"count_column: {}\".",
        where, c + 1, table.name_in_spec(c));
  }
  if (view.source.columns.empty() && column.holds_ranks() && !column.is_serial()) {
    throw bad_input(
        "{}: column {} holds numbers but has no header. Give it one, or name it as "
        "\"count_column\", or list the contest's columns under \"columns\".",
        where, c + 1);
  }
}

// A header such as "Shares held (2026)" may or may not mean that the ballots are weighted.
void check_amount(const View& view, std::size_t c, Plan& plan) {
  const Column& column = view.column(c);
  const spec::Source& source = view.source;
  const bool vague = among(squash(column.header), "total number") && !column.is_serial() &&
                     view.roles.id.empty() && !view.roles.count && !view.roles.weight;
  if ((column.role != Role::none && !vague) || column.in_grid() || !column.all_numbers()) return;
  const bool weight = mentions(column.header, "weight weighting shares votes proxies delegates");
  const bool count = vague || mentions(column.header, "count ballots voters");
  if ((weight && !source.weight_column && !source.count_column) ||
      (count && !source.count_column)) {
    throw bad_input(
        "{}: {} may give the votes that each row carries. Name it as \"weight_column\" or "
        "\"count_column\", or set \"{}: none\".",
        view.table.file, view.table.describe(c), count ? "count_column" : "weight_column");
  }
  const bool settled = plan.roles.count || plan.roles.weight || source.count_column ||
                       source.weight_column || !source.columns.empty();
  if (!settled && column.filled() == column.values.size() && !column.is_serial() &&
      !asks_voter(column.header) && view.table.dialect.empty()) {
    plan.question.warnings.push_back(fmt::format(
        "{}: {} holds numbers and was left out. If it is a count or a weight, name it as "
        "\"count_column\" or \"weight_column\".",
        view.table.file, view.table.describe(c)));
  }
}

bool named_by_key(const View& view, std::size_t c) {
  const spec::Source& source = view.source;
  return (source.count_column && view.roles.count == c) ||
         (source.weight_column && view.roles.weight == c) ||
         (source.precinct_column && view.roles.precinct == c) ||
         (source.id_column && view.roles.id == Columns{c});
}

bool seems_part_of(const View& view, const Question& question, std::size_t c) {
  const Column& column = view.column(c);
  if (question.shape == Shape::rank_columns) {
    return column.role == Role::none && !asks_voter(column.header) && !column.all_numbers() &&
           continues_ranks(view, columns_of(question), column);
  }
  // A candidate may be called Ward, Time or Weight.
  if (question.shape != Shape::candidate_columns || view.table.all_candidates) return false;
  if (column.role != Role::none && (!question.loose || view.lists_candidates())) return false;
  if (!column.holds_ranks()) return false;
  Columns columns = columns_of(question);
  if (fills_gaps(view.table, columns, c)) return true;
  if (column.role == Role::none || column.role == Role::count) return false;
  // One whom all rank last leaves no gap.
  columns.push_back(c);
  for (std::size_t row = 0; row < column.values.size(); ++row) {
    if (!is_strict(ranks_in(view.table, columns, row))) return false;
  }
  return column.number_of(Kind::rank) > 1;
}

// A name with a comma in it, in a header that was joined without quotes, shifts all later names.
void check_header_width(const Table& table, const Question& question) {
  if (!table.separator || table.lengths.size() < 2 || !question.loose) return;
  const auto [shortest, longest] = std::ranges::minmax(table.lengths);
  if (shortest != longest || longest > question.fields.back().column) return;
  throw bad_input(
      "{}: the header has {} cells, but every row has {}. If a name holds the separator, put "
      "quotes round it. If not, list the candidates' columns under \"columns\".",
      table.where(table.header_place), question.fields.back().column + 1, longest);
}

// The first ballot of a table with no header can pass for one, where other cells outnumber names.
void check_header_names(const View& view, const Question& question) {
  if (question.shape != Shape::rank_columns || view.source.decoding.header_row) return;
  for (const Field& field : question.fields) {
    const std::string& header = view.column(field.column).header;
    if (!view.box.knows(header) || parse_rank(header)) continue;
    throw bad_input(
        "{}: this row was taken for the header, but gives the candidate {} where a rank belongs. "
        "If it is a ballot, set \"header_row: 0\".",
        view.table.where(view.table.header_place), quote(header));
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
      table.where(table.places[0]));
}

std::string shown(const Table& table, std::size_t c) {
  const std::string& header = table.columns[c].header;
  return header.empty() ? fmt::format("column {}", c + 1) : quote(header);
}

std::string shown(const Table& table, const Columns& columns) {
  std::vector<std::string> headers;
  for (const std::size_t c : columns) headers.push_back(shown(table, c));
  return join(headers, ", ");
}

void report_plan(const Table& table, const Plan& plan, Job& job) {
  const Question& question = plan.question;
  const auto note = [&](const char* key, std::optional<std::size_t> column) {
    if (column) job.detected(table.file, key, shown(table, *column));
  };
  if (!question.name.empty()) job.detected(table.file, "contest", printable(question.name));
  job.detected(table.file, "layout",
               question.shape == Shape::mark_columns
                   ? "a column for each candidate at each rank"
                   : word_for(static_cast<spec::Layout>(question.shape)));
  const Columns columns = columns_of(question);
  job.detected(table.file, "columns",
               question.shape == Shape::mark_columns ? counted(std::ssize(columns), "column")
                                                     : shown(table, columns));
  if (question.shape == Shape::list) {
    job.detected(table.file, "list_separator", printable(question.list_separator));
  }
  if (question.shape == Shape::candidate_columns) {
    const auto ordinal = [&](std::size_t c) {
      return std::ranges::any_of(table.columns[c].values, &Value::ordinal);
    };
    job.detected(table.file, "rank_labels",
                 std::ranges::any_of(columns, ordinal) ? "ordinals, as in 1st" : "numbers");
  }
  if (!plan.roles.id.empty()) job.detected(table.file, "id_column", shown(table, plan.roles.id));
  note("count_column", plan.roles.count);
  note("weight_column", plan.roles.weight);
  note("precinct_column", plan.roles.precinct);

  for (const std::string& warning : question.warnings) job.warn(warning);
  if (question.shape == Shape::candidate_columns && !plan.request->source.best_rank &&
      looks_reversed(table, columns)) {
    job.warn(fmt::format(
        "{} looks as if higher numbers were better, but 1 was taken as best. If higher is better, "
        "as in a proportional CIVS poll, set \"best_rank: highest\"; if not, \"best_rank: "
        "lowest\".",
        table.file));
  }
}

}  // namespace

void check_left_out(const View& view, const std::vector<Question>& questions, Plan& plan) {
  const Table& table = view.table;
  const Question& question = plan.question;
  const bool chosen = !view.source.columns.empty();
  if (!chosen) check_header_width(table, question);
  check_header_names(view, question);
  check_row_of_dashes(view);

  std::vector<bool> in_contest(table.columns.size());
  for (const Question& other : questions) {
    if (!other.ranked || other.fields.size() < 2) continue;
    for (const Field& field : other.fields) in_contest[field.column] = true;
  }
  for (std::size_t c = 0; c < table.columns.size(); ++c) {
    const Column& column = view.column(c);
    if (question.has(c) || named_by_key(view, c)) continue;
    plan.shares_file |= in_contest[c] || (column.role == Role::none && !column.header.empty()) ||
                        table.questions.size() > 1;
    if (in_contest[c]) continue;
    if (column.filled() == 0) {
      const bool unexplained = column.role == Role::none && !asks_voter(column.header);
      if (!table.whole && !chosen && unexplained) plan.watched.push_back(c);
      continue;
    }
    if (table.has_header() && column.header.empty() && !plan.roles.uses(c)) check_unheaded(view, c);
    if (!chosen && seems_part_of(view, question, c)) {
      throw bad_input(
          "{}: {} looks like part of the contest, but its header does not say so. List the "
          "contest's columns under \"columns\", with or without it.",
          table.file, table.describe(c));
    }
    if (!plan.roles.uses(c)) check_amount(view, c, plan);
  }
}

void report(const Table& table, const std::vector<Plan>& plans, Job& job) {
  if (!table.dialect.empty()) job.detected(table.file, "dialect", table.dialect);
  job.detected(table.file, "header_row",
               table.has_header() ? std::to_string(table.header_place) : "none");
  std::vector<bool> used(table.columns.size());
  for (const Plan& plan : plans) {
    if (plan.question.fields.empty()) {
      job.warn(fmt::format("{} has no contest {}, so its rows were set aside as other ballots.",
                           table.file, quote(*plan.request->source.contest)));
    } else {
      report_plan(table, plan, job);
    }
    for (const Field& field : plan.question.fields) used[field.column] = true;
    for (std::size_t c = 0; c < used.size(); ++c) used[c] = used[c] || plan.roles.uses(c);
  }

  Columns left_out;
  for (const Question& question : table.questions) {
    if (used[question.fields[0].column]) continue;
    job.detected(table.file, "contest_left_out", printable(question.name));
    for (const Field& field : question.fields) used[field.column] = true;
  }
  for (std::size_t c = 0; c < used.size(); ++c) {
    const Column& column = table.columns[c];
    if (!used[c] && (!column.header.empty() || column.filled() > 0)) left_out.push_back(c);
  }
  if (!left_out.empty()) job.detected(table.file, "columns_left_out", shown(table, left_out));
}

}  // namespace stablevote::ingest::table
