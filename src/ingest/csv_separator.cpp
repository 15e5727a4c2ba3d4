// Finds how a text table is separated, and hands its rows to the table layer.
#include <algorithm>
#include <utility>

#include "base/text.hpp"
#include "ingest/csv.hpp"
#include "ingest/formats/formats.hpp"
#include "ingest/table/header.hpp"
#include "ingest/table/read_table.hpp"

namespace stablevote::ingest {
namespace {

class Excerpt : public Bytes {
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
  std::size_t headings = 0;  // in the header that the separator reveals
  std::size_t regular = 0;   // rows as long as that header
  std::size_t split = 0;     // rows that it splits at all

  auto operator<=>(const Merit&) const = default;
};

Merit merit(std::string_view start, char separator) {
  constexpr std::size_t enough_rows = 60;
  if (start.find(separator) == std::string_view::npos && separator != ',') return {};
  Excerpt excerpt(start);
  CsvRows rows(excerpt, separator);
  std::vector<table::KeptRow> kept;
  try {
    for (Row row; kept.size() < enough_rows && rows.next(row);) kept.push_back(table::keep(row));
  } catch (const Error&) {
    // The separator is wrong or the excerpt ends inside a cell. A true fault will be met again.
  }
  const table::HeaderGuess header = table::likeliest_header(kept);
  Merit found{header.strength};
  for (std::size_t i = 0; i < kept.size(); ++i) {
    const std::size_t cells = kept[i].cells.size();
    found.regular +=
        header.strength > 0 && i >= header.row && cells == kept[header.row].cells.size();
    found.split += cells > 1;
  }
  return found;
}

// Only a file of bare ranks, as CIVS takes them, is ever separated by spaces.
bool holds_spaced_ranks(std::string_view start) {
  bool spaced = false;
  while (!start.empty()) {
    const std::string_view line = start.substr(0, start.find_first_of("\r\n"));
    start.remove_prefix(std::min(line.size() + 1, start.size()));
    if (line.starts_with('#')) continue;
    if (line.find_first_not_of("0123456789-xX ") != std::string_view::npos) return false;
    spaced |= trim(line).find(' ') != std::string_view::npos;
  }
  return spaced;
}

std::string separator_name(char separator) {
  return separator == '\t' ? "tab" : separator == ' ' ? "space" : std::string(1, separator);
}

}  // namespace

char find_separator(std::string_view start) {
  if (const auto declared = declared_separator(start)) return *declared;
  if (holds_spaced_ranks(start)) return ' ';
  char best = ',';
  auto best_merit = merit(start, best);
  // A later one wins a tie, since names hold commas more often than semicolons or tabs.
  for (const char separator : {'|', ';', '\t'}) {
    const auto its_merit = merit(start, separator);
    if (its_merit.split > 0 && its_merit >= best_merit) {
      best = separator;
      best_merit = its_merit;
    }
  }
  return best;
}

void read_csv(Bytes& text, Job& job) {
  const auto given = job.decoding().separator;
  const char separator = given ? *given : find_separator(text.peek());
  CsvRows rows(text, separator);
  table::Sample sample(rows, separator);
  job.detected(text.name(), "separator", separator_name(separator));
  if (!rows.line_ends().empty()) {
    job.detected(text.name(), "line_ends", std::string(rows.line_ends()));
  }
  table::read_table(sample, job);
}

}  // namespace stablevote::ingest
