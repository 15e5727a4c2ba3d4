// Tries every move of every candidate by every voter, but for those that cannot matter.
#include "study/monotonicity.hpp"

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "study/rounds.hpp"
#include "study/winners.hpp"

namespace stablevote::study {
namespace {

struct Move {
  Candidate moved = 0;
  bool up = false;
  std::size_t ballot = 0;
  Mask passed = 0;
  std::vector<Choice> ranking;  // the voter's, afterwards
};

Mask mask_of(const Candidates& candidates) {
  Mask mask = 0;
  for (const Candidate c : candidates) mask |= bit(c);
  return mask;
}

// Whether, after some move of c, `wins` no longer says what it did before: true for a candidate
// who is moved up, and false for one moved down.
template <typename Wins>
bool some_move_backfires(const Ballots& ballots, Candidate c, bool up, Wins wins) {
  Move move{c, up};
  for (; move.ballot < ballots.size(); ++move.ballot) {
    const auto choices = ballots.choices(move.ballot);
    move.ranking.assign(choices.begin(), choices.end());
    move.passed = 0;
    std::size_t place = 0;
    while (choices[place].candidate != c) ++place;
    while (place != (up ? 0 : choices.size() - 1)) {
      const std::size_t next = up ? place - 1 : place + 1;
      move.passed |= bit(choices[next].candidate);
      std::swap(move.ranking[place].candidate, move.ranking[next].candidate);
      place = next;
      if (wins(move) != up) return true;
    }
  }
  return false;
}

count::Margins after(const count::Margins& margins, const Move& move) {
  const std::size_t n = margins.size();
  Pairwise pairwise(n, std::vector<Votes>(n));
  for (Candidate a = 0; a < n; ++a) {
    for (Candidate b = 0; b < n; ++b) pairwise[a][b] = std::max<Votes>(margins(a, b), 0);
  }
  for (Candidate other = 0; other < n; ++other) {
    if ((move.passed & bit(other)) == 0) continue;
    (move.up ? pairwise[move.moved][other] : pairwise[other][move.moved]) += 2;
  }
  return count::Margins(pairwise);
}

Ballots after(const Ballots& ballots, const Move& move) {
  Ballots changed(ballots.candidates());
  for (std::size_t i = 0; i < ballots.size(); ++i) {
    changed.add(ballots.choices(i), ballots.votes(i) - Votes{i == move.ballot});
  }
  changed.add(move.ranking, 1);
  return changed;
}

class Test {
 public:
  Test(Method method, const Ballots& ballots, const count::Margins& margins,
       std::uint64_t max_steps)
      : method_(method),
        ballots_(ballots),
        margins_(margins),
        max_steps_(max_steps),
        rounds_(ballots),
        budget_(max_steps) {}

  bool backfires(Candidate c, bool up) {
    if (method_ == Method::irv) return in_instant_runoff(c, up);
    if (method_ == Method::smith_irv) return in_smith_irv(c, up);
    if (needs_only_margins(method_)) return in_margins(c, up);
    return some_move_backfires(ballots_, c, up, [&](const Move& move) {
      return elects(c, after(ballots_, move), margins_);  // which these methods never look at
    });
  }

 private:
  bool elects(Candidate c, const Ballots& ballots, const count::Margins& margins) const {
    return (mask_of(winners(method_, ballots, margins, max_steps_)) & bit(c)) != 0;
  }

  bool survives(std::size_t round, const Move& move) {
    return rounds_.can_win(move.moved, round, ballots_.choices(move.ballot), move.ranking, budget_);
  }

  // Moves past the same candidates give the same margins, whoever the voter.
  bool in_margins(Candidate c, bool up) const {
    std::unordered_set<Mask> tried;
    return some_move_backfires(ballots_, c, up, [&](const Move& move) {
      return tried.insert(move.passed).second ? elects(c, ballots_, after(margins_, move)) : up;
    });
  }

  bool in_instant_runoff(Candidate c, bool up) {
    const std::size_t first = rounds_.among(mask_of(margins_.everyone()));
    return some_move_backfires(ballots_, c, up,
                               [&](const Move& move) { return survives(first, move); });
  }

  // Only passing a close opponent can alter the Smith set.
  bool in_smith_irv(Candidate c, bool up) {
    Mask close = 0;
    for (Candidate other = 0; other < margins_.size(); ++other) {
      const Votes behind = up ? margins_(other, c) : margins_(c, other);
      if (behind >= 0 && behind <= 2) close |= bit(other);
    }
    std::unordered_map<Mask, std::size_t> first_round;
    return some_move_backfires(ballots_, c, up, [&](const Move& move) {
      const auto [first, is_new] = first_round.try_emplace(move.passed & close);
      if (is_new) {
        const count::Margins changed = after(margins_, move);
        first->second = rounds_.among(mask_of(count::smith_set(changed, changed.everyone())));
      }
      return survives(first->second, move);
    });
  }

  Method method_;
  const Ballots& ballots_;
  const count::Margins& margins_;
  std::uint64_t max_steps_;
  Rounds rounds_;
  Budget budget_;
};

// Those who might win after being moved down. Moving down never brings a candidate into the Smith
// set, nor lifts a defeat.
Candidates hopefuls(Method method, const count::Margins& margins) {
  switch (method) {
    case Method::stable:
    case Method::smith_stable:
    case Method::stable_weak_condorcet:
    case Method::stable_put: return count::undefeated(margins, margins.everyone());
    case Method::simple_stable:
    case Method::simple_stable_put:
    case Method::smith_irv: return count::smith_set(margins, margins.everyone());
    default: return margins.everyone();
  }
}

}  // namespace

bool breaks_monotonicity(Method method, const Ballots& ballots, const count::Margins& margins,
                         std::uint64_t max_steps) {
  // A Condorcet winner is still one when moved up, and when anyone else is moved down.
  if (elects_condorcet_winner(method) &&
      count::smith_set(margins, margins.everyone()).size() == 1) {
    return false;
  }
  const Mask won = mask_of(winners(method, ballots, margins, max_steps));
  Test test(method, ballots, margins, max_steps);
  const Candidates candidates = hopefuls(method, margins);
  return std::any_of(candidates.begin(), candidates.end(),
                     [&](Candidate c) { return test.backfires(c, (won & bit(c)) != 0); });
}

}  // namespace stablevote::study
