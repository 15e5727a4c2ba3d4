// Tables, each with the part of a spec that reads it and what must come of that.
#pragma once

#include <string>
#include <vector>

#include "reading.hpp"

namespace stablevote::test {

struct TableCase {
  std::string text;
  std::string expected;  // the rankings, or words of the error
  std::string source_keys = "";
  std::string contest_keys = "";  // both as YAML, without the braces
  std::string warning = "";       // words of a warning; otherwise the reader must give none
};

// The two ballots that most cases hold, and their three candidates.
inline const std::string two = "1: Ines > Omar > Tova; 1: Omar > Tova > Ines";
inline const std::string three = "candidates: [Ines, Omar, Tova]";

spec::Source source_with(const std::string& keys);
Reading read_table(const std::string& text, const std::string& source_keys = "",
                   const std::string& contest_keys = "");

void check_read(const std::vector<TableCase>& cases);
void check_refused(const std::vector<TableCase>& cases);

std::string repeated(const std::string& text, int times);

}  // namespace stablevote::test
