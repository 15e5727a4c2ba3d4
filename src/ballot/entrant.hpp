#pragma once

#include <string>
#include <vector>

namespace stablevote::ballot {

// A candidate as the spec declares them.
struct Entrant {
  std::string name;
  std::vector<std::string> aliases;  // other spellings, or a voting system's ids
  bool withdrawn = false;

  bool operator==(const Entrant&) const = default;
};

}  // namespace stablevote::ballot
