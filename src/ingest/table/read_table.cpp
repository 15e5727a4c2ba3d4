#include "ingest/table/read_table.hpp"

#include <algorithm>
#include <array>
#include <deque>
#include <map>

#include "base/error.hpp"
#include "base/text.hpp"
#include "ingest/ballot_ids.hpp"
#include "ingest/csv.hpp"
#include "ingest/read.hpp"
#include "ingest/table/clutter.hpp"
#include "ingest/table/contest_reader.hpp"
#include "ingest/table/dialects.hpp"
#include "ingest/table/left_out.hpp"

namespace stablevote::ingest::table {
namespace {

constexpr std::array<char, CsvRows::padding> nothing{};
constexpr std::string_view empty_cell(nothing.data(), 0);

bool is_filled(std::string_view cell) { return !trim(cell).empty(); }

// Words, where an id or a time would be.
bool is_prose(std::string_view cell) {
  const std::size_t digit = cell.find_first_of("0123456789");
  return !cell.empty() &&
         (digit == std::string_view::npos || (digit > 0 && std::ranges::count(cell, ' ') > 1));
}

// The column of ids or times, by which a blank ballot is told from a note under the table.
std::optional<std::size_t> find_anchor(const Table& table) {
  for (std::size_t c = 0; c < table.columns.size(); ++c) {
    const Column& column = table.columns[c];
    if (column.role != Role::id && !mentions(column.header, "timestamp time date")) continue;
    const std::size_t notes =
        std::ranges::count_if(column.values, [](const Value& v) { return is_prose(v.text); });
    if (column.role != Role::none && notes * 2 < column.filled()) return c;
  }
  return std::nullopt;
}

class Pass {
 public:
  Pass(const Table& table, const std::vector<Plan>& plans, const Rows& rows, Job& job);

  void take(const Row& row);
  void finish();

 private:
  void skip(const Row& row, Clutter::Kind kind);
  void end_gap(const Row& row);
  Cells fit_to_width(Cells cells, std::int64_t place, std::int64_t& times);
  bool is_note(Cells cells) const;
  void check_constant(Cells cells, std::int64_t place);
  void add_ids(Cells cells, std::int64_t place);
  void read_flagged(Cells cells, std::int64_t place);

  const Table& table_;
  Job& job_;
  Clutter clutter_;
  std::deque<ContestReader> readers_;
  std::map<std::vector<std::size_t>, BallotIds> ids_;
  std::optional<std::size_t> anchor_;
  std::size_t usual_length_;
  bool count_empty_rows_;
  bool only_marks_ = true;  // so a blank ballot is an empty row

