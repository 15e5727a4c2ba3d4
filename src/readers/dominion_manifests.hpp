// What the manifests of a Dominion export say.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "readers/formats.hpp"

namespace stablevote::readers {

struct DominionManifests {
  struct Candidate {
    std::int64_t id;
    std::int64_t contest;
    std::string name;
    bool write_in;        // a line on the paper, and no person
    std::string oddness;  // why they may be no ordinary candidate, if there is a reason
  };

  spec::FoundContests contests;
  std::vector<Candidate> candidates;
  std::map<std::int64_t, std::string> precincts;    // by the id of a precinct portion
  std::optional<std::int64_t> invalid_contest = 7;  // the condition's code
};

// Reads the manifests that matter from among the files of an export. Warns of export filters.
DominionManifests read_dominion_manifests(const DominionFiles& files, Notes& notes);

}  // namespace stablevote::readers
