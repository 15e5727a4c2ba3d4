#include "record/staging.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <mutex>
#include <set>

#include "base/error.hpp"
#include "base/text.hpp"

namespace stablevote::record {
namespace {

namespace fs = std::filesystem;

std::mutex mutex;
std::set<fs::path> unfinished;

// A folder's entries are not safe from a power cut until the folder itself is synced.
void sync_folder(const fs::path& folder) {
  const int descriptor = ::open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (descriptor < 0) return;
  ::fsync(descriptor);
  ::close(descriptor);
}

void sync_folders(const fs::path& top) {
  for (const auto& entry : fs::directory_iterator(top)) {
    if (entry.is_directory()) sync_folder(entry);
  }
  sync_folder(top);
}

Error cannot_write(const fs::path& folder) {
  const int cause = errno;
  return bad_input("Cannot write in {}: {}. Choose another folder with --out.",
                   printable(folder.string()), std::strerror(cause));
}

}  // namespace

Staging::Staging(const fs::path& parent) {
  const std::lock_guard lock(mutex);
  for (int attempt = 0;; ++attempt) {
    path_ = parent / fmt::format(".stablevote-partial-{}-{}", ::getpid(), attempt);
    if (::mkdir(path_.c_str(), 0777) == 0) break;
    if (errno != EEXIST) throw cannot_write(parent);
  }
  unfinished.insert(path_);
}

Staging::~Staging() {
  const std::lock_guard lock(mutex);
  std::error_code ignored;
  if (unfinished.erase(path_) != 0) fs::remove_all(path_, ignored);
}

bool Staging::move_to(const fs::path& destination) {
  sync_folders(path_);
  const std::lock_guard lock(mutex);
  // Renaming a folder can replace an empty folder and nothing else.
  if (std::rename(path_.c_str(), destination.c_str()) != 0) {
    if (errno == ENOTEMPTY || errno == EEXIST || errno == ENOTDIR) return false;
    throw cannot_write(destination);
  }
  unfinished.erase(path_);
  sync_folder(path_.parent_path());
  return true;
}

bool Staging::swap_with(const fs::path& folder) {
  sync_folders(path_);
  const std::lock_guard lock(mutex);
  if (::renameat2(AT_FDCWD, path_.c_str(), AT_FDCWD, folder.c_str(), RENAME_EXCHANGE) != 0) {
    return false;
  }
  sync_folder(folder.parent_path());
  return true;
}

void abandon_staging() {
  mutex.lock();  // for good
  for (const fs::path& folder : unfinished) {
    std::error_code failed;
    // The main thread may still add a file or two.
    for (int attempt = 0; attempt < 10 && fs::exists(folder, failed); ++attempt) {
      fs::remove_all(folder, failed);
    }
  }
}

}  // namespace stablevote::record
