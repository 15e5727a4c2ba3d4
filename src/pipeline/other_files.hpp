// Which contests of a recount the files hold that are none of the bundle's sources.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "pipeline/places.hpp"
#include "pipeline/verify.hpp"

namespace stablevote::pipeline {

// A contest of the recount.
struct Wanted {
  spec::Contest contest;  // with its rulings worked in, and those of its sources that were found
  std::vector<std::string> names;
  spec::Source model;    // a source that was not found, if there is one
  bool lacking = false;  // there is one
  std::vector<spec::Source> added;
  bool has_roll = false;
};

// Adds the file to the contests whose candidates it names, and throws if there are none.
void place_left_over(const std::string& path, std::vector<Wanted>& contests,
                     const Progress& progress);

// A file that the bundle read for one contest may hold ballots that it left out of another.
void place_unread_parts(const std::string& path, const std::filesystem::path& now,
                        const Verified& original, std::vector<Wanted>& contests,
                        const Progress& progress);

// The same where nothing in the file has the contest's title, or another of its sheets was read:
// each contest tries its own keys on the sources that only others draw on.
void place_other_sources(const Places::Map& places, const Verified& original,
                         std::vector<Wanted>& contests, const Progress& progress);

}  // namespace stablevote::pipeline
