// A folder that appears under its final name whole, or not at all.
#pragma once

#include <filesystem>

namespace stablevote::record {

// A hidden folder, removed with all in it unless it has been moved into place.
class Staging {
 public:
  explicit Staging(const std::filesystem::path& parent);
  ~Staging();
  Staging(const Staging&) = delete;
  Staging& operator=(const Staging&) = delete;

  const std::filesystem::path& path() const { return path_; }

  // False if something other than an empty folder is there already.
  bool move_to(const std::filesystem::path& destination);

  // Trades places with an existing folder in one step. False if the file system cannot.
  bool swap_with(const std::filesystem::path& folder);

 private:
  std::filesystem::path path_;
};

// For a program that is about to end on a signal: removes every staging folder and lets no other
// be made or moved. Call it from a thread, not from a signal handler.
void abandon_staging();

}  // namespace stablevote::record
