// docs/method.md describes the search. Stable Voting is not monotonic, so nothing is inferred from
// one trial about another: an upset is kept only if its own trial proves it.
#include "count/upset.hpp"

#include <algorithm>
#include <utility>

#include "base/error.hpp"

namespace stablevote::count {
namespace {

using Ranking = std::vector<Candidate>;

// With margins up to the first and added votes up to the second, no sum overflows.
constexpr Votes largest_margin_to_upset = Votes{1} << 61;
constexpr Votes most_added_votes = Votes{1} << 62;

struct StepCounter : Listener {
  void solved(const Step&) override { ++steps; }
  std::uint64_t steps = 0;
};

// Without the search for bystanders, so that the steps taken follow from the margins alone.
std::optional<Candidates> count_within(const Margins& margins, Method method,
                                       std::uint64_t max_steps, Listener* listener = nullptr) try {
  return winners(margins, {.method = method,
                           .max_steps = max_steps,
                           .listener = listener,
                           .bystanders_above = max_candidates});
} catch (const Error& error) {
  if (error.kind() != Error::Kind::limit) throw;
  return std::nullopt;
}

bool is_among(const std::vector<Candidate>& list, Candidate candidate) {
  return std::find(list.begin(), list.end(), candidate) != list.end();
}

}  // namespace

// Its rankings hold only those standing.
class WhatIf::Search {
 public:
  Search(const WhatIf& count, Votes tolerance)
      : count_(count),
        seat_(count.seat_),
        least_(least_ballots_to_add(tolerance, count.one_vote_)),
        steps_left_(allowance(seat_.standing.size())),
        worst_loss_(count.margins_.size()) {
    for (const Candidate a : seat_.standing) {
      for (const Candidate b : seat_.standing) {
        worst_loss_[a] = std::max(worst_loss_[a], count.margins_(b, a));
      }
    }
  }

  Upset run(Candidate rival) {
    // Enough ballots make the first of any ranking beat everyone, so there is always an upset.
    const std::vector<Ranking> rankings = likely_rankings(rival);
    for (const Ranking& ranking : rankings) {
      const std::int64_t enough = worst_loss_[ranking.front()] / count_.one_vote_ + 1;
      if (best_.ranking.empty() || enough < best_.ballots) best_ = {enough, ranking};
    }

    // One long count could use up the allowance, so the trials that need none come first.
    for (const Ranking& ranking : rankings) improve(ranking);
    may_count_ = true;
    for (const Ranking& ranking : rankings) improve(ranking);

    constexpr std::size_t most_to_try_in_every_order = 7;
    if (seat_.standing.size() <= most_to_try_in_every_order) {
      Ranking ranking = seat_.standing;
      do {
        improve(ranking);
      } while (!is_over() && std::next_permutation(ranking.begin(), ranking.end()));
    }
    return headed_by_its_winner(best_);
  }

 private:
  // In steps. They cost more among more candidates, so this is about the same time for any number.
  static std::uint64_t allowance(std::size_t candidates) {
    return std::max<std::uint64_t>(8, 1'000'000 / (candidates * candidates));
  }

  bool is_over() const { return best_.ballots <= least_ || steps_left_ == 0; }

  // A close rival first, the winners last, and the rest from strongest to weakest or the reverse.
  std::vector<Ranking> likely_rankings(Candidate favoured) const {
    constexpr std::size_t most_rankings = 16;
    Ranking by_strength = seat_.standing;
    std::stable_sort(by_strength.begin(), by_strength.end(), [&](Candidate a, Candidate b) {
      return std::pair(a != favoured, worst_loss_[a]) < std::pair(b != favoured, worst_loss_[b]);
    });
    std::vector<Ranking> rankings;
    for (const Candidate rival : by_strength) {
      if (seat_.winners == Candidates{rival} || rankings.size() == most_rankings) continue;
      Ranking ranking = by_strength;
      std::erase(ranking, rival);
      ranking.insert(ranking.begin(), rival);
      const auto winners = std::stable_partition(
          ranking.begin() + 1, ranking.end(), [&](auto c) { return !is_among(seat_.winners, c); });
      rankings.push_back(ranking);
      std::reverse(ranking.begin() + 1, winners);
      rankings.push_back(ranking);
    }
    return rankings;
  }

  // Readers take ballots that put one candidate first, and elect another, for a misprint.
  Upset headed_by_its_winner(const Upset& upset) const {
    const std::uint64_t limit = std::min(allowance(seat_.standing.size()), most_steps_in_upset);
    const std::optional<Candidates> winners = count_.winners_after(upset, limit);
    if (!winners || winners->size() > 1 || winners->front() == upset.ranking.front()) return upset;
    const std::vector<Ranking> likely = likely_rankings(winners->front());
    Ranking raised = upset.ranking;
    std::stable_partition(raised.begin(), raised.end(),
                          [&](Candidate c) { return c == winners->front(); });
    for (const Ranking& ranking : {likely[0], likely[1], raised}) {
      if (count_.winners_after({upset.ballots, ranking}, limit) == winners)
        return {upset.ballots, ranking};
    }
    return upset;
  }

