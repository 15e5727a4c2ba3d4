#include "syntax/blocks.hpp"

#include <algorithm>
#include <utility>

#include "base/error.hpp"
#include "base/number.hpp"
#include "base/text.hpp"

namespace stablevote::syntax {
namespace {

std::vector<std::string> filled_cells(const KeptRow& row) {
  std::vector<std::string> cells;
  for (const std::string& cell : row.cells) {
    if (std::string text = tidy(cell); !text.empty() && text != "\x1A")
      cells.push_back(std::move(text));
  }
  return cells;
}

}  // namespace

bool is_ranking_note(const KeptRow& row) {
  return fold(row.cell(0)).starts_with("the highest ranked candidate gets the highest score");
}

std::size_t ballot_column(const KeptRow& row) {
  for (std::size_t c = 0; c < 2; ++c) {
    if (fold(row.cell(c)) == "ballot" && filled_cells(row).size() > 1) return c;
  }
  return npos;
}

std::vector<Block> read_blocks(Sample& sample) {
  const Header table{sample.source().name(), std::string(sample.source().unit())};
  const auto misplaced = [&](const KeptRow& row, std::string_view why) {
    return bad_input(
        "{}: {} {}. In ElectionBuddy's export each question has a title, a header that starts with "
        "\"Ballot\", and numbered rows. Remove what was added, or export the votes again.",
        table.where(row.place), quote(join(filled_cells(row), ", ")), why);
  };
  std::vector<Block> blocks;
  Block next;                  // while its title and note are read
  KeptRow last_text;           // of those
  std::size_t numbers = npos;  // the column that numbers the ballots, while they are read
  bool after_gap = true;
  sample.start_at(0);
  for (Row given; sample.next(given);) {
    KeptRow row = keep(given);
    const std::vector<std::string> cells = filled_cells(row);
    const bool set_apart = std::exchange(after_gap, cells.empty());
    if (cells.empty()) continue;
    if (numbers != npos && parse_number(trim(row.cell(numbers)))) {
      blocks.back().rows.push_back(std::move(row));
    } else if (ballot_column(row) != npos) {
      if (next.title.empty()) throw misplaced(row, "has no title above it");
      numbers = ballot_column(row);
      next.header = std::move(row);
      blocks.push_back(std::exchange(next, {}));
    } else {
      if (numbers != npos && !set_apart && cells.size() > 1) throw misplaced(row, "has no number");
      if (cells.size() > 1 && parse_number(cells[0]))
        throw misplaced(row, "has no header above it");
      numbers = npos;
      next.ranked |= is_ranking_note(row);
      if (!next.ranked) next.title = join(cells, ", ");
      last_text = std::move(row);
    }
  }
  if (numbers == npos) throw misplaced(last_text, "has no ballots below it");
  const std::vector<KeptRow>& last = blocks.back().rows;
  const auto is_short = [&](const KeptRow& row) {
    return row.cells.size() < blocks.back().header.cells.size();
  };
  if (sample.separator() && last.size() > 1 && is_short(last.back()) &&
      std::ranges::count_if(last, is_short) == 1)
    throw misplaced(last.back(), "is cut short");
  return blocks;
}

}  // namespace stablevote::syntax
