// What holds for PrefLib, BLT, ABIF, CEF and Debian tally sheets alike.
#include "text_cases.hpp"

namespace stablevote::test::text_formats {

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
  CHECK_THROWS_WITH(read_text(cef_names, {.decoding = {.blt_dialect = spec::BltDialect::droop}}),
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

}  // namespace stablevote::test::text_formats
