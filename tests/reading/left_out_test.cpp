// No ballot, column or file is left out, or counted twice, in silence.
#include <random>

#include "base/error.hpp"
#include "base/text.hpp"
#include "support/catch.hpp"
#include "table_cases.hpp"

namespace stablevote::test {
namespace {

const std::string like_marks = "holds what look like its marks";

TEST_CASE("A header's wording alone never removes a column of marks") {
  const std::string late = repeated("1,2,\n2,1,\n", 550) + repeated(",,1\n", 3);
  check_read({
      {"Yes,No,Defer\n1,,2\n,1,\n,1,\n", "2: No; 1: Yes > Defer"},
      {"Yes,No\n1,2\n2,1\n", "1: No > Yes; 1: Yes > No"},
      {"Yes,No,Time\n1,3,2\n2,1,3\n3,2,1\n",
       "1: No > Yes > Time; 1: Time > No > Yes; 1: Yes > Time > No"},
      {"No,Ines,Omar\n1,1,2\n2,2,1\n3,1,2\n", "2: Ines > Omar; 1: Omar > Ines"},
      {"Ward,Ines,Omar\n" + repeated("1,1,2\n2,2,1\n3,1,\n1,,\n", 3),
       "3: Ines; 3: Ines > Omar; 3: Omar > Ines"},
      {"Ines,Omar,Ward\n" + late, "550: Ines > Omar; 550: Omar > Ines", "columns: [Ines, Omar]", "",
       like_marks},
      {"Ines,Omar,Weight\n1,2,1\n2,1,1\n" + repeated(",,1\n", 9), "1: Ines > Omar; 1: Omar > Ines"},
      {"Name,1st,2nd\nAl,Bo,Cy\nBo,Cy,Al\nCy,Al,Bo\n", "1: Al > Bo; 1: Bo > Cy; 1: Cy > Al"},
      {"1st,2nd,Who would win?\nAl,Bo,Al\nBo,Al,Al\n", "1: Al > Bo; 1: Bo > Al"},
  });
  check_refused({
      {"Ines,Omar,Ward\n" + late, "(3 rows, the first at line 1102)"},
      {"Ines,Omar,Any comments?\n" + late, like_marks},
      {"Q [Ines],Q [Omar],Tova\n" + late, like_marks},
      {"Ines,Omar,Count\n2,,1\n1,2,3\n", like_marks},
      {"Yes,No,Defer\n1,,2\n,1,\n", like_marks, "", "candidates: [Yes, Defer]"},
      {"1st,2nd,Notes\n" + repeated("Al,Bo,\nCy,Al,\n", 550) + "Al,Bo,Cy\n", like_marks},
      {"1st,2nd,And your last?\nAl,Bo,Cy\nCy,Al,Bo\n", like_marks},
      {"Q [Al],Q [Bo],More [Cy],More [Di]\n1,3,2,4\n2,4,1,3\n3,4,1,2\n", "ballots skip",
       "contest: Q"},
  });
}

TEST_CASE("Blank ballots with something in a column that is left out") {
  const std::string rows = "Al,Bo,\nBo,Al,\n,,Zed\n,,Zed\n";
  check_refused({{"1st,2nd,Other\n" + rows, "mostly on ballots that are otherwise blank (2 rows"}});
  check_read({
      {"1st,2nd,Why abstain?\n" + rows, "1: Al > Bo; 1: Bo > Al", "", "", "otherwise blank"},
      {"1st,2nd,Name\nAl,Bo,Cy\n,,Di\n,,Ed\n", "1: Al > Bo"},
  });
}

TEST_CASE("Ballots that prefer nobody are counted, and reported") {
  const auto warnings = [](const std::string& rules) {
    const Reading reading =
        read_table("Al,Bo,Cy\n1,1,1\n2,No opinion,No opinion\n1,,\n1,2,3\n", "", rules);
    CHECK(reading.contents.totals.ballots.counted == 4);
    return reading.all_warnings();
  };
  CHECK_THAT(warnings(""), says("2 of the 4 ballots counted express no preference"));
  CHECK_THAT(warnings("rules: {unranked: abstain}"), says("3 of the 4"));
  CHECK(read_table("Al,Bo\n1,\n").all_warnings().find("no preference") == npos);
}

TEST_CASE("Labels for write-ins do not stand in silence") {
  for (const char* label :
       {"Write-in #4", "Uncertified Write In", "WRITEIN: other", "Zed (write-in)"}) {
    CHECK_THAT(read_table(std::string("1st,2nd\nAl,") + label).all_warnings(),
               says("write_in_labels"));
  }
}

// Ballots among `candidates`, of whom the first is first on `landslide` in a hundred.
std::vector<std::string> drawn(std::mt19937& random, std::size_t ballots, std::size_t candidates,
                               unsigned landslide = 0) {
  std::vector<std::string> rows, ranks;
  for (std::size_t i = 1; i <= candidates; ++i) ranks.push_back(std::to_string(i));
  while (rows.size() < ballots) {
    std::sort(ranks.begin(), ranks.end());
    std::shuffle(ranks.begin() + (random() % 100 < landslide), ranks.end(), random);
    rows.push_back(join(ranks, ","));
  }
  return rows;
}

// `id` heads a column of ids, which start with `stem`, unless it is empty.
std::string download(const std::string& id, const std::string& stem, std::vector<std::string> rows,
                     std::mt19937* shuffling = nullptr) {
  std::string header = id;
  for (std::size_t i = 0; i <= rows[0].size() / 2; ++i) header += fmt::format(",{:c}x", 'A' + i);
  for (std::size_t i = 0; i < rows.size() && !id.empty(); ++i)
    rows[i].insert(0, fmt::format("{}{},", stem, i + 1));
  if (shuffling) std::shuffle(rows.begin(), rows.end(), *shuffling);
  return header.substr(id.empty()) + '\n' + join(rows, "\n") + '\n';
}

TEST_CASE("An earlier and a later download are not both counted") {
  std::mt19937 random(5);
  for (const auto& [id, stem] : {std::pair("Ballot ID", ""),
                                 {"Response ID", "R_"},
                                 {"Timestamp", "3/9/2026 10:"},
                                 {"", ""}}) {
    for (const std::size_t ballots : {12, 60, 1'500}) {
      CAPTURE(id, ballots);
      std::vector<std::string> later = drawn(random, 2 * ballots, 8);
      const std::vector<std::string> earlier(later.begin(), later.begin() + ballots);
      if (*id) later[3] = drawn(random, 1, 8)[0];  // a voter has changed their mind
      Files files{{"friday.csv", download(id, stem, later, &random)},
                  {"monday.csv", download(id, stem, earlier)}};
      CHECK_THROWS_WITH(read_files(files),
                        says("in export/monday.csv are also in export/friday.csv"));
    }
  }
  // With few candidates and no ids, only the order of the rows can show it.
  const std::vector<std::string> later = drawn(random, 40, 3);
  CHECK_THROWS_WITH(read_files({{"a.csv", download("", "", {later.begin(), later.end() - 9})},
                                {"b.csv", download("", "", later)}}),
                    says("may_be_identical"));
}

TEST_CASE("Two tellers who each number from 1 both count, even in a landslide") {
  std::mt19937 random(6);
  for (const std::string id : {"Ballot ID", ""}) {
    for (const std::size_t candidates : {2, 3, 5}) {
      for (const unsigned landslide : {0, 50, 80}) {
        CAPTURE(id, candidates, landslide);
        const Reading reading =
            read_files({{"a.csv", download(id, "", drawn(random, 90, candidates, landslide))},
                        {"b.csv", download(id, "", drawn(random, 700, candidates, landslide))}});
        CHECK(reading.contents.totals.ballots.read == 790);
      }
    }
  }
}

}  // namespace
}  // namespace stablevote::test
