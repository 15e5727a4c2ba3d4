#include "syntax/lines.hpp"

#include "base/limits.hpp"
#include "support/catch.hpp"
#include "support/pieces.hpp"

namespace stablevote::syntax {
namespace {

using test::Pieces;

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

}  // namespace
}  // namespace stablevote::syntax
