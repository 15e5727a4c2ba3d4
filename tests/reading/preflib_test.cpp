// PrefLib's files, old and new.
#include "text_cases.hpp"

namespace stablevote::test::text_formats {

TEST_CASE("PrefLib") {
  check_read(
      "preflib",
      {
          {"# ALTERNATIVE NAME 0: 1\n# ALTERNATIVE NAME 1: 0\n3: 0, 1\n", "3: 1 > 0"},
          {"# ALTERNATIVE NAME 1: Vale: \"Ines\" #1\n# ALTERNATIVE NAME 7: {Omar}\n1: 7,1\n",
           "1: {Omar} > Vale: \"Ines\" #1"},
          {"# NUMBER UNIQUE ORDERS: 1\n" + preflib_names + "1: {1, 2}\n# a note\n2: {2,1}\n",
           "3: Ines = Omar"},
          {"# NUMBER UNIQUE ORDERS: 2\n" + preflib_names + "1: 1\n2: 1\n", "3: Ines"},
          {"# NUMBER VOTERS: 0\n# NUMBER UNIQUE ORDERS: 0\n" + preflib_names, ""},
          {legacy_names + "3,3,2\n2,{},{2},1\n1,3,3,1\n", "2: Omar > Ines; 1: Tova > Ines"},
          {"2,,\n1,\"Vale, Ines\",\n2,Mott, Omar\n1,1,1\n1,2,1,,\n", "1: Mott, Omar > Vale, Ines"},
      });
  check_refused({
      {"# NUMBER VOTERS: 11\n" + preflib_names + "10: 1\n", "declares 11 voters but holds 10"},
      {"# NUMBER ALTERNATIVES: 4\n" + preflib_names, "declares 4 candidates but holds 3"},
      {"# NUMBER UNIQUE ORDERS: 2\n" + preflib_names + "1: 1\n", "2 unique orders but holds 1"},
      {"# NUMBER UNIQUE ORDERS: 1\n" + preflib_names + "1: 1\n1: 2\n",
       "1 unique order but holds 2"},
      {"# NUMBER ALTERNATIVES: 2\n1: 1\n", "names no candidate"},
      {"# DATA TYPE: wmd\n" + preflib_names, "line 1: the PrefLib type \"wmd\""},
      {"# NUMBER CATEGORIES: 2\n" + preflib_names, "does not hold rankings"},
      {"# NUMBER VOTERS: 1\n# NUMBER VOTERS: 2\n" + preflib_names, "line 2: the header gives"},
      {"# UNRANKED: first\n" + preflib_names, "last or abstain"},
      {"# VOTE DECIMALS: 10\n" + preflib_names, "at most 9 decimal places"},
      {preflib_names + "# ALTERNATIVE NAME 3: Yuri\n", "line 4: candidate 3 is named twice"},
      {preflib_names + "# ALTERNATIVE NAME 4: ines\n", "two candidates called"},
      {preflib_names + "1: 1\n# NUMBER VOTERS: 1\n", "line 5: a header line follows"},
      {preflib_names + "1: 4\n", "line 4: the header names no candidate 4"},
      {preflib_names + "1: 1\n2\n", "line 5: the line has no colon"},
      {preflib_names + "-1: 1\n", "\"-1\" is not a count"},
      {preflib_names + "1: 1,,2\n", "\"\" is not a candidate's number"},
      {preflib_names + "1: 1,\n", "cut short"},
      {preflib_names + "1: {1,2\n", "braces"},
      {preflib_names + "1: {1,2}3\n", "braces"},
      {"3\n1,Ines\n", "ends within its header"},
      {legacy_names + "3,3,1\n2,1\n", "declares 3 voters but holds 2"},
  });
  check_warned({
      {"# DATA TYPE: soi\n" + preflib_names + "1: {1,2}\n", "line 5: the order has a tie"},
      {"# DATA TYPE: toc\n" + preflib_names + "1: 1,2\n", "is incomplete"},
      {"# MODIFICATION TYPE: imbued\n" + preflib_names, "voters did not give"},
      {legacy_names + "1,2,1\n2,1\n", "1 voter but 2 votes"},
  });
}

TEST_CASE("PrefLib as this program publishes it") {
  const auto reading = read_text("# UNRANKED: abstain\n# VOTE DECIMALS: 2\n# NUMBER VOTERS: 350\n" +
                                 preflib_names + "250: 1,2\n100: 3\n0: 2\n");
  CHECK(reading.rankings() == "2.5: Ines > Omar; 0: Omar; 1: Tova");
  CHECK(reading.contents.totals.unranked == ballot::Unranked::abstain);
  CHECK(reading.contents.totals.decimals == 2);
  CHECK(reading.contents.totals.ballots.read == 3);
  CHECK(read_text("# VOTE DECIMALS: 0\n" + preflib_names + "5: 1\n").contents.totals.ballots.read ==
        1);
}

TEST_CASE("Namesakes are told apart by their numbers, given as aliases") {
  const auto reading =
      read_text("# ALTERNATIVE NAME 1: Ines\n# ALTERNATIVE NAME 2: Ines\n1: 2,1\n", {},
                {.entrants = {{"Ines senior", {"1"}}, {"Ines junior", {"2"}}}});
  CHECK(reading.rankings() == "1: Ines junior > Ines senior");
}

}  // namespace stablevote::test::text_formats
