// What the tests of the text formats share. All their ballots are invented.
#pragma once

#include <string>
#include <vector>

#include "base/error.hpp"
#include "base/words.hpp"
#include "detect/format.hpp"
#include "pipeline/read_source.hpp"
#include "reading.hpp"
#include "support/catch.hpp"
#include "support/files.hpp"
#include "support/pieces.hpp"

namespace stablevote::test::text_formats {

using Names = std::vector<std::string>;

struct Case {
  std::string text;
  std::string expected;  // the rankings, or a part of the message
};

inline void check_read(const char* format, const std::vector<Case>& cases) {
  for (const auto& [text, rankings] : cases) {
    INFO(text);
    const auto reading = read_text(text);
    CHECK(reading.detail("format") == format);
    CHECK(reading.rankings() == rankings);
  }
}

inline void check_refused(const std::vector<Case>& cases) {
  for (const auto& [text, message] : cases) {
    INFO(text);
    CHECK_THROWS_WITH(read_text(text), says(message));
  }
}

inline void check_warned(const std::vector<Case>& cases) {
  for (const auto& [text, warning] : cases) {
    INFO(text);
    CHECK_THAT(read_text(text).all_warnings(), says(warning));
  }
}

inline const std::string preflib_names =
    "# ALTERNATIVE NAME 1: Ines\n# ALTERNATIVE NAME 2: Omar\n# ALTERNATIVE NAME 3: Tova\n";
inline const std::string legacy_names = "3\n1,Ines\n2,Omar \n3,Tova\n";
inline const std::string blt_names = "\"Ines\"\n\"Omar\"\n\"Tova\"\n\"Chair\"\n";
inline const std::string abif_names = "=IV:[Ines]\n=OM:[Omar]\n=TL:[Tova]\n";
inline const std::string cef_names = "#/Candidates: Ines ; Omar ; Tova\n";
inline const std::string debian_names =
    "  Tally Sheet for the votes cast.\n  \"V: vote \t\tMD5SUM\"\n -=-=-=-\n\n"
    "    Option 1---->: Ines\n  /  Option 2--->: Omar\n  |/  Option 3-->: Tova\n  ||/\n";

inline std::string vote(const std::string& ranks, char receipt) {
  return "V: " + ranks + " \t\t" + std::string(32, receipt) + "\n";
}

}  // namespace stablevote::test::text_formats
