// Files that people take for ballot files, known by their first bytes.
#include <array>

#include "base/error.hpp"
#include "input/decode.hpp"

namespace stablevote::input {
namespace {

using namespace std::string_view_literals;

struct Foreign {
  std::size_t offset;
  std::string_view signature;
  const char* kind;
  const char* cure;
};

constexpr const char* unpack = "Unpack it, and name the file or folder that comes out.";
constexpr const char* ask = "Ask for the ballots as data, such as CSV.";

constexpr std::array<Foreign, 15> foreign_files{{
    {0, "\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1",
     "an old Excel file (.xls), or an Office file with a password",
     "Open it and save it as .xlsx or CSV, with no password."},
    {0, "%PDF-", "a PDF document", ask},
    {0, "\x89PNG", "a PNG picture", ask},
    {0, "\xFF\xD8\xFF", "a JPEG picture", ask},
    {0, "{\\rtf", "a rich-text (RTF) document", "Open it and save it as plain text."},
    {0, "\x1F\x8B", "compressed with gzip more than once", unpack},
    {4, "1AY&SY", "compressed with bzip2", unpack},
    {0, "\3757zXZ", "compressed with xz", unpack},
    {0, "\x28\xB5\x2F\xFD", "compressed with zstd", unpack},
    {0, "7z\xBC\xAF\x27\x1C", "a 7-Zip archive", unpack},
    {0, "Rar!\x1A\x07", "a RAR archive", unpack},
    {257, "ustar\0"sv, "a tar archive", unpack},
    {257, "ustar  \0"sv, "a tar archive", unpack},
    {0, "SQLite format 3\0"sv, "an SQLite database", "Export the ballots from it as CSV."},
    {0, "version https://git-lfs.", "a Git LFS pointer, which only stands for the real file",
     "Fetch that with `git lfs pull`."},
}};

}  // namespace

void refuse_foreign_file(Bytes& bytes) {
  const std::string_view start = bytes.peek();
  for (const auto& [offset, signature, kind, cure] : foreign_files) {
    if (start.size() > offset && start.substr(offset).starts_with(signature)) {
      throw bad_input("{} cannot be read: it is {}. {}", bytes.name(), kind, cure);
    }
  }
}

}  // namespace stablevote::input
