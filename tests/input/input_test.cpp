// Hashing and decoding.
#include "base/error.hpp"
#include "input/decode.hpp"
#include "input/inputs.hpp"
#include "support/catch.hpp"
#include "support/files.hpp"
#include "support/pieces.hpp"

namespace stablevote::input {
namespace {

using namespace std::string_literals;
using test::Pieces;

std::string all_of(Bytes& bytes) {
  std::string all;
  while (!bytes.peek().empty()) all += bytes.next();
  return all;
}

std::string numbered_lines(std::size_t size) {
  std::string text;
  for (int i = 0; text.size() < size; ++i) text += std::to_string(i) + '\n';
  text.resize(size);
  return text;
}

TEST_CASE("A file is hashed whole, however much of it is read") {
  const test::Scratch scratch;
  for (const std::size_t size : {0, 10, 256 << 10, (256 << 10) + 1, 1 << 20, 5'000'001}) {
    const std::string content = numbered_lines(size);
    const auto path = scratch.write(std::to_string(size), content);
    for (const bool read_all : {true, false}) {
      std::uint64_t shown = 0;
      Inputs all([&](std::string_view, std::uint64_t done, std::uint64_t) { shown = done; });
      {
        const auto file = all.open(path, "a\tb");
        CHECK(file->peek().size() >= std::min<std::size_t>(size, 64 << 10));
        if (read_all) CHECK((all_of(*file) == content));
      }
      all.hashed(std::make_unique<Pieces>(content, 70'000))->next();
      all.finish();
      const auto bytes = static_cast<std::int64_t>(size);
      CHECK(all.files() == std::vector<HashedFile>{{"a\\x09b", bytes, sha256(content)},
                                                   {"ballots.txt", bytes, sha256(content)}});
      CHECK(shown == (size >= 1 << 20 ? size : 0));
      CHECK_THROWS_WITH(all.open(path, "again"), says("named twice"));
    }
  }
}

TEST_CASE("A failure in the unread rest of a stream is not lost") {
  struct Damaged : Bytes {
    Damaged() : Bytes("entry") {}
    std::string_view produce() override {
      if (std::exchange(started, true)) throw bad_input("bad checksum");
      return "the first piece";
    }
    bool started = false;
  };
  Inputs all;
  all.hashed(std::make_unique<Damaged>());
  CHECK_THROWS_WITH(all.finish(), says("bad checksum"));
}

TEST_CASE("Notes and warnings do not grow with the number of files") {
  Notes notes;
  for (int i = 0; i < 1'300; ++i) {
    notes.note(std::to_string(i), "format", "hart");
    notes.warn({"files-unread", "export", "notes.txt"});
  }
  CHECK(notes.all().size() == 101);
  CHECK(notes.all().back().file == "1,200 more files");
  CHECK(notes.warnings().size() == 1);
}

// The text, then the encoding that was reported.
std::string decoded(const std::string& bytes, std::size_t piece, const char* encoding = nullptr) {
  Notes notes;
  Pieces pieces(bytes, piece);
  const std::string text = all_of(
      *decode(pieces, encoding ? std::optional<std::string>(encoding) : std::nullopt, notes));
  return text + " " + notes.all().at(0).value;
}

std::string utf16(const std::u16string& text, bool big_endian) {
  std::string bytes;
  for (const char16_t unit : text) {
    bytes += static_cast<char>(big_endian ? unit >> 8 : unit);
    bytes += static_cast<char>(big_endian ? unit : unit >> 8);
  }
  return bytes;
}

TEST_CASE("Text is decoded alike wherever its pieces end") {
  const std::string text = "1,2,3,Inés,蘇,𝄞";
  const std::u16string wide = u"1,2,3,Inés,蘇,𝄞";
  for (std::size_t piece = 1; piece < 20; ++piece) {
    INFO(piece);
    CHECK(decoded("plain", piece) == "plain utf-8");
    CHECK(decoded(text, piece) == text + " utf-8");
    CHECK(decoded("Vale,In\xE9s O\x92Mott,\xC9", piece) == "Vale,Inés O’Mott,É windows-1252");
    CHECK(decoded("Dvo\xF8\xE1k", piece, "CP1250") == "Dvořák CP1250");
    CHECK(decoded("\x93\x63\x92\x86", piece, "shift_jis") == "田中 shift_jis");
    CHECK_THROWS_WITH(decoded("é\r\n\r\nIn\xE9s and more", piece),
                      says("line 3: the text here is not valid utf-8"));
    CHECK_THROWS_WITH(decoded("In\xE9s\rInés", piece), says("line 2") && says("mixed"));
    CHECK_THROWS_WITH(decoded("é\n\xE8\x98", piece), says("line 2") && says("not valid utf-8"));
    CHECK_THROWS_WITH(decoded("é\x80\x80\x80\x80 x", piece), says("not valid utf-8"));
    CHECK_THROWS_WITH(decoded("a\nb\0c"s, piece), says("line 2: a NUL byte"));
    if (piece < 4) continue;  // a stream's first piece always holds its byte-order mark
    CHECK(decoded("\xEF\xBB\xBF" + text, piece) == text + " utf-8");
    CHECK(decoded(utf16(u"\uFEFF" + wide, false), piece) == text + " utf-16le");
    CHECK(decoded(utf16(u"\uFEFF" + wide, true), piece, "UTF-16") == text + " utf-16be");
    CHECK(decoded(utf16(wide, false), piece) == text + " utf-16le");
    CHECK(decoded(utf16(wide, true), piece) == text + " utf-16be");
    CHECK_THROWS_WITH(decoded(utf16(wide, false) + "x", piece), says("not valid utf-16le"));
  }
}

TEST_CASE("An encoding may show itself late in a file") {
  const std::string lines(300'000, '\n');
  CHECK(decoded(lines + "\xE9", 65'536).substr(lines.size()) == "é windows-1252");
  CHECK_THROWS_WITH(decoded("é" + lines + "\xE9,", 65'536), says("line 300001"));

  Notes notes;
  Pieces pieces(utf16(std::u16string(100'000, u'1'), false), 65'536);
  const auto text = decode(pieces, std::nullopt, notes);
  CHECK(text->peek().size() >= 65'536);
  CHECK(all_of(*text).size() == 100'000);
}

TEST_CASE("A doubtful encoding is refused") {
  // Cyrillic in Windows-1251, then accents on an old Macintosh, in DOS and in Windows-1250.
  for (const char* bytes : {"\xC8\xE2\xE0\xED", "In\x8Es", "In\x82s", "Wa\xB3\xEAsa", "\x81"}) {
    CHECK_THROWS_WITH(decoded(bytes, 100), says("`encoding`"));
  }
  CHECK_THROWS_WITH(decoded("\xEF\xBB\xBFx", 100, "latin1"), says("is in utf-8"));
  CHECK_THROWS_WITH(decoded("\xE9x", 100, "utf8"), says("not valid utf8"));
  CHECK_THROWS_WITH(decoded("x", 100, "klingon"), says("is not known"));
  CHECK_THROWS_WITH(decoded("x", 100, "ascii//IGNORE"), says("is not known"));
  CHECK_THAT(decoded("<?xml version='1.0' encoding='ISO-8859-2'?>\xF8", 100), says("ř iso-8859-2"));
}

TEST_CASE("A source's name is never an absolute path") {
  CHECK(shown_name("./a/../votes/b.csv") == "votes/b.csv");
  CHECK(shown_name("votes/") == "votes");
  CHECK(shown_name("/home/ann/votes/") == "votes");
}

}  // namespace
}  // namespace stablevote::input
