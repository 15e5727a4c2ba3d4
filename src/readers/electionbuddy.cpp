#include "readers/electionbuddy.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "readers/amounts.hpp"
#include "readers/ballot_ids.hpp"
#include "syntax/blocks.hpp"

namespace stablevote::readers {
namespace {

// Casts the rows of one ranked question.
class BlockReader {
 public:
  BlockReader(const syntax::Sample& sample, const syntax::Block& block, ballot::BallotBox& box)
      : header_{sample.source().name(), std::string(sample.source().unit())},
        separator_(sample.separator()),
        box_(box) {
    box.begin_file(header_.file, header_.unit);
    ids_.begin_file(header_.file, header_.unit);
    for (const std::string& cell : block.header.cells) {
      header_.headers.push_back(tidy(cell));
      const Use use = box.knows(cell) ? Use::candidate : use_of(fold(cell));
      columns_.push_back({use, use == Use::candidate ? box.declare(cell) : 0});
    }
    const auto candidates = as_size(std::ranges::count(columns_, Use::candidate, &Column::use));
    if (std::ranges::count(columns_, Use::write_in, &Column::use) == 0)
      top_score_ = static_cast<std::int64_t>(std::max(candidates, box.setup().entrants.size()));
  }

  void cast(const syntax::KeptRow& row) {
    ballot_ = {.place = row.place};
    marks_.clear();
    abstains_ = false;
    for (std::size_t c = 0; c < std::max(row.cells.size(), columns_.size()); ++c) {
      if (c < columns_.size()) {
        take(trim(row.cell(c)), c);
      } else if (!trim(row.cell(c)).empty()) {
        throw bad_input("{}: the row has more cells than its header. Export the votes again.",
                        header_.where(row.place));
      }
    }
    if (abstains_ && !marks_.empty()) {
      throw bad_input("{}: the ballot abstains, and yet ranks candidates. Export the votes again.",
                      header_.where(row.place));
    }
    // The highest score becomes rank 1.
    std::ranges::sort(marks_, std::greater(), &ballot::Mark::rank);
    ballot::Rank rank = 0, score = 0;
    for (ballot::Mark& mark : marks_) {
      rank += std::exchange(score, mark.rank) != mark.rank;
      mark.rank = rank;
    }
    ballot_.marks = marks_;
    box_.cast(ballot_);
  }

 private:
  enum class Use { candidate, number, voter, abstain, write_in, weight, none };
  struct Column {
    Use use;
    ballot::Label label;
  };

  static Use use_of(const std::string& header) {
    if (header.empty()) return Use::none;
    if (header == "ballot") return Use::number;
    if (header == "abstain") return Use::abstain;
    // Whole headings only, since an option may be called "Voter Outreach".
    const auto is = [&](std::initializer_list<std::string_view> headings) {
      return std::ranges::count(headings, header) > 0;
    };
    if (is({"voter", "voter id", "voter name", "voter email", "voter label"})) return Use::voter;
    if (is({"write-in", "write-ins", "write-in(s)"})) return Use::write_in;
    return is({"weight", "vote weight", "voter weight", "voting weight", "shares"})
               ? Use::weight
               : Use::candidate;
  }

  Error unexpected(std::string_view cell, std::size_t c, std::string_view wanted) const {
    return bad_input("{}, {}: {} is not {}. Correct the cell, or export the votes again.",
                     header_.where(ballot_.place), header_.describe(c), quote(cell), wanted);
  }

  void take(std::string_view cell, std::size_t c) {
    const auto [use, label] = columns_[c];
    if (use == Use::weight) {
      const Amount amount = amount_in_cell(cell, std::nullopt, separator_);
      if (!amount.value) throw unexpected(cell, c, "plainly a weight");
      ballot_.weight = *amount.value;
    }
    if (cell.empty()) return;
    if (use == Use::number) ids_.add(cell, ballot_.place);
    if (use == Use::voter || (use == Use::number && ballot_.id.empty())) ballot_.id = cell;
    if (use == Use::abstain) abstains_ = cell != "0" && fold(cell) != "false" && fold(cell) != "no";
    if (use == Use::candidate) add(cell, c, label);
    if (use == Use::write_in) take_write_ins(cell, c);
    if (use == Use::none) throw unexpected(cell, c, "under any heading");
  }

  void add(std::string_view score, std::size_t c, ballot::Label label) {
    const auto number = parse_number(score);
    if (!number || number->decimals != 0 || number->units > INT32_MAX) {
      throw unexpected(score, c, "the score of a rank");
    }
    if (number->units > top_score_) {
      throw bad_input(
          "{}, {}: {} is more than a first choice scores among {}. If the column was added, remove "
          "it. If a candidate's was removed, list all the candidates in the spec.",
          header_.where(ballot_.place), header_.describe(c), quote(score),
          counted(top_score_, "candidate"));
    }
    if (number->units > 0) marks_.push_back({static_cast<ballot::Rank>(number->units), label});
  }

  // "Pat Quill (3)", which counts only for a candidate whom the spec lists.
  void take_write_ins(std::string_view cell, std::size_t c) {
    if (parse_number(cell)) return add(cell, c, ballot::unnamed_write_in);
    const std::size_t open = cell.rfind('(');
    if (open == npos || !cell.ends_with(')')) throw unexpected(cell, c, "a name and its (score)");
    const std::string_view name = trim(cell.substr(0, open));
    if (const std::size_t close = name.find("),");
        close != npos && close > 0 && parse_whole(name.substr(close - 1, 1))) {
      throw unexpected(cell, c, "one name and its (score)");
    }
    add(cell.substr(open + 1, cell.size() - open - 2), c,
        box_.knows(name) ? box_.label(name) : ballot::unnamed_write_in);
  }

  syntax::Header header_;
  std::optional<char> separator_;
  ballot::BallotBox& box_;
  std::vector<Column> columns_;
  std::int64_t top_score_ = INT32_MAX;
  BallotIds ids_;
  ballot::Ballot ballot_;
  std::vector<ballot::Mark> marks_;  // with scores, until the row is whole
  bool abstains_ = false;
};

}  // namespace

void read_electionbuddy(syntax::Sample& sample, const Choose& choose, Notes& notes) {
  const std::vector<syntax::Block> blocks = syntax::read_blocks(sample);
  spec::FoundContests found;
  std::vector<std::string> unranked;
  for (const syntax::Block& block : blocks) {
    found.push_back({std::to_string(found.size() + 1), block.title, block.ranked});
    if (!block.ranked) unranked.push_back(quote(block.title));
  }
  const std::string& file = sample.source().name();
  for (const auto [index, box] : choose(file, found)) {
    BlockReader reader(sample, blocks[index], *box);
    for (const syntax::KeptRow& row : blocks[index].rows) reader.cast(row);
  }
  constexpr std::size_t most_shown = 12;
  if (!unranked.empty())
    notes.warn({"questions-unranked", file, some_in_words(unranked, most_shown)});
}

}  // namespace stablevote::readers
