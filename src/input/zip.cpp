#include "input/zip.hpp"

#include <sys/stat.h>
#include <zip.h>

#include <algorithm>
#include <cstdio>
#include <filesystem>
#include <mutex>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/nameless_file.hpp"
#include "base/number.hpp"
#include "base/system.hpp"
#include "base/text.hpp"

namespace stablevote::input {

struct Zip::Archive {
  std::string bytes;  // of a small archive
  std::unique_ptr<zip_t, void (*)(zip_t*)> zip{nullptr, zip_discard};
  std::mutex mutex;  // libzip serves one thread at a time
};

namespace {

constexpr std::size_t most_in_memory = std::size_t{16} << 20;
constexpr std::uint64_t inflated_piece_bytes = std::uint64_t{1} << 20;

Error broken(const std::string& name, std::string_view why) {
  return bad_input("{} is damaged or cut short ({}). Download or copy it again.", name, why);
}

// A long entry is inflated on a second thread, a piece ahead of its reader.
class ZipEntry : public Bytes {
 public:
  ZipEntry(std::string shown, std::shared_ptr<Zip::Archive> archive, std::uint64_t index)
      : Bytes(std::move(shown)), archive_(std::move(archive)) {
    const std::lock_guard lock(archive_->mutex);
    zip_t* zip = archive_->zip.get();
    zip_stat_t stat;
    if (zip_stat_index(zip, index, 0, &stat) != 0) throw broken(name(), zip_strerror(zip));
    size_ = stat.size;
    if (stat.encryption_method != ZIP_EM_NONE) {
      throw bad_input("{} is locked with a password. Unzip it, and name what comes out.", name());
    }
    zip_uint8_t system = 0;
    zip_uint32_t attributes = 0;
    zip_file_get_external_attributes(zip, index, 0, &system, &attributes);
    if (system == ZIP_OPSYS_UNIX && S_ISLNK(attributes >> 16)) {
      throw bad_input("{} is only a link to a file. Zip the file itself.", name());
    }
    file_ = zip_fopen_index(zip, index, 0);
    if (file_) return;
    if (zip_error_code_zip(zip_get_error(zip)) == ZIP_ER_COMPNOTSUPP) {
      throw bad_input(
          "{} is compressed by a method (number {}) that cannot be read here. Unzip it, and name "
          "what comes out.",
          name(), stat.comp_method);
    }
    throw broken(name(), zip_strerror(zip));
  }

  ~ZipEntry() override {
    if (ahead_.valid()) ahead_.wait();
    const std::lock_guard lock(archive_->mutex);
    zip_fclose(file_);
  }

  std::uint64_t size_hint() const override { return size_; }

 private:
  std::string_view produce() override {
    if (ahead_.valid()) {
      ahead_.get();
    } else {
      inflate();
    }
    piece_.swap(next_);
    if (!ended_) ahead_ = in_background([this] { inflate(); });
    return piece_;
  }

  void inflate() {
    // libzip checks the CRC only on a read past the end, so the last piece asks for a byte more.
    next_.resize(ended_ ? 0 : as_size(std::min(inflated_piece_bytes, size_ - done_ + 1)));
    const std::lock_guard lock(archive_->mutex);
    std::size_t filled = 0;
    while (filled < next_.size() && !ended_) {
      const zip_int64_t got = zip_fread(file_, next_.data() + filled, next_.size() - filled);
      if (got < 0) throw broken(name(), zip_file_strerror(file_));
      filled += got;
      ended_ = got == 0;
    }
    next_.resize(filled);
    done_ += filled;
    if (done_ > size_ || (ended_ && done_ < size_)) {
      throw broken(name(), "its size is not the one that the zip states");
    }
  }

