// Files whose every failure becomes an Error that names the file and the cause.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>

#include "base/sha256.hpp"

namespace stablevote {

// An input as it was read.
struct HashedFile {
  std::string path;  // as shown to people: never absolute
  std::int64_t bytes = 0;
  std::string sha256;

  bool operator==(const HashedFile&) const = default;
};

class InputFile {
 public:
  explicit InputFile(std::filesystem::path path);
  ~InputFile();
  InputFile(const InputFile&) = delete;
  InputFile& operator=(const InputFile&) = delete;

  // Both fill the buffer unless the file ends first, and return the number of bytes read.
  std::size_t read(char* buffer, std::size_t size);
  std::size_t read_at(std::uint64_t offset, char* buffer, std::size_t size) const;

  std::uint64_t size() const;  // 0 for a pipe

 private:
  std::filesystem::path path_;
  int descriptor_;
};

// A new file, hashed as it is written. An existing file is never replaced.
class OutputFile {
 public:
  explicit OutputFile(std::filesystem::path path, unsigned mode = 0666);
  ~OutputFile();
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;

  void write(std::string_view bytes);

  // Puts the bytes on the disk and returns their SHA-256.
  std::string close();

 private:
  void write_through(std::string_view bytes);

  std::filesystem::path path_;
  int descriptor_;
  std::string buffer_;
  Sha256 hash_;
};

// For a file that is not there: ` Did you mean "x"?` if one beside it has a like name.
std::string did_you_mean_file(const std::filesystem::path& path);

// Throws a limit error if the file is longer than `max_bytes`.
std::string read_file(const std::filesystem::path& path, std::uint64_t max_bytes);

// Whether a folder holds the result of a count, and so is no place to find ballots or to write.
bool is_bundle(const std::filesystem::path& folder);

std::string sha256_of_file(const std::filesystem::path& path);

// Writes a new file whole or not at all.
void write_new_file(const std::filesystem::path& path, std::string_view bytes,
                    unsigned mode = 0666);

// Renames a file or folder. False, with nothing changed, if `to` exists.
bool rename_without_replacing(const std::filesystem::path& from, const std::filesystem::path& to);

}  // namespace stablevote
