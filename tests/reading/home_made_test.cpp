// Tables that people lay out by hand, with notes, summaries and words of their own.
#include "support/catch.hpp"
#include "table_cases.hpp"

namespace stablevote::test {
namespace {

std::string grid(const std::string& question) {
  return fmt::format("\"{0} [Ines]\",\"{0} [Omar]\",\"{0} [Tova]\"\n1,2,3\n3,1,2\n", question);
}

TEST_CASE("Words that put the best at the high end stop the count, wherever they stand") {
  const std::string names = "Ines,Omar,Tova\nOmar,Tova,Ines\n";
  const std::string lists = "Rank from least to most liked\nTova;Omar;Ines;\nInes;Tova;Omar;\n";
  check_refused({
      {grid("From worst (1) to best (3)"), "best_rank"},
      {grid("Best = 3"), "best_rank"},
      {grid("From least to most preferred"), "best_rank"},
      {grid("Classez (3 = préféré)"), "best_rank"},
      {grid("Rank the books by points"), "best_rank"},
      {"Ines,Omar\n1 - Hate it,2 - Love it\n", "best_rank"},
      {"Ballot,Ines,Omar\n1,2,1\n2,1,2\n\"2 = best, 1 = worst\",,\n", "line 4"},
      {"Chair [3 (best)],Chair [2],Chair [1 (worst)]\n" + names, "best_rank"},
      {"Points [3],Points [2],Points [1]\n" + names, "best_rank"},
      {lists, "the lists end with the best"},
  });
  check_read({
      {grid("From best (1) to worst (3)"), two},
      {grid("From 1 (most) to 3 (least)"), two},
      {grid("Highest = 1, least preferred = 3"), two},
      {grid("From most to least preferred"), two},
      {grid("Rank the meeting points"), two, "", "", "1 was taken as best"},
      {"1st (3 points),2nd (2 points),3rd (1 point)\n" + names, two, "layout: rank-columns"},
      {"Points [3],Points [2],Points [1]\n" + names, two, "best_rank: highest"},
      {lists, two, "best_rank: highest"},
      {grid("Best Score") + repeated("1,,\n", 3), "3: Ines; " + two, "", "", "1 was taken as best"},
  });
}

TEST_CASE("A summary or an example is not counted as a ballot unsaid") {
  const std::string table = "Voter,Ines,Omar,Tova\nPat,1,2,3\nSam,3,1,2\n";
  check_refused({
      {table + "Average,2,2,3\n", "line 4: this row starts with \"Average\""},
      {table + "Example,1,2,3\nKim,1,2,3\n", "may be a summary or an example"},
      {table + "Sum,9,8,13\n", "starts with \"Sum\"", "best_rank: lowest"},
      {"Book,Pat,Sam,Kim\nDune,2,2,3\nEmma,1,1,2\nKim,3,3,1\n", "a row for each candidate"},
      {"Candidate,1st,2nd\nInes,7,3\nOmar,3,7\n", "a row for each candidate"},
  });
  std::string numbered = "Ballot,Ines,Omar\nKey,1,2\n";
  for (int i = 1; i < 10; ++i) numbered += fmt::format("{},1,2\n", i);
  check_read({
      {numbered, "10: Ines > Omar", "", "", "lack the number or time"},
      {"#,1st,2nd\n9,Al,Bo\n2,Bo,Al\n", "1: Al > Bo; 1: Bo > Al", "", "", "If it is a count"},
      {"Ranking,Count\nAl > Bo,2\nTotal,2\n", "2: Al > Bo"},
      {"1st,2nd\nSum,Place\n", "1: Sum > Place"},
      {"1st,2nd,Valid?\nAl,Bo,Yes\nAl,Bo,No\n", "2: Al > Bo", "", "", "spoilt"},
      {"1st,2nd,Status\nAl,Bo,\nAl,Bo,Spoilt\n", "2: Al > Bo", "", "", "spoilt"},
      {"1st,2nd,Status\nAl,Bo,Valid\nAl,Bo,Valid\n", "2: Al > Bo"},
      {repeated("Al,Bo\nBo,Al\n", 3) + "END\n", "3: Al > Bo; 3: Bo > Al; 1: END", "header_row: 0",
       "", "a title or a note"},
  });
}

TEST_CASE("What fills the unused ranks is not taken for a candidate") {
  const std::string filled = "1st,2nd,3rd\nAl,keine,keine\nBo,keine,keine\nAl,Bo,keine\n";
  check_refused({{filled, "\"blank_labels\""}, {"1st,2nd\nAl,0\nBo,Al\n", "\"blank_labels\""}});
  check_read({
      {filled, "1: Al; 1: Al > Bo; 1: Bo", "blank_labels: [keine]"},
      {"1st,2nd,3rd\nAl,Al,Al\nAl,Al,Al\nBo,Al,Al\n", "2: Al; 1: Bo > Al"},
      {"1st,2nd,3rd\nAl,RON,RON\nAl,RON,RON\n", "2: Al > RON"},
      {"1st,2nd,3rd\nAl,Bo,Bo\nAl,Bo,Bo\nBo,,\n", "2: Al > Bo; 1: Bo"},
  });
}

TEST_CASE("Two contests in one set of columns, or one in two, stop the count") {
  const std::string chair = "Al,Bo\nBo,Al\n", clerk = "Cy,Di\nDi,Cy\n";
  const std::string forms = "Rank [Al],Rank [Bo],Classez [Al],Classez [Bo]\n1,2,,\n,,2,1\n";
  check_refused({
      {"1st,2nd\n" + chair + "1st,2nd\n" + clerk, "line 5: this ballot and others"},
      {"Office,1st,2nd\nChair,Al,Bo\nClerk,Cy,Di\nChair,Bo,Al\nClerk,Di,Cy\n", "two contests"},
      {forms, "no voter answers both"},
  });
  check_read({
      {"1st,2nd\n" + chair + clerk, "1: Al > Bo; 1: Bo > Al; 1: Cy > Di; 1: Di > Cy"},
      {forms, "1: Al > Bo", "contest: Rank", "", "counted as blank here"},
  });
}

TEST_CASE("Small counts beside ballots with ties are not taken for a candidate's ranks") {
  check_read({{"Al,Bo,Cy,Count\n1,1,3,2\n1,1,,3\n1,1,1,2\n1,,,3\n",
               "3: Al; 3: Al = Bo; 2: Al = Bo = Cy; 2: Al = Bo > Cy"}});
}

TEST_CASE("A number in a question or a date is no rank") {
  check_read({
      {"ID,1. Rank the candidates\n1,Ines;Omar;Tova;\n2,Omar;Tova;Ines;\n", two},
      {"Day [May 1st],Day [May 8th]\n2,1\n", "1: May 8th > May 1st"},
  });
}

TEST_CASE("Two tellers who sort their papers into piles are not taken for two downloads") {
  const auto piles = [](int first, int all) {
    std::string text = "Ballot,1st,2nd\n";
    for (int i = 1; i <= all; ++i)
      text += fmt::format("{},{}\n", i, i <= first ? "Al,Bo" : "Bo,Al");
    return text;
  };
  CHECK(read_files({{"a.csv", piles(30, 50)}, {"b.csv", piles(27, 55)}}).rankings() ==
        "57: Al > Bo; 48: Bo > Al");
  CHECK_THROWS_WITH(read_files({{"a.csv", piles(30, 50)}, {"b.csv", piles(30, 55)}}),
                    says("later download"));
}

TEST_CASE("A later download is known though a spreadsheet has rewritten its times") {
  const auto download = [](int rows, const std::string& day) {
    const std::array<const char*, 3> marks{"Al,Bo", "Bo,Cy", "Cy,Al"};
    std::string text = "Timestamp,1st,2nd\n";
    for (int i = 0; i < rows; ++i)
      text += fmt::format("{} 9:{:02},{}\n", day, i, marks.at(i * i / 4 % 3));
    return text;
  };
  CHECK_THROWS_WITH(
      read_files({{"a.csv", download(20, "3/9/2026")}, {"b.csv", download(30, "2026-03-09")}}),
      says("later download"));
}

TEST_CASE("What is left of a home-made syntax is no part of a name") {
  const std::string numbered = "1: Al\n2: Al\n3: Al\n4: Bo\n5: Bo\n";
  check_refused({
      {"Al -> Bo\nBo -> Al\nAl -> Bo\n", "cannot be candidates"},
      {"Pat: Al > Bo\nSam: Bo > Al\nKim: Al > Bo\n", "cannot be candidates"},
      {"Pat: Al, Bo, Cy\nSam: Bo, Al, Cy\nKim: Al, Cy, Bo\n", "cannot be candidates"},
      {numbered, "format: abif"},
  });
  check_read({
      {numbered, "6: Al; 9: Bo", "format: abif"},
      {"1st,2nd\nOption 1) Park,Option 2) Pool\n", "1: Option 1) Park > Option 2) Pool"},
      {"1st,2nd,3rd\n" + repeated("Sat/Sun,Sat,Sun\n", 2), "2: Sat/Sun > Sat > Sun"},
      {"Ranking\n" + repeated("Red;Red/Blue;Blue;\n", 2), "2: Red > Red/Blue > Blue"},
  });
}

}  // namespace
}  // namespace stablevote::test
