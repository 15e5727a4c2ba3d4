#include "input/folder.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "base/file.hpp"
#include "base/limits.hpp"
#include "base/number.hpp"
#include "base/text.hpp"
#include "input/zip.hpp"

namespace stablevote::input {
namespace {

namespace fs = std::filesystem;

// What operating systems, editors and version control leave lying about. Other hidden files may
// be anyone's, so they stay in the list.
bool is_litter(std::string_view part) {
  const std::string name = lower_file_name(part);
  for (const char* known : {"__macosx", ".ds_store", "thumbs.db", "desktop.ini", ".git",
                            ".gitignore", ".gitattributes", ".gitkeep", "[content_types].xml"}) {
    if (name == known) return true;
  }
  return name.starts_with(".stablevote-partial-") || name.starts_with("._") ||
         name.starts_with("~$") || name.starts_with(".~lock.") ||
         name.ends_with(":zone.identifier") || (name.starts_with('.') && name.ends_with(".swp"));
}

class DiskFolder : public Folder {
 public:
  DiskFolder(fs::path path, std::string name, Inputs& inputs)
      : path_(std::move(path)), name_(std::move(name)), inputs_(inputs) {
    try {
      list("", 0);
    } catch (const fs::filesystem_error& error) {
      throw bad_input("Cannot list the files of {}: {}. Check the permissions, there and below.",
                      name_, error.code().message());
    }
    std::sort(files_.begin(), files_.end());
  }

  const std::string& name() const override { return name_; }
  const std::vector<std::string>& files() const override { return files_; }

  std::unique_ptr<Bytes> open(const std::string& file) override {
    return inputs_.open(path_ / file, shown(file));
  }

 private:
  std::string shown(const std::string& file) const {
    return (name_ == "." ? "" : name_ + '/') + printable(file);
  }

  void list(const std::string& prefix, std::size_t depth) {
    if (depth > max_nesting) {
      throw past_limit("{} holds folders nested past the limit of {} levels.", name_, max_nesting);
    }
    for (const fs::directory_entry& entry : fs::directory_iterator(path_ / prefix)) {
      const std::string part = entry.path().filename();
      if (is_litter(part)) continue;
      const std::string file = prefix + part;
      std::error_code dangling;
      if (entry.is_regular_file(dangling)) {
        files_.push_back(file);
      } else if (entry.is_symlink()) {
        throw bad_input(
            "{} is a link, and not to a file. Put the files themselves there, or remove the link.",
            shown(file));
      } else if (entry.is_directory()) {
        if (!is_bundle(entry)) list(file + '/', depth + 1);
      } else {
        throw bad_input("{} is neither a file nor a folder. Move it elsewhere.", shown(file));
      }
      if (files_.size() > max_files) {
        throw past_limit("{} holds more than the limit of {}. Split it.", name_,
                         counted(max_files, "file"));
      }
    }
  }

  fs::path path_;
  std::string name_;
  Inputs& inputs_;
  std::vector<std::string> files_;
};

class ZipFolder : public Folder {
 public:
  ZipFolder(Zip zip, Inputs& inputs) : zip_(std::move(zip)), inputs_(inputs) {
    for (const auto& [file, index] : zip_.files()) {
      const fs::path path = file;
      const auto litter = [](const fs::path& part) { return is_litter(part.native()); };
      if (std::none_of(path.begin(), path.end(), litter)) files_.push_back(file);
    }
  }

  const std::string& name() const override { return zip_.name(); }
  const std::vector<std::string>& files() const override { return files_; }

  std::unique_ptr<Bytes> open(const std::string& file) override {
    return inputs_.hashed(zip_.open(file));
  }

 private:
  Zip zip_;
  Inputs& inputs_;
  std::vector<std::string> files_;
};

}  // namespace

std::string lower_file_name(std::string_view path) {
  std::string name(path.substr(path.rfind('/') + 1));
  for (char& c : name) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c | 0x20) : c;
  if (name.ends_with(".gz")) name.resize(name.size() - 3);
  return name;
}

std::unique_ptr<Folder> disk_folder(const fs::path& path, std::string name, Inputs& inputs) {
  return std::make_unique<DiskFolder>(path, std::move(name), inputs);
}

std::unique_ptr<Folder> zip_folder(Zip zip, Inputs& inputs) {
  return std::make_unique<ZipFolder>(std::move(zip), inputs);
}

}  // namespace stablevote::input
