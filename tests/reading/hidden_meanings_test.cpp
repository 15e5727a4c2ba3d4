// Tables that read cleanly, though their words or their repeats say that the reading is wrong.
#include <random>

#include "base/text.hpp"
#include "support/catch.hpp"
#include "table_cases.hpp"

namespace stablevote::test {
namespace {

// The usual two ballots, with these cells for 1, 2 and 3.
std::string labelled(const char* first, const char* second, const char* third) {
  return fmt::format("Ines,Omar,Tova\n{0},{1},{2}\n{2},{0},{1}\n", first, second, third);
}

TEST_CASE("Words that put the good end at the high number stop the count") {
  for (const std::string& text :
       {labelled("1", "2", "3 (best)"), labelled("1", "2", "3 - Most preferred"),
        labelled("1", "2", "3: my first choice"), labelled("1 = third choice", "2", "3"),
        labelled("1 - Strongly oppose", "2 - Neutral", "3"),
        labelled("1", "2", "3 - Strongly support"), labelled("1 - No", "2 - Maybe", "3 - Yes"),
        labelled("1 - Good", "2 - Very good", "3")}) {
    check_refused({{text, "best_rank: highest"}});
    check_read({{text, two, "best_rank: lowest"},
                {text, "1: Ines > Tova > Omar; 1: Tova > Omar > Ines", "best_rank: highest"}});
  }
  check_refused({{"Ines,Omar\n" + repeated("1,2\n", 1'100) + "2 (best),1\n", "line 1102"}});
}

TEST_CASE("Words beside the numbers draw a warning unless they confirm that 1 is best") {
  check_read({
      {labelled("1 (best)", "2", "3"), two},
      {labelled("1", "2", "3 (least favourite)"), two},
      {labelled("1 - Best", "2 - Second best", "3 - Third best"), two},
      {labelled("1 = first choice", "2 = second choice", "3 = third choice"), two},
      {labelled("1 - Yes", "2 - Maybe", "3 - No"), two},
      {labelled("1 - Strongly support", "2 - Support", "3 - Neutral"), two},
      {labelled("1 - Meh", "2 - Fine", "3 - Splendid"), two, "", "", "not known to mean"},
      {labelled("1 - No objection", "2", "3"), two, "", "", "not known to mean"},
      {labelled("1", "2 (next best)", "3"), two, "", "", "not known to mean"},
      {labelled("1 - Meh", "2", "3"), two, "best_rank: lowest"},
  });
}

using Lines = std::vector<std::string>;

// Rows in the order of their times, which are up to `gap` seconds apart and are cut to a `step`.
Lines timed(std::mt19937& random, std::size_t rows, unsigned gap, unsigned step = 1,
            unsigned landslide = 0) {
  const Lines marks{"1,2,3", "1,3,2", "2,1,3", "2,3,1", "3,1,2", "3,2,1"};
  Lines lines;
  for (std::uint64_t now = 30'000; lines.size() < rows; now += random() % (gap + 1)) {
    const std::uint64_t at = now / step * step;
    const std::size_t ranking = random() % 100 < landslide ? 0 : random() % marks.size();
    lines.push_back(fmt::format("3/{}/2026 {}:{:02}:{:02},{}", 1 + at / 86'400, at / 3600 % 24,
                                at / 60 % 60, at % 60, marks[ranking]));
  }
  return lines;
}

const std::string timed_header = "Timestamp,Q [Ines],Q [Omar],Q [Tova]\n";

std::string text_of(const Lines& lines, std::size_t from = 0, std::size_t count = npos) {
  std::string text;
  for (std::size_t i = from; i < lines.size() && i - from < count; ++i) text += lines[i] + '\n';
  return text;
}

TEST_CASE("A download pasted under an earlier one is not counted twice") {
  std::mt19937 random(7);
  for (const std::size_t rows : {12, 300, 6'000}) {
    for (const unsigned step : {1, 60}) {
      CAPTURE(rows, step);
      const Lines all = timed(random, rows, 200, step, 60);
      const std::string earlier = timed_header + text_of(all, 0, rows * 2 / 3);
      check_refused({{earlier + timed_header + text_of(all), "may_be_identical"},
                     {earlier + text_of(all, rows / 4), "pasted under"}});
    }
  }
  const Lines all = timed(random, 40, 600);
  Lines sorted;
  for (const std::string& line : all) sorted.insert(sorted.end(), 2, line);
  check_refused({{timed_header + text_of(sorted), "line 3 repeats line 2"},
                 {"Time,Ines,Omar\n" + repeated("46090.41,1,2\n46090.42,1,2\n46090.43,2,1\n", 2),
                  "line 5 repeats line 2"}});

  const Reading vouched = read_table(timed_header + text_of(sorted), "may_be_identical: true");
  CHECK(vouched.contents.totals.ballots.read == 80);
  CHECK(vouched.all_warnings().empty());
  CHECK_THAT(read_table(timed_header + text_of(all) + text_of(all, 0, 1)).all_warnings(),
             says("line 42 repeats line 2"));
}

TEST_CASE("Voters who share a time and their marks all count") {
  std::mt19937 random(8);
  for (const unsigned step : {1, 60, 3'600, 86'400}) {
    for (const unsigned landslide : {0, 90, 100}) {
      for (const unsigned gap : {1, 40}) {
        CAPTURE(step, landslide, gap);
        Lines all = timed(random, 150, gap, step, landslide);
        CHECK(read_table(timed_header + text_of(all)).contents.totals.ballots.read == 150);
        std::shuffle(all.begin(), all.end(), random);
        CHECK(read_table(timed_header + text_of(all)).contents.totals.ballots.read == 150);
      }
    }
  }
  check_read({{"Date,Ines,Omar\n" + repeated("3/1/2026,1,2\n3/2/2026,1,2\n3/3/2026,2,1\n", 2),
               "4: Ines > Omar; 2: Omar > Ines"}});
}

TEST_CASE("A column that is left out, and says that ballots should not count") {
  const auto noted = [](const char* header, const char* usual, const char* odd) {
    return fmt::format("1st,2nd,3rd,{}\nInes,Omar,Tova,{}\nOmar,Tova,Ines,{}\n", header, usual,
                       odd);
  };
  for (const std::string& text :
       {noted("Notes", "", "VOID - do not count"),
        noted("Notes", "", "Please don't count this one"), noted("Notes", "", "arrived late"),
        noted("Status", "OK", "Held"), noted("Eligible", "TRUE", "FALSE"), noted("Late?", "", "x"),
        noted("Check", "Invalid", "Invalid")}) {
    check_read({{text, two, "", "", "as spoilt"}});
  }
  check_read({{noted("Eligible", "TRUE", "TRUE"), two},
              {noted("Notes", "valid", ""), two},
              {noted("Comments", "", "The meetings run far too late"), two}});
}

TEST_CASE("The same papers, typed by two tellers who head their numbers differently") {
  std::mt19937 random(9);
  Lines papers = timed(random, 30, 0);
  const auto typed = [&](const std::string& header, const char* stem) {
    std::string text = header + ",Q [Ines],Q [Omar],Q [Tova]\n";
    for (std::size_t i = 0; i < papers.size(); ++i)
      text += fmt::format("{}{}{}\n", stem, i + 1, papers[i].substr(papers[i].find(',')));
    return text;
  };
  const std::string first = typed("Ballot ID", "");
  const auto beside_first = [&](const std::string& second) {
    return read_files({{"a.csv", first}, {"b.csv", second}}).all_warnings();
  };
  CHECK_THROWS_WITH(beside_first(typed("Paper", "")), says("typed twice"));
  CHECK_THAT(beside_first(typed("Ballot ID", "P")), says("Row for row"));
  papers[4] = ",1,,";  // a slip of the hand
  CHECK_THAT(beside_first(typed("Paper", "")), says("Row for row"));
  papers = timed(random, 30, 0);
  CHECK(beside_first(typed("Paper", "")).empty());
}

}  // namespace
}  // namespace stablevote::test
