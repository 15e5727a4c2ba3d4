// What all readers stand on: hashing, decoding, lines, the choice of contest, the spool and ids.
#include <map>
#include <random>

#include "base/error.hpp"
#include "ingest/ballot_ids.hpp"
#include "ingest/decode.hpp"
#include "ingest/limits.hpp"
#include "ingest/read.hpp"
#include "ingest/spool.hpp"
#include "reading.hpp"
#include "support/catch.hpp"
#include "support/files.hpp"

namespace stablevote::ingest {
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
      Job job("", {}, {},
              [&](std::string_view, std::uint64_t done, std::uint64_t) { shown = done; });
      {
        const auto file = job.open(path, "a\tb");
        CHECK(file->peek().size() >= std::min<std::size_t>(size, 64 << 10));
        if (read_all) CHECK((all_of(*file) == content));
      }
      job.hashed(std::make_unique<Pieces>(content, 70'000))->next();
      job.finish();
      const auto bytes = static_cast<std::int64_t>(size);
      CHECK(job.inputs() == std::vector<HashedFile>{{"a\\x09b", bytes, sha256(content)},
                                                    {"ballots.txt", bytes, sha256(content)}});
      CHECK(shown == (size >= 1 << 20 ? size : 0));
      CHECK_THROWS_WITH(job.open(path, "again"), says("named twice"));
    }
  }
}

TEST_CASE("A failure in the unread rest of a stream is not lost") {
  struct Damaged : Bytes {
    Damaged() : Bytes("entry") {}
    std::string_view produce() override { throw bad_input("bad checksum"); }
  };
  Job job("", {}, {});
  job.hashed(std::make_unique<Damaged>());
  CHECK_THROWS_WITH(job.finish(), says("bad checksum"));
}

TEST_CASE("An error early in a large file stops the thread that reads ahead") {
  CHECK_THROWS_WITH(test::read_text("3 1\n1 9 0\n0\n" + std::string(5'000'000, '\n')),
                    says("line 2"));
}

TEST_CASE("Details and warnings do not grow with the number of files") {
  Job job("", {}, {});
  for (int i = 0; i < 1'300; ++i) {
    job.detected(std::to_string(i), "format", "hart");
    job.warn("Once.");
  }
  CHECK(job.details().size() == 101);
  CHECK(job.details().back().file == "1,200 more files");
  CHECK(job.warnings().size() == 1);
}

TEST_CASE("A contest is chosen by id, then by name, then by a part of one name") {
  const std::vector<FoundContest> found{
      {"7", "Mayor"},   {"8", "Deputy Mayor"},    {"9", "7"},
      {"10", "Ward 1"}, {"11", "Measure", false}, {"12", "Ward 1"}};
  const auto chosen = [](std::optional<std::string> key, const std::vector<FoundContest>& among) {
    Job job("", {}, {{{.contest = std::move(key)}}});
    return job.choose("f", among).at(0).found;
  };
  CHECK(chosen("7", found) == 0);
  CHECK(chosen(" MAYOR", found) == 0);
  CHECK(chosen("deputy", found) == 1);
  CHECK(chosen(std::nullopt, {found[4], found[0]}) == 1);
  CHECK(chosen("Chair", {{}}) == 0);
  CHECK_THROWS_WITH(chosen(std::nullopt, found), says("5 ranked contests: \"Mayor\" (id 7)"));
  CHECK_THROWS_WITH(chosen("ayor", found), says("fits 2 contests"));
  CHECK_THROWS_WITH(chosen("Ward 1", found), says("fits 2 contests"));
  CHECK_THROWS_WITH(chosen("Mayer", found), says("Did you mean \"Mayor\"?"));
  CHECK_THROWS_WITH(chosen("Measure", found), says("did not rank"));
  CHECK_THROWS_WITH(chosen("Measure", {found[4]}), says("no ranked contest"));

  Job survey("", {}, {});
  CHECK_FALSE(survey.choose("f", {found[1], found[4]}).at(0).request->source.contest);
  const auto choices = survey.choose("g", found);
  CHECK(choices.size() == 5);
  CHECK(survey.requests().size() == 5);
  CHECK(survey.requests()[0].source.contest == "Deputy Mayor");
  for (const auto& [index, request] : choices)
    CHECK(chosen(request->source.contest, found) == index);
  CHECK_THROWS_WITH(Job("", {}, {}).choose("f", {{"", "A"}, {"", "a"}}), says("nothing tells"));
}

