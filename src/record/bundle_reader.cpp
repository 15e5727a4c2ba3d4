#include "base/error.hpp"
#include "base/file.hpp"
#include "base/text.hpp"
#include "record/bundle.hpp"

namespace stablevote::record {
namespace {

namespace fs = std::filesystem;

constexpr std::uint64_t max_manifest_bytes = std::uint64_t{16} << 20;
constexpr std::uint64_t max_signature_bytes = std::uint64_t{64} << 10;
constexpr std::uint64_t max_parsed_bytes = std::uint64_t{4} << 30;
constexpr std::size_t max_bundle_line_bytes = std::size_t{16} << 20;

// Version control and some ways of copying do this to whatever they take for text.
Error line_ends_changed(const std::string& name) {
  return difference(
      "The line ends of {} were changed, as Git, an editor or a transfer in text mode can do. Get "
      "the bundle again, best as one zip. In Git, put the line \"* -text\" in .gitattributes, add "
      "the original bundle again, and check it out afresh.",
      quote(name));
}

std::string with_line_ends(std::string_view text, std::string_view line_end) {
  std::string changed;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text.substr(i, 2) == "\r\n") continue;
    changed += text[i] == '\n' ? line_end : text.substr(i, 1);
  }
  return changed;
}

// A spec may have been written with either kind.
bool differs_in_line_ends(const fs::path& path, const std::string& hash) {
  if (fs::file_size(path) > max_manifest_bytes) return false;
  const std::string text = read_file(path, max_manifest_bytes);
  return sha256(with_line_ends(text, "\n")) == hash || sha256(with_line_ends(text, "\r\n")) == hash;
}

std::map<std::string, std::string> parse_manifest(std::string_view text) {
  if (text.ends_with("\r\n")) throw line_ends_changed(file::manifest);
  std::map<std::string, std::string> hashes;
  for (int number = 1; !text.empty(); ++number) {
    const std::size_t end = text.find('\n');
    const std::string_view line = text.substr(0, end);
    if (end == std::string_view::npos || line.size() < 67 || !is_sha256(line.substr(0, 64)) ||
        line.substr(64, 2) != "  ") {
      throw difference("SHA256SUMS, line {}: {} is not a hash and a name.", number, quote(line));
    }
    const std::string name(line.substr(66));
    const fs::path path(name);
    if (path.is_absolute() || path.lexically_normal().string() != name || name.starts_with("..")) {
      throw difference("SHA256SUMS, line {}: {} is not a plain path inside the bundle.", number,
                       quote(name));
    }
    if (!hashes.emplace(name, line.substr(0, 64)).second) {
      throw difference("SHA256SUMS, line {}: {} is listed twice.", number, quote(name));
    }
    text.remove_prefix(end + 1);
  }
  return hashes;
}

// Follows no link and opens nothing.
std::set<std::string> files_in(const fs::path& folder, std::set<std::string>& clutter) {
  std::set<std::string> names;
  for (fs::recursive_directory_iterator entry(folder); entry != end(entry); ++entry) {
    const std::string name = entry->path().lexically_relative(folder).string();
    if (is_clutter(entry->path().filename().string())) {
      clutter.insert(name);
      entry.disable_recursion_pending();
      continue;
    }
    const fs::file_status status = entry->symlink_status();
    if (fs::is_directory(status)) {
      if (name == "trace" || name == "ballots" || name == "receipts" || name == file::signatures)
        continue;
      throw difference("The folder {} is no part of a bundle.", quote(name));
    }
    if (!fs::is_regular_file(status)) {
      throw difference("{} is a link or a device. A bundle holds plain files only.", quote(name));
    }
    names.insert(name);
  }
  return names;
}

}  // namespace

// audit/record.md has the same list.
bool is_clutter(std::string_view name) {
  std::string folded(name);
  for (char& c : folded) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c | 0x20) : c;
  for (const char* known :
       {".ds_store", "__macosx", ".spotlight-v100", ".trashes", ".fseventsd", ".temporaryitems",
        "thumbs.db", "ehthumbs.db", "desktop.ini", "$recycle.bin", "system volume information",
        "lost+found", ".directory", ".git", ".gitattributes", ".gitignore"}) {
    if (folded == known) return true;
  }
  return folded.starts_with("._") || folded.starts_with(".trash-") ||
         folded.starts_with(".stablevote-partial-") || folded.ends_with(":zone.identifier");
}

Error not_a_bundle(const fs::path& path) {
  return bad_input(
      "{} is not a bundle. Give the folder or zip that holds SHA256SUMS and report.html.",
      printable(path.string()));
}

