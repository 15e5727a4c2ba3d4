// Reads ballots as the program does, for the tests of any reader.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "input/notes.hpp"
#include "pipeline/survey.hpp"
#include "spec/source.hpp"
#include "support/zipping.hpp"

namespace stablevote::test {

struct Reading {
  ballot::Contents contents;
  std::string title;
  spec::Source keys;  // with all that was detected
  std::vector<HashedFile> inputs;
  std::vector<input::Note> details;
  std::vector<std::string> warnings;  // the source's, then the ballot box's

  std::string detail(std::string_view key) const;  // its first value, or ""
  std::string all_warnings() const;                // one a line

  // The counted ballots, whatever the order of the candidates: "2: Ines > Omar = Tova; 1: Omar".
  // The number is of votes, and a candidate marked "no opinion" follows as " ?Yuri".
  std::string rankings() const;
};

// A file, folder or zip. Other paths in `source` are relative to the folder that holds it.
Reading read_path(const std::filesystem::path& path, spec::Source source = {},
                  ballot::Setup setup = {}, bool keep_profile = true);

// A file with this content, named `source.path` or else "ballots.txt".
Reading read_text(std::string_view content, spec::Source source = {}, ballot::Setup setup = {});

// The files, in a folder named "export".
Reading read_files(const Files& files, spec::Source source = {}, ballot::Setup setup = {});

// The contests that `init` would find. Their paths are relative to the folder that holds `path`.
std::vector<pipeline::SurveyedContest> survey_path(const std::filesystem::path& path);
std::vector<pipeline::SurveyedContest> survey_text(std::string_view content);

}  // namespace stablevote::test
