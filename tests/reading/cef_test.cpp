// Condorcet Election Format.
#include "text_cases.hpp"

namespace stablevote::test::text_formats {

TEST_CASE("CEF") {
  check_read(
      "cef",
      {
          {"#/weight allowed: TRUE\nnorth, a@example.org || Omar > Ines = Tova ^2 * 5 # note\n",
           "10: Omar > Ines = Tova"},
          {cef_names +
               "#/Number of Seats: 2\n#/Colour: red\n#Weight Allowed: true\nOmar ^7 *2\n/EMPTY/\n",
           "2: Omar"},
          {"Omar > Ines\nInes > Omar * 2\n", "2: Ines > Omar; 1: Omar > Ines"},
          {"Zed * 9\nOmar > Ines\n", "1: Omar > Ines; 9: Zed"},
          {"Zed > Ines\nOmar > Ines\n", "1: Omar > Ines; 1: Zed > Ines"},
          {cef_names + "Yuri > Omar = Zed > ines\n", "1: Omar > Ines"},
      });
  check_refused({
      {cef_names + "Ines > Omar > Ines\n", "line 2: \"Ines\" is ranked twice"},
      {cef_names + "Ines > > Omar\n", "a rank is empty"},
      {cef_names + "tag || * 2\n", "a rank is empty"},
      {cef_names + "Ines < Omar\n", "holds \"<\""},
      {cef_names + "Ines > /EMPTY_RANKING/\n", "cannot be part of a ranking"},
      {cef_names + "Ines * 8 ^7\n", "its weight and then its count"},
      {cef_names + "Ines ^1.5\n", "\"^1.5\" is not a whole number"},
      {cef_names + "Ines\n#/Weight Allowed: true\n", "after a vote"},
      {cef_names + cef_names, "set twice"},
      {"#/Candidates: Ines ; Omar # note\n", "holds \"#\""},
      {"#/Candidates: Ines, Omar\n", "semicolons"},
      {"#/Implicit Ranking: no\n", "true or false"},
      {"#/Implicit Rankng: false\n", "Did you mean \"Implicit Ranking\"?"},
  });
  check_warned({
      {cef_names + "Ines\nOmr > Ines\n", "marks for \"Omr\" (line 3) were dropped"},
      {cef_names + "ines\n", "differs in case"},
      {cef_names + "Ines ^2\n", "line 2: this and any later weights count as 1"},
  });
  CHECK(read_text("#/Implicit Ranking: false\nA > B\n").contents.totals.unranked ==
        ballot::Unranked::abstain);
  CHECK_FALSE(read_text(cef_names + "Ines\n").contents.other_pairwise);

  const ballot::Setup setup{.entrants = {{"Ines"}, {"Omar", {"Omr"}}, {"Tova"}},
                            .rules = {.skipped_ranks = ballot::SkippedRanks::truncate}};
  const auto reading = read_text(cef_names + "Omr > Yuri > Ines > Tova\n", {}, setup);
  CHECK(reading.rankings() == "1: Omar > Ines > Tova");
  CHECK_THAT(reading.all_warnings(), says("Yuri") && !says("Omr"));
}

}  // namespace stablevote::test::text_formats
