// Merges equal rankings, for publishing and for methods that need more than the pairwise table.
#pragma once

#include <string>
#include <unordered_map>
#include <vector>

#include "ballot/ruling.hpp"
#include "ballot/totals.hpp"

namespace stablevote::ballot {

class ProfileKeeper {
 public:
  void add(const Ruling& ruling, Support support);
  void multiply(Votes factor);

  // `candidates` gives each person their index in the profile.
  Profile profile(const std::vector<Person>& candidates) const;

 private:
  // A key is people's numbers, with a separator after each group; then those with "No opinion".
  static constexpr char16_t separator = 0xFFFF;
  std::unordered_map<std::u16string, Support> rankings_;
  std::u16string key_;
};

}  // namespace stablevote::ballot
