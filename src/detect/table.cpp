#include "detect/table.hpp"

#include <algorithm>
#include <set>
#include <unordered_map>

#include "detect/clutter.hpp"
#include "detect/dialects.hpp"
#include "detect/header.hpp"

namespace stablevote::detect {
namespace {

using Kind = Value::Kind;

void take_values(Table& table, std::span<const KeptRow> rows) {
  std::vector<std::vector<std::string_view>> ballots;
  const Clutter clutter(table);
  for (const KeptRow& row : rows) {
    std::vector<std::string_view> cells(row.cells.begin(), row.cells.end());
    if (clutter.kind(cells) != Clutter::Kind::ballot) continue;
    if (table.bare_ranks) cells = upload_line(cells).ranks;
    table.places.push_back(row.place);
    table.lengths.push_back(cells.size());
    if (table.columns.size() < cells.size()) table.columns.resize(cells.size());
    ballots.push_back(std::move(cells));
  }
  std::unordered_map<std::string_view, Value> known;
  for (std::size_t c = 0; c < table.columns.size(); ++c) {
    for (const auto& cells : ballots) {
      const auto [entry, is_new] = known.try_emplace(c < cells.size() ? cells[c] : "");
      if (is_new) entry->second = table.vocabulary.value(entry->first);
      table.columns[c].values.push_back(entry->second);
    }
  }
}

}  // namespace

std::size_t Column::number_of(Kind kind) const {
  return std::ranges::count(values, kind, &Value::kind);
}

bool Column::holds_ranks() const {
  const std::size_t ranks = number_of(Kind::rank);
  return ranks > 0 && ranks >= number_of(Kind::text);
}

bool Column::all_numbers() const {
  return filled() > 0 && std::ranges::all_of(values, [](const Value& value) {
           return value.text.find_first_not_of("0123456789.,") == std::string::npos;
         });
}

bool Column::is_serial() const {
  std::set<Rank> numbers;
  for (const Value& value : values) {
    if (value.kind != Kind::rank || !numbers.insert(value.rank).second) return false;
  }
  // A long table that was sorted some other way shows only a part of its numbers.
  constexpr std::size_t too_many_for_chance = 500;
  return values.size() > 1 && (*numbers.rbegin() - *numbers.begin() + 1 == values.size() ||
                               values.size() > too_many_for_chance);
}

bool Column::says_nothing() const { return number_of(Kind::rank) + number_of(Kind::text) == 0; }

Rank Column::highest_rank() const {
  Rank highest = 0;
  for (const Value& value : values) highest = std::max(highest, value.rank);
  return highest;
}

bool Race::has(std::size_t column) const {
  return std::ranges::find(fields, column, &Field::column) != fields.end();
}

Columns Race::columns() const {
  Columns all;
  for (const Field& field : fields) all.push_back(field.column);
  return all;
}

bool Table::is_bare() const {
  return !has_header() || (headers.size() == 1 && !mentions(headers[0], lists::rankings) &&
                           !vocabulary.heading(headers[0]));
}

bool Table::knows(std::string_view name) const {
  return std::ranges::any_of(hints, [&](const Hints& one) { return one.box.knows(name); });
}

std::optional<std::size_t> Table::find(std::string_view squashed) const {
  for (std::size_t c = 0; c < columns.size(); ++c) {
    if (squash(columns[c].header) == squashed) return c;
  }
  return std::nullopt;
}

std::size_t Table::column_named(const std::string& name, std::string_view key) const {
  const std::string wanted = fold(name);
  std::vector<std::size_t> found;
  std::vector<std::string> known;
  for (std::size_t c = 0; c < columns.size(); ++c) {
    if (columns[c].header.empty()) continue;
    known.push_back(columns[c].header);
    if (fold(columns[c].header) == wanted || fold(columns[c].wording) == wanted) found.push_back(c);
  }
  if (found.size() == 1) return found.front();
  if (found.size() > 1) {
    throw bad_input("{}: columns {} and {} are both headed {}. Under \"{}\", give the number.",
                    file, found[0] + 1, found[1] + 1, quote(name), key);
  }
  const auto number = as_size(parse_whole(wanted).value_or(0));
  if (number >= 1 && number <= columns.size()) return number - 1;
  throw bad_input("{} has no column {}, which the spec gives under \"{}\".{}", file, quote(name),
                  key, did_you_mean(name, known));
}

std::string Table::name_in_spec(std::size_t column) const {
  const std::string header = fold(columns[column].header);
  const auto same = [&](const Column& other) { return fold(other.header) == header; };
  if (!header.empty() && header != "none" && std::ranges::count_if(columns, same) == 1) {
    return columns[column].header;
  }
  // A header comes before a number, so the number is written as no header is.
  std::string number = std::to_string(column + 1);
  while (std::ranges::find(columns, number, &Column::header) != columns.end()) {
    number.insert(0, "0");
  }
  return number;
}

Table examine(const syntax::Sample& sample, std::span<const Hints> hints) {
  Table table{{sample.source().name(), std::string(sample.source().unit())}};
  table.hints = hints;
  for (const Hints& one : hints) table.vocabulary.add(one.source);
  table.separator = sample.separator();
  table.whole = sample.is_whole_table();

  const std::span rows = sample.rows();
  take_header(table, rows);
  take_values(table, rows.subspan(table.title_rows.size() + table.header_rows.size()));
  for (Column& column : table.columns) {
    if (column.role == Role::none && !column.in_grid()) column.role = role_of(column.header);
    table.headers.push_back(column.header);
  }
  recognise_dialect(table);
  return table;
}

}  // namespace stablevote::detect
