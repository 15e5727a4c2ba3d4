// Finds how a text table is separated.
#include <algorithm>

#include "detect/header.hpp"
#include "syntax/csv.hpp"

namespace stablevote::detect {
namespace {

class Excerpt : public input::Bytes {
 public:
  explicit Excerpt(std::string_view text) : Bytes(""), text_(text) {}

 private:
  std::string_view produce() override { return std::exchange(text_, {}); }

  std::string_view text_;
};

// Excel obeys a first line such as "sep=;".
std::optional<char> declared_separator(std::string_view start) {
  if (start.starts_with('"')) start.remove_prefix(1);
  if (start.size() < 5 || !(start.starts_with("sep=") || start.starts_with("SEP="))) return {};
  const char separator = start[4];
  if (separator < '\t' || std::string_view("\"\r\n").find(separator) != std::string_view::npos) {
    return {};
  }
  return static_cast<unsigned char>(separator) < 0x80 ? std::optional(separator) : std::nullopt;
}

// Better is greater.
struct Merit {
  bool known = false;        // it reveals a program's own header
  std::size_t headings = 0;  // in the header that the separator reveals
  std::size_t regular = 0;   // rows as long as that header
  std::size_t split = 0;     // rows that it splits at all

  auto operator<=>(const Merit&) const = default;
};

Merit merit(std::string_view start, char separator, const Vocabulary& vocabulary) {
  constexpr std::size_t enough_rows = 60;
  if (start.find(separator) == std::string_view::npos && separator != ',') return {};
  Excerpt excerpt(start);
  syntax::CsvRows rows(excerpt, separator);
  std::vector<KeptRow> kept;
  try {
    for (syntax::Row row; kept.size() < enough_rows && rows.next(row);) kept.push_back(keep(row));
  } catch (const Error&) {
    // The separator is wrong or the excerpt ends inside a cell. A true fault will be met again.
  }
  const HeaderGuess header = likeliest_header(kept, vocabulary);
  Merit found{has_known_header(kept), header.strength};
  for (std::size_t i = 0; i < kept.size(); ++i) {
    const std::size_t cells = kept[i].cells.size();
    found.regular +=
        header.strength > 0 && i >= header.row && cells == kept[header.row].cells.size();
    found.split += cells > 1;
  }
  return found;
}

}  // namespace

char find_separator(std::string_view start, std::span<const Hints> hints) {
  if (const auto declared = declared_separator(start)) return *declared;
  Vocabulary vocabulary;
  for (const Hints& one : hints) vocabulary.add(one.source);
  char best = ',';
  auto best_merit = merit(start, best, vocabulary);
  // A later one wins a tie, since names hold commas more often than semicolons or tabs.
  for (const char separator : {'|', ';', '\t'}) {
    const auto its_merit = merit(start, separator, vocabulary);
    if (its_merit.split > 0 && its_merit >= best_merit) {
      best = separator;
      best_merit = its_merit;
    }
  }
  return best;
}

}  // namespace stablevote::detect
