#include "base/file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <cstring>

#include "base/error.hpp"
#include "base/number.hpp"
#include "base/system.hpp"
#include "base/text.hpp"

namespace stablevote {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t block_size = std::size_t{64} * 1024;

Error failure(std::string_view verb, const fs::path& path) {
  const int cause = errno;
  std::string cure;
  if (cause == ENOENT) cure = " Check the name and the folder." + did_you_mean_file(path);
  if (cause == ENOSPC || cause == EDQUOT) cure = " Free some space, or choose another disk.";
  if (cause == EACCES || cause == EROFS) cure = " Check the permissions, or choose another folder.";
  return bad_input("Cannot {} {}: {}.{}", verb, printable(path.string()), std::strerror(cause),
                   cure);
}

// Repeats a read or write until all of `size` is done or the file ends.
template <typename Call>
std::size_t transfer(std::string_view verb, const fs::path& path, std::size_t size, Call call) {
  std::size_t done = 0;
  while (done < size) {
    const ssize_t moved = call(done);
    if (moved == 0) break;
    if (moved > 0) done += moved;
    if (moved < 0 && errno != EINTR) throw failure(verb, path);
  }
  return done;
}

// Some shared and removable file systems cannot be asked to sync. That is no failed write.
bool synced(int descriptor) {
  const auto unsupported = [] { return errno == EINVAL || errno == ENOSYS || errno == EOPNOTSUPP; };
  if (::fdatasync(descriptor) == 0) return true;
  return unsupported() && (::fsync(descriptor) == 0 || unsupported());
}

}  // namespace

std::string did_you_mean_file(const fs::path& path) {
  constexpr std::size_t enough = 1'000;
  std::vector<std::string> names;
  std::error_code failed;
  fs::directory_iterator entry(path.has_parent_path() ? path.parent_path() : ".", failed);
  for (; !failed && entry != fs::directory_iterator() && names.size() < enough;
       entry.increment(failed)) {
    names.push_back(entry->path().filename().string());
  }
  std::sort(names.begin(), names.end());
  return did_you_mean(path.filename().string(), names);
}

InputFile::InputFile(fs::path path)
    : path_(std::move(path)), descriptor_(::open(path_.c_str(), O_RDONLY | O_CLOEXEC)) {
  if (descriptor_ < 0) throw failure("read", path_);
}

InputFile::~InputFile() { ::close(descriptor_); }

std::size_t InputFile::read(char* buffer, std::size_t size) {
  return transfer("read", path_, size, [&](std::size_t done) {
    return ::read(descriptor_, buffer + done, size - done);
  });
}

std::size_t InputFile::read_at(std::uint64_t offset, char* buffer, std::size_t size) const {
  return transfer("read", path_, size, [&](std::size_t done) {
    return ::pread(descriptor_, buffer + done, size - done, static_cast<off_t>(offset + done));
  });
}

std::uint64_t InputFile::size() const {
  struct stat status {};
  if (::fstat(descriptor_, &status) != 0) throw failure("read", path_);
  return S_ISREG(status.st_mode) ? status.st_size : 0;
}

OutputFile::OutputFile(fs::path path, unsigned mode)
    : path_(std::move(path)),
      descriptor_(::open(path_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode)) {
  if (descriptor_ < 0) throw failure("write", path_);
}

OutputFile::~OutputFile() {
  if (descriptor_ >= 0) ::close(descriptor_);
}

void OutputFile::write(std::string_view bytes) {
  if (buffer_.size() + bytes.size() > block_size) {
    write_through(buffer_);
    buffer_.clear();
  }
  if (bytes.size() > block_size) {
    write_through(bytes);
  } else {
    buffer_ += bytes;
  }
}

void OutputFile::write_through(std::string_view bytes) {
  hash_.add(bytes);
  const std::size_t written = transfer("write", path_, bytes.size(), [&](std::size_t done) {
    return ::write(descriptor_, bytes.data() + done, bytes.size() - done);
  });
  if (written < bytes.size()) throw failure("write", path_);
}

std::string OutputFile::close() {
  write_through(buffer_);
  if (!synced(descriptor_) || ::close(std::exchange(descriptor_, -1)) != 0) {
    throw failure("write", path_);
  }
  return hash_.finish();
}

std::string read_file(const fs::path& path, std::uint64_t max_bytes) {
  InputFile file(path);
  std::string content;
  std::string block(block_size, '\0');
  for (std::uint64_t known = file.size();
       std::max<std::uint64_t>(known, content.size()) <= max_bytes;) {
    const std::size_t size = file.read(block.data(), block.size());
    if (size == 0) return content;
    content.append(block, 0, size);
  }
  throw past_limit(
      "{} is longer than the limit of {} for such a file. Check that it is the right one.",
      printable(path.string()), counted(static_cast<std::int64_t>(max_bytes), "byte"));
}

bool is_bundle(const fs::path& folder) {
  std::error_code unreadable;
  const auto has = [&](const char* name) { return fs::exists(folder / name, unreadable); };
  return has("SHA256SUMS") && has("result.json") && has("log.jsonl");
}

std::string sha256_of_file(const fs::path& path) {
  InputFile file(path);
  Sha256 hash;
  std::string block(block_size, '\0');
  while (const std::size_t size = file.read(block.data(), block.size())) {
    hash.add({block.data(), size});
  }
  return hash.finish();
}

void write_new_file(const fs::path& path, std::string_view bytes, unsigned mode) {
  const fs::path partial = fmt::format("{}.partial-{}", path.string(), ::getpid());
  try {
    OutputFile file(partial, mode);
    file.write(bytes);
    file.close();
    if (!rename_without_replacing(partial, path)) {
      throw bad_input("{} exists already and is never replaced. Choose another name.",
                      printable(path.string()));
    }
  } catch (const Error&) {
    ::unlink(partial.c_str());
    throw;
  }
}

bool rename_without_replacing(const fs::path& from, const fs::path& to) {
  int result = rename_unless_taken(from, to);
  if (result != 0 &&
      (errno == EINVAL || errno == ENOSYS)) {  // a page, and some network file systems
    if (fs::exists(fs::symlink_status(to))) return false;
    result = std::rename(from.c_str(), to.c_str());
  }
  if (result == 0) return true;
  if (errno == EEXIST || errno == ENOTEMPTY) return false;
  throw failure("write", to);
}

}  // namespace stablevote
