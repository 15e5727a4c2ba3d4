#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "base/number.hpp"
#include "base/text.hpp"

namespace stablevote::ballot {

// A candidate as the spec declares them.
struct Entrant {
  std::string name;
  std::vector<std::string> aliases;  // other spellings, or a voting system's ids
  bool withdrawn = false;
  std::vector<std::string> groups;  // for a cap
  Ratio majority;                   // that they need over the default option

  bool operator==(const Entrant&) const = default;
};

// Whether this is the entrant's name or one of their aliases.
inline bool goes_by(const Entrant& entrant, const std::string& name) {
  const auto is_it = [folded = fold(name)](const std::string& text) {
    return fold(text) == folded;
  };
  return is_it(entrant.name) || std::any_of(entrant.aliases.begin(), entrant.aliases.end(), is_it);
}

}  // namespace stablevote::ballot
