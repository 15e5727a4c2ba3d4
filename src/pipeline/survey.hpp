// What a ballot file holds, found with no spec to say.
#pragma once

#include <string>
#include <vector>

#include "ballot/box.hpp"
#include "base/progress.hpp"
#include "record/record.hpp"

namespace stablevote::pipeline {

struct Survey {
  struct Contest {
    spec::Source source;  // the keys that select it and fix its layout
    std::string title;
    ballot::Contents contents;
  };

  std::vector<Contest> contests;
  std::vector<record::Input> inputs;
  std::vector<std::string> warnings;
};

Survey survey(const std::string& path, const Progress& progress = {});

// How many of the `names` are among the `others`, leaving case, trailing ids and write-ins aside.
std::size_t names_in_common(const std::vector<std::string>& names,
                            const std::vector<std::string>& others);

}  // namespace stablevote::pipeline
