// Reads a rendered report.
#pragma once

#include "report/elections.hpp"
#include "report/report.hpp"

namespace stablevote::test {

// Each stretch of the text that lies between the two.
Names between(const std::string& text, const std::string& start, const std::string& end);

std::string replaced(const std::string& text, const std::string& from, const std::string& to);

// What a browser shows of a piece of HTML.
std::string shown(const std::string& html);

bool holds(const std::string& text, const std::string& part);
void check_in_order(const std::string& text, const Names& sentences);

// Links resolve, ids are unique, and the text is printable and within 80 columns.
void check_sound(const report::Reports& reports);

}  // namespace stablevote::test
