// The table layer, on invented ballots.
#include "support/catch.hpp"
#include "table_cases.hpp"

namespace stablevote::test {
namespace {

const std::string by_candidate = "Ines,Omar,Tova\n1,2,3\n3,1,2\n";
const std::string by_rank = "1st,2nd,3rd\nInes,Omar,Tova\nOmar,Tova,Ines\n";
const std::string many = repeated("1,2,3,\n3,1,2,\n", 600);  // more than are sampled

TEST_CASE("The three shapes of table") {
  check_read({
      {by_candidate, two},
      {by_rank, two},
      {"Ranking\nInes > Omar > Tova\nOmar>Tova>Ines\n", two},
      {"ID,Chair\n1,Ines;Omar;Tova\n2,Omar;Tova;Ines\n", two},
      {"ID,Chair\n1,\"Ines, Omar, Tova\"\n2,\"Omar, Tova, Ines\"\n", two},
      {"Count,Ranking\n4,Ines = Omar > Tova\n2,Tova\n", "4: Ines = Omar > Tova; 2: Tova"},
      {"Q\nInes/Omar/Tova\nOmar/Tova/Ines\n", two, "columns: [Q], list_separator: /"},
      {"Rank 3,Rank 1,Rank 2\nTova,Ines,Omar\nInes,Omar,Tova\n", two},
      {"choice_1,choice_2,choice_3\nInes,Omar,Tova\nOmar,Tova,Ines\n", two},
      {"1,2,3\nInes,Omar,Tova\nOmar,Tova,Ines\n", two},
      {"Top,Next,Last\nInes,Omar,Tova\nOmar,Tova,Ines\n", two, "layout: rank-columns"},
      {"B,A,C\nOmar,Ines,Tova\nTova,Omar,Ines\n", two, "layout: rank-columns, columns: [A, B, 3]"},
      {"Rank 1,Rank 2\n2,1\n", "1: 2 > 1"},
      {"1st choice,2nd choice\n2,1\n1,2\n", "1: 1 > 2; 1: 2 > 1"},
      {"Choice 1,Choice 2\n2,1\n", "1: Choice 2 > Choice 1", "layout: candidate-columns"},
      {"2026,America First,Other\n3,1,2\n", "1: America First > Other > 2026"},
      {"Ines [Green],Omar [Red],Tova\n2,3,1\n", "1: Tova > Ines [Green] > Omar [Red]"},
      {"Rank for Ines,Rank for Omar,Rank for Tova\n1,2,3\n3,1,2\n", two, "", three},
  });
  check_refused({
      {"10 Ines>Omar\n5 Omar>Ines\n", "\"5 Omar\" cannot be candidates"},
      {"Ranking\n3x Ines > Omar\nOmar > Ines\n", "may be counts"},
  });
}

TEST_CASE("Rank labels") {
  check_read({
      {"Ines,Omar,Tova\n1.0,2.00E+00,03\n3rd,First,second choice\n", two},
      {"Ines,Omar,Tova\nRank 1,Choice #2,#3\n3 (least),1 - Best,2nd preference\n", two},
      {"Ines;Omar;Tova\n1,0;2,0;3,0\n3,0;1,0;2,0\n", two},
      {"Ines,Omar,Tova\n1,-,N/A\n-99,not ranked,1\n", "1: Ines; 1: Tova"},
      {"Ines,Omar,Tova\n1,0,0\n0,2,1\n", "1: Ines; 1: Tova > Omar", "blank_labels: [0]"},
      {"Ines,Tova,Omar\n1,Pass,Pass\nPass,Pass,1\n", "1: Ines; 1: Omar", "blank_labels: [pass]"},
      {"Ines,Omar,Tova\n0,1,2\n2,0,1\n", two, "best_rank: lowest"},
      {"Ines,Omar,Tova\n999,40,0\n1,7,5\n", two, "best_rank: highest"},
      {"Ines,Omar,Tova\n" + repeated("3,1,1\n", 4), "4: Omar = Tova > Ines", "", "", "best_rank"},
      {"Ines,Omar,Tova\n1,5,9\n", "1: Ines > Omar > Tova", "", three, "higher than the number"},
  });
  check_refused({
      {by_candidate + "1,2nb,3\n", "line 4, column 2 (\"Omar\"): \"2nb\" is not a rank"},
      {by_candidate + "1,2.5,3\n", "\"2.5\" is not a rank"},
      {by_candidate + "1,-1,3\n", "\"-1\" is not a rank"},
      {by_candidate + "1,0,0\n", "blank_labels"},
      {"Q [Ines],Q [Omar],Q [Tova]\n1,Pass,Pass\n", "\"Pass\" is not a rank"},
      {by_rank + "Ines,#REF!,\n", "spreadsheet's error"},
  });
}

TEST_CASE("Ranks in other words") {
  const std::string in_cells = "Q [Ines],Q [Omar],Q [Tova]\nP1,P2,P3\nP3,P1,P2\n";
  const std::string labels = "rank_labels: [P1, P2, P3]";
  check_read({
      {in_cells, two, labels},
      {"Ines;Omar;Tova\nP1;P2;P3\nP3;P1;P2\n", two, labels},
      {"Q [P2],Q [P1],Q [P3]\nOmar,Ines,Tova\nTova,Omar,Ines\n", two, labels},
      {"Chair: P1,Chair: P2,Chair: P3\nInes,Omar,Tova\nOmar,Tova,Ines\n", two, labels},
      {"Ines,Omar,Tova\n3,2,1\n1,3,2\n", two, "rank_labels: [3, 2, 1]"},
      {"Ines,Omar,Tova\nPrimero,Segundo,Tercero\nTercero,Primero,Segundo\n", two},
      {"1er choix,2e choix,3e choix\nInes,Omar,Tova\nOmar,Tova,Ines\n", two},
      {"Q [Al],Q [Bo],R [Cy],R [Di]\n1,2,P1,P2\n2,1,P2,P1\n", "1: Al > Bo; 1: Bo > Al", "", "",
       "may be a contest was not counted"},
  });
  check_refused({
      {in_cells, "the cells, \"P1\", \"P2\" and \"P3\", are known as ranks"},
      {in_cells, "rank_labels", "", three},
      {in_cells, "\"P3\" is not a rank", "rank_labels: [P1, P2]"},
      {in_cells, "empty or repeated", "rank_labels: [P1, p1]"},
  });
}

TEST_CASE("Words about scores leave the direction to be settled") {
  for (const std::string& text :
       {"Give your favourite 3 points\n\n" + by_candidate, "# Higher is better\n" + by_candidate,
        "Chair,,\n1 = least preferred,,\n" + by_candidate, by_candidate + "# 3 is the best\n",
        std::string("Score [Ines],Score [Omar],Score [Tova]\n1,2,3\n3,1,2\n"),
        std::string("Ines,Omar,Tova\n1 (worst),2,3\n3,1 (worst),2\n")}) {
    check_refused({{text, "best_rank: highest"}});
    check_read({{text, two, "best_rank: lowest"},
                {text, "1: Ines > Tova > Omar; 1: Tova > Omar > Ines", "best_rank: highest"}});
  }
  check_read({
      {"Put 1 for your favourite and 2 for the next best\n" + by_candidate, two},
      {"Points of order were raised\n" + by_rank, two},
      {"Ines,Omar,Five Points\n1,2,3\n", "1: Ines > Omar > Five Points"},
  });
}

TEST_CASE("Separators, titles and rows that are not ballots") {
  check_read({
      {"Ines\tOmar\tTova\r1\t2\t3\r3\t1\t2", two},
      {"Ines|Omar|Tova\n1|2|3\n3|1|2\n", two},
      {"sep=;\nInes;Omar;Tova\n1;2;3\n3;1;2\n", two},
      {"Held on 1 May, 2026\nAt noon, sharp\n1st;2nd\nVale, Ines;Mott, Omar\n",
       "1: Vale, Ines > Mott, Omar"},
      {"Chair,,\n,,\nDate,1 May 2026\n" + by_candidate + ",,\n\n", two},
      {"Responses,2\n" + by_rank, two},
      {"Poll,,\n0,1,#\n1,2,3\n", "3: 0 > 1"},
      {"# Exported today\n# by us, at noon\n" + by_rank, two},
      {"```csv\n" + by_rank + "```\n", two},
      {by_candidate + by_candidate, "2: Ines > Omar > Tova; 2: Omar > Tova > Ines"},
      {"Voter,Ines,Omar,Tova\na,1,2,3\nb,3,1,2\nTotal,4,3,5\n", two},
      {"ID,Ines,Omar,Tova\n1,1,2,3\n2,3,1,2\nMade by us,,,\n", two, "", "", "skipped as notes"},
      {"Ines,Omar,Tova\n1,2,3\n,,\n3,1,2\n", two, "", "", "empty_rows: count"},
      {"1st,2nd,3rd\nInes,Omar,Tova\nOmar\n", "1: Ines > Omar > Tova; 1: Omar", "", "", "fewer"},
      {"a,b\nc,d\n" + by_rank, two, "header_row: 3"},
  });
  check_refused({
      {by_candidate + "14,13,15\n", "line 4: the last row", "", three},
      {by_candidate + "14,13,15\n", "too high"},
      {"Voter,Ines,Omar\nAl,1,2\nTotal,2,1\n", "line 3: this row starts with the word for a total"},
      {by_rank + "Total,Ines,Omar\n", "could be a ballot"},
      {by_rank + "\nChecked by the secretary,,\n", "may be a note"},
      {by_rank + "2nd,1st,3rd\n", "the header of a column"},
      {by_rank + "Mott, Omar,Ines,Tova\n", "line 4: the row has more cells"},
      {"Ines,Omar,Tova,\n" + many + "1,2,3,,4\n", "line 1202: the row has 5 cells"},
      {"Vale, Ines,Omar\n1,2\n2,1\n", "the header has 3 cells"},
      {by_rank, "no header here", "header_row: 9"},
      {"Ines,Omar\n-,-\n1,2\n", "only dashes"},
      {"Name,Town\nAl,Ely\n", "no ranked contest"},
      {"Candidate,Al,Bo\nInes,1,2\nOmar,2,1\n", "a row for each candidate"},
  });
}

TEST_CASE("Blank ballots are counted and empty rows are not") {
  const auto read = [](const std::string& text, const std::string& keys = "") {
    return read_table(text, keys).contents.totals.ballots.read;
  };
  CHECK(read("Timestamp,Ines,Omar\n1/5/2026 9:00,1,2\n1/5/2026 9:01,,\n,,\n") == 2);
  CHECK(read("Name,Ines,Omar\nAl,1,2\nBo Li,,\n") == 2);
  CHECK(read(by_candidate + ",,\n\n") == 2);
  CHECK(read(by_candidate + ",,\n\n", "empty_rows: count") == 3);
  CHECK(read("Ines,Omar,Tova\n") == 0);
  CHECK(read("ID,Ranking\n") == 0);
}

TEST_CASE("Tables with no header") {
  check_read({
      {"Ines,Omar,Tova\nOmar,Tova,Ines\n", two, "", "", "line 1: the first row could be a list"},
      {"Ines,Omar,Tova\nOmar,Tova,Ines\n", two, "header_row: 0"},
      {"Ines\nOmar,Tova,Ines\nTova,Omar\n", "1: Ines; 1: Omar > Tova > Ines; 1: Tova > Omar"},
      {"Ines>Omar>Tova\nOmar>Tova>Ines\n", two},
      {"4,Ines,Omar\n2,Omar,Ines\n", "4: Ines > Omar; 2: Omar > Ines",
       "header_row: 0, count_column: 1"},
      {"1,2,3\n3,1,2\n", two, "header_row: 0, layout: candidate-columns", three, "no header"},
      {"1,2,3\n3,1,2\n", "1: 2 > 3 > 1", "header_row: 1, layout: candidate-columns"},
  });
  check_refused({
      {"1,2,3\n3,1,2\n", "header_row: 0"},
      {"2,1,3\n3,1,2\n", "layout: rank-columns"},
      {"x7,1st,2nd\nx8,2nd,1st\n", "id_column"},
      {"Al,Bo\nBo,Al\nFirst choice,Second choice\nBo,Al\n", "line 1: this row looks like a ballot"},
      {"1,2,3\n3,1,2\n", "either could be the ranks", "header_row: 1"},
      {"4,Ines,Omar\n2,Omar,Ines\n", "count_column"},
      {"Al,Ely,May,Ines,Omar\nBo,Rye,June,Omar,Ines\n", "header_row: 0", "columns: [4, 5]", three},
      {"a1,Ines,Omar\na2,Omar,Ines\n", "id_column"},
      {"2,1\n1,2\n", "lists 3 candidates", "header_row: 0, layout: candidate-columns", three},
  });
}

TEST_CASE("Ids, counts, weights and precincts") {
  check_read({
      {"Ines,Omar,Count\n1,2,2\n2,1,1\n2,1,0\n", "2: Ines > Omar; 1: Omar > Ines"},
      {"Ines,Omar,Weight\n1,2,0.125\n2,1,\"1,250.5\"\n", "0.125: Ines > Omar; 1250.5: Omar > Ines"},
      {"Ines;Omar;Shares\n1;2;1,5\n2;1;1.250,5\n", "1.5: Ines > Omar; 1250.5: Omar > Ines"},
      {"Ines;Omar;Shares\n1;2;1.250\n", "1250: Ines > Omar", "decimal_mark: ','"},
      {"Ines,Omar,N\n1,2,7\n", "7: Ines > Omar", "count_column: N"},
      {"1st,2nd,Weight\nInes,Omar,70\n", "1: Ines > Omar", "weight_column: none"},
      {"1st,2nd,Kpl\nInes,Omar,70\n", "1: Ines > Omar", "", "", "count_column"},
      {"ID,Ines,Omar\n7,1,2\n7,1,2\n", "2: Ines > Omar", "id_column: none"},
  });
  check_refused({
      {"Ballot ID,Ines,Omar\nB-7,1,2\nB-7,2,1\n", "B-7"},
      {"Ines;Omar;Weight\n1;2;1,250\n", "decimal_mark"},
      {"Ines;Omar;Weight\n1;2;1.250\n", "decimal_mark"},
      {"1st,2nd,Weight\nInes,Omar,1\nInes,Omar,1,5\n", "more cells"},
      {"Ines,Omar,Weight\n1,2,\n2,1,1\n", "an empty cell is not a weight"},
      {"Ines,Omar,Weight\n1,2,-1\n", "not a weight"},
      {"Ines,Omar,Count\n1,2,1.5\n", "weight_column"},
      {"Ines,Omar,Count,Voters\n1,2,1,2\n", "Say which"},
      {"1st,2nd,Total\nInes,Omar,30\n", "count_column: none"},
      {"1st,2nd,Shares owned\nInes,Omar,70\n", "weight_column"},
      {by_candidate, "Did you mean \"Tova\"", "count_column: Tovva"},
      {by_candidate, "Give it once", "columns: [Ines, Omar], count_column: Omar"},
      {"A,A,B\n1,2,3\n", "both headed", "columns: [A, B]"},
  });

  const Reading reading =
      read_table("Ballot ID,Email,Precinct,Ines,Omar,Votes\n1,al@example.org,North,1,2,5\n");
  CHECK(reading.contents.totals.ballots.read == 1);
  CHECK(reading.contents.totals.votes == 5);
  CHECK(reading.contents.totals.precincts.at(0).name == "North");
  CHECK(reading.detail("id_column") == "Ballot ID");
  CHECK(reading.detail("voter_column") == "Email");
  CHECK(reading.detail("layout") == "candidate-columns");
  CHECK(reading.detail("line_ends") == "LF");
}

TEST_CASE("No other column is taken for a candidate, and no candidate's is dropped") {
  const std::string with_extra = repeated("1,2,3,1\n3,1,2,2\n", 4);
  check_read({
      {"No.,Age,Ines,Omar,Tova,Any comments?\n1,3,1,2,3,2\n2,2,3,1,2,fine\n", two, "", three},
      {"Age,Ines,Omar,Tova,Any comments?\n33,1,2,3,\n41,3,1,2,\n", two},
      {",Ines,Omar,Tova,Mood\n0,1,2,3,happy\n1,3,1,2,cheerful\n", two},
      {"Ines,Ward,Tova\n1,2,3\n3,1,2\n", "1: Ines > Ward > Tova; 1: Ward > Tova > Ines"},
      {"Ward,Omar\n2,1\n", "1: Omar > Ward", "", "candidates: [Ward, Omar]"},
      {"Ines,Omar,Tova,Yuri\n2,3,4,1\n", "1: Ines > Omar > Tova", "",
       three + ", rules: {unknown_name: ignore}"},
      {"Ines,Omar,Tova,Yuri\n" + many + "2,,,1\n",
       "600: Ines > Omar > Tova; 600: Omar > Tova > Ines; 1: Yuri > Ines", "", "", "Yuri"},
      {"Ines,Omar\n1,2\n", "1: Ines > Omar", "", three, "no column for \"Tova\""},
  });
  check_refused({
      {"Ines,Omar,Tova,Years\n1,2,3,41\n3,1,2,7\n", "column 4 (\"Years\")"},
      {"Ines,Omar,Tova,Kpl\n" + with_extra, "whole rankings without column 4"},
      {"Ines,Omar,Tova,How keen are you?\n1,2,3,1\n", "may not be a candidate"},
      {"Ines,Omar,Tova,Yuri\n1,2,3,l\n3,1,2,\n", "line 2: column 4"},
      {"Ines,Omar,Tova\n1,two,3\n", "column 2"},
      {"Ines,Omar,Ward\n1,2,3\n2,1,3\n", "(\"Ward\") is not among the contest's columns"},
      {"Ines,Omar,Tvoa\n1,2,3\n", "Did you mean \"Tova\"", "", three},
      {"Ines,Omar,Ines\n1,2,3\n", "two candidates called"},
      {"Ines,,Tova\n1,2,3\n3,1,2\n", "column 2"},
      {"Ines,Omar,Tova,Yuri\n" + many + "2,,,1\n", "look like its marks (line 1202)", "", three},
      {"1st,2nd,Thrid\nInes,Omar,Tova\nOmar,Tova,Ines\n", "(\"Thrid\") is not among"},
      {"1st,3rd\nInes,Omar\n", "no column is for rank 2"},
      {"1st,2nd,1st,2nd\nInes,Omar,Al,Bo\n", "both for rank 1"},
      {"Ines,Omar,Al,Bo\n" + repeated("1,2,2,1\n2,1,1,2\n", 2), "another question"},
  });
  CHECK(read_table("Ines,Yuri,Omar\n1,,2\n").contents.totals.candidates.size() == 3);
}

TEST_CASE("Names that differ only late, or in length, are told apart") {
  for (std::size_t length = 1; length < 40; ++length) {
    const std::string a(length, 'x'), b = a + "y", c = a + "z";
    const std::string rows = a + "," + b + "," + c + "\n" + c + "," + a + ",\n";
    CHECK(read_table("1st,2nd,3rd\n" + repeated(rows, 3)).rankings() ==
          "3: " + a + " > " + b + " > " + c + "; 3: " + c + " > " + a);
  }
}

TEST_CASE("A ballot may rank a hundred candidates") {
  std::string header, row, expected;
  for (int i = 100; i < 200; ++i) {
    const std::string end = i < 199 ? "," : "\n";
    header += "Plan " + std::to_string(i) + end;
    row += std::to_string(200 - i) + end;
    expected += (i > 100 ? " > Plan " : "1: Plan ") + std::to_string(299 - i);
  }
  CHECK(read_table(header + row, "layout: candidate-columns").rankings() == expected);
}

TEST_CASE("Several contests in one table") {
  const std::string both =
      "Chair 1st choice,Chair 2nd choice,Vice Chair 1st choice,Vice Chair 2nd choice\n"
      "Ines,Omar,Al,Bo\n";
  check_read({
      {both, "1: Ines > Omar", "contest: chair"},
      {both, "1: Al > Bo", "contest: Vice"},
      {both, "1: Al > Bo", "", "candidates: [Al, Bo]"},
      {"Chair - Ines,Chair - Omar,Clerk - Al,Clerk - Bo\n1,2,2,1\n", "1: Bo > Al",
       "contest: Clerk"},
      {"Ines,Omar,Al,Bo\n1,2,2,1\n", "1: Bo > Al", "columns: [Al, Bo]"},
  });
  check_refused({
      {both, "holds 2 ranked contests: \"Chair\" and \"Vice Chair\""},
      {both, "Did you mean \"Chair\"", "contest: Chiar"},
      {both, "fits 2 contests", "contest: choice"},
  });
}

}  // namespace
}  // namespace stablevote::test
