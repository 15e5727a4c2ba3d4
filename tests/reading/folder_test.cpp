// Folders and zips of invented ballot files.
#include <sys/stat.h>

#include "base/sha256.hpp"
#include "reading.hpp"
#include "support/catch.hpp"
#include "support/files.hpp"

namespace stablevote {
namespace {

using namespace test;
namespace fs = std::filesystem;

const std::string north = "First choice,Second choice\nInes,Omar\nInes,Omar\n";
const std::string south = "First choice,Second choice\nOmar,Ines\n";
const std::string both = "2: Ines > Omar; 1: Omar > Ines";

Reading read_zipped(const std::string& zip) { return read_text(zip, {.path = "export.zip"}); }

std::string paths(const Reading& reading) {
  std::string text;
  for (const HashedFile& input : reading.inputs) text += input.path + ' ';
  return text;
}

TEST_CASE("Each ballot file of a folder or zip is read and hashed, in order") {
  const Files files{{"wards/south.csv", south},    {"north.csv", north},  {".DS_Store", "x"},
                    {"__MACOSX/._north.csv", "x"}, {"~$north.xlsx", "x"}, {"scan.png", "x"},
                    {"Minutes.pdf", "x"}};
  const Reading folder = read_files(files);
  CHECK(paths(folder) == "export/north.csv export/wards/south.csv ");

  const std::string zip = zipped(files);
  const Reading archive = read_zipped(zip);
  CHECK(paths(archive) == "export.zip export.zip/north.csv export.zip/wards/south.csv ");
  CHECK(archive.inputs[0].sha256 == sha256(zip));

  for (const Reading& reading : {folder, archive}) {
    CHECK(reading.rankings() == both);
    CHECK(reading.inputs.back().sha256 == sha256(south));
    CHECK(reading.contents.totals.files.size() == 2);
    CHECK(reading.detail("passed_over") == "\"scan.png\"");
    CHECK_THAT(reading.all_warnings(), says("no ballots were read from \"Minutes.pdf\""));
  }
}

TEST_CASE("A file that might hold ballots is never dropped unsaid") {
  CHECK(read_files({{"north.csv", north}, {".south", south}}).rankings() == both);
  CHECK(read_files({{"north.csv", north}, {"s.zip", zipped({{"s.csv", south}})}}).rankings() ==
        both);
  CHECK_THROWS_WITH(read_files({{"north.csv", north}, {"south.csv", ""}}),
                    says("south.csv is empty"));
  CHECK_THROWS_WITH(read_files({{"north.csv", north}, {"south.gz", "\x1F\x8B"}}), says("gzip"));

  const Files with_json{{"north.csv", north}, {"config.json", "{\"a\": 1}"}};
  CHECK_THROWS_WITH(read_files(with_json), says("export/config.json is neither"));
  CHECK_THAT(read_files(with_json, {.decoding = {.format = spec::Format::csv}}).all_warnings(),
             says("config.json"));
}

TEST_CASE("A folder or zip with no ballot file is refused") {
  CHECK_THROWS_WITH(read_files({}), says("export holds no ballot file"));
  CHECK_THROWS_WITH(read_files({{"a.pdf", "x"}}), says("only \"a.pdf\""));
  CHECK_THROWS_WITH(read_zipped("PK\5\6" + std::string(18, '\0')), says("holds no ballot file"));
}

TEST_CASE("Workbooks are counted alone, in a folder and in a zip") {
  const std::string book =
      zipped(parts("<row><c t='s'><v>0</v></c><c t='s'><v>1</v></c></row>"
                   "<row><c><v>2</v></c><c><v>1</v></c></row>",
                   "<si><t>Ines</t></si><si><t>Omar</t></si>"));
  const Files two{{"a.xlsx", book}, {"b.xlsx", book}};
  CHECK(read_text(book).rankings() == "1: Omar > Ines");
  CHECK(read_files(two).rankings() == "2: Omar > Ines");
  CHECK(read_text(zipped(two)).rankings() == "2: Omar > Ines");
}

TEST_CASE("Merged cells among the marks stop the count") {
  const auto merging = [](const std::string& range) {
    Files files = parts(
        "<row><c t='s'><v>0</v></c></row><row><c t='s'><v>1</v></c><c t='s'><v>2</v></c></row>"
        "<row><c><v>1</v></c></row><row><c><v>2</v></c><c><v>1</v></c></row>",
        "<si><t>Chair</t></si><si><t>Ines</t></si><si><t>Omar</t></si>");
    std::string& sheet = files["xl/sheets/one.xml"];
    sheet = replaced(sheet, "</sheetData>",
                     "</sheetData><mergeCells><mergeCell ref='" + range + "'/></mergeCells>");
    return read_text(zipped(files)).rankings();
  };
  for (const char* elsewhere : {"A1:B1", "C3:D4", "A6:B6"}) {
    CHECK(merging(elsewhere) == "1: Ines; 1: Omar > Ines");
  }
  CHECK_THROWS_WITH(merging("A3:B3"), says("row 3: the cells A3:B3 are merged"));
  CHECK_THROWS_WITH(merging("B2:B3"), says("merged"));
}

TEST_CASE("Only a link to a file is followed") {
  const Scratch scratch;
  const fs::path folder = scratch.write("export/north.csv", north).parent_path();
  fs::create_symlink(scratch.write("elsewhere.csv", south), folder / "south.csv");
  CHECK(read_path(folder).rankings() == both);
  SECTION("a link to a folder") {
    fs::create_directory_symlink(folder, folder / "loop");
    CHECK_THROWS_WITH(read_path(folder), says("export/loop is a link"));
  }
  SECTION("a link to nothing") {
    fs::create_symlink("gone.csv", folder / "west.csv");
    CHECK_THROWS_WITH(read_path(folder), says("export/west.csv is a link"));
  }
  SECTION("a pipe") {
    REQUIRE(::mkfifo((folder / "pipe").c_str(), 0600) == 0);
    CHECK_THROWS_WITH(read_path(folder), says("neither a file nor a folder"));
  }
}

TEST_CASE("A zip that cannot be trusted is refused") {
  const std::string stored = zipped({{"a.csv", north}, {"b.csv", south}}, Packing::stored);
  CHECK(read_zipped(stored).rankings() == both);

  // The size is stated 22 bytes into an entry's header, and 24 into its line of the directory.
  const auto stating = [&](const std::string& size) {
    std::string zip = zipped({{"a.csv", north}});
    return zip.replace(22, 4, size).replace(zip.find("PK\1\2") + 24, 4, size);
  };
  std::string deep;
  for (int i = 0; i < 70; ++i) deep += "d/";
  for (const auto& [zip, message] : std::vector<std::pair<std::string, std::string>>{
           {replaced(stored, "Omar,Ines", "Ines,Omar"), "export.zip/b.csv is damaged"},
           {replaced(stored, "b.csv", "a.csv"), "two files named \"a.csv\""},
           {zipped({{"d/a.csv", north}, {"d\\a.csv", south}}), "two files named \"d/a.csv\""},
           {stored.substr(0, stored.size() - 30), "cut short"},
           {stating(std::string("\5\0\0\0", 4)), "a.csv is damaged"},
           {stating(std::string("\0\1\0\0", 4)), "a.csv is damaged"},
           {stating(std::string("\0\0\0\x70", 4)), "limit of 500 times its own size"},
           {zipped({{"a.csv", north}}, Packing::locked), "password"},
           {zipped({{"a.csv", north}}, Packing::as_links), "only a link"},
           {zipped({{"../a.csv", north}}), "outside it"},
           {zipped({{deep + "a.csv", north}}), "limit of 64 levels"},
           {zipped({{"inner.zip", stored}}), "a zip within a zip"}}) {
    CHECK_THROWS_WITH(read_zipped(zip), says(message));
  }
}

TEST_CASE("A zip too large for memory is read all the same") {
  const std::string zip = zipped(
      {{"a.csv", north}, {"b.png", std::string(17 << 20, 'x')}, {"c.csv", south}}, Packing::stored);
  const Reading reading = read_zipped(zip);
  CHECK(reading.rankings() == both);
  CHECK(reading.inputs[0].sha256 == sha256(zip));
}

}  // namespace
}  // namespace stablevote
