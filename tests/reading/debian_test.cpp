// Debian's tally sheets.
#include "text_cases.hpp"

namespace stablevote::test::text_formats {

TEST_CASE("Debian") {
  check_read("debian",
             {
                 {debian_names + vote("91-", 'a'), "1: Omar > Ines"},
                 {"V: vote Login Name\n" + debian_names + "V: 21- \t ann\tAnn Other\nV: 21-\n",
                  "2: Omar > Ines"},
             });
  const std::string sheet = debian_names + vote("123", 'a');
  check_read("debian", {{replaced(sheet, "  ", "\xC2\xA0 "), "1: Ines > Omar > Tova"}});
  std::string long_sheet;
  for (int i = 1; i <= 11; ++i) long_sheet += fmt::format("Option {0}-->: Plan {0}\n", i);
  check_read("debian", {{long_sheet + vote("BA9--------", 'a'), "1: Plan 3 > Plan 2 > Plan 1"}});
  check_refused({
      {sheet + vote("12", 'b'), "line 10: the vote has 2 ranks for 3 options"},
      {sheet + vote("12A", 'b'), "\"A\" is not a rank"},
      {"THIS IS A DUMMY TALLY SHEET\n" + sheet, "line 1: this is a dummy"},
      {sheet + vote("120", 'b'), "\"0\" is not a rank"},
      {sheet + vote("321", 'a'), "is repeated"},
      {sheet + "V: 123 \t\tbbbb", "a whole receipt"},
      {sheet + vote("123", 'b').substr(1), "seems to be a vote"},
      {sheet + sheet, "an option follows the votes"},
      {replaced(sheet, "Option 2", "ption 2"), "option \"3\" stands where option 2 should"},
      {vote("123", 'a'), "before its votes"},
  });
  check_warned({
      {sheet + "The end\n", "line 10: this and any later lines"},
  });
  CHECK_FALSE(read_text(sheet).contents.other_pairwise);
  CHECK(read_text(sheet).contents.default_option == "Tova");
}

}  // namespace stablevote::test::text_formats
