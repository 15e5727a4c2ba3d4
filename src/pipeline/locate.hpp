// Which of a recounter's files stands for which of a bundle's sources.
#pragma once

#include <string>
#include <vector>

#include "pipeline/verify.hpp"

namespace stablevote::pipeline {

struct Located {
  std::vector<spec::Contest> contests;
  std::vector<std::string> passed_over;  // other files in the folders given
};

// The chosen contests of the bundle's spec, with their sources pointed at the given files and
// folders. A source is found by its hash, or else by its name. What is left over is taken to hold
// the missing ballots in another form, or else ballots that the bundle left out, and goes to the
// contest whose candidates it names.
Located locate_sources(const Verified& original, const std::vector<std::size_t>& chosen,
                       const std::vector<std::string>& given, const Progress& progress);

}  // namespace stablevote::pipeline
