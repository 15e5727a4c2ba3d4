// The files that a recounter gave, or that lie in the folders given.
#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "record/record.hpp"

namespace stablevote::pipeline {

class Holdings {
 public:
  // `inputs` are the bundle's.
  Holdings(const std::vector<std::string>& given, const std::vector<record::Input>& inputs);

  // Where the source with this path is now: found by its hash, or else by its name.
  std::optional<std::filesystem::path> find(const std::string& source_path);

  // What was given, and stands for no source.
  std::vector<std::string> left_over() const;

  // Files that stand for nothing, in folders where others do.
  std::vector<std::string> passed_over() const;

 private:
  struct Held {
    std::filesystem::path path;
    std::size_t given;
    std::string sha256;  // once needed
  };

  void add(const std::filesystem::path& path, std::uint64_t size, std::size_t given);
  static bool has_bytes_of(Held& held, const HashedFile& file);
  std::optional<std::filesystem::path> find_file(const HashedFile& file);
  std::optional<std::filesystem::path> find_folder(const std::string& shown,
                                                   const std::vector<const HashedFile*>& inside);

  const std::vector<std::string>& given_;
  std::vector<bool> used_;
  const std::vector<record::Input>& inputs_;
  std::vector<Held> held_;
  std::multimap<std::uint64_t, std::size_t> by_size_;
  std::multimap<std::string, std::size_t> by_name_;
  std::map<std::string, std::filesystem::path> found_;
  std::set<std::size_t> taken_;
};

}  // namespace stablevote::pipeline
