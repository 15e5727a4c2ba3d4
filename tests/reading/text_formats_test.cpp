// PrefLib, BLT, ABIF, CEF and Debian tally sheets. All the ballots here are invented.
#include "base/error.hpp"
#include "base/words.hpp"
#include "detect/format.hpp"
#include "pipeline/read_source.hpp"
#include "reading.hpp"
#include "support/catch.hpp"
#include "support/files.hpp"
#include "support/pieces.hpp"

namespace stablevote {
namespace {

using ballot::Unranked;
using spec::BltDialect;
using test::read_text;
using Names = std::vector<std::string>;

struct Case {
  std::string text;
  std::string expected;  // the rankings, or a part of the message
};

void check_read(const char* format, const std::vector<Case>& cases) {
  for (const auto& [text, rankings] : cases) {
    INFO(text);
    const auto reading = read_text(text);
    CHECK(reading.detail("format") == format);
    CHECK(reading.rankings() == rankings);
  }
}

void check_refused(const std::vector<Case>& cases) {
  for (const auto& [text, message] : cases) {
    INFO(text);
    CHECK_THROWS_WITH(read_text(text), says(message));
  }
}

void check_warned(const std::vector<Case>& cases) {
  for (const auto& [text, warning] : cases) {
    INFO(text);
    CHECK_THAT(read_text(text).all_warnings(), says(warning));
  }
}

using test::replaced;

const std::string preflib_names =
    "# ALTERNATIVE NAME 1: Ines\n# ALTERNATIVE NAME 2: Omar\n# ALTERNATIVE NAME 3: Tova\n";
const std::string legacy_names = "3\n1,Ines\n2,Omar \n3,Tova\n";
const std::string blt_names = "\"Ines\"\n\"Omar\"\n\"Tova\"\n\"Chair\"\n";
const std::string abif_names = "=IV:[Ines]\n=OM:[Omar]\n=TL:[Tova]\n";
const std::string cef_names = "#/Candidates: Ines ; Omar ; Tova\n";
const std::string debian_names =
    "  Tally Sheet for the votes cast.\n  \"V: vote \t\tMD5SUM\"\n -=-=-=-\n\n"
    "    Option 1---->: Ines\n  /  Option 2--->: Omar\n  |/  Option 3-->: Tova\n  ||/\n";

std::string vote(const std::string& ranks, char receipt) {
  return "V: " + ranks + " \t\t" + std::string(32, receipt) + "\n";
}

// One election in each format: two ballots of Omar > Ines = Tova, one of Tova and a blank.
const std::vector<std::pair<std::string, std::string>> one_election{
    {"preflib", "# NUMBER VOTERS: 4\n" + preflib_names + "2: 2,{1,3}\n1: 3\n1:\n"},
    {"preflib", legacy_names + "4,4,3\n2,2,{1,3}\n1,3\n1\n"},
    {"blt", "3 1\n2 2 1=3 0\n1 3 0\n1 0\n0\n" + blt_names},
    {"abif", abif_names + "2: OM>IV=TL\n1: TL\n1:\n"},
    {"cef", cef_names + "Omar > Ines = Tova * 2\nTova\n/EMPTY_RANKING/\n"},
    {"debian",
     debian_names + vote("212", 'a') + vote("313", 'b') + vote("--1", 'c') + vote("---", 'd')},
};

TEST_CASE("Each text format gives the same election, however the file was saved") {
  for (const auto& [format, clean] : one_election) {
    for (const std::string& text :
         {clean, "\xEF\xBB\xBF" + clean, replaced(clean, "\n", "\r\n"), replaced(clean, "\n", "\r"),
          replaced(clean, "\n", " \t\n\n"), replaced(clean, "\n", "\xC2\xA0\n"), "\n\n" + clean,
          clean.substr(0, clean.size() - 1), clean + "\x1A"}) {
      INFO(text);
      const auto reading = read_text(text);
      CHECK(reading.detail("format") == format);
      CHECK(reading.rankings() == "2: Omar > Ines = Tova; 1: Tova");
      CHECK(reading.contents.totals.candidates == Names{"Ines", "Omar", "Tova"});
      CHECK(reading.contents.totals.ballots.read == 4);
      CHECK(reading.contents.totals.ballots.blank == 1);
    }
  }
}

TEST_CASE("A text file serves several contests, and a survey finds its one contest") {
  for (const auto& [format, text] : one_election) {
    INFO(text);
    pipeline::Intake all({}),
        fewer({.entrants = {{"Tova"}, {"Omar", {}, true}, {"I. Vale", {"Ines"}}}});
    const spec::Source source{.decoding = {.format = from_word<spec::Format>(format)}};
    std::vector<pipeline::Taker> takers{{source, all}, {source, fewer}};
    test::Pieces pieces(text, 7);
    pipeline::SourceReader("", takers).walk(pieces);
    CHECK(all.box.close().totals.pairwise == Pairwise{{0, 0, 0}, {2, 0, 2}, {1, 1, 0}});
    CHECK(fewer.box.close().totals.pairwise == Pairwise{{0, 1}, {0, 0}});

    const auto found = test::survey_text(text);
    REQUIRE(found.size() == 1);
    CHECK(found[0].source == spec::Source{.path = "ballots.txt"});
    CHECK(found[0].contents.totals.ballots.read == 4);
  }
}

TEST_CASE("Keys that mean nothing for a text format, or contradict its title, are errors") {
  for (const auto& [format, text] : one_election) {
    CHECK_THROWS_WITH(read_text(text, {.id_column = "id"}), says("no use for `id_column`"));
    CHECK_THROWS_WITH(read_text(text, {.decoding = {.sheet = "x"}}), says("no use for `sheet`"));
    CHECK_THROWS_WITH(read_text(text, {.best_rank = spec::BestRank::highest}), says("`best_rank`"));
    CHECK_NOTHROW(read_text(text, {.best_rank = spec::BestRank::lowest}));
  }
  for (const std::string& text : {"# TITLE: Chair\n" + preflib_names, "3 1\n0\n" + blt_names,
                                  abif_names + "1: IV\n{title: \"Chair\"}"}) {
    CHECK(read_text(text, {.contest = "chair"}).title == "Chair");
    CHECK(test::survey_text(text).at(0).title == "Chair");
    CHECK_THROWS_WITH(read_text(text, {.contest = "Treasurer"}), says("no contest \"Treasurer\""));
  }
  CHECK_THROWS_WITH(read_text(cef_names, {.decoding = {.blt_dialect = BltDialect::droop}}),
                    says("no use for `blt_dialect`"));
}

TEST_CASE("A heading does not turn a text format into a table") {
  for (const auto& [format, text] : one_election) {
    if (format == "debian") continue;  // which opens with prose anyway
    CHECK_THROWS_WITH(
        read_text("Our ballots\n\n" + text),
        says(format == "blt" ? "line 1: \"Our\" is not" : "\"Our ballots\" stands above"));
  }
}

TEST_CASE("Tables are not taken for text formats") {
  for (const char* table :
       {"0,1,2,#\n1,2,,4\n", "1,2\n2,1\n1,2\n", "1\t2\n2\t1\n", "1,2,\n2,1,3\n1,2,0\n",
        "1 2 3\n3 2 1\n", "Ranking\nInes > Omar\n", "Rank them (best > worst)\nInes > Omar\n",
        "# votes,Ines\n1,2\n", "Option 1,Option 2\n1,2\n", "[Ines],[Omar]\n1,2\n"}) {
    INFO(table);
    CHECK(detect::find_format("f", table, std::nullopt) == spec::Format::csv);
  }
}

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
  CHECK(reading.contents.totals.unranked == Unranked::abstain);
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
  const spec::Source openstv{.decoding = {.blt_dialect = BltDialect::openstv}};
  const spec::Source droop{.decoding = {.blt_dialect = BltDialect::droop}};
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
        Unranked::abstain);
  CHECK_FALSE(read_text(cef_names + "Ines\n").contents.other_pairwise);

