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

// One sub-election as report.txt has it, but never abridged.
std::string explain(const record::CountedContest& contest, count::StepNumber step);

}  // namespace stablevote::report
