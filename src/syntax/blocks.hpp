// Several tables one under another, as ElectionBuddy writes its questions: a title, perhaps a note,
// a header with the cell "Ballot", and rows that have a number there.
#pragma once

#include "syntax/sample.hpp"

namespace stablevote::syntax {

struct Block {
  std::string title;
  bool ranked = false;  // it has the note that says so
  KeptRow header;
  std::vector<KeptRow> rows;
};

bool is_ranking_note(const KeptRow& row);

// Where the row has "Ballot", if it is a block's header; or else npos.
std::size_t ballot_column(const KeptRow& row);

// All of the table. Throws at a row that has no place in a block.
std::vector<Block> read_blocks(Sample& sample);

}  // namespace stablevote::syntax
