// The record in words.
#pragma once

#include <string>

#include "record/record.hpp"

namespace stablevote::report {

// `verify` renders a bundle's reports again and compares them byte for byte, so any change to
// what they hold needs a new number. render() follows the record's own.
inline constexpr int layout_version = 2;

struct Reports {
  std::string text;
  std::string html;
};
Reports render(const record::Record& record);

// For the terminal: plain, printable text, not wrapped.
struct Summary {
  std::string title;    // of the contest
  std::string verdict;  // who is elected, and any tie and how it was settled; or why nobody is
  std::string reason;   // why, in one sentence; may be empty if nobody is elected
  std::string account;  // what became of the ballots
  std::string rulings;  // whether the outcome depends on them; empty if there are none
};
Summary summarize(const record::Record& record, const record::Contest& contest);
std::string summarize(const record::Record& record, const spec::Ruling& ruling);

// One sub-election as report.txt has it, but never abridged.
std::string explain(const record::Contest& contest, count::StepNumber step);

}  // namespace stablevote::report
