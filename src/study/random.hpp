// Random numbers and profiles that are the same with every compiler and standard library.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <utility>
#include <vector>

#include "study/ballots.hpp"

namespace stablevote::study {

// SplitMix64. Good for sampling, and of no use for secrets or lots.
class Random {
 public:
  // Each list of keys has a stream of its own.
  Random(std::initializer_list<std::uint64_t> keys) {
    for (const std::uint64_t key : keys) state_ = next() ^ key;
  }

  std::uint64_t next() {
    std::uint64_t z = state_ += 0x9E3779B97F4A7C15;
    z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
    z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
    return z ^ (z >> 31);
  }

  // Each of 0 to bound - 1 equally often, for a bound below 2^32. The few draws that would favour
  // some of them are made again.
  std::size_t below(std::size_t bound) {
    for (;;) {
      const std::uint64_t product = (next() >> 32) * bound;
      const std::uint64_t low = product & 0xFFFFFFFF;
      if (low >= bound || low >= (std::uint64_t{1} << 32) % bound) return product >> 32;
    }
  }

  template <typename Item>
  void shuffle(std::vector<Item>& items) {
    for (std::size_t size = items.size(); size > 1; --size) {
      std::swap(items[size - 1], items[below(size)]);
    }
  }

 private:
  std::uint64_t state_ = 0;
};

// Profiles in which each voter draws one of the strict rankings of everyone, all equally likely.
class RandomProfiles {
 public:
  RandomProfiles(std::size_t candidates, std::size_t voters);
  Ballots draw(Random& random) const;

 private:
  std::size_t candidates_;
  std::size_t voters_;
  Ballots every_ranking_;  // empty unless so few that it pays to count the voters of each
};

}  // namespace stablevote::study
