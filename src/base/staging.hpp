// Files that appear under their final names whole, or not at all.
#pragma once

#include <filesystem>
#include <string>

namespace stablevote {

// A hidden folder, removed with all in it unless it has been moved into place.
class Staging {
 public:
  explicit Staging(const std::filesystem::path& parent, unsigned mode = 0777);
  ~Staging();
  Staging(const Staging&) = delete;
  Staging& operator=(const Staging&) = delete;

  const std::filesystem::path& path() const { return path_; }

  // False if something other than an empty folder is there already.
  bool move_to(const std::filesystem::path& destination);

  // Moves one file out. False if that name is taken.
  bool move_file(const std::string& name, const std::filesystem::path& destination);

  // Puts one file in the place of another, whose mode it takes on.
  void replace_with(const std::string& name, const std::filesystem::path& file);

  // Moves all that it holds into its parent, ending with `last`. A failure leaves none there.
  void move_up(const std::string& last);

  // Trades places with an existing folder in one step, taking on its mode. False if the file system
  // cannot, or if the folder would change hands.
  bool swap_with(const std::filesystem::path& folder);

 private:
  std::filesystem::path path_;
};

// A staging folder among the temporary files, which only its owner can read.
class Scratch : public Staging {
 public:
  Scratch() : Staging(std::filesystem::temp_directory_path(), 0700) {}
};

// Keeps two runs from changing one folder at once.
class FolderLock {
 public:
  explicit FolderLock(const std::filesystem::path& folder);
  ~FolderLock();
  FolderLock(const FolderLock&) = delete;
  FolderLock& operator=(const FolderLock&) = delete;

 private:
  int descriptor_;
};

// For a program that is about to end on a signal: removes every staging folder and lets no other
// be made or moved. Call it from a thread, not from a signal handler.
void abandon_staging();

}  // namespace stablevote
