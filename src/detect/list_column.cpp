// One column that holds each ballot's whole ranking: "Omar;Tova;Ines;" or "Omar > Tova = Ines".
#include <algorithm>
#include <map>
#include <set>

#include "detect/evidence.hpp"
#include "detect/questions.hpp"
#include "detect/races.hpp"

namespace stablevote::detect {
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

// "2,3,1" may put candidate 2 first, or give the first candidate rank 2.
bool may_hold_ranks(const View& view, const Column& column, const std::string& separator) {
  if (separator == ">" || view.source.layout || view.table.lists_are_names) return false;
  std::size_t items = 0, numbers = 0, longest = 0;
  bool holes = false;
  for (const Value& value : column.values)
    longest = std::max(longest, split(value.text, separator).size());
  for (const Value& value : column.values) {
    bool after_hole = false;
    for (const std::string_view item : split(value.text, separator)) {
      holes |= after_hole && !item.empty();
      after_hole |= item.empty();
      items += !item.empty();
      numbers += parse_whole(item).value_or(INT64_MAX) <= static_cast<std::int64_t>(longest);
    }
  }
  return numbers * 2 > items && (holes || !view.box.knows("1"));
}

}  // namespace

Race list_race(const View& view, std::size_t c) {
  const Column& column = view.column(c);
  const std::string separator =
      view.source.list_separator.value_or(find_list_separator(view, column));
  Race race{.id = column.wording == column.header ? "" : column.header,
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
    const std::vector<std::string> names = names_in(race, race.fields[0], value);
    for (const std::string& name : names) ++uses[name];
    items += names.size();
    lists += names.size() > 1;
    selections.emplace(names.begin(), names.end());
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
  const bool called_so = mentions(column.wording, lists::rankings);
  const bool arrows = separator == ">" && lists * 2 > column.filled();
  race.ranked = lists > 0 && (arrows || complete || (names && (reordered || separator == ">")) ||
                              (called_so && (names || separator != ",")));

  if (column.values.empty() && called_so) race.ranked = true;

  // "Vale, Ines" is one name, if its parts never turn up in any other company.
  if (separator == "," && !view.source.list_separator && !reordered && known * 2 <= items) {
    race.ranked = false;
    race.doubt = {
        fmt::format(
            "{}: the commas in {} could separate names or be part of them. Give the separator as "
            "\"list_separator\".",
            view.table.file, view.table.describe(c)),
        ask::whether(fmt::format("In {}, do the commas in {} stand between candidates?",
                                 view.table.file, view.table.describe(c)),
                     "Yes, each comma starts the next choice", "list_separator: ','")};
  }
  if (!view.lists_candidates() && has_leading_counts(column, separator)) {
    race.doubt = {
        fmt::format("{}: the lists in {} start with numbers, which may be counts. If they are, put "
                    "them in a column headed Count, or write the file as ABIF: \"10: Ines > "
                    "Omar\". If they are part of a name, list the candidates in the spec.",
                    view.table.file, view.table.describe(c)),
        ask::who_stands(
            fmt::format("In {}, the lists start with numbers. If those are part of a name, go on.",
                        view.table.file))};
  }
  if (may_hold_ranks(view, column, separator)) {
    race.doubt = {
        fmt::format("{}: the lists in {} hold numbers. If they are the ranks given to each "
                    "candidate in turn, split them into a column for each candidate, headed by the "
                    "name. Only if they are candidates' numbers, best first, set \"layout: list\".",
                    view.table.file, view.table.describe(c)),
        ask::whether(fmt::format("In {}, are the numbers in {} the candidates' own, best first?",
                                 view.table.file, view.table.describe(c)),
                     "Yes, they are candidates and not ranks", "layout: list")};
  }
  if (view.table.columns.size() == 1 && !view.source.decoding.header_row &&
      column.header.find('>') != npos && column.header.find_first_of("(?:") == npos) {
    race.doubt = {fmt::format("{0}: {1} could be a header or the first ballot. Set \"header_row: "
                              "{2}\" for a header, or \"header_row: 0\" for a ballot.",
                              view.table.where(view.table.header_place()), quote(column.header),
                              view.table.header_place()),
                  ask::whether_header(view.table.where(view.table.header_place()),
                                      view.table.header_place())};
  }
  return race;
}

}  // namespace stablevote::detect
