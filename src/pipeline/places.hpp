// Where the paths of a spec lead.
#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>

#include "base/error.hpp"
#include "base/text.hpp"

namespace stablevote::pipeline {

class Places {
 public:
  using Map = std::map<std::string, std::filesystem::path>;

  // Relative to a folder.
  Places(std::filesystem::path folder = {}) : folder_(std::move(folder)) {}
  Places(const char* folder) : folder_(folder) {}

  // To these files and folders, and nowhere else. A recount's spec was written by someone else.
  static Places only(Map places) {
    Places closed;
    closed.only_ = std::move(places);
    return closed;
  }
  bool closed() const { return only_.has_value(); }

  std::filesystem::path operator/(const std::string& path) const {
    if (!only_) return folder_ / path;
    if (const auto place = only_->find(path); place != only_->end()) return place->second;
    throw bad_input("The recount needs {}. Give it too (--ballots).", quote(path));
  }

 private:
  std::filesystem::path folder_;
  std::optional<Map> only_;
};

}  // namespace stablevote::pipeline
