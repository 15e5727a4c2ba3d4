#include "plain.hpp"

#include <algorithm>
#include <numeric>
#include <set>

namespace stablevote::test {
namespace {

struct Win {
  Votes margin;
  Candidate a;
  Candidate b;

  auto operator<=>(const Win&) const = default;
};

// Each pair once, from the smallest margin up.
std::vector<Win> wins_of(const count::Margins& margins) {
  std::vector<Win> wins;
  for (Candidate a = 0; a < margins.size(); ++a) {
    for (Candidate b = 0; b < a; ++b) {
      wins.push_back(margins(a, b) >= 0 ? Win{margins(a, b), a, b} : Win{margins(b, a), b, a});
    }
  }
  std::sort(wins.begin(), wins.end());
  return wins;
}

// Puts each tied win in turn in the place `done`, and either way round if its margin is 0.
void order_from(std::size_t done, std::vector<Win> wins, Pairwise& pairwise,
                std::vector<count::Margins>& found) {
  if (done == wins.size()) {
    found.emplace_back(pairwise);
    return;
  }
  for (std::size_t i = done; i < wins.size() && wins[i].margin == wins[done].margin; ++i) {
    std::swap(wins[done], wins[i]);
    auto [margin, a, b] = wins[done];
    for (int way = 0; way < (margin == 0 ? 2 : 1); ++way, std::swap(a, b)) {
      pairwise[a][b] = static_cast<Votes>(done) + 1;
      pairwise[b][a] = 0;
      order_from(done + 1, wins, pairwise, found);
    }
  }
}

bool leads(const std::vector<Win>& locked, Candidate from, Candidate to) {
  return from == to || std::any_of(locked.begin(), locked.end(), [&](const Win& win) {
           return win.a == from && leads(locked, win.b, to);
         });
}

// In 420ths of a vote, which up to 7 candidates can share.
std::vector<Votes> first_choices(const study::Ballots& ballots, const Candidates& standing) {
  std::vector<Votes> votes(ballots.candidates());
  for (std::size_t i = 0; i < ballots.size(); ++i) {
    std::vector<study::Choice> left(ballots.choices(i).begin(), ballots.choices(i).end());
    std::erase_if(left, [&](study::Choice choice) {
      return std::count(standing.begin(), standing.end(), choice.candidate) == 0;
    });
    if (left.empty()) continue;
    std::erase_if(left, [best = left[0].rank](study::Choice choice) { return choice.rank > best; });
    for (const study::Choice choice : left) {
      votes[choice.candidate] += ballots.votes(i) * 420 / static_cast<Votes>(left.size());
    }
  }
  return votes;
}

}  // namespace

study::Ballots strict_ballots(std::size_t candidates, const std::vector<Candidates>& rankings) {
  ballot::Profile profile;
  for (const Candidates& order : rankings) {
    ballot::Ranking ranking;
    for (const Candidate c : order) ranking.groups.push_back({c});
    ++profile[ranking].votes;
  }
  return {candidates, profile};
}

count::Margins margins_from(const std::vector<std::vector<Votes>>& margins) {
  Pairwise pairwise = margins;
  for (auto& row : pairwise) {
    for (Votes& votes : row) votes = std::max<Votes>(votes, 0);
  }
  return count::Margins(pairwise);
}

count::Margins random_margins(std::size_t candidates, std::size_t largest, study::Random& random) {
  Pairwise pairwise(candidates, std::vector<Votes>(candidates));
  for (Candidate a = 0; a < candidates; ++a) {
    for (Candidate b = 0; b < a; ++b) {
      pairwise[a][b] = static_cast<Votes>(random.below(2 * largest + 1));
      pairwise[b][a] = static_cast<Votes>(largest);
    }
  }
  return count::Margins(pairwise);
}

std::vector<count::Margins> every_universe(const count::Margins& margins, std::size_t most) {
  const std::vector<Win> wins = wins_of(margins);
  double ways = 1;
  for (std::size_t i = 0, equals = 0; i < wins.size(); ++i) {
    equals = i > 0 && wins[i].margin == wins[i - 1].margin ? equals + 1 : 1;
    ways *= static_cast<double>(wins[i].margin == 0 ? 2 * equals : equals);
  }
  std::vector<count::Margins> found;
  Pairwise pairwise(margins.size(), std::vector<Votes>(margins.size()));
  if (ways <= static_cast<double>(most)) order_from(0, wins, pairwise, found);
  return found;
}

Candidate plain_ranked_pairs(const count::Margins& margins) {
  const std::vector<Win> wins = wins_of(margins);
  std::vector<Win> locked;
  Candidates unbeaten = margins.everyone();
  for (auto win = wins.rbegin(); win != wins.rend(); ++win) {
    if (leads(locked, win->b, win->a)) continue;
    locked.push_back(*win);
    std::erase(unbeaten, win->b);
  }
  return unbeaten.at(0);
}

Candidates plain_instant_runoff(const study::Ballots& ballots, const Candidates& standing) {
  if (standing.size() == 1) return standing;
  const std::vector<Votes> votes = first_choices(ballots, standing);
  std::set<Candidate> winners;
  for (const Candidate out : standing) {
    const auto has_fewer = [&](Candidate c) { return votes[c] < votes[out]; };
    if (std::any_of(standing.begin(), standing.end(), has_fewer)) continue;
    Candidates rest = standing;
    std::erase(rest, out);
    for (const Candidate c : plain_instant_runoff(ballots, rest)) winners.insert(c);
  }
  return {winners.begin(), winners.end()};
}

Candidates plain_plurality_runoff(const study::Ballots& ballots) {
  Candidates order(ballots.candidates());
  std::iota(order.begin(), order.end(), Candidate{0});
  const std::vector<Votes> votes = first_choices(ballots, order);
  std::set<Candidate> winners;
  for (const Candidate a : order) {
    for (Candidate b = 0; b < a; ++b) {
      const auto passes_one = [&](Candidate c) {
        return c != a && c != b && votes[c] > std::min(votes[a], votes[b]);
      };
      if (std::any_of(order.begin(), order.end(), passes_one)) continue;
      for (const Candidate c : plain_instant_runoff(ballots, {b, a})) winners.insert(c);
    }
  }
  return {winners.begin(), winners.end()};
}

}  // namespace stablevote::test
