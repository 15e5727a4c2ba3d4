#include "base/system.hpp"

#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

#include <cerrno>
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <random>

namespace stablevote {

#ifdef __EMSCRIPTEN__

// A page that was opened from a disk has no threads. Its files are in memory, and its own.
bool has_threads() { return false; }

int rename_unless_taken(const std::filesystem::path&, const std::filesystem::path&) {
  errno = ENOSYS;
  return -1;
}

int exchange_paths(const std::filesystem::path& one, const std::filesystem::path& other) {
  return rename_unless_taken(one, other);
}

void advise_huge_pages(void*, std::size_t) {}

#else

bool has_threads() { return true; }

int rename_unless_taken(const std::filesystem::path& from, const std::filesystem::path& to) {
  return ::renameat2(AT_FDCWD, from.c_str(), AT_FDCWD, to.c_str(), RENAME_NOREPLACE);
}

int exchange_paths(const std::filesystem::path& one, const std::filesystem::path& other) {
  return ::renameat2(AT_FDCWD, one.c_str(), AT_FDCWD, other.c_str(), RENAME_EXCHANGE);
}

void advise_huge_pages(void* memory, std::size_t bytes) { ::madvise(memory, bytes, MADV_HUGEPAGE); }

#endif

std::future<void> in_background(std::function<void()> work) {
  return std::async(has_threads() ? std::launch::async : std::launch::deferred, std::move(work));
}

bool may_write_in(const std::filesystem::path& folder) {
  return ::access(folder.c_str(), W_OK) == 0;
}

std::string environment(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? "" : value;
}

std::int64_t seconds_since_1970() {
  return std::chrono::system_clock::to_time_t(std::chrono::system_clock::now());
}

std::uint32_t random_below(std::uint32_t bound) {
  std::random_device random;
  return std::uniform_int_distribution<std::uint32_t>(0, bound - 1)(random);
}

}  // namespace stablevote
