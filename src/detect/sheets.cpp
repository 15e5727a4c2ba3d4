#include "detect/sheets.hpp"

#include <algorithm>

#include "detect/keys.hpp"
#include "detect/odd_tables.hpp"

namespace stablevote::detect {
namespace {

using syntax::Workbook;
using Sheets = std::vector<std::size_t>;

std::vector<std::string> names_of(const Workbook& workbook, const Sheets& sheets) {
  std::vector<std::string> names;
  for (const std::size_t i : sheets) names.push_back(quote(workbook.sheets()[i].name));
  return names;
}

std::size_t sheet_named(const Workbook& workbook, const std::string& name) {
  const auto& sheets = workbook.sheets();
  Sheets all;
  for (std::size_t i = 0; i < sheets.size(); ++i) {
    if (fold(sheets[i].name) == fold(name)) return i;
    all.push_back(i);
  }
  const auto number = as_size(parse_whole(name).value_or(0));
  if (number >= 1 && number <= sheets.size()) return number - 1;
  throw bad_input("{} has no sheet {}. It has {}. Correct \"sheet\".", workbook.name(), quote(name),
                  list_in_words(names_of(workbook, all)));
}

struct Look {
  Suit suit = Suit::none;
  std::size_t rows = 0;
};

Look look_at(Workbook& workbook, std::size_t sheet, std::span<const Hints> hints) {
  const auto rows = workbook.open(sheet);
  const syntax::Sample sample(*rows, std::nullopt);
  if (sample.rows().empty()) return {};
  if (find_mark_rows(sample, hints) || is_electionbuddy(sample, hints)) {
    return {Suit::good, sample.rows().size()};
  }
  try {
    return {suit(examine(sample, hints)), sample.rows().size()};
  } catch (const Error&) {
    // If no sheet is better, reading this one will give the cause.
    return {Suit::doubtful, sample.rows().size()};
  }
}

}  // namespace

Sheets find_sheets(Workbook& workbook, std::span<const Hints> hints, input::Notes& notes) {
  if (const auto& given = hints.front().source.decoding.sheet)
    return {sheet_named(workbook, *given)};
  const std::size_t count = workbook.sheets().size();
  if (count == 1) return {0};
  std::vector<Look> looks;
  for (std::size_t i = 0; i < count; ++i) looks.push_back(look_at(workbook, i, hints));
  const auto merit = [&](std::size_t i) {
    const Look& look = looks[i];
    return std::tuple(look.suit, !workbook.sheets()[i].hidden,
                      look.suit == Suit::good ? 0 : look.rows);
  };
  Sheets best, left_out;
  for (std::size_t i = 0; i < count; ++i) {
    if (best.empty() || merit(i) > merit(best[0])) {
      best = {i};
    } else if (merit(i) == merit(best[0]) && looks[i].suit == Suit::good) {
      best.push_back(i);
    }
  }
  if (best.empty()) throw bad_input("{} has no sheets. Export it again.", workbook.name());
  for (std::size_t i = 0; i < count; ++i) {
    if (looks[i].rows == 0 || std::ranges::count(best, i) > 0) continue;
    left_out.push_back(i);
    const bool doubtful = looks[i].suit == Suit::doubtful && !workbook.sheets()[i].hidden;
    if (looks[i].suit != Suit::good && !doubtful) continue;
    notes.warn({"sheet-unread", workbook.name(), quote(workbook.sheets()[i].name)});
  }
  if (!left_out.empty()) {
    notes.note(workbook.name(), "sheets_left_out", join(names_of(workbook, left_out), ", "));
  }
  return best;
}

std::vector<std::string> rival_sheets(Workbook& workbook, std::span<const Hints> hints) {
  const auto& given = hints.front().source.decoding.sheet;
  std::vector<std::string> names;
  for (std::size_t i = 0; given && i < workbook.sheets().size(); ++i) {
    if (i == sheet_named(workbook, *given) || workbook.sheets()[i].hidden) continue;
    try {
      if (look_at(workbook, i, hints).suit == Suit::good)
        names.push_back(workbook.sheets()[i].name);
    } catch (const Error&) {
      // Nobody asked for this sheet, so its faults do not matter.
    }
  }
  return names;
}

}  // namespace stablevote::detect
