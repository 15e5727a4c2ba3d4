// One column that holds each ballot's whole ranking: "Omar;Tova;Ines;" or "Omar > Tova = Ines".
#include <algorithm>
#include <map>
#include <set>

#include "base/error.hpp"
#include "base/text.hpp"
#include "ingest/table/questions.hpp"

namespace stablevote::ingest::table {
namespace {

// Names hold commas more often than the others, so a comma comes last.
std::string find_list_separator(const View& view, const Column& column) {
  for (const char* separator : {">", ";", "|", ","}) {
    for (const Value& value : column.values) {
      if (value.text.find(separator) != std::string::npos && !view.box.knows(value.text)) {
        return separator;
      }
    }
  }
  return ">";
}

bool starts_with_digit(std::string_view text) {
  return !text.empty() && text.front() >= '0' && text.front() <= '9';
}

// In "10 Ines > Omar" the number is a count, which would be read as part of a name.
bool has_leading_counts(const Column& column, const std::string& separator) {
  std::size_t counted_lists = 0;
  for (const Value& value : column.values) {
    const auto names = split(value.text, separator);
    if (names.size() < 2) continue;
    if (std::any_of(names.begin() + 1, names.end(), starts_with_digit)) return false;
    counted_lists += starts_with_digit(names.front());
  }
  return counted_lists > 0 && counted_lists * 2 >= column.filled();
}

}  // namespace

Question list_question(const View& view, std::size_t c) {
  const Column& column = view.column(c);
  const std::string separator =
      view.source.list_separator.value_or(find_list_separator(view, column));
  Question question{.id = column.wording == column.header ? "" : column.header,
                    .name = column.wording,
                    .shape = Shape::list,
                    .fields = {{c}},
                    .list_separator = separator};

  std::map<std::string, std::size_t> uses;
  std::set<std::multiset<std::string>> selections;
  std::set<std::string> orders;
  std::size_t lists = 0, items = 0;
  for (const Value& value : column.values) {
    if (value.kind == Value::Kind::empty) continue;
    std::multiset<std::string> names;
    for (const std::string_view group : split(value.text, separator)) {
      for (const std::string_view name : split(group, "=")) {
        if (!name.empty()) names.insert(fold(name));
      }
    }
    for (const std::string& name : names) ++uses[name];
    items += names.size();
    lists += names.size() > 1;
    selections.insert(std::move(names));
    orders.insert(value.text);
  }

  // The boxes ticked in a multiple-choice question are written just as a ranking is, and a comment
  // may hold any punctuation. So a list counts as a ranking only where something more says so.
  std::size_t recurring = 0, known = 0;
  for (const auto& [name, times] : uses) {
    recurring += times > 1 ? times : 0;
    known += view.box.knows(name) ? times : 0;
  }
  const bool names = recurring * 2 > items || known * 2 > items;
  const bool reordered = orders.size() > selections.size();
  const bool complete =
      selections.size() == 1 && separator == ";" && orders.begin()->ends_with(';');
  const bool called_so = mentions(column.wording,
                                  "rank ranking rankings ranked order preference preferences "
                                  "ballot vote");
  const bool arrows = separator == ">" && lists * 2 > column.filled();
  question.ranked =
      lists > 0 && (arrows || complete || (names && (reordered || separator == ">")) ||
                    (called_so && (names || separator != ",")));

  if (column.values.empty() && called_so) question.ranked = true;

  // "Vale, Ines" is one name, if its parts never turn up in any other company.
  if (separator == "," && !view.source.list_separator && !reordered && known * 2 <= items) {
    question.ranked = false;
    question.doubt = fmt::format(
        "{}: the commas in {} could separate names or be part of them. Give the separator as "
        "\"list_separator\".",
        view.table.file, view.table.describe(c));
  }
  if (!view.lists_candidates() && has_leading_counts(column, separator)) {
    question.doubt = fmt::format(
        "{}: the lists in {} start with numbers, which may be counts. If they are, put them in a "
        "column headed Count, or write the file as ABIF: \"10: Ines > Omar\". If they are part of "
        "a name, list the candidates in the spec.",
        view.table.file, view.table.describe(c));
  }
  return question;
}

}  // namespace stablevote::ingest::table
