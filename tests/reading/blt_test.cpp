// BLT files.
#include "text_cases.hpp"

namespace stablevote::test::text_formats {

TEST_CASE("BLT ballots") {
  const std::string usual = "2: Omar > Ines; 1: Tova";
  check_read(
      "blt",
      {
          {"# a note\n3 1 # seats\n\n2 2 - 1 0 # a gap\n1 3 0\n0\n# names\n" + blt_names, usual},
          {"3 1 2 2 1 0 1\n3 0 0 \"Ines\" \"Omar\"\n\"Tova\" \"Chair\" \"A source\"", usual},
          {"3\n1\n2\n2\n1\n0\n1\n3\n0\n0\n" + blt_names, usual},
          {"3 1\n2 2 1\n1 3\n0\n" + blt_names, usual},
          {"3 1\n2 2 1 0\n1 3 0\n0\n" + blt_names + "Counted twice\nby hand\non Monday\n", usual},
          {"3 1\n2 2 1 0\n1 3 0\n0\n\"Ines\" \"Omar\" \"Tova\"\n\"Chair\"\n\"A\"\n\"B\"\n", usual},
          {"3\t1\t\n2\t2\t1\t0\n1.0\t3\t0\n0\t\t\n" + blt_names, usual},
          {"3 1,\n2 2 1 0,\n1 3 0,\n0,\nInes,\nOmar,\nTova,\nChair,", usual},
          {"3;1;;\n2;2;1;0\n1;3;0;\n0;;;\nInes;;;\nOmar;;;\nTova;;;\nChair;;;", usual},
          {"/* a /* nested */\nnote */ 3 1\n[nick i o t] [droop meek]\n2 o i 0\n1 3 0\n0\n" +
               blt_names + "\"A source\"\n/* another\nnote */\n\"A comment\"\n",
           usual},
          {"3,1,\n2,2,1,\n1,3,\n\"Candidate 1\",\"Ines\",\"Grn\",\n\"Candidate 2\",\"Omar\",\"A, "
           "B\",\n"
           "\"Candidate 3\",\"Tova\",\"\",\n\"Ward 1\",",
           usual},
          {"3,1,\n2,2,1\n1,3,\nCandidate 1,Ines,Grn\nCandidate 2,\"\"\"Omar\"\"\",Lab\nCandidate "
           "3,Tova,\nWard 1,,",
           usual},
          {"3 1\n-2 -3\n2 2 1 0\n0\n" + blt_names, "2: Ines"},
          {"3 1\n[withdrawn 2]\n[undeclared 3]\n2 3 2 1 0\n0\n" + blt_names, "2: Ines"},
          {"3 1\n0.25 1 0\n2 1 0\n0\n" + blt_names, "2.25: Ines"},
          {"3 1\n(box 1) 1 2 0\n(box 2) 1 1 3 0\n0\n" + blt_names, "1: Ines > Tova; 1: Omar"},
          {"3 1\n(a) 1 2 0\n(b) 3 0\n0\n" + blt_names, "1: Ines > Omar; 1: Tova"},
      });
  check_refused({
      {"3 1\n1 1 2 0\n1 2", "line 3: the file ends before the lone 0"},
      {"3 1\n1 1 2 0\n", "cut short"},
      {"3 1\n1 1 0\n0\n\"Ines\"\n\"Chair\"\n", "3 names and a title, but has 2 lines"},
      {"3 1\n1 1 0\n0\n" + blt_names + "3 1\n1 2 0\n0\n", "but has 7 lines"},
      {"3 1\n1 1 0\n0\n\"Ines\" \"Grn\"\n\"Omar\" \"Lab\"\n", "but has 2 lines"},
      {"3 1\n1 1 0\n0\nInes\nOmar\nTova\nYuri\nChair\n", "but has 5 lines"},
      {"3 1\n1 1 0\n0\n\"Ines\"\n\"Omar\"\n\"Tova\"\n\"Cha", "no closing quotation mark"},
      {"3 1\n1 1 0\n0\n1 2 0\n0\n" + blt_names, "but has 6 lines"},
      {"3 1\n1 1 0\n0 2 0\n0\n" + blt_names, "line 3: a 0 here ends the ballots"},
      {"3 1\n1 1 0\n" + blt_names, "the lone 0"},
      {"3 1\n1 1\n1 2 0\n0\n" + blt_names, "line 2: the ballot has no closing 0"},
      {"3 1\n1 4 0\n0\n" + blt_names, "line 2: \"4\" is not a candidate's number, from 1 to 3"},
      {"3 1\n1 1= 2 0\n0\n" + blt_names, "\"1=\" is not a tie"},
      {"3 1\n1,5 2 0\n0\n" + blt_names, "\"1,5\" is not a ballot's weight"},
      {"3 1\n[quota 2]\n0\n" + blt_names, "\"quota\" is not one of the options"},
      {"3 1\n[nick a b]\n0\n" + blt_names, "2 nicknames for 3 candidates"},
      {"3 1\n[nick a b a]\n0\n" + blt_names, "not a new nickname"},
      {"3 1\n(a) 2 0\n(a) 3 0\n0\n" + blt_names, "line 3: the ballot id \"a\" is repeated"},
      {"2,1,\n1,1,\nCandidate 1,Ines\nCandidate 3,Omar\nWard\n", "\"Candidate 2\" should"},
      {"3 l\n1 1 0\n0\n" + blt_names, "line 1: \"l\" is not a number of seats"},
      {"513 1\n1 1 0\n0\n", "limit of 512"},
  });
  check_warned({
      {"3 1\n1 2 0 3 0\n0\n" + blt_names, "line 2: more follows a 0"},
      {"3 1\n1 1 0\n0\n\"Ines\"\n\"Omar\"\n\"Chair\"\n", "no title, so \"Chair\" was taken"},
      {"3 1\n1 1 0\n0\n\"Ines\" \"Grn\"\n\"Omar\"\n\"Tova\"\n\"Ward\"\n", "taken for a party"},
      {"3 1\n[tie 3 2 1]\n0\n" + blt_names, "[tie] order is not applied"},
  });
  const ballot::Setup strict{.rules = {.skipped_ranks = ballot::SkippedRanks::truncate}};
  CHECK(read_text("3 1\n(a) 1 2 - 1 0\n0\n" + blt_names, {}, strict).rankings() == "1: Omar");
}

TEST_CASE("The spec settles a BLT file that has two readings") {
  const spec::Source openstv{.decoding = {.blt_dialect = spec::BltDialect::openstv}};
  const spec::Source droop{.decoding = {.blt_dialect = spec::BltDialect::droop}};
  const std::string text = "3 1\n(b7) 1 2 0\n0\n" + blt_names;
  CHECK_THROWS_WITH(read_text(text), says("`blt_dialect`"));
  CHECK(read_text(text, openstv).rankings() == "1: Omar");
  CHECK(read_text(text, droop).rankings() == "1: Ines > Omar");
  CHECK_THROWS_WITH(read_text("3 1\n(a) 2 0\n0\n" + blt_names, openstv), says("the weight 1"));
  CHECK(read_text("3 1\n1 1\n2 0\n0\n" + blt_names, droop).rankings() == "1: Ines > Omar");
}

TEST_CASE("BLT names") {
  const Names usual{"Ines VALE", "Omar MOTT"};
  const std::vector<std::tuple<std::string, std::string, Names>> cases{
      {"Ines VALE (Grn)", "Omar MOTT(Labour (Lab))", usual},
      {R"("Ines VALE" "Some Party")", R"("Omar MOTT" "")", usual},
      {R"("Ines VALE ""Some Party""")", R"("Omar MOTT ""SNP"" ")", usual},
      {R"("Grn ""Ines VALE""")", R"("SNP ""Omar MOTT"" ")", usual},
      {R"("""Ines VALE"" ""Some Party"" ")", R"("""Omar MOTT"" ""A, B""")", usual},
      {"# ALTERNATIVE NAME 1: Ines VALE (Grn)", "# ALTERNATIVE NAME 2: Omar MOTT (Lab)", usual},
      {R"("Ines VALE" # 1)", R"("Omar MOTT" /* 2 */)", usual},
      {"Ines VALE (Grn)", "Ines VALE (Lab)", {"Ines VALE (Grn)", "Ines VALE (Lab)"}},
      {R"x("Plan #1 (cheap)")x", R"x("Plan #2 (dear)")x", {"Plan #1 (cheap)", "Plan #2 (dear)"}},
      {R"("Ines "Nes" Vale")", R"("Omar \"Om\"")", {R"(Ines "Nes" Vale)", R"(Omar "Om")"}},
      {"Vale, Ines (Nes)", "Mott, Omar", {"Vale, Ines (Nes)", "Mott, Omar"}},
  };
  for (const auto& [first, second, names] : cases) {
    INFO(first);
    const auto reading =
        read_text(fmt::format("2 1\n1 1 0\n0\n{}\n{}\n\"\"\"Ward 1\"\" \"", first, second));
    CHECK(reading.contents.totals.candidates == names);
    CHECK(reading.title == "Ward 1");
  }
  CHECK(read_text("2 1,\n1 1 0,\n0,\nInes,VALE\nOmar MOTT,\nWard,").contents.totals.candidates ==
        usual);
  CHECK(read_text("2 1\n1 1 2 0\n0\nInes (Grn)\nOmar (Lab)\nWard", {},
                  {.entrants = {{"Ines (Grn)"}, {"Omar"}}})
            .rankings() == "1: Ines (Grn) > Omar");
}

}  // namespace stablevote::test::text_formats
