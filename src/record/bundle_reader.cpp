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

std::map<std::string, std::string> parse_manifest(std::string_view text) {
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
std::set<std::string> files_in(const fs::path& folder) {
  std::set<std::string> names;
  for (const auto& entry : fs::recursive_directory_iterator(folder)) {
    const std::string name = entry.path().lexically_relative(folder).string();
    const fs::file_status status = entry.symlink_status();
    if (fs::is_directory(status)) {
      if (name == "trace" || name == "ballots" || name == file::signatures) continue;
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

Bundle::Bundle(fs::path folder) : folder_(std::move(folder)) {
  if (!fs::exists(folder_ / file::manifest) && !fs::exists(folder_ / file::result)) {
    throw bad_input(
        "{} is not a bundle. Give the folder that holds SHA256SUMS and report.html, unpacking it "
        "first if it came as a zip.",
        printable(folder_.string()));
  }
  std::set<std::string> present = files_in(folder_);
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
  if (hashes_.at(name) != sha256) {
    throw difference("{} was changed: its SHA-256 is not the one in SHA256SUMS.", quote(name));
  }
}

std::string Bundle::read(const std::string& name) const {
  if (!hashes_.contains(name)) throw difference("{} is missing from the bundle.", quote(name));
  std::string content = read_file(folder_ / name, max_parsed_bytes);
  require_hash(name, sha256(content));
  return content;
}

std::vector<PublicKey> Bundle::signers() const {
  std::vector<PublicKey> keys;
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
          "{} was changed, or is not an Ed25519, ECDSA P-256 or RSA key of 2048 bits or more.",
          key_file);
    }
    if (key->fingerprint() != fingerprint || key->pem() != pem) {
      throw difference("{} was changed: it is not the key with that fingerprint.", key_file);
    }
    if (!key->signed_it(manifest_, read_file(folder_ / signature_file, max_signature_bytes))) {
      throw difference("{} is not that key's signature of SHA256SUMS.", signature_file);
    }
    keys.push_back(*key);
  }
  return keys;
}

}  // namespace stablevote::record
