#include "base/error.hpp"
#include "base/text.hpp"
#include "support/catch.hpp"
#include "support/pieces.hpp"
#include "support/zipping.hpp"
#include "syntax/rows.hpp"

namespace stablevote::test {
namespace {

std::unique_ptr<syntax::Workbook> ods_with(const std::string& tables, Files others = {}) {
  others["mimetype"] = "application/vnd.oasis.opendocument.spreadsheet";
  others["content.xml"] =
      "<o:content><s:style s:name='ta2'><s:table-properties t:display='false'/></s:style>"
      "<o:spreadsheet>" +
      tables + "</o:spreadsheet></o:content>";
  Pieces bytes(zipped(others), 1 << 16);
  return syntax::open_workbook(bytes);
}

std::string ods_sheet(const std::string& rows) {
  return "<t:table t:name='A'>" + rows + "</t:table>";
}

std::string ods_row(const std::string& cells, const std::string& times = "1") {
  return "<t:table-row t:number-rows-repeated='" + times + "'>" + cells + "</t:table-row>";
}

std::string ods_cell(const std::string& inside, const std::string& attributes = "") {
  return "<t:table-cell " + attributes + ">" + inside + "</t:table-cell>";
}

std::string shown(syntax::Rows& rows) {
  std::string text;
  for (syntax::Row row; rows.next(row);) {
    text += fmt::format("{}:{};", row.place, join({row.cells.begin(), row.cells.end()}, "|"));
  }
  return text;
}

std::string ods_rows(const std::string& rows) { return shown(*ods_with(ods_sheet(rows))->open(0)); }

const std::string ods_x = "<x:p>x</x:p>";

}  // namespace

TEST_CASE("ods writes out repeats, and leaves out the padding") {
  const std::string two = "t:number-columns-repeated='2'";
  const std::string padding = ods_cell("", "t:number-columns-repeated='99999999999'");
  CHECK(ods_rows("<t:table-header-rows>" + ods_row(ods_cell(ods_x)) + "</t:table-header-rows>" +
                 ods_row(padding, "3") + "<t:table-row-group>" +
                 ods_row(ods_cell("", two) + ods_cell(ods_x, two) + padding, "2") +
                 "</t:table-row-group>" + ods_row(padding, "99999999999")) ==
        "1:x;5:||x|x;6:||x|x;");
}

TEST_CASE("An ods cell gives its value, or else its own paragraphs") {
  const auto value = [](const std::string& inside, const std::string& attributes = "") {
    const std::string row = ods_rows(ods_row(ods_cell(inside, attributes)));
    return row.empty() ? row : row.substr(2, row.size() - 3);
  };
  CHECK(value("<x:p>1,00</x:p>", "o:value-type='float' o:value='1.0'") == "1");
  CHECK(value(ods_x, "o:value-type='date' o:date-value='2026-03-09T10:02:11'") ==
        "2026-03-09T10:02:11");
  CHECK(value(ods_x, "o:value-type='boolean' o:boolean-value='false'") == "FALSE");
  CHECK(value("<x:p>#N/A</x:p>",
              "calcext:value-type='error' o:value-type='string' o:string-value=''") == "#N/A");
  CHECK(value("\n <x:p>In<x:span>es<x:s x:c='2'/>V</x:span>ale</x:p>\n <x:p>b<x:tab/>c</x:p>") ==
        "Ines  Vale\nb\tc");
  CHECK(value("<o:annotation><x:p>Sure?</x:p></o:annotation>" + ods_x) == "x");
  CHECK(value("<x:p/>", "t:formula='of:=B1'").empty());
  CHECK_THROWS_WITH(value("", "t:formula='of:=B1'"), says("cell A1 holds a formula"));
  CHECK_THROWS_WITH(value("", "o:value-type='float' o:value='x'"), says("not a number"));
  CHECK_THROWS_WITH(value(ods_x, "t:number-columns-repeated='-1'"), says("repeated is \"-1\""));
}

TEST_CASE("ods tells of hidden sheets, merged cells and pictures") {
  const auto book = ods_with(
      "<t:table t:name='Old' t:style-name='ta2'>" + ods_row(ods_cell(ods_x)) + "</t:table>" +
      ods_sheet(ods_row(ods_cell(ods_x, "t:number-columns-spanned='2'") + "<t:covered-table-cell>" +
                        ods_x + "</t:covered-table-cell>" + ods_cell(ods_x) +
                        ods_cell("<d:frame><d:image>" + ods_x + "</d:image></d:frame>"))));
  REQUIRE(book->sheets().size() == 2);
  CHECK((book->sheets()[0].hidden && !book->sheets()[1].hidden));
  CHECK(shown(*book->open(0)) == "1:x;");
  const auto rows = book->open(1);
  CHECK(shown(*rows) == "1:x||x;");
  REQUIRE(rows->merges().size() == 1);
  CHECK(rows->merges()[0].range == "A1:B1");
  CHECK(rows->pictures().at(0).column == 3);
}

TEST_CASE("ods past a limit, or with a password, is refused on opening") {
  const auto open = [](const std::string& rows) { ods_with(ods_sheet(rows)); };
  CHECK_THROWS_WITH(open(ods_row(ods_cell(ods_x), "99999999999")), says("16,777,216 rows"));
  CHECK_THROWS_WITH(open(ods_row(ods_cell(ods_x, "t:number-columns-repeated='16385'"))),
                    says("16,384 columns"));
  CHECK_THROWS_WITH(open(ods_row(ods_cell(ods_x, "t:number-columns-repeated='999'"), "999999")),
                    says("with their repeats"));
  CHECK_THROWS_WITH(open(ods_row(ods_cell("<x:p><x:s x:c='9999999'/></x:p>"))), says("1 MiB"));
  CHECK_THROWS_WITH(ods_with("", {{"META-INF/manifest.xml", "<m:encryption-data/>"}}),
                    says("password"));
}

}  // namespace stablevote::test
