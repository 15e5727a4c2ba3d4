#include "ingest/table/header.hpp"

#include <algorithm>
#include <set>

#include "base/error.hpp"
#include "base/text.hpp"
#include "ingest/table/clutter.hpp"
#include "ingest/table/dialects.hpp"
#include "ingest/table/roles.hpp"

namespace stablevote::ingest::table {
namespace {

using Kind = Value::Kind;
using Values = std::vector<Value>;

constexpr std::size_t most_title_rows = 30;
constexpr std::size_t rows_compared = 60;

std::size_t filled(const KeptRow& row) {
  return std::ranges::count_if(row.cells, [](const auto& cell) { return !trim(cell).empty(); });
}

std::vector<Values> values_of(std::span<const KeptRow> rows) {
  std::vector<Values> values;
  for (const KeptRow& row : rows.first(std::min(rows.size(), rows_compared))) {
    Values& cells = values.emplace_back();
    for (std::string_view cell : row.cells) {
      take_multiplier(cell);
      cells.push_back(value_of(cell));
    }
  }
  return values;
}

bool is_list(std::string_view text) { return text.find_first_of(">;|") != std::string_view::npos; }

bool reads_as_heading(const std::vector<Values>& rows, std::size_t row, std::size_t column) {
  const Value& cell = rows[row][column];
  if (cell.kind == Kind::empty) return false;
  std::size_t ranks = 0, texts = 0, lists = 0;
  for (const Values& below : std::span(rows).subspan(row + 1)) {
    if (column >= below.size()) continue;
    ranks += below[column].kind == Kind::rank;
    texts += below[column].kind == Kind::text;
    lists += is_list(below[column].text);
  }
  if (cell.kind == Kind::rank) {
    if (cell.rank > rows[row].size()) return false;
    // Over numbers, "1st choice" heads candidates' ids, unless its like is found in the column.
    const auto label = parse_rank(cell.text);
    const auto spelt_out = [&](const Values& below) {
      return column < below.size() && below[column].kind == Kind::rank &&
             below[column].text != cell.text && !parse_number(below[column].text);
    };
    return texts > ranks ||
           (label && (label->named || label->ordinal) && std::ranges::none_of(rows, spelt_out));
  }
  if (cell.kind == Kind::keyword) return false;

  return (ranks > 0 && ranks >= texts) || role_of(cell.text) != Role::none ||
         cell.text.ends_with(']') || parse_rank_heading(cell.text) ||
         (lists * 2 > texts && !is_list(cell.text));
}

bool holds_only_ranks(const KeptRow& row) {
  return filled(row) > 0 && std::ranges::all_of(row.cells, [](std::string_view cell) {
           take_multiplier(cell);
           return value_of(cell).kind != Kind::text;
         });
}

bool known_to_spec(std::string_view name, Job& job) {
  return std::ranges::any_of(job.requests(), [&](const Request& r) { return r.box->knows(name); });
}

// Whether the first row is made of names that the ballots below it also give.
bool repeats_names(std::span<const KeptRow> rows, Job& job) {
  const auto names_in = [](const KeptRow& row) {
    std::vector<std::string> names;
    for (std::string cell : row.cells) {
      std::ranges::replace_if(
          cell,
          [](char c) {
            return c == '=' || is_list({&c, 1});
          },
          '>');
      for (const std::string_view name : split(cell, ">")) {
        if (!name.empty() && !parse_number(name)) names.push_back(fold(name));
      }
    }
    return names;
  };
  std::set<std::string> below;
  for (const KeptRow& row : rows.subspan(1)) {
    for (std::string& name : names_in(row)) below.insert(std::move(name));
  }
  const auto names = names_in(rows.front());
  const std::size_t repeated = std::ranges::count_if(names, [&](const std::string& name) {
    return below.contains(name) || (!below.empty() && known_to_spec(name, job));
  });
  return repeated > 0 && repeated * 2 >= names.size();
}

// A first row of numbers may number the candidates, number the ranks, or be a ballot.
bool numbers_are_header(const Table& table, std::span<const KeptRow> rows) {
  if (is_stablevoting_header(rows)) return true;
  std::optional<std::int64_t> previous;
  for (const std::string& cell : rows.front().cells) {
    if (&cell == &rows.front().cells.back() && trim(cell).empty()) break;
    const auto number = parse_whole(trim(cell));
    if (!number || (previous && *number <= *previous)) return false;
    previous = number;
  }
  const auto only_civs_writes = [](const KeptRow& row) {
    std::string_view first = row.cell(0);
    return take_multiplier(first).has_value();
  };
  if (std::ranges::any_of(rows, only_civs_writes)) return false;
  throw bad_input(
      "{}: this row holds only numbers, so it could be a header or the first ballot. Set "
      "\"header_row: {}\" for a header, or \"header_row: 0\" for a ballot.",
      table.where(rows.front().place), rows.front().place);
}

// The index of the header, or of the first ballot where there is none.
struct Start {
  std::size_t row;
  bool is_header;
};

Start given_start(const Table& table, std::span<const KeptRow> rows, std::int64_t place) {
  if (place == 0) return {0, false};
  const auto row = std::ranges::find(rows, place, &KeptRow::place);
  if (row == rows.end() || filled(*row) == 0) {
    throw bad_input("{}: there is no header here, though \"header_row\" says so. Correct the key.",
                    table.where(place));
  }
  return {static_cast<std::size_t>(row - rows.begin()), true};
}

Start find_start(const Table& table, std::span<const KeptRow> rows, Job& job) {
  if (table.separator == ' ' && !job.decoding().separator) return {0, false};
  const HeaderGuess guess = likeliest_header(rows);
  const std::size_t limit = guess.strength > 0 ? guess.row : rows.size();
  std::optional<std::size_t> fullest;
  for (std::size_t i = 0; i < std::min(limit, most_title_rows); ++i) {
    if (filled(rows[i]) == 0 || is_remark(rows[i].cell(0))) continue;
    const auto rest = rows.subspan(i);
    if (guess.strength > 1 && filled(rows[i]) == 1) continue;  // a title
    if (is_stablevoting_header(rest)) return {i, true};
    if (holds_only_ranks(rows[i]) || repeats_names(rest, job)) {
      if (guess.strength > 1 || fullest) {
        if (guess.strength == 0 && filled(rows[*fullest]) > 1) break;
        throw bad_input(
            "{}: this row looks like a ballot, but no header was found above it. Give the "
            "header's {} as \"header_row\", or set \"header_row: 0\" if there is none.",
            table.where(rows[i].place), table.unit);
      }
      return {i, holds_only_ranks(rows[i]) && numbers_are_header(table, rest)};
    }
    if (!fullest || filled(rows[i]) > filled(rows[*fullest])) fullest = i;
  }
  if (guess.strength > 0) return {guess.row, true};
  if (fullest) return {*fullest, true};
  throw bad_input("{} is empty: it holds no header and no ballots. Export it again.", table.file);
}

}  // namespace

HeaderGuess likeliest_header(std::span<const KeptRow> rows) {
  const std::vector<Values> values = values_of(rows);
  HeaderGuess best;
  for (std::size_t row = 0; row < std::min(values.size(), most_title_rows); ++row) {
    if (is_remark(rows[row].cell(0)) && filled(rows[row]) <= 2 && rows[row].cell(0) != "#")
      continue;
    std::set<std::string_view> headings;
    for (std::size_t column = 0; column < values[row].size(); ++column) {
      if (reads_as_heading(values, row, column)) headings.insert(values[row][column].text);
    }
    const bool numbered = std::ranges::count(values[row], "#", &Value::text) > 0 &&
                          is_stablevoting_header(rows.subspan(row));
    const std::size_t strength = numbered ? filled(rows[row]) : headings.size();
    if (strength > best.strength) best = {row, strength};
  }
  return best;
}

void take_header(Table& table, std::span<const KeptRow> rows, Job& job) {
  const auto given = job.decoding().header_row;
  const auto set_rows = [&](std::size_t begin, std::size_t count) {
    table.header_begin = begin;
    table.header_end = begin + count;
    table.header_place = count > 0 ? rows[begin].place : 0;
    table.header_rows.assign(rows.begin() + begin, rows.begin() + begin + count);
  };
  for (std::size_t i = 0; i < rows.size() && (given || i < most_title_rows); ++i) {
    if (given && rows[i].place != *given) continue;
    for (const auto take : {qualtrics, surveymonkey}) {
      if (const std::size_t count = take(table, rows.subspan(i))) return set_rows(i, count);
    }
  }
  const Start start = given ? given_start(table, rows, *given) : find_start(table, rows, job);
  set_rows(start.row, start.is_header ? 1 : 0);
  if (!start.is_header) return;
  for (const std::string& cell : rows[start.row].cells) {
    table.columns.push_back({.header = tidy(cell), .wording = tidy(cell)});
  }
}

}  // namespace stablevote::ingest::table
