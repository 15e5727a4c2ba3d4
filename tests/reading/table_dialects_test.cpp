// Each program's tables, on invented ballots.
#include "pipeline/read_source.hpp"
#include "support/catch.hpp"
#include "support/files.hpp"
#include "table_cases.hpp"

namespace stablevote::test {
namespace {

const std::string google =
    "Timestamp,Email Address,Chair [Ines],Chair [Omar],Chair [Tova],Clerk [First],Clerk [Second],"
    "Food [Soup],Food [Pie],Any comments?\n"
    "3/9/2026 10:02:11,al@example.org,1st,2nd,3rd,Al,Bo,Good,Bad,\"Fine; thanks\"\n"
    "3/9/2026 10:03:11,bo@example.org,3rd,1st,2nd,Bo,,Bad,Bad,\n";

const std::string microsoft =
    "ID,Start time,Completion time,Email,Name,Chair,Which days suit?\n"
    "3,46000.1,46000.2,anonymous,,Ines;Omar;Tova;,Monday;Friday;\n"
    "4,46000.3,46000.4,anonymous,,Omar;Tova;Ines;,Monday;\n";

const std::string qualtrics =
    "Status,Finished,ResponseId,Q1_1,Q1_7,Q1_4,Q1_4_TEXT,Q1_DO_1\n"
    "Response Type,Finished,Response ID,\"Chair\nRank them - Ines\",\"Chair\nRank them - Omar - "
    "Green\",\"Chair\nRank them - Other\",\"Chair\nRank them - Other - Text\",Display Order\n"
    R"("{""ImportId"":""status""}","{""ImportId"":""finished""}","{""ImportId"":""_recordId""}",)"
    R"("{""ImportId"":""QID1_1""}","{""ImportId"":""QID1_7""}","{""ImportId"":""QID1_4""}",)"
    R"("{""ImportId"":""QID1_4_TEXT""}","{""ImportId"":""QID1_DO""}")"
    "\nIP Address,True,R_1,2,1,-99,,1\nIP Address,True,R_2,2,,1,Tova,2\n";
const std::string unfinished = qualtrics + "IP Address,False,R_3,1,,,,1\n";

const std::string minneapolis =
    "Precinct,1ST CHOICE MAYOR,2ND CHOICE MAYOR,3RD CHOICE MAYOR,COUNT\n"
    "W-1 P-1,Ines,UWI,Omar,3\nW-1 P-2,Omar,overvote,Ines,1\nW-1 P-2,undervote,Tova,undervote,1\n";

const std::string new_york =
    "Cast Vote Record,Precinct,DEM Mayor Choice 1 of 2 Citywide (026),DEM Mayor Choice 2 of 2 "
    "Citywide (226),DEM Council Choice 1 of 2 21st District (027),DEM Council Choice 2 of 2 21st "
    "District (227),Judge (028)\n"
    "1,AD: 1,501,502,601,undervote,Al (9)\n2,AD: 1,Write-in,502,undervote,undervote,undervote\n";
const std::string new_york_names = "CandidacyID,DefaultBallotName\n501,Ines\n502,Omar\n601,Bo\n";

const std::string clear_ballot =
    "RowNumber,BallotID,PrecinctID,Status,Remade,Choice_1_1:Chair:1:Vote For 1:Ines:NON,"
    "Choice_2_1:Chair:2:Vote For 1:Ines:NON,Choice_3_1:Chair:1:Vote For 1:Omar: Jr:NON,"
    "Choice_4_1:Chair:2:Vote For 1:Omar: Jr:NON,Choice_5_1:Levy:Vote For 1:Yes:NON\n"
    "1,A+1,7,0,0,0,1,1,0,1\n2,A+2,7,0,0,,,,,1\n";

TEST_CASE("Forms and surveys") {
  check_read({
      {google, two, "contest: Chair"},
      {google, "1: Al > Bo; 1: Bo", "contest: Clerk"},
      {"Chair [Ines],Chair [Omar],Chair [Tova]\n1;2,3,\n\"2nd, 3rd\",1st,\n",
       "1: Ines > Omar; 1: Omar > Ines"},
      {"Chair [1],Chair [2]\nInes;Omar,Tova\n\"Ines, Tova\",Omar\nInes,\n",
       "1: Ines; 1: Ines = Omar > Tova; 1: Ines = Tova > Omar"},
      {"Timestamp,Chair [Ines [Green]]\n3/9/2026,1\n", "1: Ines [Green]"},
      {"Who is your first choice?,And your second choice? (optional)\nInes,Omar\n",
       "1: Ines > Omar"},
      {microsoft, two},
      {"ID,Start time,Completion "
       "time,Tova,Ines,Omar\n1,1.5,1.6,3rd,1st,2nd\n2,1.5,1.6,2nd,3rd,1st\n",
       two},
      {qualtrics, "1: Ines; 1: Omar - Green > Ines"},
      {qualtrics, "1: Omar > Ines; 1: Tova > Ines", "contest: Chair",
       "candidates: [Ines, {name: Omar, aliases: [Omar - Green]}, Tova]"},
      {unfinished, "1: Ines; 1: Omar - Green > Ines", "unfinished: leave-out"},
      {unfinished, "2: Ines; 1: Omar - Green > Ines", "unfinished: count"},
      {"V1,V10,Q1_1,Q1_2\nResponseID,Finished,Ines,Omar\nR_1,1,2,1\n", "1: Omar > Ines"},
      {"Respondent ID,Collector ID,Chair,,,Your town\n,,Ines,Omar,Tova,Response\n"
       "11,5,1,2,3,Ely\n12,5,3,1,2,Rye\n",
       two},
  });
  check_refused({
      {google, "holds 2 ranked contests"},
      {google, "rank_labels", "contest: Food"},
      {"Chair [First],Chair [Last]\nInes,Omar\n", "(\"Chair [Last]\") gives no rank"},
      {"Chair [1],Chair [2]\n2,1\n", "layout"},
      {unfinished, "unfinished: leave-out"},
  });
}

std::string qualtrics_with(const std::vector<std::string>& tags,
                           const std::vector<std::string>& wordings, std::vector<std::string> ids,
                           const std::string& rows) {
  for (std::string& id : ids) id = R"("{""ImportId"":"")" + id + R"(""}")";
  return join(tags, ",") + '\n' + join(wordings, ",") + '\n' + join(ids, ",") + '\n' + rows;
}

TEST_CASE("Qualtrics's ids say what a column is, whatever its tag") {
  const std::string side_by_side =
      qualtrics_with({"Q1#1_1", "Q1#1_2", "Q1#2_1", "Q1#2_2"},
                     {"Q - Chair - Al", "Q - Chair - Bo", "Q - Clerk - Al", "Q - Clerk - Bo"},
                     {"QID1#1_1", "QID1#1_2", "QID1#2_1", "QID1#2_2"}, "1,2,2,1\n");
  check_read({
      {side_by_side, "1: Bo > Al", "contest: Clerk"},
      {qualtrics_with({"C_Text", "C_Do", "C_Group", "Shown_1"},
                      {"C - Al", "C - Do", "C - Cy", "C - Al"},
                      {"QID1_1", "QID1_2", "QID1_3", "QID1_DO"}, "2,1,3,1\n"),
       "1: Do > Al > Cy"},
  });
  check_refused({{side_by_side, "2 ranked contests"}});
}

TEST_CASE("A Qualtrics response counts unasked only if it is known to be sound") {
  const auto with = [](const std::string& field, const std::string& cell) {
    return qualtrics_with({"X", "Q_1", "Q_2"}, {"X", "Q - Al", "Q - Bo"},
                          {field, "QID1_1", "QID1_2"}, cell + ",1,2\n");
  };
  for (const char* status : {"0", "4", "16", "32", "48", "IP Address", "EX Offline", "Imported"}) {
    check_read({{with("status", status), "1: Al > Bo"}});
  }
  for (const auto& [field, cell] :
       std::vector<std::pair<std::string, std::string>>{{"status", "40"},
                                                        {"status", "256"},
                                                        {"status", "Imported Spam"},
                                                        {"status", "Synthetic"},
                                                        {"finished", "FALSCH"},
                                                        {"progress", "60"},
                                                        {"distributionChannel", "preview"},
                                                        {"Q_DuplicateRespondent", "true"},
                                                        {"Q_TerminateFlag", "Screened"}}) {
    check_refused({{with(field, cell), "unfinished: leave-out"}});
    check_read({{with(field, cell), "", "unfinished: leave-out"}});
  }
}

TEST_CASE("CIVS and stablevoting.org") {
  check_read({
      {"Ines,Omar,Tova\n2,1,No opinion\n3,1,3\n", "1: Omar > Ines = Tova; 1: Omar > Ines ?Tova"},
      {"# ballots\n4X 1 2 3\n2  1 -\n", "4: Ines > Omar > Tova; 1: Omar > Ines ?Tova", "", three,
       "no header"},
      {"2,1,-\n4X 1,2,3\n2X,3,2,1\n", "4: 1 > 2 > 3; 1: 2 > 1 ?3; 2: 3 > 2 > 1",
       "layout: candidate-columns", "", "from 1"},
      {" # Chair, May, members\n1,2, 3\n3\t1  2\n", two, "", three, "no header"},
      {"1 2 3\n2 x 3,1 2\n", "1: Ines > Omar > Tova; 2: Omar > Tova > Ines", "", three,
       "no header"},
      {"<b>Ines</b>,Omar\n1,2\n", "1: <b>Ines</b> > Omar"},
      {"Ines,Omar,Tova,\n1,2,,4\n2,1,1,\n", "4: Ines > Omar; 1: Omar = Tova > Ines"},
      {"0,1,#\n1,2,1\n2,1,2\n", "1: 0 > 1; 2: 1 > 0"},
      {"0,1,\n1,2,3\n", "3: 0 > 1"},
      {"#,1,0\n2,1,2\n2,2,1\n", "2: 0 > 1; 2: 1 > 0"},
  });
  check_refused({{"Ines,Omar\n1,2,4\n2,1,3\n", "count_column: 3"}});
}

TEST_CASE("Voting systems' tables") {
  check_read({
      {minneapolis, "3: Ines > Omar; 1: Omar; 1: Tova"},
      {"Cast Vote Record,Mayor 1st Choice Ward 2,Mayor 2nd Choice Ward 2\n1,Ines|Omar,Tova\n",
       "1: Ines = Omar > Tova", "contest: Mayor Ward 2", three},
      {"Cast Vote Record,1st Choice,2nd Choice\n1,Ines,undervote\n2,,Omar\n", "1: Ines; 1: Omar",
       "", "", "pictures were lost"},
      {new_york, "1: 501 > 502; 1: 502", "contest: DEM Mayor"},
      {"Ballot,Precinct,Ines,Omar,Write-In\nb1,p1,2,3,1\n", "1: Ines > Omar"},
      {"Source Filepath,Contest Id,RCTab CVR Id,Precinct,Rank 1,Rank 2\n"
       "a.csv,1,7,p,\"Ines\nOmar\",undervote\nb.csv,1,7,p,Tova,Ines\n",
       "1: Ines = Omar; 1: Tova > Ines"},
      {clear_ballot, "1: Omar: Jr > Ines"},
      {clear_ballot + "3,A+3,7,0,1,1,0,0,0,1\n", "1: Ines; 1: Omar: Jr > Ines", "", "", "Remade"},
  });
  check_refused({
      {new_york, "has no contest", "contest: 1st District"},
      {new_york_names, "not of ballots"},
      {"Source Filepath,Contest Id,Rank 1,Rank 2\na,1,Al,Bo\na,2,Cy,Di\n", "more than one contest"},
      {clear_ballot + "3,A+3,7,0,0,2,0,0,0,1\n", "neither 1"},
      {clear_ballot, "did not rank", "contest: Levy"},
  });
  CHECK(read_table(clear_ballot).contents.totals.ballots.not_on_ballot == 1);
}

TEST_CASE("A folder of New York's files, with its table of ids") {
  const Scratch scratch;
  scratch.write("cvr/a.csv", new_york);
  scratch.write("cvr/b.csv",
                "Cast Vote Record,DEM Mayor Choice 1 of 2 Citywide,DEM Mayor Choice 2 of 2 "
                "Citywide\n1,502,501\n");
  scratch.write("cvr/ID_To_Name.csv", new_york_names);
  const auto folder = scratch.path() / "cvr";

  const auto found = survey_path(folder);
  REQUIRE(found.size() == 2);
  CHECK(found[0].source.names == "cvr/ID_To_Name.csv");
  CHECK(read_path(folder, found[0].source).rankings() == "1: Ines > Omar; 1: Omar; 1: Omar > Ines");
  const Reading council = read_path(folder, found[1].source);
  CHECK(council.rankings() == "1: Bo");
  CHECK(council.contents.totals.ballots.not_on_ballot == 1);
  CHECK_THAT(council.all_warnings(), says("b.csv has no contest"));

  scratch.write("few.csv", "id,name\n501,Ines\n");
  CHECK_THROWS_WITH(read_path(folder, source_with("contest: Mayor, names: few.csv")),
                    says("\"502\" is not in few.csv"));
}

TEST_CASE("A drafted source reads what the survey did") {
  for (const std::string& text :
       {google, microsoft, unfinished, minneapolis, clear_ballot, std::string("1,2,#\n2,1,4\n"),
        std::string("Al,Bo,\n2,1,4\n"), std::string("Voter,Al,Bo,Cy\nx,2,1,\n")}) {
    INFO(text);
    const auto found = survey_text(text);
    CHECK(found.size() == (text == google ? 2 : 1));
    for (const auto& request : found) {
      CHECK((read_text(text, request.source).contents.totals == request.contents.totals));
    }
  }
}

// Sheets written as lines of cells between commas. A cell "@" is empty under a picture.
class Sheets : public syntax::Workbook {
 public:
  Sheets(std::vector<Sheet> sheets, std::vector<std::string> texts)
      : sheets_(std::move(sheets)), texts_(std::move(texts)) {}

