// Invented elections for the tests and the benchmark, the same with every standard library.
#pragma once

#include <algorithm>
#include <map>
#include <numeric>
#include <random>

#include "count/seats.hpp"

namespace stablevote::test {

using Matrix = std::vector<std::vector<Votes>>;  // of margins
using Random = std::mt19937_64;

inline constexpr std::array methods = {count::Method::stable, count::Method::simple_stable,
                                       count::Method::smith_stable,
                                       count::Method::stable_weak_condorcet};
inline constexpr std::array walks = {count::Walk::short_walk, count::Walk::full_walk};

inline std::optional<Candidate> first_of(const Candidates& tied) { return tied.front(); }

struct Steps : count::Listener {
  void solved(const count::Step& step) override { all.push_back(step); }
  std::vector<count::Step> all;
};

class KeptTrace : public count::Listener, public count::Trace {
 public:
  void solved(const count::Step& step) override { steps_[step.number] = step; }
  count::StepNumber size() const override { return static_cast<count::StepNumber>(steps_.size()); }
  count::Step step(count::StepNumber number) const override { return steps_.at(number); }

 private:
  std::map<count::StepNumber, count::Step> steps_;
};

inline count::Margins from_margins(Matrix matrix) {
  for (auto& row : matrix) {
    for (Votes& margin : row) margin = std::max<Votes>(margin, 0);
  }
  return count::Margins(matrix);
}

// The paper's Examples 2 (Dornan, Flanagan and Hunter), 3 and 4.
inline count::Margins govan() { return from_margins({{0, 602, -21}, {-602, 0, 86}, {21, -86, 0}}); }
inline count::Margins four_candidates() {
  return from_margins({{0, 6, -8, 12}, {-6, 0, 4, -2}, {8, -4, 0, -10}, {-12, 2, 10, 0}});
}
inline count::Margins five_candidates() {
  return from_margins({{0, 6, -8, 12, 20},
                       {-6, 0, 4, -2, 16},
                       {8, -4, 0, -10, 18},
                       {-12, 2, 10, 0, -14},
                       {-20, -16, -18, 14, 0}});
}

// `margin(a, b)` is asked once for each a < b.
template <typename Margin>
count::Margins make_margins(std::size_t candidates, Margin margin) {
  Pairwise pairwise(candidates, std::vector<Votes>(candidates));
  for (Candidate a = 0; a < candidates; ++a) {
    for (Candidate b = a + 1; b < candidates; ++b) {
      const Votes votes = margin(a, b);
      (votes > 0 ? pairwise[a][b] : pairwise[b][a]) = votes > 0 ? votes : -votes;
    }
  }
  return count::Margins(pairwise);
}

// Each margin from -largest to largest.
inline count::Margins random_margins(std::size_t candidates, Votes largest, Random& random) {
  return make_margins(candidates, [&](Candidate, Candidate) {
    return static_cast<Votes>(random() % (2 * largest + 1)) - largest;
  });
}

inline std::vector<Candidate> random_order(std::size_t candidates, Random& random) {
  std::vector<Candidate> order(candidates);
  std::iota(order.begin(), order.end(), Candidate{0});
  for (std::size_t i = candidates; i > 1; --i) std::swap(order[i - 1], order[random() % i]);
  return order;
}

inline void add_ballot(Pairwise& pairwise, const std::vector<Candidate>& ranking,
                       Votes weight = 1) {
  for (std::size_t i = 0; i < ranking.size(); ++i) {
    for (std::size_t j = i + 1; j < ranking.size(); ++j) pairwise[ranking[i]][ranking[j]] += weight;
  }
}

// Each voter ranks everyone at random.
inline Pairwise random_profile(std::size_t candidates, std::size_t voters, Random& random) {
  Pairwise pairwise(candidates, std::vector<Votes>(candidates));
  for (std::size_t i = 0; i < voters; ++i) add_ballot(pairwise, random_order(candidates, random));
  return pairwise;
}

// Mostly with many tied margins: from a few voters, or from a narrow range.
inline count::Margins mixed_election(std::size_t candidates, Random& random) {
  switch (random() % 4) {
    case 0: return random_margins(candidates, 1 + static_cast<Votes>(random() % 3), random);
    case 1: return random_margins(candidates, 20, random);
    default: return count::Margins(random_profile(candidates, 2 + random() % 9, random));
  }
}

}  // namespace stablevote::test
