#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include "base/error.hpp"
#include "base/file.hpp"
#include "base/text.hpp"
#include "record/bundle.hpp"

namespace stablevote::record {
namespace {

namespace fs = std::filesystem;

Error taken(const fs::path& folder) {
  return bad_input("{} exists already, and nothing is ever replaced. Give --out a new name.",
                   printable(folder.string()));
}

fs::path tidy_folder(fs::path folder) {
  while (!folder.has_filename() && folder.has_relative_path()) folder = folder.parent_path();
  return folder;
}

// Refuses a name that is taken before any work is done.
fs::path prepare_parent(const fs::path& folder, bool chosen) {
  const fs::file_status status = fs::symlink_status(folder);
  if (chosen && fs::exists(status) &&
      (!fs::is_directory(status) || !fs::is_empty(folder) || fs::equivalent(folder, "."))) {
    throw taken(folder);
  }
  fs::path parent = folder.has_parent_path() ? folder.parent_path() : ".";
  fs::create_directories(parent);
  return parent;
}

std::string write_and_hash(const fs::path& path, std::string_view content) {
  OutputFile file(path);
  file.write(content);
  return file.close();
}

// Keeps two tellers who sign at once from losing one signature.
class FolderLock {
 public:
  explicit FolderLock(const fs::path& folder)
      : descriptor_(::open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC)) {
    ::flock(descriptor_, LOCK_EX);
  }
  ~FolderLock() { ::close(descriptor_); }
  FolderLock(const FolderLock&) = delete;
  FolderLock& operator=(const FolderLock&) = delete;

 private:
  int descriptor_;
};

}  // namespace

std::map<std::string, std::string> signature_files(const PrivateKey& key,
                                                   std::string_view manifest) {
  const std::string fingerprint = key.public_key().fingerprint();
  return {{fingerprint + ".pub.pem", key.public_key().pem()},
          {fingerprint + ".sig", key.sign(manifest)}};
}

BundleWriter::BundleWriter(const std::optional<fs::path>& folder, const std::string& election_name)
    : chosen_(folder.has_value()),
      folder_(folder ? tidy_folder(*folder)
                     : fs::path(slug(election_name, "election") + "-bundle")),
      staging_(prepare_parent(folder_, chosen_)) {}

fs::path BundleWriter::path_for(const std::string& name) {
  fs::path path = staging_.path() / name;
  if (path.parent_path() != staging_.path()) fs::create_directory(path.parent_path());
  return path;
}

void BundleWriter::written(const std::string& name, std::string sha256) {
  hashes_[name] = std::move(sha256);
}

void BundleWriter::write(const std::string& name, std::string_view content) {
  written(name, write_and_hash(path_for(name), content));
}

fs::path BundleWriter::finish(const PrivateKey* key) {
  std::string manifest;
  for (const auto& [name, hash] : hashes_) manifest += fmt::format("{}  {}\n", hash, name);
  write_and_hash(path_for(file::manifest), manifest);
  if (key != nullptr) {
    for (const auto& [name, content] : signature_files(*key, manifest)) {
      write_and_hash(path_for(file::signatures + '/' + name), content);
    }
  }

  fs::path folder = folder_;
  for (int number = 2; !staging_.move_to(folder); ++number) {
    if (chosen_) throw taken(folder);
    folder = fmt::format("{}-{}", folder_.string(), number);
  }
  return folder;
}

// Half a signature would spoil the bundle, so a whole new signatures/ is made outside it and
// swapped in. Where that cannot be done, the two files are added one after the other.
void Bundle::add_signature(const PrivateKey& key) const {
  const FolderLock lock(folder_);
  const fs::path signatures = folder_ / file::signatures;
  const auto added = signature_files(key, manifest_);
  fs::create_directory(signatures);

  const fs::path outside = fs::canonical(folder_).parent_path();
  if (::access(outside.c_str(), W_OK) == 0) {
    Staging staging(outside);
    for (const auto& entry : fs::directory_iterator(signatures)) {
      write_and_hash(staging.path() / entry.path().filename(), read_file(entry, entry.file_size()));
    }
    for (const auto& [name, content] : added) write_and_hash(staging.path() / name, content);
    if (staging.swap_with(signatures)) return;
  }
  try {
    for (const auto& [name, content] : added) write_new_file(signatures / name, content);
  } catch (const Error&) {
    if (!fs::exists(signatures / added.rbegin()->first))
      fs::remove(signatures / added.begin()->first);
    throw;
  }
}

}  // namespace stablevote::record