std::string read_lines(const fs::path& path, const std::string& name, const TakeLine& take) {
  InputFile file(path);
  Sha256 hash;
  std::string block(std::size_t{64} << 10, '\0');
  std::string rest;
  std::int64_t number = 0;
  while (const std::size_t size = file.read(block.data(), block.size())) {
    hash.add({block.data(), size});
    rest.append(block, 0, size);
    std::size_t start = 0;
    for (std::size_t end = 0; (end = rest.find('\n', start)) != npos; start = end + 1) {
      take(std::string_view(rest).substr(start, end - start), ++number);
    }
    rest.erase(0, start);
    if (rest.size() > max_bundle_line_bytes) break;
  }
  if (!rest.empty()) throw difference("{}, line {} is cut short or has no end.", name, number + 1);
  return hash.finish();
}

Bundle::Bundle(fs::path folder) : folder_(std::move(folder)) {
  if (!fs::exists(folder_ / file::manifest) && !fs::exists(folder_ / file::result)) {
    throw not_a_bundle(folder_);
  }
  std::set<std::string> present = files_in(folder_, clutter_);
  if (present.erase(file::manifest) == 0) throw difference("SHA256SUMS is missing.");
  manifest_ = read_file(folder_ / file::manifest, max_manifest_bytes);
  hashes_ = parse_manifest(manifest_);

  for (const auto& [name, hash] : hashes_) {
    if (present.erase(name) == 0) {
      throw difference("{} is listed in SHA256SUMS but is missing.", quote(name));
    }
    require_hash(name, sha256_of_file(folder_ / name));
  }
  for (const std::string& name : present) {
    if (!name.starts_with(file::signatures + '/')) {
      throw difference(
          "{} was added: it is not listed in SHA256SUMS. If you or your computer put it there, "
          "move it out and try again.",
          quote(name));
    }
    signature_files_.insert(name);
  }
}

Bundle::Bundle(std::shared_ptr<const Scratch> unpacked, const std::set<std::string>& clutter)
    : Bundle(unpacked->path()) {
  unpacked_ = std::move(unpacked);
  clutter_ = clutter;
}

void Bundle::require_files(const std::set<std::string>& names) const {
  for (const std::string& name : names) {
    if (!hashes_.contains(name)) throw difference("{} is missing from the bundle.", quote(name));
  }
  for (const auto& entry : hashes_) {
    if (!names.contains(entry.first)) {
      throw difference("{} is in SHA256SUMS but is no part of this result.", quote(entry.first));
    }
  }
}

void Bundle::require_hash(const std::string& name, const std::string& sha256) const {
  if (hashes_.at(name) == sha256) return;
  if (differs_in_line_ends(folder_ / name, hashes_.at(name))) throw line_ends_changed(name);
  throw difference("{} was changed: its SHA-256 is not the one in SHA256SUMS.", quote(name));
}

std::string Bundle::read(const std::string& name) const {
  if (!hashes_.contains(name)) throw difference("{} is missing from the bundle.", quote(name));
  std::string content = read_file(folder_ / name, max_parsed_bytes);
  require_hash(name, sha256(content));
  return content;
}

void Bundle::read_lines(const std::string& name, const TakeLine& take) const {
  require_hash(name, record::read_lines(folder_ / name, name, take));
}

std::vector<PublicKey> Bundle::signers() const {
  std::vector<PublicKey> keys;
  std::set<std::string> distinct;
  for (const std::string& name : signature_files_) {
    const std::string fingerprint = name.substr(file::signatures.size() + 1, 64);
    const std::string key_file = fmt::format("{}/{}.pub.pem", file::signatures, fingerprint);
    const std::string signature_file = fmt::format("{}/{}.sig", file::signatures, fingerprint);
    if (!is_sha256(fingerprint) || (name != key_file && name != signature_file)) {
      throw difference("{} was added: it is no part of a signature.", quote(name));
    }
    for (const std::string& half : {key_file, signature_file}) {
      if (!signature_files_.contains(half)) throw difference("{} is missing.", half);
    }
    if (name != signature_file) continue;

    const std::string pem = read_file(folder_ / key_file, max_signature_bytes);
    const auto key = PublicKey::from_pem(pem);
    if (!key) {
      throw difference(
          "{} was changed, or is not a sound Ed25519, ECDSA P-256 or RSA key of 2048 bits or more.",
          key_file);
    }
    if (pem == with_line_ends(key->pem(), "\r\n")) throw line_ends_changed(key_file);
    if (key->fingerprint() != fingerprint || key->pem() != pem) {
      throw difference("{} was changed: it is not the key with that fingerprint.", key_file);
    }
    if (!key->signed_it(manifest_, read_file(folder_ / signature_file, max_signature_bytes))) {
      throw difference("{} is not that key's signature of SHA256SUMS.", signature_file);
    }
    if (!distinct.insert(key->usual().fingerprint()).second) {
      throw difference("{} is a key that has signed already, in another encoding.", key_file);
    }
    keys.push_back(*key);
  }
  return keys;
}

}  // namespace stablevote::record
