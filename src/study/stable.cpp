#include "study/stable.hpp"

#include <algorithm>
#include <optional>

#include "count/seats.hpp"
#include "study/possible_winners.hpp"
#include "study/random.hpp"

namespace stablevote::study {
namespace {

// Nothing if the count needs more steps.
std::optional<Candidates> count_within(const count::Margins& margins, count::Method method,
                                       std::uint64_t max_steps) {
  try {
    return count::winners(margins, {.method = method, .max_steps = max_steps});
  } catch (const Error& error) {
    if (error.kind() != Error::Kind::limit) throw;
    return std::nullopt;
  }
}

// Finds winners by breaking the ties at random and counting. What that does not turn up is proved
// or ruled out by a search through every order that could matter.
class Universes {
 public:
  Universes(const count::Margins& margins, count::Method method, Budget& budget)
      : margins_(margins),
        method_(method),
        budget_(budget),
        wins_(levels_of(margins, margins.everyone(), 0)),
        possible_(margins, method == count::Method::simple_stable, budget) {
    for (Level& level : wins_) {
      std::erase_if(level, [&](Match m) { return margins(m.a, m.b) == 0 && m.a > m.b; });
    }
  }

  Candidates winners() {
    const Candidates everyone = margins_.everyone();
    Candidates undefeated = count::undefeated(margins_, everyone);
    const bool simple = method_ == count::Method::simple_stable;
    if (!simple && undefeated.size() == 1) return undefeated;
    const auto untied = [&](const Level& level) {
      return level.size() == 1 && margins_(level.front().a, level.front().b) != 0;
    };
    if (std::all_of(wins_.begin(), wins_.end(), untied)) {
      return engine_winners(margins_, method_, budget_);
    }

    // With each margin of 0 broken their way, a candidate with no loss is a Condorcet winner.
    for (const Candidate c : undefeated) won_[c] = has_no_loss(margins_, c);
    if (!simple) try_favouring_each(undefeated, 2);
    if ((set_of(simple ? everyone : undefeated) & ~won_).none()) return members(won_);

    const Set possible = possible_.given(TieOrder(margins_)).winners;
    if (possible.count() == 1) return members(possible);
    try_favouring_each(members(possible & set_of(undefeated)), 20);
    for (const Candidate c : members(possible)) {
      if (!won_[c]) search_for(c);
    }
    return members(won_);
  }

 private:
  void try_favouring_each(const Candidates& candidates, int times) {
    for (const Candidate c : candidates) {
      for (int tries = 0; tries < times && !won_[c]; ++tries) try_favouring(c);
    }
  }

  // Counts one universe, in which c's wins come first among their equals and c's losses last.
  // A long count is given up.
  void try_favouring(Candidate c) {
    const std::size_t n = margins_.size();
    const std::uint64_t allowed = std::min<std::uint64_t>(20 * n * n, 50'000);
    budget_.step(10 * n * allowed);
    Pairwise pairwise(n, std::vector<Votes>(n));
    auto margin = static_cast<Votes>(n * n);
    for (Level& level : wins_) {
      for (Match& win : level) {
        if (margins_(win.a, win.b) != 0) break;
        if (win.a != c && (win.b == c || random_.below(2) == 0)) win = win.reversed();
      }
      random_.shuffle(level);
      std::stable_partition(level.begin(), level.end(), [&](Match win) { return win.a == c; });
      std::stable_partition(level.begin(), level.end(), [&](Match win) { return win.b != c; });
      for (const auto [a, b] : level) pairwise[a][b] = margin--;
    }
    if (const auto found = count_within(count::Margins(pairwise), method_, allowed))
      won_ |= set_of(*found);
  }

  void search_for(Candidate c) {
    std::vector<TieOrder> waiting{TieOrder(margins_)};
    while (!waiting.empty() && !won_[c]) {
      const TieOrder order = std::move(waiting.back());
      waiting.pop_back();
      const auto [winners, question] = possible_.given(order);
      if (winners.count() == 1) won_ |= winners;
      if (winners.count() == 1 || !winners[c]) continue;
      const auto [x, y] = question;
      for (const auto& [first, second] : {std::pair(x, y), std::pair(y, x)}) {
        waiting.push_back(order);
        if (!waiting.back().put_before(first, second)) waiting.pop_back();
      }
    }
  }

  const count::Margins& margins_;
  count::Method method_;
  Budget& budget_;
  std::vector<Level> wins_;  // each pair of candidates once
  PossibleWinners possible_;
  Random random_{0};  // affects how soon the winners are found, never who they are
  Set won_;
};

}  // namespace

Candidates engine_winners(const count::Margins& margins, count::Method method,
                          const Budget& budget) {
  // The engine's steps cost more once a set of candidates is longer than a machine word.
  const std::size_t n = margins.size();
  const std::uint64_t max_steps = budget.steps_or(n <= 64 ? 3'000'000 : 64'000'000 / n);
  std::optional<Candidates> winners = count_within(margins, method, max_steps);
  if (!winners) throw out_of_steps(max_steps);
  return std::move(*winners);
}

Candidates parallel_universe_winners(const count::Margins& margins, count::Method method,
                                     Budget& budget) {
  // With no tied margins, nobody outside the Smith set affects the result (the paper, section 4).
  Candidates smith = count::smith_set(margins, margins.everyone());
  if (smith.size() == 1) return smith;
  const count::Margins inside = margins.among(smith);
  Candidates winners = Universes(inside, method, budget).winners();
  for (Candidate& c : winners) c = smith[c];
  return winners;
}

}  // namespace stablevote::study
