#pragma once

#include "base/words.hpp"

namespace stablevote::count {

enum class Method { stable, simple_stable, smith_stable, stable_weak_condorcet };
constexpr auto words(Method) {
  return std::array{"stable", "simple-stable", "smith-stable", "stable-weak-condorcet"};
}

// The paper's second definition, or its first. The winners are the same.
enum class Walk { short_walk, full_walk };
constexpr auto words(Walk) { return std::array{"short", "full"}; }

// Simple Stable Voting can elect a defeated candidate, so it has no short walk.
constexpr Walk walk_taken(Method method, Walk asked) {
  return method == Method::simple_stable ? Walk::full_walk : asked;
}

}  // namespace stablevote::count
