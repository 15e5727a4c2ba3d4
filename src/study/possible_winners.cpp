// The paper's recursion, with "perhaps" as a third answer. Each sub-election is judged as if the
// open ties could fall differently in it, which can add possible winners but never lose one.
#include "study/possible_winners.hpp"

#include <algorithm>
#include <limits>

namespace stablevote::study {

PossibleWinners::PossibleWinners(const count::Margins& margins, bool simple, Budget& budget)
    : margins_(margins),
      simple_(simple),
      budget_(budget),
      everyone_(set_of(margins.everyone())),
      levels_(levels_of(margins, margins.everyone(), std::numeric_limits<Votes>::min())) {}

PossibleWinners::Answer PossibleWinners::given(const TieOrder& order) {
  order_ = &order;
  answers_.clear();
  return answer(everyone_);
}

const PossibleWinners::Field& PossibleWinners::field(const Set& standing) {
  work_ += 50;
  if (const auto known = fields_.find(standing); known != fields_.end()) return known->second;
  const Candidates smith = count::smith_set(margins_, members(standing));
  const std::size_t n = standing.count();
  budget_.step(simple_ ? 4 * n * n : n * n * (n / 8 + 20));
  const Set hopefuls = set_of(simple_ ? smith : count::undefeated(margins_, smith));
  return fields_[standing] = {set_of(smith), hopefuls};
}

const PossibleWinners::Answer& PossibleWinners::answer(const Set& standing) {
  const Field& here = field(standing);
  if (const auto known = answers_.find(here.smith_set); known != answers_.end()) {
    return known->second;
  }
  if (here.hopefuls.count() == 1) return answers_[here.smith_set] = {.winners = here.hopefuls};
  budget_.step(std::exchange(work_, 0));
  const Answer found = walk(here);
  return answers_[here.smith_set] = found;
}

// Goes down the list until some match must have decided. That is so once, for some b, the match
// against b has been reached and considered for everyone who might win without b.
PossibleWinners::Answer PossibleWinners::walk(const Field& here) {
  std::vector<Claim> claims;
  std::vector<Set> sure_of(margins_.size());
  Set decisive;
  for (const Level& level : levels_) {
    work_ += 2 * level.size();
    for (const Match match : level) {
      if (!here.hopefuls[match.a] || !here.smith_set[match.b]) continue;
      const auto made = claim(here, match, sure_of[match.b]);
      if (!made) continue;
      claims.push_back(*made);
      if (sure_of[match.b] == answer(without(here.smith_set, match.b)).winners) {
        decisive.set(match.b);
      }
    }
    if (decisive.any()) break;
  }
  work_ += 10 * claims.size() * decisive.count();
  return conclude(std::move(claims), decisive);
}

std::optional<PossibleWinners::Claim> PossibleWinners::claim(const Field& here, Match match,
                                                             Set& sure_of) {
  const Set rest = without(here.smith_set, match.b);
  if (!field(rest).hopefuls[match.a]) return std::nullopt;
  const Answer& there = answer(rest);
  if (!there.winners[match.a]) return std::nullopt;

  // A margin of 0 may become a narrow loss, and so a defeat.
  Claim made{match};
  if (simple_ || margins_(match.a, match.b) > 0 || has_path(here.smith_set, match, &made.doubt)) {
    sure_of.set(match.a);
    made.doubt.reset();
  } else if (!has_path(here.smith_set, match, nullptr)) {
    return std::nullopt;
  }
  if (there.winners.count() > 1) made.doubt = there.question;
  return made;
}

// Whether a path of matches listed before b vs. a leads from a to b, so that b does not defeat a.
// With `doubt`, whether one surely does, and what is open if not. Without, whether one might.
bool PossibleWinners::has_path(const Set& standing, Match match, std::optional<Question>* doubt) {
  const Match loss = match.reversed();
  Candidates reached{match.a};
  Candidates others = members(without(standing, match.a));
  std::vector<Match> open;
  for (std::size_t i = 0; i < reached.size(); ++i) {
    work_ += 20 * others.size();
    std::erase_if(others, [&](Candidate next) {
      const Match link{reached[i], next};
      if (order_->surely_before(loss, link)) return false;
      if (doubt != nullptr && !order_->surely_before(link, loss)) {
        open.push_back(link);
        return false;
      }
      reached.push_back(next);
      return true;
    });
  }
  const Set unreached = set_of(others);
  for (const Match link : open) {
    if (unreached[link.b]) *doubt = Question(link, loss);
  }
  return !unreached[match.b];
}

PossibleWinners::Answer PossibleWinners::conclude(std::vector<Claim> claims,
                                                  const Set& decisive) const {
  // A claim is too late if, for some decisive b, every claim against b comes before it.
  const std::vector<Claim> all = claims;
  std::erase_if(claims, [&](const Claim& late) {
    Set before = decisive;
    for (const Claim& other : all) {
      if (before[other.match.b] && !order_->surely_before(other.match, late.match)) {
        before.reset(other.match.b);
      }
    }
    return before.any();
  });

  Answer found;
  for (const Claim& claim : claims) found.winners.set(claim.match.a);
  if (found.winners.count() <= 1) return found;
  for (const Claim& claim : claims) {
    if (claim.doubt) return {found.winners, *claim.doubt};
  }
  // Every claim left is sure, and none is known to come before another.
  const Match first = claims.front().match;
  const auto rival = std::find_if(claims.begin(), claims.end(),
                                  [&](const Claim& claim) { return claim.match.a != first.a; });
  return {found.winners, {first, rival->match}};
}

}  // namespace stablevote::study