  const std::string& name() const override { return name_; }
  const std::vector<Sheet>& sheets() const override { return sheets_; }
  std::unique_ptr<syntax::Rows> open(std::size_t sheet) override {
    return std::make_unique<Lines>(name_, texts_[sheet]);
  }

  ballot::Totals read(const std::string& keys = "") {
    pipeline::Intake intake({});
    pipeline::Taker taker{source_with(keys), intake};
    pipeline::SourceReader("", {&taker, 1}).walk(*this);
    return intake.box.close().totals;
  }

 private:
  class Lines : public syntax::Rows {
   public:
    Lines(const std::string& name, std::string_view text) : name_(name) {
      for (const std::string_view line : split(text, "\n")) {
        auto& cells = rows_.emplace_back(split(line, ","));
        for (std::size_t c = 0; c < cells.size(); ++c) {
          if (cells[c] != "@") continue;
          cells[c] = "";
          pictures_.push_back({std::ssize(rows_), c});
        }
        while (!cells.empty() && cells.back().empty()) cells.pop_back();
      }
    }
    const std::string& name() const override { return name_; }
    std::string_view unit() const override { return "row"; }
    std::vector<Picture> pictures() const override { return pictures_; }
    bool next(syntax::Row& row) override {
      while (next_ < std::ssize(rows_) && rows_[next_].empty()) ++next_;
      if (next_ == std::ssize(rows_)) return false;
      row.cells = rows_[next_];
      row.place = ++next_;
      return true;
    }