// The text, then the encoding that was reported.
std::string decoded(const std::string& bytes, std::size_t piece, const char* encoding = nullptr) {
  Job job("", {.encoding = encoding ? std::optional<std::string>(encoding) : std::nullopt}, {});
  Pieces pieces(bytes, piece);
  const std::string text = all_of(*decode(pieces, job));
  return text + " " + job.details().at(0).value;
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

  Job job("", {}, {});
  Pieces pieces(utf16(std::u16string(100'000, u'1'), false), 65'536);
  const auto text = decode(pieces, job);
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

TEST_CASE("Lines end in LF, CRLF or CR") {
  for (std::size_t piece = 1; piece < 20; ++piece) {
    Pieces pieces("one\r\n\r\ntwo\rthree\n\nend", piece);
    Lines lines(pieces);
    std::string all;
    for (std::string_view line; lines.next(line);) all.append(line) += '|';
    CHECK(all == "one||two|three||end|");
    CHECK(lines.where() == "ballots.txt, line 6");
  }
  Pieces pieces(std::string(max_line_bytes + 1, 'x'), 1 << 20);
  std::string_view line;
  CHECK_THROWS_WITH(Lines(pieces).next(line), says("line 1 is longer than the limit"));
}

TEST_CASE("What is no ballot file is refused for what it is") {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"", "is empty"},
      {"\xEF\xBB\xBF \r\n", "is empty"},
      {"\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1", ".xls"},
      {"PK\3\4" + std::string(26, '\0') + "mimetypeapplication/vnd.oasis.opendocument.spreadsheet",
       ".ods"},
      {"%PDF-1.7", "PDF"},
      {"\x1F\x8B\x08", "gzip"},
      {"\177ELF\2\1\1\0\0\0\0\0"s, "binary"},
      {"\n<!DOCTYPE html>\n<html>", "web page"},
      {"<?xml version=\"1.0\"?><votes/>", "is XML"},
      {"{\"votes\": []}", "is JSON"},
      {"[\n  {\"rank\": 1}\n]", "is JSON"},
  };
  for (const auto& [content, message] : cases) {
    CHECK_THROWS_WITH(test::read_text(content), says("ballots.txt") && says(message));
  }
  CHECK_THROWS_WITH(test::read_text("a,b", {.decoding = {.format = spec::Format::xlsx}}),
                    says("not an xlsx"));
  CHECK_THROWS_WITH(test::read_path("/no/such/ballots.csv"), says("Cannot read"));
}

TEST_CASE("A source's name is never an absolute path") {
  CHECK(shown_name("./a/../votes/b.csv") == "votes/b.csv");
  CHECK(shown_name("votes/") == "votes");
  CHECK(shown_name("/home/ann/votes/") == "votes");
}

TEST_CASE("The spool gives back what it took, from memory and from its file") {
  std::vector<ballot::Mark> marks(100, {ballot::no_opinion, 300});
  for (const std::uint32_t total : {3, 30'000}) {
    Spool spool;
    for (std::uint32_t i = 0; i < total; ++i) {
      spool.add(i, {std::span(marks).first(i % 100), i + 1, INT64_MAX - i, {25, 1}, i % 7});
    }
    for (int pass = 0; pass < 2; ++pass) {
      std::uint32_t same = 0;
      spool.replay([&](std::uint32_t i, const ballot::Ballot& b) {
        same += i == same && b.place == i + 1 && b.count == INT64_MAX - i &&
                b.weight == Decimal{25, 1} && b.precinct == i % 7 && b.marks.size() == i % 100 &&
                (b.marks.empty() ||
                 (b.marks.back().rank == ballot::no_opinion && b.marks.back().label == 300));
      });
      CHECK(same == total);
    }
  }
}

TEST_CASE("Ballot ids repeat exactly when a plain map says so") {
  std::mt19937 random(1);
  const auto below = [&](unsigned limit) { return random() % limit; };
  const std::vector<std::function<std::string(int)>> styles{
      [&](int i) { return std::to_string(below(50) == 0 ? below(i + 9) : i); },
      [&](int i) {
        return fmt::format("B-{:0{}}", below(20) == 0 ? below(9'000) : 2 * i, 3 + below(3));
      },
      [&](int) { return fmt::format("{:x}", below(90'000) * 7'919); },
      [&](int i) { return fmt::format("{}-{}", below(99) == 0 ? below(999) : i / 9, i % 9); },
      [&](int) { return fmt::format("{}{:018}", below(400), below(400)); },
  };
  for (const auto& style : styles) {
    BallotIds ids;
    std::map<std::string, std::string> first_places;
    int repeats = 0;
    int mistakes = 0;
    for (int i = 0; i < 6'000; ++i) {
      if (i % 1'000 == 0) ids.begin_file(fmt::format("f{}", i / 1'000), "row");
      const std::string id = style(i);
      const auto [first, is_new] =
          first_places.emplace(id, fmt::format("at f{}, row {}.", i / 1'000, i % 1'000));
      try {
        ids.add("", i % 1'000);
        ids.add(id, i % 1'000);
        mistakes += !is_new;
      } catch (const Error& error) {
        ++repeats;
        mistakes += is_new || std::string(error.what()).find(first->second) == std::string::npos;
      }
    }
    CHECK(repeats > 0);
    CHECK(mistakes == 0);
  }
}

}  // namespace
}  // namespace stablevote::ingest
