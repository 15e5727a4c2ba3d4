// What is in no format that is read must be refused, and never counted.
#include <random>

#include "base/error.hpp"
#include "base/text.hpp"
#include "support/catch.hpp"
#include "table_cases.hpp"

namespace stablevote::test {
namespace {

using namespace std::string_literals;

TEST_CASE("An error early in a large file stops the thread that reads ahead") {
  CHECK_THROWS_WITH(read_text("3 1\n1 9 0\n0\n" + std::string(5'000'000, '\n')), says("line 2"));
}

TEST_CASE("What is no ballot file is refused for what it is") {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"", "is empty"},
      {"\xEF\xBB\xBF \r\n", "is empty"},
      {"\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1", ".xls"},
      {zipped({{"mimetype", "application/vnd.oasis.opendocument.text"}, {"content.xml", "<a/>"}}),
       "no spreadsheet"},
      {"%PDF-1.7", "PDF"},
      {"\x1F\x8B\x08", "gzip"},
      {"\177ELF\2\1\1\0\0\0\0\0"s, "binary"},
      {"\n<!DOCTYPE html>\n<html>", "web page"},
      {"<?xml version=\"1.0\"?><votes/>", "is XML"},
      {"{\"votes\": []}", "is JSON"},
      {"[\n  {\"rank\": 1}\n]", "is JSON"},
  };
  for (const auto& [content, message] : cases) {
    CHECK_THROWS_WITH(read_text(content), says("ballots.txt") && says(message));
  }
  CHECK_THROWS_WITH(read_text("a,b", {.decoding = {.format = spec::Format::xlsx}}),
                    says("not an xlsx"));
  CHECK_THROWS_WITH(read_path("/no/such/ballots.csv"), says("Cannot read"));
}

TEST_CASE("Names that make no sense as one list show an unknown format") {
  const std::string unknown = "not in a format that stablevote knows";
  check_refused({
      {"(A, B) : 2\n(B, A) : 9\n(A, B) : 1\n", unknown},
      {"[Al,Bo,Cy]\n[Bo,Al,Cy]\n", "under \"[Al, Bo, Cy]\""},
      {"Al>Bo>Cy 5\nBo>Cy>Al 3\n", "\"Al 3\" and \"Cy 5\" cannot be candidates"},
      {"Al Bo Cy\nBo Al\nAl Bo Cy\n", unknown},
      {"5: ABC\n3: CAB\n", unknown},
      {"1st,2nd\nAl,Bo\nBo,Al\n-+-,-+-\n", unknown},
      {"1st,2nd\nAl>Bo,Cy\nBo,Al\n", "\"Al>Bo\" cannot be a candidate"},
      {"A,B\n1st,2nd\n2nd,1st\n", "\"1st\" and \"2nd\" cannot be", "layout: rank-columns"},
      {"Ranking\nAl > Bo * 2\nBo > Al\n", unknown},
      {"Area,Preferences\nN,\"2,3,1\"\nN,\"3,2,1\"\nS,\",2,1\"\n", "a column for each candidate"},
      {"5 1 2 3\n3 2 1 3\n", "nothing names the candidates"},
      {"Al > Bo\nCy > Di\n", "could be a header or the first ballot"},
  });
  check_read({
      {"1st,2nd\na) Build,b) Rent\n", "1: a) Build > b) Rent"},
      {"1st,2nd\nPython 3,Python\n10:30,C++\n", "1: 10:30 > C++; 1: Python 3 > Python"},
      {"1st,2nd\nDues > $50,Primo\n", "1: Dues > $50 > Primo"},
      {"1st,2nd\n(Al,Bo\n", "1: (Al > Bo", "", "candidates: ['(Al', Bo]"},
      {"Preferences\n\"2,3,1\"\n", "1: 2 > 3 > 1", "layout: list, list_separator: ','"},
  });
}

TEST_CASE("An unknown format is refused for its names before it meets the limit on candidates") {
  std::string text;
  for (int i = 0; i < 600; ++i) text += fmt::format("Al,Bo,Cy) : {}\n", i);
  CHECK_THROWS_WITH(read_table(text, "header_row: 0, columns: [1, 2, 3]"), says("not in a format"));
}

// Lines of a count and a ranking, in a syntax that is drawn at random.
std::string invented_format(std::mt19937& random) {
  const auto pick = [&](std::vector<std::string> options) {
    return options[random() % options.size()];
  };
  const std::string between = pick({", ", ",", " ", " > ", ">", ";", "-", " | ", "/", "\t"});
  const std::string line = pick({"({1}) : {0}", "{0} x [{1}]", "{0} ballots: {1}", "<{1}> {0}",
                                 "{1} ({0})", "{0}) {1}", "{{{1}}} * {0}", "{1} = {0}",
                                 "{0} * ({1})", "{1}:{0}", "{0} {1}", "vote({0}, [{1}])."});
  std::vector<std::string> names{"Ines", "Omar", "Tova", "Yuri"};
  if (random() % 3 == 0) names = {"A", "B", "C", "D"};
  std::string text =
      pick({"", "", "4 candidates\n", "Ballots\n-------\n", join(names, between) + "\n"});
  for (int i = 0; i < 12; ++i) {
    std::shuffle(names.begin(), names.end(), random);
    const std::string ranking = join({names.begin(), names.end() - random() % 2}, between);
    text += fmt::format(fmt::runtime(line), 2 + random() % 20, ranking) + '\n';
  }
  return text;
}

TEST_CASE("Invented text formats are refused") {
  std::mt19937 random(11);
  for (int i = 0; i < 400; ++i) {
    const std::string text = invented_format(random);
    INFO(text);
    CHECK_THROWS_AS(read_text(text), Error);
  }
}

TEST_CASE("A text format that has lost its start is refused") {
  const std::string names = "\"Ines\"\n\"Omar\"\n\"Tova\"\n\"Chair\"\n";
  // Each with the lines whose loss leaves nothing that says what the numbers are.
  const std::vector<std::pair<std::string, std::size_t>> files{
      {"3 1\n4 2 1 0\n2 3 1 2 0\n1 1 0\n3 2 3 0\n0\n" + names, 1},
      {"# ALTERNATIVE NAME 1: Ines\n# ALTERNATIVE NAME 2: Omar\n4: 2,1\n3: 1,2\n2: {1,2}\n", 2},
      {"Option 1-->: Ines\nOption 2-->: Omar\nV: 12 al\nV: 21 bo\nV: 2- cy\n", 1}};
  for (const auto& [whole, lost] : files) {
    CHECK_NOTHROW(read_text(whole));
    const auto lines = split(whole, "\n");
    for (std::size_t first = lost; first + 3 < lines.size(); ++first) {
      const std::string text = join({lines.begin() + first, lines.end()}, "\n");
      INFO(text);
      CHECK_THROWS_AS(read_text(text), Error);
    }
  }
}

}  // namespace
}  // namespace stablevote::test