   private:
    const std::string& name_;
    std::vector<std::vector<std::string_view>> rows_;
    std::vector<Picture> pictures_;
    std::int64_t next_ = 0;
  };

  std::string name_ = "ballots.xlsx";
  std::vector<Sheet> sheets_;
  std::vector<std::string> texts_;
};

TEST_CASE("The sheet that holds the ballots is found") {
  const std::string ballots = "Ines,Omar\n1,2\n\n2,1\n";
  Sheets form({{"Empty"}, {"Notes"}, {"Old", true}, {"Form1"}},
              {"", "Read me\nFirst of all", "Al,Bo\n1,2", ballots});
  CHECK(form.read().candidates == std::vector<std::string>{"Ines", "Omar"});
  CHECK(form.read("empty_rows: count").ballots.blank == 1);
  CHECK(form.read("sheet: old").ballots.read == 1);
  CHECK_THROWS_WITH(form.read("sheet: Form2"), says("has no sheet"));

  Sheets days({{"Monday"}, {"Friday"}}, {ballots, ballots});
  CHECK_THROWS_WITH(days.read(), says("all look like ballots"));
}

TEST_CASE("A picture over an empty cell is a write-in") {
  Sheets sheet({{"Marked Sheet"}}, {"Cast Vote Record,Mayor Choice 1 (5),Mayor Choice 2 (6),Levy\n"
                                    "1,@,Ines,Yes\n2,Omar,undervote,No\n3,,,No\n4,@,@,No"});
  const ballot::Account account = sheet.read().ballots;
  CHECK(account.adjusted_by[static_cast<std::size_t>(ballot::Reason::write_in)] == 1);
  CHECK(account.read == 3);
  CHECK(account.not_on_ballot == 1);
}

}  // namespace
}  // namespace stablevote::test
