// A result for the terminal: plain, printable text, not wrapped.
//
// No report uses this, and nothing compares it, so its wording is free to change. It borrows the
// latest layout's sentences where they suit, whatever the layout of the record.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "record/record.hpp"

namespace stablevote::report {

struct Summary {
  std::string title;        // of the contest
  std::string verdict;      // who is elected, and any tie and how it was settled; or why nobody is
  std::string provisional;  // why the outcome is, if it is
  std::vector<std::string> reasons;                          // for each seat that needs one
  std::vector<std::pair<std::string, std::string>> seating;  // "Passed over", and who
  std::string closeness;                                     // may be empty
  std::string account;                                       // what became of the ballots
  std::string rulings;  // whether the outcome depends on them; empty if there are none
};
Summary summarize(const record::Record& record, const record::CountedContest& contest);
std::string summarize(const record::Record& record, const spec::Ruling& ruling);

// For one candidate: what became of them in each count that they stood in, and why.
std::vector<std::string> how_they_fared(const record::CountedContest& contest, Candidate candidate);

}  // namespace stablevote::report