  std::vector<std::string_view> fitted_;
  std::string id_;
  std::optional<std::string> constant_;
  std::int64_t last_place_;
  bool after_gap_ = false;
  bool any_ballot_ = false;
  RowCount empty_, pending_empty_, empty_inside_, ragged_, headers_, totals_, notes_;
  std::vector<RowCount> flagged_;
};

Pass::Pass(const Table& table, const std::vector<Plan>& plans, const Rows& rows, Job& job)
    : table_(table),
      job_(job),
      clutter_(table, job),
      anchor_(find_anchor(table)),
      usual_length_(table.lengths.empty() ? 0 : table.lengths.front()),
      count_empty_rows_(job.decoding().empty_rows == spec::EmptyRows::count),
      last_place_(table.has_header() ? table.header_rows.back().place : 0),
      flagged_(table.flags.size()) {
  if (table.has_header() &&
      std::ranges::count(table.lengths, usual_length_) * 2 <= std::ssize(table.lengths)) {
    usual_length_ = table.header_rows.front().cells.size();
  }
  const std::vector<Rows::Picture> pictures = rows.pictures();
  for (const Plan& plan : plans) {
    readers_.emplace_back(table, plan, pictures, job);
    if (!plan.roles.id.empty() && !ids_.contains(plan.roles.id)) {
      ids_[plan.roles.id].begin_file(table.file, table.unit);
    }
  }
  for (const Column& column : table.columns) {
    if (column.role != Role::none && column.filled() == column.values.size()) only_marks_ = false;
  }
}

void Pass::take(const Row& row) {
  const Clutter::Kind kind = clutter_.kind(row.cells);
  if (!table_.separator && row.place > last_place_ + 1) {
    // A workbook leaves its empty rows out.
    for (std::int64_t place = last_place_ + 1; place < row.place; ++place) {
      skip({{}, place}, Clutter::Kind::empty);
    }
  }
  last_place_ = row.place;
  if (kind != Clutter::Kind::ballot) return skip(row, kind);

  Cells cells = row.cells;
  std::int64_t times = 1;
  if (cells.size() != table_.columns.size() || table_.civs_upload) {
    cells = fit_to_width(cells, row.place, times);
  }
  if (anchor_ && is_note(cells)) return notes_.add(row.place);
  if (after_gap_) end_gap(row);
  if (row.cells.size() != usual_length_) ragged_.add(row.place);
  any_ballot_ = true;
  if (table_.constant_column) check_constant(cells, row.place);
  if (!ids_.empty()) add_ids(cells, row.place);
  if (!table_.flags.empty()) return read_flagged(cells, row.place);
  for (ContestReader& reader : readers_) reader.read(cells, row.place, times);
}

void Pass::skip(const Row& row, Clutter::Kind kind) {
  if (kind == Clutter::Kind::repeated_header) return headers_.add(row.place);
  if (kind == Clutter::Kind::totals) return totals_.add(row.place);
  if (kind == Clutter::Kind::remark) return;
  after_gap_ = true;
  const bool blank_line = table_.separator && row.cells.size() == 1 && table_.columns.size() > 1;
  if (!blank_line && count_empty_rows_) {
    for (ContestReader& reader : readers_) reader.read_blank(row.place);
    return;
  }
  empty_.add(row.place);
  if (!blank_line) pending_empty_.add(row.place);
}

void Pass::end_gap(const Row& row) {
  after_gap_ = false;
  if (empty_inside_.rows == 0) empty_inside_.first = pending_empty_.first;
  empty_inside_.rows += std::exchange(pending_empty_, {}).rows;

  // With no list of candidates, a note under the table would become one.
  if (!any_ballot_ || std::ranges::count_if(row.cells, is_filled) != 1) return;
  for (const ContestReader& reader : readers_) {
    const Plan& plan = reader.plan();
    if (plan.question.shape != Shape::rank_columns || !plan.question.has(0) ||
        !plan.request->box->setup().entrants.empty() || reader.could_be_mark(row.cells[0]) ||
        keyword(row.cells[0]) != Keyword::none) {
      continue;
    }
    throw bad_input(
        "{}: this row stands apart and holds one name that no ballot above it does, so it may be a "
        "note. Remove it; or, if it is a ballot, list the candidates in the spec.",
        table_.where(row.place));
  }
}

Cells Pass::fit_to_width(Cells cells, std::int64_t place, std::int64_t& times) {
  const std::size_t width = table_.columns.size();
  fitted_.assign(cells.begin(), cells.end());
  if (table_.civs_upload) {
    if (const auto multiplier = take_multiplier(fitted_.front())) {
      times = *multiplier;
      if (fitted_.front().empty()) fitted_.erase(fitted_.begin());
    }
  }
  if (fitted_.size() > width && std::any_of(fitted_.begin() + width, fitted_.end(), is_filled)) {
    throw bad_input(
        "{}: the row has {} cells, but the table has {}. Put quotes round any cell that holds the "
        "separator, or give the header a cell for every column.",
        table_.where(place), fitted_.size(), counted(static_cast<std::int64_t>(width), "column"));
  }
  fitted_.resize(width, empty_cell);
  return fitted_;
}

bool Pass::is_note(Cells cells) const {
  for (const ContestReader& reader : readers_) {
    for (const Field& field : reader.plan().question.fields) {
      if (!cells[field.column].empty()) return false;
    }
  }
  return is_prose(trim(cells[*anchor_])) && std::ranges::count_if(cells, is_filled) <= 2;
}

void Pass::check_constant(Cells cells, std::int64_t place) {
  const std::size_t c = *table_.constant_column;
  if (!constant_) constant_ = trim(cells[c]);
  if (trim(cells[c]) == *constant_) return;
  throw bad_input("{}, {}: the rows are of more than one contest, {} and {}. Export one at a time.",
                  table_.where(place), table_.describe(c), quote(*constant_), quote(cells[c]));
}

void Pass::add_ids(Cells cells, std::int64_t place) {
  for (auto& [columns, ids] : ids_) {
    std::string_view id = trim(cells[columns.back()]);
    if (columns.size() > 1 && !id.empty()) {
      id = id_.assign(id).append(" of ").append(trim(cells[columns.front()]));
    }
    ids.add(id, place);
  }
}

void Pass::read_flagged(Cells cells, std::int64_t place) {
  const Flag* unfinished = nullptr;
  for (std::size_t i = 0; i < table_.flags.size(); ++i) {
    const Flag& flag = table_.flags[i];
    if (!flag.raised(cells[flag.column])) continue;
    flagged_[i].add(place);
    if (flag.unfinished) unfinished = &flag;
  }
  for (ContestReader& reader : readers_) {
    std::optional<spec::Unfinished>& rule = reader.plan().request->source.unfinished;
    if (unfinished && !rule) {
      if (!job_.surveying()) {
        throw bad_input(
            "{}: this row is {}. Say whether such rows count, with \"unfinished: count\" or "
            "\"unfinished: leave-out\".",
            table_.where(place), unfinished->meaning);
      }
      rule = spec::Unfinished::leave_out;
      job_.warn(fmt::format(
          "{} holds unfinished or trial responses, which the draft leaves out. To count them, "
          "change \"unfinished\".",
          table_.file));
    }
    if (unfinished && rule == spec::Unfinished::leave_out) {
      reader.set_aside(cells, place, ballot::SetAside::ruled_invalid);
    } else {
      reader.read(cells, place, 1);
    }
  }
}

void Pass::finish() {
  for (ContestReader& reader : readers_) reader.finish();
  const auto detail = [&](const char* key, const RowCount& count) {
    if (count.rows > 0) job_.detected(table_.file, key, "skipped " + count.text(table_));
  };
  detail("empty_rows", empty_);
  detail("repeated_headers", headers_);
  detail("totals", totals_);
  detail("notes", notes_);
  const auto warn = [&](const RowCount& count, std::string_view what, std::string_view then) {
    if (count.rows == 0) return;
    job_.warn(fmt::format("{}: {} ({}). {}", table_.file, what, count.text(table_), then));
  };
  warn(notes_, "some rows hold words in place of an id or a time, and no marks",
       "They were skipped as notes.");
  if (only_marks_ && !job_.decoding().empty_rows) {
    warn(empty_inside_, "empty rows lie among the ballots",
         "They were skipped. If they are blank ballots, set \"empty_rows: count\".");
  }
  const auto lists_names = [](const ContestReader& reader) {
    return reader.plan().question.shape == Shape::rank_columns;
  };
  if (table_.separator && !table_.civs_upload &&
      (table_.has_header() || !std::ranges::all_of(readers_, lists_names))) {
    warn(
        ragged_, "some rows have more or fewer cells than the rest",
        "Missing cells were read as empty. Check that no cell has slipped into another column, and "
        "that the file was not cut short.");
  }
  for (std::size_t i = 0; i < flagged_.size(); ++i) {
    const Flag& flag = table_.flags[i];
    if (flagged_[i].rows == 0) continue;
    if (flag.unfinished) {
      job_.detected(table_.file, "unfinished", flag.meaning + ": " + flagged_[i].text(table_));
    } else {
      warn(flagged_[i], "some rows are " + flag.meaning,
           "They were counted like the rest. Ask the election office whether they should be.");
    }
  }
}

// A table of ids and names may lie in a folder of ballot files.
bool passes_over(const Sample& sample, Job& job) {
  const std::string& file = sample.source().name();
  const auto named = [&](const Request& request) {
    return request.source.names && shown_name(*request.source.names) == file;
  };
  if (std::ranges::none_of(job.requests(), named) &&
      (sample.rows().empty() || !is_id_names_header(sample.rows().front()))) {
    return false;
  }
  if (!job.surveying() && !is_one_of_several(file, job.requests().front())) {
    throw bad_input(
        "{} is a table of candidates' ids and names, not of ballots. Give it as the \"names\" of "
        "the ballot files' sources.",
        file);
  }
  job.detected(file, "names", "a table of ids and names, which holds no ballots");
  return true;
}

}  // namespace

void read_table(Sample& sample, Job& job, std::optional<std::string> sheet) {
  if (passes_over(sample, job)) return;
  Table table = examine(sample, job);
  table.sheet = std::move(sheet);
  const std::vector<Plan> plans = make_plans(table, job);
  report(table, plans, job);

  RowCount titles;
  for (const KeptRow& row : std::span(sample.rows()).first(table.header_begin)) {
    if (std::ranges::any_of(row.cells, is_filled)) titles.add(row.place);
  }
  if (titles.rows > 0) job.detected(table.file, "title_rows", "skipped " + titles.text(table));

  Pass pass(table, plans, sample.source(), job);
  sample.start_at(table.header_end);
  for (Row row; sample.next(row);) pass.take(row);
  pass.finish();
}

}  // namespace stablevote::ingest::table
