#include "study/matches.hpp"

#include <functional>
#include <map>

namespace stablevote::study {

std::vector<Level> levels_of(const count::Margins& margins, const Candidates& standing,
                             Votes least) {
  std::map<Votes, Level, std::greater<>> by_margin;
  for (const Candidate a : standing) {
    for (const Candidate b : standing) {
      if (a != b && margins(a, b) >= least) by_margin[margins(a, b)].push_back({a, b});
    }
  }
  std::vector<Level> levels;
  levels.reserve(by_margin.size());
  for (auto& entry : by_margin) levels.push_back(std::move(entry.second));
  return levels;
}

bool has_no_loss(const count::Margins& margins, Candidate c) {
  for (Candidate other = 0; other < margins.size(); ++other) {
    if (margins(other, c) > 0) return false;
  }
  return true;
}

}  // namespace stablevote::study
