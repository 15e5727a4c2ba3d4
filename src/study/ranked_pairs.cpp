// Ranked Pairs under every ordering of tied margins, without trying the orderings.
//
// Some ordering gives a ranking exactly when each win that the ranking reverses, a over b, is
// answered by a path from b to a of wins at least as large that the ranking keeps. So for each
// candidate we look for such a ranking with that candidate on top, keeping or reversing one win at
// a time. The question is NP-complete, hence the budget.
#include <algorithm>

#include "study/matches.hpp"
#include "study/rivals.hpp"
#include "study/sets.hpp"

namespace stablevote::study {
namespace {

class Search {
 public:
  Search(const count::Margins& margins, const Candidates& standing, Budget& budget)
      : size_(margins.size()),
        standing_(standing),
        wins_(levels_of(margins, standing, 1)),
        budget_(budget) {}

  bool can_win(Candidate top) {
    std::vector<Reach> waiting{Reach(size_)};
    for (const Candidate c : standing_) {
      if (c != top) waiting.back().add_arrow(top, c);
    }
    while (!waiting.empty()) {
      Reach ranking = std::move(waiting.back());
      waiting.pop_back();
      Sweep found = Sweep::changed;
      while (found == Sweep::changed) found = sweep(ranking);
      if (found == Sweep::impossible) continue;

      const Match* open = next_to_decide(ranking, top);
      if (open == nullptr) return true;
      waiting.push_back(ranking);
      waiting.back().add_arrow(open->b, open->a);
      ranking.add_arrow(open->a, open->b);
      waiting.push_back(std::move(ranking));
    }
    return false;
  }

 private:
  enum class Sweep { unchanged, changed, impossible };

  // Keeps each win that no path could answer, whatever is still to be decided.
  Sweep sweep(Reach& ranking) {
    Sweep found = Sweep::unchanged;
    std::uint64_t work = 100 * size_;
    Reach paths(size_);
    for (const Level& level : wins_) {
      for (const auto [a, b] : level) {
        if (!ranking.leads(b, a)) work += paths.add_arrow(a, b);
      }
      for (const auto [a, b] : level) {
        if (paths.leads(b, a) || ranking.leads(a, b)) continue;
        if (ranking.leads(b, a)) {
          budget_.step(work);
          return Sweep::impossible;
        }
        work += ranking.add_arrow(a, b);
        found = Sweep::changed;
      }
      work += 8 * level.size();
    }
    budget_.step(work);
    return found;
  }

  // One of the largest wins still open. Paths from the top are what answer its losses, so a win
  // that lengthens one comes first.
  const Match* next_to_decide(const Reach& ranking, Candidate top) const {
    const auto is_open = [&](Match win) {
      return !ranking.leads(win.a, win.b) && !ranking.leads(win.b, win.a);
    };
    Reach kept(size_);
    for (const Level& level : wins_) {
      for (const auto [a, b] : level) {
        if (ranking.leads(a, b)) kept.add_arrow(a, b);
      }
      const auto first = std::find_if(level.begin(), level.end(), is_open);
      if (first == level.end()) continue;
      const auto better = std::find_if(first, level.end(), [&](Match win) {
        return is_open(win) && kept.leads(top, win.a) && !kept.leads(top, win.b);
      });
      return better != level.end() ? &*better : &*first;
    }
    return nullptr;
  }

  std::size_t size_;
  Candidates standing_;
  std::vector<Level> wins_;
  Budget& budget_;
};

}  // namespace

Candidates ranked_pairs(const count::Margins& margins, Budget& budget) {
  // A defeat has no answering path, so only the undefeated can win. One with no loss always can.
  const Candidates smith = count::smith_set(margins, margins.everyone());
  Candidates winners = count::undefeated(margins, smith);
  if (winners.size() == 1) return winners;
  Search search(margins, smith, budget);
  std::erase_if(winners,
                [&](Candidate c) { return !has_no_loss(margins, c) && !search.can_win(c); });
  return winners;
}

}  // namespace stablevote::study