  const ballot::Setup setup{.entrants = {{"Ines"}, {"Omar", {"Omr"}}, {"Tova"}},
                            .rules = {.skipped_ranks = ballot::SkippedRanks::truncate}};
  const auto reading = read_text(cef_names + "Omr > Yuri > Ines > Tova\n", {}, setup);
  CHECK(reading.rankings() == "1: Omar > Ines > Tova");
  CHECK_THAT(reading.all_warnings(), says("Yuri") && !says("Omr"));
}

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

TEST_CASE("The corpus's samples of text dialects") {
  const std::vector<std::tuple<std::string, std::size_t, std::int64_t>> samples{
      {"droop-42ubom.blt", 3, 6},    {"droop-SCwopt.blt", 12, 94},  {"droop-eq1.blt", 3, 9},
      {"legacy-skaters.toc", 30, 9}, {"spec-test004.abif", 4, 100}, {"spec-test007.abif", 4, 100},
      {"spec-test010.abif", 4, 100}, {"spec-test017.abif", 5, 100}, {"spec-test020.abif", 4, 100},
      {"spec-test021.abif", 4, 100}, {"test1.cvotes", 3, 1},        {"test2.cvotes", 3, 2},
      {"test3.cvotes", 3, 700}};
  const auto folder = test::corpus_file("syntax");
  if (!folder) return;
  for (const auto& [file, candidates, ballots] : samples) {
    INFO(file);
    const auto totals = test::read_path(*folder / file).contents.totals;
    CHECK(totals.candidates.size() == candidates);
    CHECK(totals.ballots.read == ballots);
  }
  CHECK(test::read_path(*folder / "legacy-skaters.toc").rankings() ==
        test::read_path(*folder / "../preflib/skaters.toc").rankings());
  CHECK(test::read_path(*folder / "spec-test004.abif").rankings() ==
        test::read_path(*folder / "spec-test010.abif").rankings());
}

}  // namespace
}  // namespace stablevote
