// Merges equal rankings, for publishing and for methods that need more than the pairwise table.
#pragma once

#include <string>
#include <unordered_map>
#include <vector>

#include "ballot/ruling.hpp"
#include "ballot/totals.hpp"

namespace stablevote::ballot {

// A counted ballot's ranking, while people have no candidate numbers yet.
using PackedRanking = std::u16string;
void pack_ranking(const Ruling& ruling, PackedRanking& packed);

class Unpacker {
 public:
  // `candidates` gives each person their number.
  explicit Unpacker(const std::vector<Person>& candidates);
  Ranking operator()(const PackedRanking& packed) const;

 private:
  std::vector<Candidate> numbers_ = std::vector<Candidate>(max_candidates);
};

class ProfileKeeper {
 public:
  void add(const Ruling& ruling, Support support);
  void multiply(Votes factor);

  Profile profile(const Unpacker& unpack) const;

 private:
  std::unordered_map<PackedRanking, Support> rankings_;
  PackedRanking key_;
};

}  // namespace stablevote::ballot
