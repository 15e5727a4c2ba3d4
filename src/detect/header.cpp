#include "detect/header.hpp"

#include <algorithm>
#include <set>

#include "detect/clutter.hpp"
#include "detect/dialects.hpp"
#include "detect/questions.hpp"

namespace stablevote::detect {
namespace {

using Kind = Value::Kind;
using Values = std::vector<Value>;

constexpr std::size_t most_title_rows = 30;
constexpr std::size_t rows_compared = 60;

std::size_t filled(const KeptRow& row) {
  return std::ranges::count_if(row.cells, [](const auto& cell) { return !trim(cell).empty(); });
}

UploadLine as_upload(const KeptRow& row) {
  return upload_line(std::vector<std::string_view>(row.cells.begin(), row.cells.end()));
}

// A multiplier would otherwise pass for a heading.
Values values_of(const KeptRow& row, const Vocabulary& vocabulary) {
  Values values;
  if (const UploadLine line = as_upload(row); line.times) {
    for (const std::string_view cell : line.ranks) values.push_back(vocabulary.value(cell));
  } else {
    for (const std::string& cell : row.cells) values.push_back(vocabulary.value(cell));
  }
  return values;
}

bool is_list(std::string_view text) { return text.find_first_of(">;|") != std::string_view::npos; }

bool reads_as_heading(const std::vector<Values>& rows, std::size_t row, std::size_t column,
                      const Vocabulary& vocabulary) {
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
    const auto label = vocabulary.rank(cell.text);
    const auto spelt_out = [&](const Values& below) {
      return column < below.size() && below[column].kind == Kind::rank &&
             below[column].text != cell.text && !parse_number(below[column].text);
    };
    return texts > ranks ||
           (label && (label->named || label->ordinal) && std::ranges::none_of(rows, spelt_out));
  }
  if (cell.kind == Kind::keyword) return false;

