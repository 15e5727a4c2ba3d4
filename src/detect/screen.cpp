#include "detect/screen.hpp"

#include <algorithm>
#include <array>
#include <deque>
#include <map>

#include "detect/dialects.hpp"
#include "detect/direction.hpp"
#include "detect/doubts.hpp"
#include "detect/questions.hpp"
#include "syntax/csv.hpp"

namespace stablevote::detect {
namespace {

constexpr std::array<char, syntax::CsvRows::padding> nothing{};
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

}  // namespace

using syntax::Row;

Screen::Screen(const Table& table, input::Notes& notes)
    : table_(table),
      notes_(notes),
      clutter_(table),
      anchor_(find_anchor(table)),
      usual_length_(table.lengths.empty() ? 0 : table.lengths.front()),
      flagged_(table.flags.size()) {
  if (table.has_header() &&
      std::ranges::count(table.lengths, usual_length_) * 2 <= std::ssize(table.lengths)) {
    usual_length_ = table.header_rows.front().cells.size();
  }
  const std::vector<Value>& labels = table.columns.front().values;
  const auto starts_with_digit = [](const Value& value) { return is_digit(value.text[0]); };
  numbered_ = table.columns.front().role != Role::none &&
              std::ranges::count_if(labels, starts_with_digit) * 10 >= std::ssize(labels) * 9;
  for (const KeptRow& row : table.title_rows) {
    if (std::ranges::any_of(row.cells, is_filled)) set_aside(titles_, row.place, as_text(row));
  }
}

void Screen::add_contest(const Settled& settled, const Glossary& glossary) {
  Watch& watch = contests_.emplace_back(Watched{settled, glossary, Watch(settled)}).watch;
  if (!watch.is_idle()) watches_.push_back(&watch);
  if (const auto time = copies_ ? std::nullopt : Copies::time_column(settled)) {
    copies_.emplace(table_, *time, settled.keys.roles.voter);
  }
  labelled_ &= !settled.race.has(0) && std::ranges::count(settled.other_races, 0U) == 0;
}

Screen::Kind Screen::look_closer(Row& row, std::int64_t& times) {
  const std::size_t length = row.cells.size();
  if (length != table_.columns.size() || table_.bare_ranks) fit_to_width(row, times);
  if (anchor_ && is_note(row.cells)) {
    set_aside(notes_under_, row.place, as_text(row.cells));
    return Kind::skipped;
  }
  if (labelled_) check_label(row);
  if (after_gap_) end_gap(row);
  if (length != usual_length_) ragged_.add(row.place);
  any_ballot_ = true;
  if (table_.constant_column) check_constant(row);
  if (copies_) copies_->take(row);
  for (Watch* watch : watches_) watch->take(row);
  std::erase_if(watches_, std::mem_fn(&Watch::is_idle));
  if (watches_.empty() && !copies_ && !anchor_ && !labelled_ && !table_.bare_ranks &&
      !table_.constant_column && table_.flags.empty() && usual_length_ == table_.columns.size()) {
    plain_length_ = usual_length_;
  }
  return table_.flags.empty() ? Kind::ballot : check_flags(row);
}

void Screen::set_aside(RowCount& count, std::int64_t place, const std::string& text) {
  constexpr std::size_t most_shown = 8;
  count.add(place);
  if (asides_.size() < most_shown) {
    asides_.push_back(fmt::format("{}: {}", table_.where(place), quote(text)));
  }
  if (&count == &totals_) return;
  for (const Watched& contest : contests_)
    ask_direction(contest.settled, table_.where(place), text);
}

Screen::Kind Screen::skip(const Row& row, Clutter::Kind kind) {
  if (kind == Clutter::Kind::repeated_header) {
    headers_.add(row.place);
  } else if (kind == Clutter::Kind::totals) {
    check_totals(row);
    set_aside(totals_, row.place, as_text(row.cells));
  } else if (kind == Clutter::Kind::remark) {
    set_aside(remarks_, row.place, as_text(row.cells));
  } else {
    after_gap_ = true;
    plain_length_ = 0;
    const bool blank_line = table_.separator && row.cells.size() == 1 && table_.columns.size() > 1;
    if (!blank_line && table_.decoding().empty_rows == spec::EmptyRows::count) return Kind::blank;
    empty_.add(row.place);
    if (!blank_line) pending_empty_.add(row.place);
  }
  return Kind::skipped;
}

// A voter or a candidate may be called Total.
void Screen::check_totals(const Row& row) const {
  for (const Watched& contest : contests_) {
    const Race& race = contest.settled.race;
    Ranks ranks;
    bool names = false;
    for (const std::size_t c : race.columns()) {
      const Value value = table_.vocabulary.value(c < row.cells.size() ? row.cells[c] : "");
      if (value.kind == Value::Kind::rank) ranks.push_back(value.rank);
      const bool sums_counts = contest.settled.keys.roles.count && any_ballot_ &&
                               among(squash(value.text), lists::totals);
      names |= value.kind == Value::Kind::text &&
               ((!contest.settled.view.lists_candidates() && !sums_counts) ||
                contest.glossary.is_name(value.text));
    }
    std::ranges::sort(ranks);
    if (race.shape == Shape::candidate_columns ? ranks.size() < 2 || !is_strict(ranks)
                                               : !names || !ranks.empty()) {
      continue;
    }
    throw bad_input(
        "{}: this row starts with the word for a total, but could be a ballot. Remove it if it is "
        "a total. If a candidate is so called, list the candidates in the spec; if a voter is, "
        "change that cell.",
        table_.where(row.place))
        .asking(ask::who_stands(
            table_.where(row.place) +
            " may be a total, which must be removed. If a candidate is so called, go on."));
  }
}

void Screen::end_gap(const Row& row) {
  after_gap_ = false;
  if (empty_inside_.rows == 0) empty_inside_.first = pending_empty_.first;
  empty_inside_.rows += std::exchange(pending_empty_, {}).rows;

  // With no list of candidates, a note under the table would become one.
  if (!any_ballot_ || std::ranges::count_if(row.cells, is_filled) != 1) return;
  for (const auto& [settled, glossary, watch] : contests_) {
    if (settled.race.shape != Shape::rank_columns || !settled.race.has(0) ||
        settled.view.lists_candidates() || glossary.is_name(row.cells[0]) ||
        keyword(row.cells[0]) != Keyword::none) {
      continue;
    }
    throw bad_input(
        "{}: this row stands apart and holds one name that no ballot above it does, so it may be a "
        "note. Remove it; or, if it is a ballot, list the candidates in the spec.",
        table_.where(row.place))
        .asking(
            ask::who_stands(table_.where(row.place) +
                            " may be a note, which must be removed. If it is a ballot, go on."));
  }
}

void Screen::fit_to_width(Row& row, std::int64_t& times) {
  const std::size_t width = table_.columns.size();
  if (table_.bare_ranks) {
    UploadLine line = upload_line(row.cells);
    fitted_ = std::move(line.ranks);
    times = line.times.value_or(1);
  } else {
    fitted_.assign(row.cells.begin(), row.cells.end());
  }
  if (fitted_.size() > width && std::any_of(fitted_.begin() + width, fitted_.end(), is_filled)) {
    throw bad_input(
        "{}: the row has {} cells, but the table has {}. Put quotes round any cell that holds the "
        "separator, or give the header a cell for every column.",
        table_.where(row.place), fitted_.size(),
        counted(static_cast<std::int64_t>(width), "column"));
  }
  fitted_.resize(width, empty_cell);
  row.cells = fitted_;
}

// The first cell may show that a row is a note, a summary or an example.
void Screen::check_label(const Row& row) {
  const std::string_view label = row.cells[0];
  if (row.cells.size() > 1 &&
      std::all_of(row.cells.begin() + 1, row.cells.end(), std::mem_fn(&std::string_view::empty))) {
    if (std::ranges::none_of(label, is_letter)) return;
    for (const Watched& contest : contests_)
      ask_direction(contest.settled, table_.where(row.place), tidy(label));
    return;
  }
  if (std::ranges::any_of(label, [](char c) { return is_digit(c) || c == '@'; })) return;
  std::string letters;
  for (const char c : label) {
    if (is_letter(c)) letters += static_cast<char>(c | ' ');
  }
  if (among(letters, lists::summaries) && !table_.knows(label)) {
    throw bad_input(
        "{}: this row starts with {}, so it may be a summary or an example, and no ballot. Remove "
        "it; or, if it is a ballot, change that cell.",
        table_.where(row.place), quote(label));
  }
  if (numbered_) unnumbered_.add(row.place);
}

bool Screen::is_note(Cells cells) const {
  for (const Watched& contest : contests_) {
    for (const Field& field : contest.settled.race.fields) {
      if (!cells[field.column].empty()) return false;
    }
  }
  return is_prose(trim(cells[*anchor_])) && std::ranges::count_if(cells, is_filled) <= 2;
}

void Screen::check_constant(const Row& row) {
  const auto& [cells, place] = row;
  const std::size_t c = *table_.constant_column;
  if (!constant_) constant_ = trim(cells[c]);
  if (trim(cells[c]) == *constant_) return;
  throw bad_input("{}, {}: the rows are of more than one contest, {} and {}. Export one at a time.",
                  table_.where(place), table_.describe(c), quote(*constant_), quote(cells[c]));
}

Screen::Kind Screen::check_flags(const Row& row) {
  Kind kind = Kind::ballot;
  for (std::size_t i = 0; i < table_.flags.size(); ++i) {
    const Flag& flag = table_.flags[i];
    if (!flag.raised(row.cells[flag.column])) continue;
    flagged_[i].add(row.place);
    if (!flag.unfinished) continue;
    kind = Kind::unfinished;
    if (std::ranges::all_of(table_.hints, [](auto& one) { return !!one.source.unfinished; }))
      continue;
    throw bad_input(
        "{}, {}: this row is {}. Say whether such rows count, with \"unfinished: count\" or "
        "\"unfinished: leave-out\".",
        table_.where(row.place), table_.describe(flag.column), flag.meaning)
        .asking(ask::whether_unfinished(table_.where(row.place), flag.meaning));
  }
  return kind;
}

void Screen::finish() {
  for (const Watched& contest : contests_) {
    if (const auto doubt = contest.glossary.rank_words().check(contest.settled))
      notes_.warn(*doubt);
    contest.watch.finish(std::bind_front(&Glossary::is_name, &contest.glossary), notes_);
  }
  if (copies_) copies_->finish(notes_);
  const auto detail = [&](const char* key, const RowCount& count) {
    if (count.rows > 0) notes_.note(table_.file, key, "skipped " + count.text(table_));
  };
  detail("title_rows", titles_);
  detail("empty_rows_found", empty_);
  detail("remarks", remarks_);
  detail("repeated_headers", headers_);
  detail("totals", totals_);
  detail("notes", notes_under_);
  const auto warn = [&](WarningCode<2> code, const RowCount& count) {
    if (count.rows > 0) notes_.warn({code, table_.file, count.text(table_)});
  };
  warn("rows-of-notes", notes_under_);
  warn("rows-unnumbered", unnumbered_);
  // With no id or time on every row, a blank ballot is an empty row.
  const auto marks_rows = [](const Column& column) {
    return column.role != Role::none && column.filled() == column.values.size();
  };
  if (std::ranges::none_of(table_.columns, marks_rows) && !table_.decoding().empty_rows) {
    warn("rows-empty", empty_inside_);
  }
  const auto lists_names = [](const Watched& contest) {
    return contest.settled.race.shape == Shape::rank_columns;
  };
  if (table_.separator && !table_.civs_upload &&
      (table_.has_header() || !std::ranges::all_of(contests_, lists_names))) {
    warn("rows-ragged", ragged_);
  }
  for (std::size_t i = 0; i < flagged_.size(); ++i) {
    const Flag& flag = table_.flags[i];
    if (flagged_[i].rows == 0) continue;
    if (flag.unfinished) {
      notes_.note(table_.file, "unfinished_rows", flag.meaning + ": " + flagged_[i].text(table_));
    } else {
      notes_.warn({"rows-flagged", table_.file, flag.meaning, flagged_[i].text(table_)});
    }
  }
}

}  // namespace stablevote::detect
