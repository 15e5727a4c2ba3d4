#include "input/gzip.hpp"

#include <zlib.h>

#include "base/error.hpp"
#include "support/catch.hpp"
#include "support/pieces.hpp"

namespace stablevote::test {
namespace {

std::string gzip_of(std::string text) {
  z_stream stream{};
  deflateInit2(&stream, Z_DEFAULT_COMPRESSION, Z_DEFLATED, MAX_WBITS + 16, 8, Z_DEFAULT_STRATEGY);
  std::string packed(deflateBound(&stream, text.size()), '\0');
  stream.next_in = reinterpret_cast<Bytef*>(text.data());
  stream.avail_in = static_cast<uInt>(text.size());
  stream.next_out = reinterpret_cast<Bytef*>(packed.data());
  stream.avail_out = static_cast<uInt>(packed.size());
  deflate(&stream, Z_FINISH);
  packed.resize(stream.total_out);
  deflateEnd(&stream);
  return packed;
}

std::string unpacked(const std::string& bytes, std::size_t piece_size = 1 << 16) {
  const auto stream = input::gunzipped(std::make_unique<Pieces>(bytes, piece_size));
  std::string text;
  for (std::string_view piece; !(piece = stream->next()).empty();) text += piece;
  return text;
}

}  // namespace

TEST_CASE("gzip gives all its members, wherever its pieces end") {
  const std::string filler(256 << 10, 'x');
  const std::string joined = gzip_of(filler) + gzip_of("") + gzip_of("end") + std::string(9, '\0');
  for (const std::size_t size : {2, 3, 7, 1 << 16}) CHECK(unpacked(joined, size) == filler + "end");
  CHECK(unpacked("not gzip") == "not gzip");
}

TEST_CASE("gzip that is cut short, altered or added to is refused") {
  const std::string whole = gzip_of("1: Ines > Omar\n");
  for (std::size_t size = 2; size < whole.size(); ++size) {
    CHECK_THROWS_WITH(unpacked(whole.substr(0, size)), says("cut short"));
    CHECK_THROWS_WITH(unpacked(whole + whole.substr(0, size - 1)), says("cut short"));
  }
  std::string altered = whole;
  altered[whole.size() - 6] ^= 1;
  CHECK_THROWS_WITH(unpacked(altered), says("data check"));
  CHECK_THROWS_WITH(unpacked(whole + "2: Omar\n"), says("other data follows"));
}

TEST_CASE("gzip that unpacks to too much is refused") {
  const std::string member = gzip_of(std::string(1 << 20, '\n'));
  std::string bomb;
  for (int i = 0; i < 1000; ++i) bomb += member;
  const auto stream = input::gunzipped(std::make_unique<Pieces>(bomb, 1 << 16));
  const auto drain = [&] {
    while (!stream->next().empty()) {
    }
  };
  CHECK_THROWS_WITH(drain(), says("500 times its own size"));
}

}  // namespace stablevote::test