  return (ranks > 0 && ranks >= texts) || role_of(cell.text) != Role::none ||
         cell.text.ends_with(']') || vocabulary.heading(cell.text) ||
         (lists * 2 > texts && !is_list(cell.text));
}

bool holds_only_ranks(const Table& table, const KeptRow& row) {
  return filled(row) > 0 &&
         std::ranges::count(values_of(row, table.vocabulary), Kind::text, &Value::kind) == 0;
}

// Whether the first row is made of names that the ballots below it also give.
bool repeats_names(const Table& table, std::span<const KeptRow> rows) {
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
    return below.contains(name) || (!below.empty() && table.knows(name));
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
  throw bad_input(
      "{}: this row holds only numbers, so it could be a header or the first ballot. Set "
      "\"header_row: {}\" for a header, or \"header_row: 0\" for a ballot.",
      table.where(rows.front().place), rows.front().place)
      .asking(ask::whether_header(table.where(rows.front().place), rows.front().place));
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

Start find_start(const Table& table, std::span<const KeptRow> rows) {
  const HeaderGuess guess = likeliest_header(rows, table.vocabulary);
  const std::size_t limit = guess.strength > 0 ? guess.row : rows.size();
  std::optional<std::size_t> fullest;
  for (std::size_t i = 0; i < std::min(limit, most_title_rows); ++i) {
    if (filled(rows[i]) == 0 || is_remark(rows[i].cell(0))) continue;
    const auto rest = rows.subspan(i);
    if (guess.strength > 1 && filled(rows[i]) == 1) continue;  // a title
    if (is_stablevoting_header(rest)) return {i, true};
    if (holds_only_ranks(table, rows[i]) || repeats_names(table, rest)) {
      if (guess.strength > 1 || fullest) {
        if (guess.strength == 0 && filled(rows[*fullest]) > 1) break;
        throw bad_input(
            "{}: this row looks like a ballot, but no header was found above it. Give the "
            "header's {} as \"header_row\"; or, if there is none, remove any title and set "
            "\"header_row: 0\".",
            table.where(rows[i].place), table.unit)
            .asking(ask::whether_header(table.where(rows[i].place), rows[i].place));
      }
      return {i, holds_only_ranks(table, rows[i]) && numbers_are_header(table, rest)};
    }
    if (!fullest || filled(rows[i]) > filled(rows[*fullest])) fullest = i;
  }
  if (guess.strength > 0) return {guess.row, true};
  if (fullest) return {*fullest, true};
  throw bad_input("{} is empty: it holds no header and no ballots. Export it again.", table.file);
}

// What rows show of being an upload to CIVS: comments, and lines of bare ranks.
struct UploadSigns {
  bool bare_ranks = false;
  bool certain = false;  // there is what no table with a header has
  bool dashes = false;
};

UploadSigns upload_signs(const Table& table, std::span<const KeptRow> rows) {
  UploadSigns signs{.bare_ranks = true};
  for (const KeptRow& row : rows) {
    if (trim(row.cell(0)).starts_with('#') && !parse_rank(row.cell(0))) {
      // "# Ines,Omar" may head the columns, but not if the spec lists other names.
      signs.certain |= trim(row.cell(0)).starts_with("# ") && filled(row) > 1 &&
                       table.hints.front().lists_candidates() &&
                       std::ranges::none_of(row.cells, [&](auto& c) { return table.knows(c); });
      continue;
    }
    const UploadLine line = as_upload(row);
    for (const std::string_view cell : line.ranks) {
      if (table.vocabulary.value(cell).kind == Kind::text) return {};
      signs.dashes |= cell == "-";
    }
    signs.certain |= line.spaced || line.times;
  }
  return signs;
}

}  // namespace

HeaderGuess likeliest_header(std::span<const KeptRow> rows, const Vocabulary& vocabulary) {
  std::vector<Values> values;
  for (const KeptRow& row : rows.first(std::min(rows.size(), rows_compared))) {
    values.push_back(values_of(row, vocabulary));
  }
  HeaderGuess best;
  for (std::size_t row = 0; row < std::min(values.size(), most_title_rows); ++row) {
    if (is_remark(rows[row].cell(0)) && filled(rows[row]) <= 2 && rows[row].cell(0) != "#")
      continue;
    std::set<std::string_view> headings;
    for (std::size_t column = 0; column < values[row].size(); ++column) {
      if (reads_as_heading(values, row, column, vocabulary))
        headings.insert(values[row][column].text);
    }
    const bool numbered = std::ranges::count(values[row], "#", &Value::text) > 0 &&
                          is_stablevoting_header(rows.subspan(row));
    const std::size_t strength = numbered ? filled(rows[row]) : headings.size();
    if (strength > best.strength) best = {row, strength};
  }
  return best;
}

bool has_known_header(std::span<const KeptRow> rows) {
  Table unheeded;
  for (std::size_t i = 0; i < std::min(rows.size(), most_title_rows); ++i) {
    if (engage(unheeded, rows.subspan(i)) + dominion_csv(unheeded, rows.subspan(i)) > 0)
      return true;
  }
  return false;
}

void take_header(Table& table, std::span<const KeptRow> rows) {
  const auto given = table.decoding().header_row;
  const auto set_rows = [&](std::size_t begin, std::size_t count) {
    table.title_rows.assign(rows.begin(), rows.begin() + begin);
    table.header_rows.assign(rows.begin() + begin, rows.begin() + begin + count);
  };
  for (std::size_t i = 0; i < rows.size() && (given || i < most_title_rows); ++i) {
    if (given && rows[i].place != *given) continue;
    for (const auto take : {qualtrics, surveymonkey, dominion_csv, engage}) {
      if (const std::size_t count = take(table, rows.subspan(i))) return set_rows(i, count);
    }
  }
  const Start start = given                               ? given_start(table, rows, *given)
                      : upload_signs(table, rows).certain ? Start{0, false}
                                                          : find_start(table, rows);
  set_rows(start.row, start.is_header ? 1 : 0);
  if (!start.is_header) {
    const UploadSigns signs = upload_signs(table, rows.subspan(start.row));
    table.bare_ranks = signs.bare_ranks;
    table.civs_upload = signs.certain || signs.dashes;
    return;
  }
  for (const std::string& cell : rows[start.row].cells) {
    table.columns.push_back({.header = tidy(cell), .wording = tidy(cell)});
  }
}

}  // namespace stablevote::detect