  // Tries the least that could do; then one fewer than the best so far, and halves from there.
  void improve(const Ranking& ranking) {
    if (keep_if_upset({least_, ranking}) || best_.ballots - 1 <= least_) return;
    if (!keep_if_upset({best_.ballots - 1, ranking})) return;
    for (std::int64_t too_few = least_; best_.ballots - too_few > 1;) {
      const std::int64_t ballots = too_few + (best_.ballots - too_few) / 2;
      if (!keep_if_upset({ballots, ranking})) too_few = ballots;
    }
  }

  bool keep_if_upset(const Upset& trial) {
    if (is_over() || !proves(trial)) return false;
    best_ = trial;
    return true;
  }

  bool proves(const Upset& trial) {
    --steps_left_;
    const Margins after = count_.margins_after(trial);
    if (count_.defeats_a_winner(after)) return true;
    const Candidates leading = smith_set(after, after.everyone());
    if (leading.size() == 1) return leading != count_.former_winners();

    constexpr std::uint64_t steps_to_set_up = 8;
    if (!may_count_ || steps_left_ <= steps_to_set_up) return false;
    steps_left_ -= steps_to_set_up;
    const std::uint64_t limit = std::min(steps_left_, most_steps_in_upset);
    StepCounter counter;
    const std::optional<Candidates> found = count_within(after, count_.method_, limit, &counter);
    steps_left_ -= found ? counter.steps : limit;
    return found && *found != count_.former_winners();
  }

  const WhatIf& count_;
  const Seat& seat_;
  std::int64_t least_;
  std::uint64_t steps_left_;
  std::vector<Votes> worst_loss_;
  bool may_count_ = false;
  Upset best_;
};

WhatIf::WhatIf(const Margins& margins, Method method, const Seat& seat, Votes one_vote)
    : margins_(margins), method_(method), seat_(seat), one_vote_(one_vote) {}

bool WhatIf::can_be_upset() const {
  for (const Candidate a : seat_.standing) {
    for (const Candidate b : seat_.standing) {
      if (margins_(a, b) > largest_margin_to_upset) return false;
    }
  }
  return seat_.standing.size() > 1;
}

std::optional<Upset> WhatIf::find_upset(Votes tolerance, Candidate rival,
                                        const std::vector<Candidate>& seated) const {
  if (!can_be_upset()) return std::nullopt;
  Upset upset = Search(*this, tolerance).run(rival);
  upset.ranking.insert(upset.ranking.begin(), seated.begin(), seated.end());
  for (const Candidate other : margins_.everyone()) {
    if (!is_among(upset.ranking, other)) upset.ranking.push_back(other);
  }
  return upset;
}

bool WhatIf::is_upset_by(const Upset& upset) const {
  Ranking sorted = upset.ranking;
  std::sort(sorted.begin(), sorted.end());
  if (!can_be_upset() || sorted != margins_.everyone() || upset.ballots < 1 ||
      upset.ballots > most_added_votes / one_vote_) {
    return false;
  }
  return defeats_a_winner(margins_after(upset)) ||
         winners_after(upset).value_or(seat_.winners) != seat_.winners;
}

std::optional<Candidates> WhatIf::winners_after(const Upset& upset, std::uint64_t max_steps) const {
  std::optional<Candidates> found = count_within(margins_after(upset), method_, max_steps);
  if (!found) return std::nullopt;
  for (Candidate& winner : *found) winner = seat_.standing[winner];
  return found;
}

Margins WhatIf::margins_after(const Upset& upset) const {
  std::vector<std::size_t> rank(margins_.size());
  for (std::size_t i = 0; i < upset.ranking.size(); ++i) rank[upset.ranking[i]] = i;
  const Candidates& standing = seat_.standing;
  Pairwise table(standing.size(), std::vector<Votes>(standing.size()));
  for (std::size_t i = 0; i < standing.size(); ++i) {
    for (std::size_t j = 0; j < standing.size(); ++j) {
      const Candidate a = standing[i];
      const Candidate b = standing[j];
      table[i][j] =
          std::max<Votes>(margins_(a, b), 0) + (rank[a] < rank[b] ? upset.ballots * one_vote_ : 0);
    }
  }
  return Margins(table);
}

Candidates WhatIf::former_winners() const {
  Candidates places;
  for (std::size_t i = 0; i < seat_.standing.size(); ++i) {
    if (is_among(seat_.winners, seat_.standing[i])) places.push_back(i);
  }
  return places;
}

bool WhatIf::defeats_a_winner(const Margins& after) const {
  if (method_ == Method::simple_stable) return false;  // it can elect a defeated candidate
  const Candidates left = undefeated(after, after.everyone());
  const Candidates winners = former_winners();
  return !std::includes(left.begin(), left.end(), winners.begin(), winners.end());
}

}  // namespace stablevote::count
