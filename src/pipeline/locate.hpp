// Which of a recounter's files stands for which of a bundle's sources.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "pipeline/plan.hpp"
#include "pipeline/verify.hpp"

namespace stablevote::pipeline {

struct Located {
  Plan plan;
  bool has_folder = false;                     // among its sources
  std::map<std::string, std::string> renamed;  // the recounter's names for the bundle's inputs
  std::vector<std::string> passed_over;        // other files in the folders given
};

// A plan that reads `spec`, which is all or part of the bundle's, from the given files and folders
// and from nowhere else. A source is found by its hash, or else by its name, and is read under the
// name that the bundle has for it. What is left over is taken to hold the missing ballots in
// another form, or else ballots that the bundle left out, and goes to the contest whose candidates
// it names. So does a contest that the bundle left unread in a file that it read for another.
Located locate_sources(const Verified& original, spec::Spec spec,
                       const std::vector<std::string>& given, const Progress& progress);

}  // namespace stablevote::pipeline
