// Reads ballots as the program does, for the tests of any reader.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "ballot/box.hpp"
#include "ingest/job.hpp"
#include "spec/source.hpp"

namespace stablevote::test {

struct Reading {
  ballot::Contents contents;
  std::string title;
  std::vector<HashedFile> inputs;
  std::vector<ingest::Detail> details;
  std::vector<std::string> warnings;  // the job's, then the ballot box's

  std::string detail(std::string_view key) const;  // its first value, or ""
  std::string all_warnings() const;                // one a line

  // The counted ballots, whatever the order of the candidates: "2: Ines > Omar = Tova; 1: Omar".
  // The number is of votes, and a candidate marked "no opinion" follows as " ?Yuri".
  std::string rankings() const;
};

// A file, folder or zip. Other paths in `source` are relative to the folder that holds it.
Reading read_path(const std::filesystem::path& path, spec::Source source = {},
                  ballot::Setup setup = {});

// A file with this content, named `source.path` or else "ballots.txt".
Reading read_text(std::string_view content, spec::Source source = {}, ballot::Setup setup = {});

// The contests that `init` would find. Their boxes are still open.
std::vector<ingest::Request> survey_path(const std::filesystem::path& path);
std::vector<ingest::Request> survey_text(std::string_view content);

// A stream in pieces of a given size, to try what happens where one piece ends.
class Pieces : public ingest::Bytes {
 public:
  Pieces(std::string content, std::size_t size)
      : Bytes("ballots.txt"), content_(std::move(content)), size_(size) {}

 private:
  std::string_view produce() override;

  std::string content_;
  std::size_t size_;
  std::size_t done_ = 0;
  std::vector<char> piece_;
};

}  // namespace stablevote::test
