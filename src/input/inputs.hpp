// The files that one source is made of, each hashed as it is read.
#pragma once

#include <exception>
#include <filesystem>
#include <memory>
#include <string>
#include <unordered_set>
#include <vector>

#include "base/file.hpp"
#include "base/progress.hpp"
#include "input/bytes.hpp"

namespace stablevote::input {

// How a source's path is shown: as the spec has it, normalised; of an absolute one, the last part.
std::string shown_name(const std::string& path);

class Inputs {
 public:
  explicit Inputs(Progress progress = {}) : progress_(std::move(progress)) {}

  // Opens a file, once. What a reader leaves unread is hashed when the stream is closed. The stream
  // must not outlive this, and both belong to one thread. gzip is hashed, and then unpacked.
  std::unique_ptr<Bytes> open(const std::filesystem::path& path, std::string name);

  // The same for a stream that is not a file of its own: an entry of a zip.
  std::unique_ptr<Bytes> hashed(std::unique_ptr<Bytes> entry);

  // Once all streams are closed: throws if the unread rest of one could not be hashed.
  void finish();

  const std::vector<HashedFile>& files() const { return files_; }

 private:
  class Input;

  Progress progress_;
  std::vector<HashedFile> files_;
  std::unordered_set<std::string> opened_;
  std::exception_ptr failure_;
};

}  // namespace stablevote::input
