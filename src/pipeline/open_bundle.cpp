#include "pipeline/open_bundle.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "base/file.hpp"
#include "base/text.hpp"
#include "input/hashing.hpp"
#include "input/zip.hpp"

namespace stablevote::pipeline {
namespace {

namespace fs = std::filesystem;

// A zip that is damaged or repeats a name is a bundle that is not intact. A limit stays a limit.
template <typename Read>
auto from_zip(Read read) try {
  return read();
} catch (const Error& error) {
  if (error.kind() == Error::Kind::limit) throw;
  throw Error(Error::Kind::difference, error.what());
}

// The path up to its first part that is clutter, if one is.
std::optional<std::string> clutter_in(const fs::path& path) {
  fs::path outer;
  for (const fs::path& part : path) {
    outer /= part;
    if (record::is_clutter(part.string())) return outer.string();
  }
  return std::nullopt;
}

// "result/", where someone has zipped the folder rather than its files.
std::string only_folder(const std::set<std::string>& names) {
  if (names.empty()) return "";
  const std::string top = names.begin()->substr(0, names.begin()->find('/') + 1);
  return names.rbegin()->starts_with(top) ? top : "";
}

void unpack(const input::Zip& zip, const std::string& name, const fs::path& destination) {
  fs::create_directories(destination.parent_path());
  OutputFile file(destination);
  const auto entry = from_zip([&] { return zip.open(name); });
  for (std::string_view piece; !(piece = from_zip([&] { return entry->next(); })).empty();) {
    file.write(piece);
  }
  file.close();
}

record::Bundle open_zipped(const fs::path& path) {
  const auto bytes = input::hash_file(path, printable(path.string()));
  if (!input::looks_like_zip(bytes->peek())) throw record::not_a_bundle(path);
  const input::Zip zip = from_zip([&] { return input::Zip(*bytes); });

  std::set<std::string> names;
  std::set<std::string> clutter;
  for (const auto& entry : zip.files()) {
    const auto passed_over = clutter_in(entry.first);
    (passed_over ? clutter : names).insert(passed_over.value_or(entry.first));
  }
  const std::string top = only_folder(names);
  if (!names.contains(top + record::file::manifest) &&
      !names.contains(top + record::file::result)) {
    throw record::not_a_bundle(path);
  }
  const auto unpacked = std::make_shared<const Scratch>();
  for (const std::string& name : names)
    unpack(zip, name, unpacked->path() / name.substr(top.size()));
  return {unpacked, clutter};
}

}  // namespace

bool looks_like_bundle(const fs::path& path) {
  const auto is_sign = [](const fs::path& file) {
    return file.filename() == record::file::manifest || file.filename() == record::file::result;
  };
  if (fs::is_directory(path)) return std::any_of(fs::directory_iterator(path), {}, is_sign);
  const auto bytes = input::hash_file(path, printable(path.string()));
  if (!input::looks_like_zip(bytes->peek())) return false;
  const input::Zip zip(*bytes);
  return std::ranges::any_of(zip.files(), [&](const auto& entry) { return is_sign(entry.first); });
}

record::Bundle open_bundle(const fs::path& path) {
  return fs::is_regular_file(path) ? open_zipped(path) : record::Bundle(path);
}

void sign_bundle(const fs::path& path, const record::Bundle& opened,
                 const record::PrivateKey& key) {
  if (!fs::is_regular_file(path)) return opened.add_signature(key);

  // Another teller may have signed since it was opened.
  const fs::path zip = fs::canonical(path);
  const FolderLock lock(zip.parent_path());
  const record::Bundle latest = open_zipped(zip);
  if (latest.manifest() != opened.manifest()) {
    throw difference("{} was changed while it was being checked.", printable(path.string()));
  }
  latest.add_signature(key);
  Staging staging(zip.parent_path(), 0700);
  const std::string name = "signed.zip";
  record::write_zip(latest.folder(), staging.path() / name);
  open_zipped(staging.path() / name).signers();  // which throws if it was written wrongly
  staging.replace_with(name, zip);
}

}  // namespace stablevote::pipeline
