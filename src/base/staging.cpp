#include "base/staging.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <mutex>
#include <set>
#include <vector>

#include "base/error.hpp"
#include "base/file.hpp"
#include "base/system.hpp"
#include "base/text.hpp"

namespace stablevote {
namespace {

namespace fs = std::filesystem;

std::mutex staging_mutex;
std::set<fs::path> unfinished;

// A folder's entries are not safe from a power cut until the folder itself is synced.
void sync_path(const fs::path& path) {
  const int descriptor = ::open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) return;
  ::fsync(descriptor);
  ::close(descriptor);
}

void sync_folders(const fs::path& top) {
  for (const auto& entry : fs::directory_iterator(top)) {
    if (entry.is_directory()) sync_path(entry);
  }
  sync_path(top);
}

Error cannot_write(const fs::path& folder) {
  const int cause = errno;
  return bad_input("Cannot write in {}: {}. Choose another folder with --out.",
                   printable(folder.string()), std::strerror(cause));
}

}  // namespace

Staging::Staging(const fs::path& parent, unsigned mode) {
  const std::lock_guard lock(staging_mutex);
  for (int attempt = 0;; ++attempt) {
    path_ = parent / fmt::format(".stablevote-partial-{}-{}", ::getpid(), attempt);
    if (::mkdir(path_.c_str(), mode) == 0) break;
    if (errno != EEXIST) throw cannot_write(parent);
  }
  unfinished.insert(path_);
}

Staging::~Staging() {
  const std::lock_guard lock(staging_mutex);
  std::error_code ignored;
  if (unfinished.erase(path_) != 0) fs::remove_all(path_, ignored);
}

bool Staging::move_to(const fs::path& destination) {
  sync_folders(path_);
  const std::lock_guard lock(staging_mutex);
  // Renaming a folder can replace an empty folder and nothing else.
  if (std::rename(path_.c_str(), destination.c_str()) != 0) {
    if (errno == ENOTEMPTY || errno == EEXIST || errno == ENOTDIR) return false;
    throw cannot_write(destination);
  }
  unfinished.erase(path_);
  sync_path(path_.parent_path());
  return true;
}

bool Staging::move_file(const std::string& name, const fs::path& destination) {
  sync_path(path_ / name);
  const std::lock_guard lock(staging_mutex);
  if (!rename_without_replacing(path_ / name, destination)) return false;
  sync_path(path_.parent_path());
  return true;
}

void Staging::replace_with(const std::string& name, const fs::path& file) {
  std::error_code no_modes_here;
  fs::permissions(path_ / name, fs::status(file).permissions(), no_modes_here);
  sync_path(path_ / name);
  const std::lock_guard lock(staging_mutex);
  if (std::rename((path_ / name).c_str(), file.c_str()) != 0)
    throw cannot_write(file.parent_path());
  sync_path(file.parent_path());
}

void Staging::move_up(const std::string& last) {
  sync_folders(path_);
  const fs::path parent = path_.parent_path();
  std::vector<fs::path> names;
  for (const auto& entry : fs::directory_iterator(path_)) names.push_back(entry.path().filename());
  std::erase(names, last);
  names.emplace_back(last);

  const std::lock_guard lock(staging_mutex);
  for (std::size_t moved = 0; moved < names.size(); ++moved) {
    if (std::rename((path_ / names[moved]).c_str(), (parent / names[moved]).c_str()) == 0) continue;
    const int cause = errno;
    std::error_code ignored;
    while (moved-- > 0) fs::remove_all(parent / names[moved], ignored);
    errno = cause;
    throw cannot_write(parent);
  }
  sync_path(parent);
}

bool Staging::swap_with(const fs::path& folder) {
  struct stat own {};
  struct stat other {};
  if (::stat(path_.c_str(), &own) != 0 || ::stat(folder.c_str(), &other) != 0 ||
      own.st_uid != other.st_uid || own.st_gid != other.st_gid ||
      (own.st_mode != other.st_mode && ::chmod(path_.c_str(), other.st_mode & 07777) != 0)) {
    return false;
  }
  sync_folders(path_);
  const std::lock_guard lock(staging_mutex);
  if (exchange_paths(path_, folder) != 0) {
    return false;
  }
  sync_path(folder.parent_path());
  return true;
}

FolderLock::FolderLock(const fs::path& folder)
    : descriptor_(::open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC)) {
  ::flock(descriptor_, LOCK_EX);
}

FolderLock::~FolderLock() { ::close(descriptor_); }

void abandon_staging() {
  staging_mutex.lock();  // for good
  for (const fs::path& folder : unfinished) {
    std::error_code failed;
    // The main thread may still add a file or two.
    for (int attempt = 0; attempt < 10 && fs::exists(folder, failed); ++attempt) {
      fs::remove_all(folder, failed);
    }
  }
}

}  // namespace stablevote
