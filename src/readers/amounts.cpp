#include "readers/amounts.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace stablevote::readers {
namespace {

std::optional<Decimal> read_with(std::string_view text, char decimal_mark) {
  const std::size_t mark = std::min(text.find(decimal_mark), text.size());
  std::string whole(text.substr(0, mark));
  const std::size_t grouping = whole.find_first_of(",. '");
  if (grouping != std::string::npos) {
    const std::vector<std::string_view> groups = split(text.substr(0, mark), {&text[grouping], 1});
    const auto is_full = [](std::string_view group) { return group.size() == 3; };
    if (grouping == 0 || grouping > 3 || whole[0] == '0' ||
        !std::all_of(groups.begin() + 1, groups.end(), is_full)) {
      return std::nullopt;
    }
    std::erase(whole, text[grouping]);
    if (!parse_whole(whole)) return std::nullopt;
  }
  if (mark < text.size()) whole.append(".").append(text.substr(mark + 1));
  return parse_number(whole);
}

}  // namespace

Amount parse_amount(std::string_view cell, std::optional<char> decimal_mark, bool point_is_usual) {
  const std::string text = tidy(cell);
  if (decimal_mark) return {read_with(text, *decimal_mark)};
  const auto by_point = read_with(text, '.');
  const auto by_comma = read_with(text, ',');
  if (!by_point || !by_comma || by_point == by_comma) return {by_point ? by_point : by_comma};
  if (point_is_usual && text.find(',') == std::string::npos) return {by_point};
  return {std::nullopt, true};
}

Amount amount_in_cell(std::string_view cell, std::optional<char> decimal_mark,
                      std::optional<char> separator) {
  // A workbook stores its numbers with a point, whatever it shows.
  const bool stored = !separator && parse_number(trim(cell));
  return parse_amount(cell, stored ? '.' : decimal_mark, separator == ',');
}

}  // namespace stablevote::readers
