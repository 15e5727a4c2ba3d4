#include "study/rounds.hpp"

#include <bit>
#include <limits>
#include <utility>

namespace stablevote::study {
namespace {

Candidate first_choice(std::span<const Choice> choices, Mask standing) {
  std::size_t place = 0;
  while ((standing & bit(choices[place].candidate)) == 0) ++place;
  return choices[place].candidate;
}

}  // namespace

std::size_t Rounds::among(Mask standing) {
  const auto [place, is_new] = numbers_.try_emplace(standing, rounds_.size());
  if (is_new) {
    rounds_.push_back({standing});
    entries_.resize(entries_.size() + ballots_.candidates());
    for (std::size_t i = 0; i < ballots_.size(); ++i) {
      entry(place->second, first_choice(ballots_.choices(i), standing)).votes += ballots_.votes(i);
    }
  }
  return place->second;
}

bool Rounds::can_win(Candidate c, std::size_t round, std::span<const Choice> from,
                     std::span<const Choice> to, Budget& budget) {
  if ((rounds_[round].standing & bit(c)) == 0) return false;
  ++question_;
  waiting_.assign(1, round);
  while (!waiting_.empty()) {
    const std::size_t here = waiting_.back();
    waiting_.pop_back();
    const Mask standing = rounds_[here].standing;
    if (standing == bit(c)) return true;
    const auto [last, votes] =
        lowest(here, first_choice(from, standing), first_choice(to, standing));
    if (votes == 0 && (last & bit(c)) != 0) continue;
    for (Mask rest = last & ~bit(c); rest != 0; rest &= rest - 1) {
      const auto out = static_cast<Candidate>(std::countr_zero(rest));
      std::size_t next = entry(here, out).round_without;
      if (next == unknown) {
        budget.step(10 * ballots_.size() + 100 * ballots_.candidates());
        next = among(standing & ~bit(out));
        entry(here, out).round_without = next;
      }
      if (std::exchange(rounds_[next].last_question, question_) != question_) {
        waiting_.push_back(next);
      }
      // Those without a vote have none to pass on, so their order makes no difference.
      if (votes == 0) break;
    }
  }
  return false;
}

Rounds::Lowest Rounds::lowest(std::size_t round, Candidate loses_one, Candidate gains_one) {
  Lowest found{0, std::numeric_limits<Votes>::max()};
  for (Mask rest = rounds_[round].standing; rest != 0; rest &= rest - 1) {
    const auto c = static_cast<Candidate>(std::countr_zero(rest));
    const Votes votes = entry(round, c).votes - Votes{c == loses_one} + Votes{c == gains_one};
    if (votes < found.votes) found = {0, votes};
    if (votes == found.votes) found.candidates |= bit(c);
  }
  return found;
}

}  // namespace stablevote::study
