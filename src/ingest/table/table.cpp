#include "ingest/table/table.hpp"

#include <algorithm>
#include <set>
#include <unordered_map>

#include "base/error.hpp"
#include "base/text.hpp"
#include "ingest/table/clutter.hpp"
#include "ingest/table/dialects.hpp"
#include "ingest/table/header.hpp"
#include "ingest/table/roles.hpp"

namespace stablevote::ingest::table {
namespace {

using Kind = Value::Kind;

void take_values(Table& table, const Sample& sample, Job& job) {
  const Clutter clutter(table, job);
  std::vector<const KeptRow*> ballots;
  for (std::size_t i = table.header_end; i < sample.rows().size(); ++i) {
    const KeptRow& row = sample.rows()[i];
    const std::vector<std::string_view> cells(row.cells.begin(), row.cells.end());
    if (clutter.kind(cells) != Clutter::Kind::ballot) continue;
    ballots.push_back(&row);
    table.places.push_back(row.place);
    table.lengths.push_back(cells.size());
    if (table.columns.size() < cells.size()) table.columns.resize(cells.size());
  }
  std::set<std::string> blank_labels;
  for (const Request& request : job.requests()) {
    for (const std::string& label : request.source.blank_labels) blank_labels.insert(fold(label));
  }
  blank_labels.erase("");
  std::unordered_map<std::string_view, Value> known;
  for (std::size_t c = 0; c < table.columns.size(); ++c) {
    for (const KeptRow* row : ballots) {
      const auto [entry, is_new] = known.try_emplace(row->cell(c));
      if (is_new) {
        entry->second = value_of(row->cell(c));
        if (blank_labels.contains(fold(row->cell(c))))
          entry->second = {entry->second.text, Kind::keyword};
      }
      table.columns[c].values.push_back(entry->second);
    }
  }
}

}  // namespace

Value value_of(std::string_view cell) {
  Value value{tidy(cell)};
  if (value.text.empty()) return value;
  if (const auto label = parse_rank(value.text)) {
    return {value.text, Kind::rank, label->rank, label->ordinal};
  }
  if (const auto ranks = parse_ranks(value.text); !ranks.empty()) {
    return {value.text, Kind::rank, std::ranges::min(ranks)};
  }
  const Keyword word = keyword(value.text);
  value.kind = word == Keyword::none || word == Keyword::write_in ? Kind::text : Kind::keyword;
  return value;
}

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
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (values[i].kind != Kind::rank || values[i].rank != values[0].rank + i) return false;
  }
  return values.size() > 1;
}

bool Column::says_nothing() const { return number_of(Kind::rank) + number_of(Kind::text) == 0; }

Rank Column::highest_rank() const {
  Rank highest = 0;
  for (const Value& value : values) highest = std::max(highest, value.rank);
  return highest;
}

bool Question::has(std::size_t column) const {
  return std::ranges::find(fields, column, &Field::column) != fields.end();
}

std::string Table::where(std::int64_t place) const {
  return fmt::format("{}, {} {}", file, unit, place);
}

std::string Table::describe(std::size_t column) const {
  const std::string& header = columns[column].header;
  return header.empty() ? fmt::format("column {}", column + 1)
                        : fmt::format("column {} ({})", column + 1, quote(header));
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
  std::vector<std::string> headers;
  for (std::size_t c = 0; c < columns.size(); ++c) {
    if (columns[c].header.empty()) continue;
    headers.push_back(columns[c].header);
    if (fold(columns[c].header) == wanted || fold(columns[c].wording) == wanted) found.push_back(c);
  }
  if (found.size() == 1) return found.front();
  if (found.size() > 1) {
    throw bad_input("{}: columns {} and {} are both headed {}. Under \"{}\", give the number.",
                    file, found[0] + 1, found[1] + 1, quote(name), key);
  }
  const auto number = static_cast<std::size_t>(parse_whole(wanted).value_or(0));
  if (number >= 1 && number <= columns.size()) return number - 1;
  throw bad_input("{} has no column {}, which the spec gives under \"{}\".{}", file, quote(name),
                  key, did_you_mean(name, headers));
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

Table examine(const Sample& sample, Job& job) {
  Table table{.file = sample.source().name(),
              .unit = std::string(sample.source().unit()),
              .separator = sample.separator(),
              .whole = sample.is_whole_table()};
  take_header(table, sample.rows(), job);
  take_values(table, sample, job);
  for (Column& column : table.columns) {
    if (column.role == Role::none && !column.in_grid()) column.role = role_of(column.header);
  }
  for (const auto recognise : {clear_ballot, rctab, ess, microsoft_forms, stablevoting_org, civs}) {
    if (table.dialect.empty()) recognise(table);
  }
  google_forms(table);
  return table;
}

}  // namespace stablevote::ingest::table
