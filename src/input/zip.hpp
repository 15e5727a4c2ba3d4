// A zip archive, read by libzip from a private copy of the very bytes that were hashed.
#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <string>

#include "input/bytes.hpp"

namespace stablevote::input {

bool looks_like_zip(std::string_view first_bytes);

class Zip {
 public:
  // Takes in all of `bytes`: into memory if they are few, else into a temporary file with no name.
  // Throws if the archive is damaged, repeats a name, or would unzip to more than the limits.
  explicit Zip(Bytes& bytes);

  const std::string& name() const { return name_; }

  // The files by their paths, with "/" between the parts. Folders are left out.
  const std::map<std::string, std::uint64_t>& files() const { return files_; }

  // The stream throws, rather than end, if the entry does not match its checksum or its size.
  std::unique_ptr<Bytes> open(const std::string& file) const;

  struct Archive;

 private:
  void list_files(std::uint64_t zipped_bytes);

  std::string name_;
  std::shared_ptr<Archive> archive_;
  std::map<std::string, std::uint64_t> files_;  // to each one's index
};

}  // namespace stablevote::input
