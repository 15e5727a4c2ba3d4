// Streams that hash the very bytes that they hand out.
#pragma once

#include <filesystem>
#include <memory>
#include <string>

#include "base/sha256.hpp"
#include "input/bytes.hpp"

namespace stablevote::input {

class HashingBytes : public Bytes {
 public:
  using Bytes::Bytes;

  // To be asked once, when next() has given the end.
  std::string sha256() { return hash_.finish(); }

 protected:
  Sha256 hash_;
};

// A large file is read and hashed on a second thread, a little ahead of the caller.
std::unique_ptr<HashingBytes> hash_file(const std::filesystem::path& path, std::string name);

std::unique_ptr<HashingBytes> hash_stream(std::unique_ptr<Bytes> stream);

}  // namespace stablevote::input
