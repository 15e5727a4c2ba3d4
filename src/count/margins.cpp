#include "count/margins.hpp"

#include <algorithm>
#include <numeric>

#include "count/candidate_set.hpp"
#include "count/graph.hpp"

namespace stablevote::count {

// Counts are never negative, so the difference of two cannot overflow.
Margins::Margins(const Pairwise& pairwise) : size_(pairwise.size()), margins_(size_ * size_) {
  for (Candidate a = 0; a < size_; ++a) {
    for (Candidate b = 0; b < size_; ++b) margins_[a * size_ + b] = pairwise[a][b] - pairwise[b][a];
  }
}

Candidates Margins::everyone() const {
  Candidates all(size_);
  std::iota(all.begin(), all.end(), Candidate{0});
  return all;
}

Margins Margins::among(const Candidates& standing) const {
  Margins kept;
  kept.size_ = standing.size();
  kept.margins_.reserve(kept.size_ * kept.size_);
  for (const Candidate a : standing) {
    for (const Candidate b : standing) kept.margins_.push_back((*this)(a, b));
  }
  return kept;
}

Candidates smith_set(const Margins& margins, const Candidates& standing) {
  if (standing.empty()) return {};

  // Whoever has the most wins is a member, and so is anyone whom a member does not beat.
  Candidate first = standing.front();
  std::ptrdiff_t most_wins = 0;
  for (const Candidate a : standing) {
    const auto wins = std::count_if(standing.begin(), standing.end(),
                                    [&](Candidate b) { return margins(a, b) > 0; });
    if (wins > most_wins) {
      most_wins = wins;
      first = a;
    }
  }
  Candidates members = {first};
  std::vector<bool> is_member(margins.size());
  is_member[first] = true;
  for (std::size_t i = 0; i < members.size(); ++i) {
    for (const Candidate b : standing) {
      if (is_member[b] || margins(members[i], b) > 0) continue;
      is_member[b] = true;
      members.push_back(b);
    }
  }
  std::sort(members.begin(), members.end());
  return members;
}

std::vector<Votes> chain_strengths(const Margins& margins, const Candidates& standing,
                                   Candidate from) {
  std::vector<Votes> strength(margins.size());
  Candidates open;
  for (const Candidate b : standing) {
    if (b == from) continue;
    strength[b] = margins(from, b);
    open.push_back(b);
  }
  // Dijkstra's method: no detour can improve the strongest chain that is still open.
  while (!open.empty()) {
    const auto strongest =
        std::max_element(open.begin(), open.end(),
                         [&](Candidate a, Candidate b) { return strength[a] < strength[b]; });
    const Candidate via = *strongest;
    open.erase(strongest);
    for (const Candidate b : open) {
      strength[b] = std::max(strength[b], std::min(strength[via], margins(via, b)));
    }
  }
  return strength;
}

Candidates undefeated(const Margins& margins, const Candidates& standing) {
  // No chain of wins leads into the Smith set, so each member defeats everyone outside it.
  Candidates members = smith_set(margins, standing);
  if (members.size() < 2) return members;
  const Margins within = margins.among(members);
  return with_set_for(members.size(), [&]<typename Set>(Set) {
    const Graph<Set> graph(within);
    const Set all(within.everyone());
    Candidates result;
    for (const Candidate a : all) {
      if (!graph.defeater(a, all)) result.push_back(members[a]);
    }
    return result;
  });
}

std::vector<Candidate> excusing_chain(const Margins& margins, const Candidates& standing,
                                      Candidate a, Candidate b) {
  const Candidate nobody = margins.size();
  std::vector<Candidate> reached_from(margins.size(), nobody);
  std::vector<Candidate> queue = {a};
  reached_from[a] = a;
  for (std::size_t i = 0; i < queue.size() && reached_from[b] == nobody; ++i) {
    for (const Candidate next : standing) {
      if (reached_from[next] != nobody || margins(queue[i], next) < margins(b, a)) continue;
      reached_from[next] = queue[i];
      queue.push_back(next);
    }
  }
  if (reached_from[b] == nobody) return {};

  std::vector<Candidate> chain = {b};
  while (chain.back() != a) chain.push_back(reached_from[chain.back()]);
  std::reverse(chain.begin(), chain.end());
  return chain;
}

}  // namespace stablevote::count
