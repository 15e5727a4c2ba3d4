// Dominion's CSV, a row for each mark, RAIRE and the ballot image, on invented ballots.
#include <fmt/core.h>

#include "support/catch.hpp"
#include "table_cases.hpp"

namespace stablevote::test {
namespace {

const std::string dominion_header =
    "Town election,5.10,,,,,,,\n,,," +
    repeated("\"Chair (Number of positions=1, Number of ranks=2)\",", 4) +
    "Levy (Vote For=1),Levy (Vote For=1)\n,,,Ines(1),Omar(1),Ines(2),Omar(2),Yes(1),No\n"
    "CvrNumber,ImprintedId,PrecinctPortion,,,,,,\n";

const std::string marks_header = "ballot_id,rank,choice\n";

std::string image_line(int contest, int voter, int rank, int candidate, const char* flags = "00") {
  return fmt::format("{:07}{:09}00000010020000004{:03}{:07}{}\r\n", contest, voter, rank, candidate,
                     flags);
}

std::string lookup_line(const char* type, int id, const char* name, int contest = 0,
                        int write_in = 0) {
  return fmt::format("{:10}{:07}{:50}{:07}{:07}{}0\r\n", type, id, name, id, contest, write_in);
}

const std::string lookup =
    lookup_line("Candidate", 11, "Inés", 9) + lookup_line("Candidate", 12, "Omar", 9) +
    lookup_line("Candidate", 13, "WRITE-IN", 9, 1) +
    lookup_line("Candidate", 14, "WRITE-IN PAT", 9, 1) + lookup_line("Candidate", 21, "Al", 10) +
    lookup_line("Contest", 9, "Mayor") + lookup_line("Contest", 10, "Clerk") +
    lookup_line("Precinct", 4, "North");

}  // namespace

TEST_CASE("Dominion's CSV keeps blank, absent and redacted contests apart") {
  const Reading reading =
      read_table(dominion_header +
                 "=\"1\",=\"1-1-1\",N,1,0,0,1 (97%),1,0\n2,1-1-2,N,0,0,0,0,0,1\n"
                 "3,1-1-3,N,,,,,1,0\n4,1-1-4,N,*,*,*,*,*,*\n" +
                 repeated("Redacted & shuffled,,,0,1,0,0,,\n", 2));
  CHECK(reading.rankings() == "1: Ines > Omar; 2: Omar");
  const ballot::Account& account = reading.contents.totals.ballots;
  CHECK(std::tuple(account.blank, account.not_on_ballot, account.redacted) == std::tuple(1, 1, 1));
  CHECK(reading.title == "Chair");
  CHECK_THAT(reading.all_warnings(),
             says("passed over: \"Levy\"") && says("which was redacted (2 rows"));

  const std::string one_header = ",CvrNumber,Ines(1),Omar(1),Ines(2),Omar(2)";
  check_read({{replaced(dominion_header, "\nCvr", "\n\nCvr") + "1,1-1-1,N,0,1,0,0,,\n", "1: Omar",
               "", "", "Levy"},
              {one_header + "\n4,101,1,0,0,1\n9,102,1,1,0,0\n", "1: Ines = Omar; 1: Ines > Omar"}});
  check_refused({
      {dominion_header + repeated("1,1-1-1,N,1,0,0,1,1,0\n", 2), "id \"1\" is repeated"},
      {dominion_header + "Redacted & Aggregated,,,12,7,3,9,,\n", "\"12\" is neither 1"},
      {dominion_header + "1,1-1-1,N,1,0,0,1,1,0\n", "did not rank \"Levy\"", "contest: Levy"},
      {one_header + ",Al(1),Bo(1)\n4,101,1,0,0,1,1,0\n", "several contests"},
  });
}

TEST_CASE("Marks under a name and a rank are not taken for candidates 0 and 1") {
  const std::string header = "BallotID,Ines Rank 1,Ines Rank 2,Omar Rank 1,Omar Rank 2\n";
  check_read({{header + "a,1,0,0,1\nb,0,0,1,0\n", "1: Ines > Omar; 1: Omar"}});
  check_refused({{header + "a,1,0,0,1\nb,0,0,1,0\nc,,x,,\n", "\"x\" is neither 1"}});
}

TEST_CASE("A table with a row for each mark may be in any order") {
  const std::string contests =
      "Contest,Ballot,Rank,Candidate\nChair,1,1,Ines\nClerk,1,1,Al\nClerk,2,1,Bo\n";
  check_read({
      {marks_header + "b,3,Ines\na,2,Omar\nb,1,Omar\na,3,Tova\nb,2,Tova\na,1,Ines\n", two},
      {marks_header + "a,1,$WRITE_IN\na,2,$UNDERVOTE\na,3,Ines\na,4,$OVERVOTE\na,5,Omar\n",
       "1: Ines"},
      {marks_header + "a,1,Ines\n" + marks_header + "a,1,Omar\n", "1: Ines = Omar"},
      {marks_header + "a,1,Ines\nb,2,Omar\n", "1: Ines; 1: Omar", "", "",
       "1 ballot, the first at line 3"},
      {contests, "1: Al; 1: Bo", "contest: Clerk"},
  });
  check_refused({
      {contests, "holds 2 ranked contests"},
      {replaced(contests, "Contest", "Question"), "holds 2 ranked contests"},
      {"ballot,rank,choice,shares owned\na,1,Ines,100\n", "may change how ballots count"},
      {"Scores: higher is better\n" + marks_header + "a,1,Ines\n", "suggests scores"},
      {marks_header + "a,1,Ines\nb,1,Omar\na,1,Ines\n",
       "line 4: the ballot \"a\" has rank 1 again"},
      {marks_header + "a,1,Ines\na,0,Omar\n", "\"0\" is not a rank"},
      {marks_header + "a,1,Ines\n,2,Omar\n", "no ballot id"},
      {marks_header + "a,1,Vale, Ines\n", "more cells"},
      {marks_header + "a,1,Ines\na,2", "cut short"},
      {marks_header + "a,1,Ines\nTotal,1,\n", "row of totals"},
      {marks_header, "holds no ballots"},
      {marks_header + "a,1,Ines\n", "no use for `best_rank`", "best_rank: highest"},
      {"ballot_id,rank,choice,weight\na,1,Ines,3\n", "(\"weight\") may change how ballots count"},
      {"ballot_id,rank,choice,precinct\na,1,Ines,N\na,2,Omar,S\n", "two precincts"},
      {"ID,Candidate,Rank\n7,Ines,1\n8,Omar,2\n9,Tova,3\n", "no whole list of marks"},
  });
}

TEST_CASE("A ballot's rows may lie in several files of a folder, but only once") {
  const std::string first = marks_header + "a,1,Ines\n";
  CHECK(
      read_files({{"1.csv", first}, {"2.csv", marks_header + "b,1,Omar\na,2,Omar\n"}}).rankings() ==
      "1: Ines > Omar; 1: Omar");
  CHECK_THROWS_WITH(read_files({{"1.csv", first}, {"2.csv", marks_header + "a,1,Omar\n"}}),
                    says("has rank 1 again; see export/1.csv, line 2"));
  CHECK_THROWS_WITH(read_files({{"1.csv", first}, {"1.csv.gz", "x"}}), says("holds both"));
}

TEST_CASE("RAIRE's ballots are held to its lines of contests") {
  const std::string head =
      "2\nContest,7,2,11,12,winner,11,order,12,11,informal,3\nContest,8,1,21\n";
  const Reading reading = read_table(head + "7,a,12,11\n8,a,21\n7,b,\n", "contest: 7");
  CHECK(reading.rankings() == "1: 12 > 11");
  CHECK(reading.contents.totals.ballots.blank == 1);
  CHECK(reading.contents.totals.ballots.ruled_invalid == 3);
  check_read({{"1;;;;\nContest;7;2;11;12\n7;a;12;;\n", "1: 12"},
              {head + "7,a,12,11\n", "1: Omar > Ines", "contest: 7",
               "candidates: [{name: Ines, aliases: [11]}, {name: Omar, aliases: [12]}]"}});
  check_refused({{head + "7,a,12\n", "holds 2 ranked contests"},
                 {head + "7,a,21\n", "line 4: \"21\" is none of the contest's", "contest: 7"},
                 {head + "9,a,11\n", "\"9\" is none of the 2 contests", "contest: 7"},
                 {head + "7,a,11\n7,a,12\n", "is repeated", "contest: 7"},
                 {"1\nMade on,Monday\nContest,7,1,11\n7,a,11\n", "seems to be a RAIRE file"},
                 {"Made on,Monday\n" + head, "stands above what seems to be a RAIRE file"},
                 {"2\nContest,7,2,11,12\n7,a,11\n", "line 3: a line that starts"},
                 {"1\nContest,7,3,11,12,winner,11\n", "claims \"3\" candidates, but lists 2"}});
}

TEST_CASE("A ballot image is read through its master lookup") {
  const auto read = [](const std::string& image, const std::string& names = lookup) {
    return read_files({{"a.txt", image}, {"b.txt", names}}, {.contest = "Mayor"});
  };
  const std::string one = image_line(9, 1, 2, 11) + image_line(9, 1, 1, 12);
  const Reading reading =
      read(image_line(9, 2, 1, 13) + one + image_line(9, 2, 2, 14) + image_line(10, 5, 1, 21) +
           image_line(9, 3, 1, 0, "10") + image_line(9, 3, 2, 11) + image_line(9, 4, 1, 0, "01") +
           image_line(9, 4, 2, 0, "01"));
  CHECK(reading.rankings() == "1: Omar > Inés; 1: WRITE-IN PAT");
  const ballot::Account& account = reading.contents.totals.ballots;
  CHECK(std::tuple(account.blank, account.rejected, account.not_on_ballot) == std::tuple(1, 1, 1));

  CHECK_THAT(read(one + image_line(9, 2, 1, 11)).all_warnings(),
             says("1 ballot, the first at line 3"));
  CHECK_THROWS_WITH(read(one + one), says("has rank 1 again"));
  CHECK_THROWS_WITH(read(one + one.substr(0, 30)), says("line 3") && says("cut short"));
  CHECK_THROWS_WITH(read(image_line(9, 1, 1, 21)), says("no candidate 21 in this contest"));
  CHECK_THROWS_WITH(read(image_line(9, 1, 1, 11, "01")), says("do not agree"));
  CHECK_THROWS_WITH(read(image_line(8, 1, 1, 11)), says("has no contest 8"));
  CHECK_THROWS_WITH(read(one, lookup + lookup_line("Contest", 9, "Sheriff")),
                    says("was \"Mayor\" before"));
  CHECK_THROWS_WITH(read_text(one), says("without its master lookup"));
}

TEST_CASE("Files of one folder whose contests have different titles draw a warning") {
  const auto audit = [](const std::string& id) {
    return "1\nContest," + id + ",2,11,12\n" + id + ",b" + id + ",11\n";
  };
  CHECK_THAT(read_files({{"a.raire", audit("7")}, {"b.raire", audit("8")}}).all_warnings(),
             says("Contest 8"));
}

}  // namespace stablevote::test
