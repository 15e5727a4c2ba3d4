// From a table and the spec's hints to a contest's explicit keys, or to a question.
#pragma once

#include "detect/races.hpp"

namespace stablevote::detect {

// How one contest is to be read from a table.
struct Settled {
  View view;
  Race race;             // with no fields, if the contest is on none of this file's ballots
  spec::TableKeys keys;  // all but their glossary
  Columns other_races;   // the columns of the table's other contests
};

// Throws if anything that bears on the count is in doubt. `one_of_several` says that the table is
// in a folder or zip, whose other files may hold the contest instead.
Settled settle(const Table& table, const Hints& hints, bool one_of_several);

// A contest that a table holds, with no more keys than will choose it.
struct Offer {
  spec::Source source;
  std::string title;
  std::string doubt;
  bool may_be_unfinished = false;  // its program marks responses that should not count unasked
};
std::vector<Offer> offers(const Table& table);

// How well a sheet of a workbook suits the hints.
enum class Suit { none, doubtful, other_contests, good };
Suit suit(const Table& table);

}  // namespace stablevote::detect