  std::shared_ptr<Zip::Archive> archive_;
  zip_file_t* file_ = nullptr;
  std::uint64_t size_ = 0;
  std::uint64_t done_ = 0;
  bool ended_ = false;
  std::string piece_;
  std::string next_;
  std::future<void> ahead_;
};

// Windows programs may write backslashes, and some others start every name with "./" or "/".
std::string path_of(std::string name) {
  std::replace(name.begin(), name.end(), '\\', '/');
  return std::filesystem::path(name).relative_path().lexically_normal().string();
}

}  // namespace

bool looks_like_zip(std::string_view first_bytes) {
  return first_bytes.starts_with("PK\3\4") || first_bytes.starts_with("PK\5\6") ||
         first_bytes.starts_with("PK\7\10");
}

Zip::Zip(Bytes& bytes) : name_(bytes.name()), archive_(std::make_shared<Archive>()) {
  std::string& held = archive_->bytes;
  NamelessFile overflow;
  std::uint64_t size = 0;
  for (std::string_view piece; !(piece = bytes.next()).empty();) {
    size += piece.size();
    if (std::max(size, bytes.size_hint()) <= most_in_memory) {
      held += piece;
      continue;
    }
    if (!held.empty()) overflow.write(std::exchange(held, {}));
    overflow.write(piece);
  }

  zip_error_t error;
  zip_error_init(&error);
  const std::unique_ptr<zip_error_t, void (*)(zip_error_t*)> finish(&error, zip_error_fini);
  zip_source_t* source = overflow.used()
                             ? zip_source_filep_create(overflow.release(), 0, -1, &error)
                             : zip_source_buffer_create(held.data(), held.size(), 0, &error);
  if (source) archive_->zip.reset(zip_open_from_source(source, ZIP_RDONLY, &error));
  if (!archive_->zip) {
    zip_source_free(source);
    throw broken(name_, zip_error_strerror(&error));
  }
  list_files(size);
}

// Entries may not pass the sizes that they state, so the limits can be checked before any is read.
void Zip::list_files(std::uint64_t zipped_bytes) {
  zip_t* zip = archive_->zip.get();
  const auto entries = static_cast<std::uint64_t>(zip_get_num_entries(zip, 0));
  if (entries > max_files) {
    throw past_limit("{} holds more than the limit of {}. Split it.", name_,
                     counted(max_files, "file"));
  }
  std::uint64_t unzipped = 0;
  for (std::uint64_t index = 0; index < entries; ++index) {
    zip_stat_t stat;
    if (zip_stat_index(zip, index, 0, &stat) != 0) throw broken(name_, zip_strerror(zip));
    if (stat.size > max_unzipped_bytes - unzipped) {
      throw past_limit("{} unzips to more than the limit of {} GiB. Split it.", name_,
                       max_unzipped_bytes >> 30);
    }
    unzipped += stat.size;

    std::string path = path_of(stat.name);
    if (path.ends_with('/') || (path == "." && stat.size == 0)) continue;
    if (path.empty() || path == "." || path == ".." || path.starts_with("../")) {
      throw bad_input("{} holds a file named {}, which would lie outside it. Zip the files again.",
                      name_, quote(stat.name));
    }
    if (std::count(path.begin(), path.end(), '/') > static_cast<std::ptrdiff_t>(max_nesting)) {
      throw past_limit("{} holds folders nested past the limit of {} levels.", name_, max_nesting);
    }
    if (!files_.emplace(path, index).second) {
      throw bad_input(
          "{} holds two files named {}, and programs differ on which they take. Zip the files "
          "again, each under its own name.",
          name_, quote(path));
    }
  }
  if (unzipped > free_of_ratio + zipped_bytes * max_zip_ratio) {
    throw past_limit(
        "{} unzips to more than the limit of {} times its own size. If you trust it, unzip it and "
        "name what comes out.",
        name_, max_zip_ratio);
  }
}

std::unique_ptr<Bytes> Zip::open(const std::string& file) const {
  return std::make_unique<ZipEntry>(name_ + '/' + printable(file), archive_, files_.at(file));
}

}  // namespace stablevote::input
