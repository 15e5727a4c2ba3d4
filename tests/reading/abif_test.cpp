// ABIF files.
#include "text_cases.hpp"

namespace stablevote::test::text_formats {

TEST_CASE("ABIF") {
  check_read(
      "abif",
      {
          {"# a note\n{title: \"#1 } x\"} # more\n{\"ballotcount\": 5}\n5: Omar>Ines # note\n",
           "5: Omar > Ines"},
          {"ABIF\n=0 : [1]\n=1 : [0]\n2:0>1\n", "2: 1 > 0"},
          {"[Ines Vale]: IV\n[Omar]: OM\n1: OM > [Ines Vale]\n1: om > Ines Vale\n",
           "2: Omar > Ines Vale"},
          {"=\"i v\":[Ines]\n1: \"i v\" > [A > B, #2] = \"C \\\"D\\\"\"\n",
           "1: Ines > A > B, #2 = C \"D\""},
          {abif_names + "1: IV/-1, OM/10, TL/9.5\n", "1: Omar > Tova > Ines"},
          {abif_names + "1: IV/3, OM/5 > TL/3.0\n1: OM/5 > IV/3 = TL/3\n", "2: Omar > Ines = Tova"},
      });
  check_refused({
      {"{ballotcount: 3}\n2: A\n", "declares 3 ballots but holds 2"},
      {"{ballotcount: many}\n2: A\n", "a whole number of ballots"},
      {"1: A, B\n", "line 1: commas do not rank"},
      {"1: A/1, B\n", "commas do not rank"},
      {"1: A/1 > C > B/2\n", "scores contradict"},
      {"1: A/2 = B/1\n", "scores contradict"},
      {"1: C/3, A/2 > B/2\n", "scores contradict"},
      {"1: A/x\n", "\"x\" stands where ABIF needs a score"},
      {"1: A >\n", "the end of the line stands where ABIF needs a name"},
      {"1: A >> B\n", "needs a name"},
      {"1: [A > B\n", "closing bracket"},
      {"1: A B C\n", "one name or several"},
      {"1: A*2 > B\n", "\"*2\" stands where"},
      {"1: A\n@list A B\n", "line 2: \"@list A B\""},
      {"1: A\n2\n", "a count and a colon"},
      {"1: A\n{title: \"x\"\n", "closes the metadata"},
      {"1: IV\n=IV:[Ines]\n", "declared after the first ballot"},
      {"=IV:[Ines]\n=IV:[Omar]\n", "declared twice"},
      {"=IV [Ines]\n=OM:[Omar]\n", "the colon of a declaration"},
      {"=A:[B]\n=B:[A]\n1: [A]\n", "any of 2 declared candidates"},
  });
  check_warned({
      {abif_names + "1: IV > 0M\n", "also mark \"0M\" (line 4)"},
      {"1: A/2 > B/2\n", "equal scores"},
  });
  const ballot::Setup strict{.rules = {.skipped_ranks = ballot::SkippedRanks::truncate}};
  CHECK(read_text("1: A/1, B/9\n", {}, strict).rankings() == "1: B > A");
}

}  // namespace stablevote::test::text_formats
