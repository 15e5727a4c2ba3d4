// Programs that hold ranked and unranked questions side by side, on invented ballots.
#include "support/catch.hpp"
#include "table_cases.hpp"

namespace stablevote::test {
namespace {

const std::string note = "The highest ranked candidate gets the highest score, and so on.\n\n";
const std::string chair_block =
    "Chair \n\n" + note + "Ballot,Ines,Omar,Tova\n1,3,2,1\n2,1,3,2\n\n\n";
const std::string ticked_block = "Accounts \n\nBallot,For,Against\n1,1,\n2,,1\n\n\n";

std::string block_with(const std::string& rows) {
  return "Chair \n\n" + note + "Ballot,Voter,Ines,Omar,Write-in,Abstain\n" + rows;
}

const std::string better_races =
    "ballot_id,precinct,Chair!!Ines,Chair!!Omar,Chair!!Tova,Venue!!Hall,Venue!!Park,Levy!!Yes,Levy!"
    "!No\n"
    "b-1,,1,2,3,5,0,1,0\nb-2,,3,1,2,2,4,0,1\n";

const std::string moodle_header =
    "Antwort,Abgegeben am:,ID,Name,Q01_Chair->Ines,Q01_Chair->Omar,Q01_Chair->Tova";

}  // namespace

TEST_CASE("ElectionBuddy's ranked blocks are read, and the others passed over") {
  const std::string clerk = "Clerk \n\n" + note + "Ballot,Al,Bo\n1,1,2\n";
  std::string long_block = "Accounts \n\nBallot,For,Against\n";
  for (int i = 1; i < 1200; ++i) long_block += std::to_string(i) + ",1,\n";
  check_read({
      {chair_block, two},
      {chair_block, two, "best_rank: highest"},
      {ticked_block + chair_block, two, "", "", "passed over: \"Accounts\""},
      {long_block + "\n\n" + chair_block, two, "", "", "passed over: \"Accounts\""},
      {replaced(long_block, "Accounts \n\n", "Levy\n\nBallot,Yes,No\n1,,1\n\n\nAccounts\n\n") +
           "\n\n" + chair_block,
       two, "", "", "passed over: \"Levy\" and \"Accounts\""},
      {chair_block + clerk, "1: Bo > Al", "contest: Clerk"},
      {"Fund \n\n" + note + "Ballot,Voter Weight,Voter Outreach,Park\n1,3,2,1\n",
       "3: Voter Outreach > Park"},
      {block_with("1,a,1,,Pat (2),\n2,b,,,,1\n"), "1: Ines"},
      {block_with("1,a,1,,Pat (2),\n"), "1: Pat > Ines", "", "candidates: [Ines, Omar, Pat]"},
      {"Chair \n\n" + note + "Ballot,Weight,Ines,Omar\n1,2.5,1,2\n", "2.5: Omar > Ines"},
  });
  check_refused({
      {chair_block + clerk, "holds 2 ranked contests"},
      {"Chair \n\n" + note + "Ballot,Al,Bo,Cy,Total\n1,3,2,1,6\n",
       "more than a first choice scores"},
      {clerk + "2,2", "is cut short"},
      {ticked_block + chair_block, "voters did not rank \"Accounts\"", "contest: Accounts"},
      {chair_block, "no use for `best_rank`", "best_rank: lowest"},
      {chair_block + "Clerk \n\n" + note, "has no ballots below it"},
      {block_with("1,a,1,2,,\n1,b,2,1,,\n"), "line 7: the ballot id \"1\" is repeated"},
      {block_with("1,a,1,2,,\n,b,2,1,,\n"), "has no number"},
      {block_with("1,a,1,x,,\n"), "\"x\" is not the score"},
      {block_with("1,a,1,2,,1\n"), "abstains, and yet"},
      {block_with("1,a,1,2,,,3\n"), "more cells"},
  });
}

TEST_CASE("BetterVoting's scores are not taken for ranks") {
  const std::string stars =
      "ballot_id,precinct,A,B,C,D,E\nb-1,,5,3,,,\nb-2,,4,5,2,,1\nb-3,,,5,,4,\n";
  check_read({
      {better_races, two, "", "", "passed over: \"Venue\" and \"Levy\""},
      {better_races, two, "", "", "whether \"Chair\" was ranked or scored"},
      {better_races, "1: Hall > Park; 1: Park > Hall", "contest: Venue, best_rank: highest", "",
       "\"Levy\""},
      {"ballot_id,precinct,Ines,Omar,Tova,overvote_rank,has_duplicate_rank\nb-1,,2,3,0,,FALSE\n",
       "1: Ines > Omar"},
      {"ballot_id,precinct,Ines,Omar,Tova,overvote_rank,has_duplicate_rank\nb-1,,1,,3,2,FALSE\nb-2,"
       ",2,1,2,2,FALSE\n",
       "1: Ines; 1: Omar > Ines = Tova"},
      {"ballot_id,precinct,Ines,Omar,write_in_1,write_in_1_mark,overvote_rank,has_duplicate_"
       "rank\nb-1,,3,2,Pat,1,,FALSE\n",
       "1: Omar > Ines"},
      {"ballot_id,precinct,Ines,Omar,Tova\nb-1,,1,2,3\nb-2,,3,1,2\n", two},
  });
  check_refused({{better_races, "may be scores", "contest: Venue"},
                 {better_races, "may be scores or ticks", "contest: Levy"},
                 {stars, "may be scores"},
                 {stars, "may be scores", "columns: [A, B, C, D, E]"}});
}

TEST_CASE("Moodle's rankings are told from its ratings and ticks") {
  const std::string mixed =
      moodle_header +
      ",Q02_Food->Soup,Q02_Food->Pie,Q03_Days->Mon,Q03_Days->Fri,Q04_Shares\n"
      "7,9.3.2026,0,Anonym,1,2,3,4,5,1,0,3\n8,9.3.2026,0,Anonym,3,1,2,3,3,1,1,9\n";
  const std::string incomplete =
      "Response,Complete,Q01_->Ines,Q01_->Omar,Q01_->Tova\n1,y,1,2,-1\n2,n,-999,1,-999\n";
  check_read({{mixed, two, "", "", "\"Q02_Food\", \"Q03_Days\" and \"Q04_Shares\""},
              {mixed, two, "contest: Q01, best_rank: lowest", "", "passed over"},
              {incomplete, "1: Ines > Omar", "unfinished: leave-out, best_rank: lowest"}});
  check_refused(
      {{incomplete, "line 3, column 2 (\"Complete\"): this row is an incomplete response"},
       {moodle_header + "\n7,9.3.2026,0,Anonym,5,4,4\n8,9.3.2026,0,Anonym,3,-1,5\n",
        "may be scores"}});
}

TEST_CASE("Engage's questions are told apart, even if they are worded alike") {
  const std::string engage =
      "Spring vote,,,\n,,,\nSubmissionId,Rank - all - 1,Rank - all - 2,Rank - all - 3,Dues?,"
      "Rank - all - 1,Rank - all - 2\n5,Ines,Omar,Tova,Yes,Al,Bo\n6,Omar,Tova,Ines,No,Bo,\n";
  check_read({{engage, two, "contest: Rank - all", "", "passed over: \"Dues?\""},
              {engage, "1: Al > Bo; 1: Bo", "contest: Rank - all (2)", "", "passed over"}});
  check_read({{"Spring vote\n\nSubmissionId\tRank it - 1\tRank it - 2\n5\tAl\tBo\n6\tBo\tAl\n",
               "1: Al > Bo; 1: Bo > Al"}});
  CHECK(survey_text(engage).size() == 2);
}

}  // namespace stablevote::test
