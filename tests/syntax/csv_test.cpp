#include "syntax/csv.hpp"

#include <random>

#include "base/limits.hpp"
#include "support/catch.hpp"
#include "support/pieces.hpp"

namespace stablevote::syntax {
namespace {

using Texts = std::vector<std::string>;
using Placed = std::vector<std::pair<std::int64_t, Texts>>;

Placed rows_of(const std::string& text, char separator = ',', std::size_t piece = 1 << 20) {
  test::Pieces bytes(text, piece);
  CsvRows rows(bytes, separator);
  Placed all;
  for (Row row; rows.next(row);) all.push_back({row.place, {row.cells.begin(), row.cells.end()}});
  return all;
}

bool passes_limit(const std::string& text) {
  try {
    rows_of(text);
  } catch (const Error& error) {
    return error.kind() == Error::Kind::limit;
  }
  return false;
}

TEST_CASE("CSV cells may be quoted, and rows keep their line numbers") {
  CHECK(rows_of("a,\"b,c\"\r\n\"d\"\"\",\"e\nf\"\r,\n\nx") ==
        Placed{{1, {"a", "b,c"}}, {2, {"d\"", "e\nf"}}, {4, {"", ""}}, {5, {""}}, {6, {"x"}}});
  CHECK(rows_of("a, \"b,c\" ,d\n") == Placed{{1, {"a", "b,c", "d"}}});
  CHECK(rows_of("Al \"Bo\" Cy,\"Bo\" Cy\n") == Placed{{1, {"Al \"Bo\" Cy", "\"Bo\" Cy"}}});
  CHECK(rows_of(" 1  2 3 \n", ' ') == Placed{{1, {"1", "2", "3"}}});
  CHECK(rows_of("").empty());
}

TEST_CASE("A stray quote never swallows rows in silence") {
  CHECK_THROWS_WITH(rows_of("a,b\n\"c,d\ne,f\n"), says("line 2") && says("never closed"));
  CHECK_THROWS_WITH(rows_of("a,b\n\"c,d\ne,\"f\"\n"), says("line 2") && says("stray"));
}

TEST_CASE("CSV past a limit is refused") {
  CHECK(passes_limit(std::string(max_columns, ',') + "\n"));
  CHECK_FALSE(passes_limit(std::string(max_columns - 1, ',') + "\n"));
  CHECK(passes_limit(std::string(max_field_bytes + 1, 'x') + "\nb\n"));
  CHECK(passes_limit("\"" + std::string(max_line_bytes + 8, 'x')));
}

TEST_CASE("Whatever cells are written as CSV are read back, wherever the buffer ends") {
  std::mt19937 random(7);
  for (const std::string end : {"\n", "\r\n", "\r"}) {
    std::string text;
    Placed expected;
    for (std::int64_t line = 1; text.size() < 300'000; ++line) {
      Texts& cells = expected.emplace_back(line, Texts(2 + random() % 6)).second;
      for (std::string& cell : cells) {
        const std::string_view alphabet = random() % 8 == 0 ? "ab;\"\n " : "abc;";
        for (auto n = random() % 12; n > 0; --n) cell += alphabet[random() % alphabet.size()];
        const bool quoted = cell.find_first_of(";\"\n") != std::string::npos || random() % 4 == 0;
        if (quoted) text += '"';
        for (const char c : cell) {
          text.append(c == '"' ? 2 : 1, c);
          line += c == '\n';
        }
        if (quoted) text += '"';
        text += &cell == &cells.back() ? end : ";";
      }
    }
    CHECK((rows_of(text, ';') == expected));
    CHECK((rows_of(text, ';', 7) == expected));
  }
}

}  // namespace
}  // namespace stablevote::syntax
