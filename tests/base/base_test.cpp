#include "base/error.hpp"
#include "base/file.hpp"
#include "base/number.hpp"
#include "base/text.hpp"
#include "support/catch.hpp"
#include "support/files.hpp"

namespace stablevote {

TEST_CASE("names match after NFC, trimming, and folding of spaces and case, and no further") {
  CHECK(tidy("  Ine\u0301s \t\u00A0Vale\u200B\n") == "In\u00E9s Vale");
  CHECK(fold("INE\u0301S  VALE") == fold("in\u00E9s vale"));
  CHECK(fold("STRASSE") == fold("Stra\u00DFe"));
  CHECK(fold("Ines Vale") != fold("In\u00E9s Vale"));
  CHECK(fold("O'Neil") != fold("ONeil"));
  CHECK_THROWS_WITH(tidy("In\xE9s"), says("not UTF-8"));
}

TEST_CASE("no control character survives printable") {
  CHECK(printable("a\x1B[2J\n\x7F\u009B\xFF\u00E9") == "a\\x1B[2J\\x0A\\x7F\\u009B\\xFF\u00E9");
  CHECK(printable(std::string{'\xE2', '\x80', '\xAE'}) == "\\u202E");
  CHECK(quote(std::string(200, 'x')) == '"' + std::string(100, 'x') + "…\"");
}

TEST_CASE("a hint names what is near, and nothing that is not") {
  const std::vector<std::string> names = {"Tova Lind", "Omar Mott"};
  CHECK(nearest("Tova Lnid", names) == "Tova Lind");
  CHECK(nearest("mott", names) == "Omar Mott");
  CHECK_FALSE(nearest("Yuri Sand", names));
  CHECK(list_in_words({"A", "B", "C"}, "or") == "A, B or C");
}

TEST_CASE("a slug is safe as a file name") {
  CHECK(slug("../Pr\u00E9sident: 2026!", "x") == "president-2026");
  CHECK(slug("\u8B70\u9577", "contest") == "contest");
  CHECK(slug(std::string(100, 'a'), "x").size() == 40);
}

TEST_CASE("numbers are exact") {
  CHECK(parse_whole("010") == 10);
  for (const char* text : {"", "-1", "+1", "1.0", "1e3", " 1", "9223372036854775808"}) {
    CHECK_FALSE(parse_whole(text));
  }
  CHECK(parse_decimal("2.50") == Decimal{25, 1});
  CHECK(parse_decimal(".5") == Decimal{5, 1});
  CHECK(parse_decimal("3.000000000000") == Decimal{3, 0});
  for (const char* text : {"", ".", "1,5", "1.2.3", "-0.5", "0.1234567891"}) {
    CHECK_FALSE(parse_decimal(text));
  }
  CHECK(grouped_number(-123456750, 2) == "-1,234,567.5");
  CHECK(plain_number(-5, 2) == "-0.05");
  CHECK(plain_number(1000, 2) == "10");
  CHECK_THROWS_AS(checked_add(INT64_MAX, 1), Error);
  CHECK_THROWS_AS(checked_multiply(INT64_MAX / 2, 3), Error);
}

TEST_CASE("files are hashed as written, and never replaced") {
  const test::Scratch scratch;
  const std::string million(1'000'000, 'a');
  OutputFile file(scratch.path() / "a");
  file.write(million.substr(0, 10));
  file.write(million.substr(10));
  // FIPS 180-2, appendix B.3.
  CHECK(file.close() == "cdc76e5c9914fb9281a1c7e284d73e67f1809a48a497200e046d39ccc7112cd0");
  CHECK(sha256_of_file(scratch.path() / "a") == sha256(million));

  CHECK_THROWS_WITH(write_new_file(scratch.path() / "a", "other"), says("exists already"));
  CHECK(read_file(scratch.path() / "a", million.size()) == million);
  CHECK(std::distance(std::filesystem::directory_iterator(scratch.path()), {}) == 1);
  CHECK_THROWS_WITH(read_file(scratch.path() / "a", 10), says("limit of 10 bytes"));
}

}  // namespace stablevote
