// The rivals that need no search: Minimax and Beat Path.
#include <algorithm>

#include "study/rivals.hpp"

namespace stablevote::study {

Candidates minimax(const count::Margins& margins) {
  std::vector<Votes> worst_loss(margins.size());
  for (Candidate a = 0; a < margins.size(); ++a) {
    for (Candidate b = 0; b < margins.size(); ++b) {
      worst_loss[a] = std::max(worst_loss[a], margins(b, a));
    }
  }
  const Votes least = *std::min_element(worst_loss.begin(), worst_loss.end());
  Candidates winners = margins.everyone();
  std::erase_if(winners, [&](Candidate c) { return worst_loss[c] != least; });
  return winners;
}

Candidates beat_path(const count::Margins& margins) {
  // No path leads into the Smith set from outside, so nobody outside it matters.
  const Candidates smith = count::smith_set(margins, margins.everyone());
  const std::size_t n = smith.size();
  std::vector<Votes> strength;  // [a * n + b]: of the strongest path from a to b
  strength.reserve(n * n);
  for (const Candidate a : smith) {
    for (const Candidate b : smith) strength.push_back(std::max<Votes>(margins(a, b), 0));
  }
  for (std::size_t via = 0; via < n; ++via) {
    for (std::size_t a = 0; a < n; ++a) {
      const Votes first_part = strength[a * n + via];
      for (std::size_t b = 0; b < n; ++b) {
        Votes& best = strength[a * n + b];
        best = std::max(best, std::min(first_part, strength[via * n + b]));
      }
    }
  }
  Candidates winners;
  for (std::size_t a = 0; a < n; ++a) {
    bool beaten = false;
    for (std::size_t b = 0; b < n; ++b) beaten |= strength[b * n + a] > strength[a * n + b];
    if (!beaten) winners.push_back(smith[a]);
  }
  return winners;
}

}  // namespace stablevote::study
