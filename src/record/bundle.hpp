// A bundle on disk: its files, their manifest, and the signatures over that.
#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "base/error.hpp"
#include "base/staging.hpp"
#include "record/keys.hpp"

namespace stablevote::record {

namespace file {
inline const std::string spec = "election.yaml";
inline const std::string result = "result.json";
inline const std::string log = "log.jsonl";
inline const std::string exceptions = "exceptions.csv";
inline const std::string text_report = "report.txt";
inline const std::string html_report = "report.html";
inline const std::string manifest = "SHA256SUMS";
inline const std::string signatures = "signatures";
inline std::string trace(const std::string& contest_id) { return "trace/" + contest_id + ".jsonl"; }
inline std::string receipts(const std::string& contest_id) {
  return "receipts/" + contest_id + ".tsv";
}
}  // namespace file

// What an operating system, version control or a killed run leaves in a folder, by its own name.
bool is_clutter(std::string_view name);

Error not_a_bundle(const std::filesystem::path& path);

// Throws if writing at this path would add to a bundle, and so spoil it.
void refuse_inside_bundle(const std::filesystem::path& path);

// Zips all the files of a folder into a new file.
void write_zip(const std::filesystem::path& folder, const std::filesystem::path& file);

class BundleWriter {
 public:
  // `out` is an empty folder or a new name, and one that ends in ".zip" gives a zip. With none, the
  // bundle gets a fresh folder in the current one, named for the election.
  BundleWriter(const std::optional<std::filesystem::path>& out, const std::string& election_name);

  void write(const std::string& name, std::string_view content);

  // For a file that is streamed: where to write it, and then its hash.
  std::filesystem::path path_for(const std::string& name);
  void written(const std::string& name, std::string sha256);

  // Adds the manifest and, given a key, its signature. Returns where the bundle lies hidden.
  std::filesystem::path seal(const PrivateKey* key);

  // Only now does the bundle appear.
  std::filesystem::path deliver();

 private:
  bool chosen_;
  std::filesystem::path out_;
  bool fills_folder_;  // one that exists
  bool zipped_;
  Staging staging_;
  std::map<std::string, std::string> hashes_;
};

// Takes a line without its newline, and its number from 1.
using TakeLine = std::function<void(std::string_view line, std::int64_t number)>;

// Returns the file's hash. Throws a difference if a line is endless or the last is cut short.
std::string read_lines(const std::filesystem::path& path, const std::string& name,
                       const TakeLine& take);

class Bundle {
 public:
  // Throws a difference unless the folder holds just the files of its manifest, unchanged.
  explicit Bundle(std::filesystem::path folder);

  // The same for a zip that was unpacked without its clutter.
  Bundle(std::shared_ptr<const Scratch> unpacked, const std::set<std::string>& clutter);

  const std::filesystem::path& folder() const { return folder_; }
  const std::string& manifest() const { return manifest_; }
  std::size_t files() const { return hashes_.size(); }
  const std::set<std::string>& clutter() const { return clutter_; }  // passed over, unopened

  // Throws a difference unless the manifest lists these files and no others.
  void require_files(const std::set<std::string>& names) const;

  // Whatever is parsed is hashed again as it is read.
  std::string read(const std::string& name) const;
  void read_lines(const std::string& name, const TakeLine& take) const;
  void require_hash(const std::string& name, const std::string& sha256) const;
  const std::string& hash_of(const std::string& name) const { return hashes_.at(name); }

  // The keys that signed. Throws a difference unless signatures/ holds good signatures only, and
  // no key twice.
  std::vector<PublicKey> signers() const;

  void add_signature(const PrivateKey& key) const;

 private:
  std::filesystem::path folder_;
  std::shared_ptr<const Scratch> unpacked_;
  std::string manifest_;
  std::map<std::string, std::string> hashes_;
  std::set<std::string> signature_files_;
  std::set<std::string> clutter_;
};

// The two files of one signature, by their names in signatures/.
std::map<std::string, std::string> signature_files(const PrivateKey& key,
                                                   std::string_view manifest);

}  // namespace stablevote::record
