// Workbooks as rows. All are invented.
#include "support/catch.hpp"
#include "support/pieces.hpp"
#include "support/zipping.hpp"
#include "syntax/rows.hpp"

namespace stablevote::syntax {
namespace {

using test::Files, test::parts, test::relation;
using test::replaced;

std::unique_ptr<Workbook> workbook(const Files& files) {
  test::Pieces bytes(test::zipped(files), 1 << 16);
  return open_workbook(bytes);
}

// "1:a|b 2:c"
std::string listed(Rows& rows) {
  std::string text;
  for (Row row; rows.next(row);) {
    text += (text.empty() ? "" : " ") + std::to_string(row.place);
    for (const auto& cell : row.cells)
      text.append(&cell == row.cells.data() ? ":" : "|").append(cell);
  }
  return text;
}

std::string listed(const Files& files) { return listed(*workbook(files)->open(0)); }

TEST_CASE("A cell reads as a spreadsheet shows it") {
  const auto [cell, shown] = GENERATE(Catch::Generators::table<std::string, std::string>({
      {"<c t='s'><v>0</v></c>", " Ines "},
      {"<c t='s'><v> 2 </v></c>", "Omar Mott"},
      {"<c t='s'><v>3</v></c>", "a\r\nb _x000D_ _xZZ 😀 _xD800_"},
      {"<c t='inlineStr'><is><r><t>To</t></r><r><t>va</t></r><rPh><t>x</t></rPh></is></c>", "Tova"},
      {"<c t='str'><f>A2&amp;B2</f><v>a_x0009_b</v></c>", "a\tb"},
      {"<c><f>1+1</f><v>2</v></c>", "2"},
      {"<c t='b'><v>1</v></c>", "TRUE"},
      {"<c t='b'><v>0</v></c>", "FALSE"},
      {"<c t='e'><f>x</f><v>#N/A</v></c>", "#N/A"},
      {"<c t='d'><v>2026-03-09</v></c>", "2026-03-09"},
      {"<c t='n'><v>1.0</v></c>", "1"},
      {"<c><v>1E+3</v></c>", "1000"},
      {"<c><v>0.30000000000000004</v></c>", "0.3"},
      {"<c><v>2.9999999999999996</v></c>", "3"},
      {"<c><v>1.2500000000000001E-5</v></c>", "0.0000125"},
      {"<c><v>1.5E+16</v></c>", "15000000000000000"},
      {"<c><v>12345678901234567</v></c>", "12345678901234567"},
      {"<c><v>-99</v></c>", "-99"},
      {"<c><v>-0</v></c>", "0"},
  }));
  const std::string strings =
      "<si><t xml:space='preserve'> Ines </t></si><si/>"
      "<si><r><rPr><b/></rPr><t>Omar</t></r>\n<r><t> Mott</t></r><rPh><t>オマル</t></rPh></si>"
      "<si><t>a_x000D_\nb _x005F_x000D_ _xZZ _xD83D__xDE00_ _xD800_</t></si>";
  CHECK(listed(parts("<row>" + cell + "</row>", strings)) == "1:" + shown);
}

TEST_CASE("Cells are placed by their addresses, or else one after another") {
  CHECK(listed(parts("<row r='2'><c r='B2'><v>1</v></c><c><v>2</v></c><c r='E2'><v>3</v></c>"
                     "<c r='F2' s='1'/><c t='s'><v>0</v></c></row><row><c/></row>"
                     "<row><c t='str'><f>\"\"</f><v/></c><c xmlns:r='u'><v>4</v></c></row>"
                     "<x:row r='9'><x:c r='A9'><x:v>5</x:v></x:c></x:row>",
                     "<si><t/></si>")) == "2:|1|2||3 4:|4 9:5");
}

TEST_CASE("A long sheet streams, and can be read twice at once") {
  std::string rows;
  std::string expected;
  for (int i = 1; i <= 20'000; ++i) {
    const std::string n = std::to_string(i);
    rows +=
        "<row><c><v>" + n + "</v></c><c t='s'><v>0</v></c><c t='str'><v>x" + n + "</v></c></row>";
    expected += (i == 1 ? "" : " ") + n + ':' + n + "|Ines|x" + n;
  }
  const auto book = workbook(parts(rows, "<si><t>Ines</t></si>"));
  const auto abandoned = book->open(0);
  Row row;
  REQUIRE(abandoned->next(row));
  CHECK((listed(*book->open(0)) == expected));
  CHECK(row.cells[2] == "x1");
}

TEST_CASE("Hidden sheets are marked, and charts are no sheets") {
  Files files = parts("");
  files["xl/book.xml"] = replaced(files["xl/book.xml"], "<sheets>",
                                  "<sheets><sheet name='Chart' r:id='c'/>"
                                  "<sheet name='Notes' state='veryHidden' r:id='a'/>");
  const auto book = workbook(files);
  REQUIRE(book->sheets().size() == 2);
  CHECK(book->sheets()[0].hidden);
  CHECK(book->sheets()[1].name == "Votes");
  CHECK_FALSE(book->sheets()[1].hidden);
}

TEST_CASE("Pictures are placed, and other drawings are not") {
  Files files = parts("");
  files["xl/sheets/_rels/one.xml.rels"] =
      "<Relationships>" + relation("d", "drawing", "../drawing.xml") + "</Relationships>";
  files["xl/drawing.xml"] =
      "<x:wsDr><x:twoCellAnchor><x:from><x:col>3</x:col><x:row>7</x:row></x:from>"
      "<x:to><x:col>4</x:col><x:row>8</x:row></x:to><x:pic/></x:twoCellAnchor>"
      "<x:oneCellAnchor><x:from><x:col>0</x:col><x:row>1</x:row></x:from><x:pic/></x:oneCellAnchor>"
      "<x:twoCellAnchor><x:from><x:col>5</x:col><x:row>5</x:row></x:from><x:sp/></x:twoCellAnchor>"
      "</x:wsDr>";
  std::string places;
  for (const auto picture : workbook(files)->open(0)->pictures()) {
    places += std::to_string(picture.place) + ',' + std::to_string(picture.column) + ' ';
  }
  CHECK(places == "2,0 8,3 ");
}

TEST_CASE("A sheet that could be read in two ways is refused") {
  const auto [rows, message] = GENERATE(Catch::Generators::table<std::string, std::string>({
      {"<row r='3'><c r='AB3'><f>1+1</f></c></row>", "sheet \"Votes\", cell AB3 holds a formula"},
      {"<row><c><f>1+1</f><v/></c></row>", "result was not saved"},
      {"<row><c t='s'><v>0</v></c></row>", "cell A1: it refers to a text"},
      {"<row><c><v>1,5</v></c></row>", "not a number"},
      {"<row><c><v>1</v><v>2</v></c></row>", "two values"},
      {"<row><c t='q'/></row>", "is not known"},
      {"<row><c r='B1'/><c r='B1'/></row>", "repeated or out of order"},
      {"<row r='1'><c r='A2'/></row>", "row 1 holds the cell \"A2\""},
      {"<row r='2'/><row r='2'/>", "after row 2 is wrongly numbered"},
      {"<c><v>1</v></c>", "outside any row"},
      {"<row><c r='XFE1'/></row>", "limit of 16,384 columns"},
  }));
  CHECK_THROWS_WITH(listed(parts(rows)), says(message));
}

TEST_CASE("A zero that only stands in for a formula's result is refused") {
  Files files = parts("<row><c><f>B1</f><v>0</v></c></row>");
  CHECK(listed(files) == "1:0");
  files["xl/book.xml"] =
      replaced(files["xl/book.xml"], "</sheets>", "</sheets><calcPr fullCalcOnLoad='1'/>");
  CHECK_THROWS_WITH(listed(files), says("result was not saved"));
}

TEST_CASE("A cell with both a value and an inline text says it once") {
  CHECK(listed(parts("<row><c t='inlineStr'><v>2</v><is><t>2</t></is></c>"
                     "<c t='inlineStr'><is><r><t>A</t></r><r><t>l</t></r></is><v>Al</v></c>"
                     "<c t='inlineStr'><v>7</v></c></row>")) == "1:2|Al|7");
}

TEST_CASE("What is no whole workbook is refused") {
  Files files = parts("");
  SECTION("a sheet is missing") {
    files.erase("xl/sheets/one.xml");
    CHECK_THROWS_WITH(listed(files), says("is missing"));
  }
  SECTION("another kind of document") {
    files["xl/book.xml"] = "<document/>";
    CHECK_THROWS_WITH(listed(files), says("not an xlsx workbook"));
  }
  SECTION("two parts differ in case only") {
    files["xl/sheets/ONE.xml"] = "";
    CHECK_THROWS_WITH(listed(files), says("two parts named"));
  }
}

}  // namespace
}  // namespace stablevote::syntax
