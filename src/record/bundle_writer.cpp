#include <algorithm>

#include "base/error.hpp"
#include "base/file.hpp"
#include "base/system.hpp"
#include "base/text.hpp"
#include "record/bundle.hpp"

namespace stablevote::record {
namespace {

namespace fs = std::filesystem;

const std::string staged_zip = "bundle.zip";

Error taken(const fs::path& folder) {
  return bad_input("{} exists already, and nothing is ever replaced. Give --out a new name.",
                   printable(folder.string()));
}

fs::path tidy_folder(fs::path folder) {
  while (!folder.has_filename() && folder.has_relative_path()) folder = folder.parent_path();
  return folder;
}

// A new disk is never quite empty.
bool is_empty_folder(const fs::path& path) {
  if (!fs::is_directory(fs::symlink_status(path))) return false;
  const fs::directory_iterator entries(path);
  return std::all_of(begin(entries), end(entries), [](const fs::directory_entry& entry) {
    return is_clutter(entry.path().filename().string());
  });
}

// Where to build the bundle. Refuses a name that is taken before any work is done.
//
// A folder that exists is filled rather than replaced: it may be a mount point, and its owner may
// have chosen who can read it.
fs::path building_site(const fs::path& out, bool chosen, bool fills_folder) {
  if (chosen && !fills_folder && fs::exists(fs::symlink_status(out))) throw taken(out);
  refuse_inside_bundle(out);
  if (fills_folder) return out;
  fs::path parent = out.has_parent_path() ? out.parent_path() : ".";
  fs::create_directories(parent);
  return parent;
}

std::string write_and_hash(const fs::path& path, std::string_view content) {
  OutputFile file(path);
  file.write(content);
  return file.close();
}

// Half a signature would spoil the bundle, so a whole new signatures/ is swapped in. The files that
// were there are linked, not copied, and so keep their modes and owners.
bool swap_in(const fs::path& signatures, const std::map<std::string, std::string>& added) {
  if (!may_write_in(signatures.parent_path())) return false;
  Staging staging(signatures.parent_path());
  for (const auto& entry : fs::directory_iterator(signatures)) {
    std::error_code failed;
    fs::create_hard_link(entry, staging.path() / entry.path().filename(), failed);
    if (failed) return false;
  }
  for (const auto& [name, content] : added) write_and_hash(staging.path() / name, content);
  return staging.swap_with(signatures);
}

}  // namespace

std::map<std::string, std::string> signature_files(const PrivateKey& key,
                                                   std::string_view manifest) {
  const std::string fingerprint = key.public_key().fingerprint();
  return {{fingerprint + ".pub.pem", key.public_key().pem()},
          {fingerprint + ".sig", key.sign(manifest)}};
}

void refuse_inside_bundle(const fs::path& path) {
  for (fs::path inner = fs::weakly_canonical(fs::absolute(path)); inner.has_relative_path();) {
    inner = inner.parent_path();
    if (!is_bundle(inner)) continue;
    throw bad_input("{} lies inside the bundle {}, and would spoil it. Choose a place outside it.",
                    printable(path.string()), printable(inner.string()));
  }
}

BundleWriter::BundleWriter(const std::optional<fs::path>& out, const std::string& election_name)
    : chosen_(out.has_value()),
      out_(out ? tidy_folder(*out) : fs::path(slug(election_name, "election") + "-bundle")),
      fills_folder_(chosen_ && is_empty_folder(out_)),
      zipped_(!fills_folder_ && fold(printable(out_.extension().string())) == ".zip"),
      staging_(building_site(out_, chosen_, fills_folder_)) {}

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

fs::path BundleWriter::seal(const PrivateKey* key) {
  std::string manifest;
  for (const auto& [name, hash] : hashes_) manifest += fmt::format("{}  {}\n", hash, name);
  write_and_hash(path_for(file::manifest), manifest);
  if (key != nullptr) {
    for (const auto& [name, content] : signature_files(*key, manifest)) {
      write_and_hash(path_for(file::signatures + '/' + name), content);
    }
  }
  if (!zipped_) return staging_.path();
  write_zip(staging_.path(), staging_.path() / staged_zip);
  return staging_.path() / staged_zip;
}

fs::path BundleWriter::deliver() {
  if (zipped_) {
    if (!staging_.move_file(staged_zip, out_)) throw taken(out_);
    return out_;
  }
  if (fills_folder_) {
    const FolderLock lock(out_);
    if (!is_empty_folder(out_)) throw taken(out_);
    staging_.move_up(file::manifest);
    return out_;
  }
  fs::path folder = out_;
  for (int number = 2; fs::exists(fs::symlink_status(folder)) || !staging_.move_to(folder);
       ++number) {
    if (chosen_) throw taken(folder);
    folder = fmt::format("{}-{}", out_.string(), number);
  }
  return folder;
}

void Bundle::add_signature(const PrivateKey& key) const {
  const FolderLock lock(folder_);
  const fs::path signatures = folder_ / file::signatures;
  const auto added = signature_files(key, manifest_);
  fs::create_directory(signatures);
  if (swap_in(signatures, added)) return;
  try {
    for (const auto& [name, content] : added) write_new_file(signatures / name, content);
  } catch (const Error&) {
    if (!fs::exists(signatures / added.rbegin()->first))
      fs::remove(signatures / added.begin()->first);
    throw;
  }
}

}  // namespace stablevote::record
