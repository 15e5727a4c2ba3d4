// The count's account of itself: one step for each sub-election.
#pragma once

#include <cstdint>
#include <vector>

#include "base/pairwise.hpp"
#include "base/words.hpp"

namespace stablevote::count {

// Steps are numbered from 1 in the order in which they are opened, through all seats of a contest.
using StepNumber = std::uint32_t;

struct Defeat {
  Candidate loser = 0;
  Candidate by = 0;  // one of those who defeat the loser

  bool operator==(const Defeat&) const = default;
};

// What came of the match a vs. b.
enum class Outcome {
  wins,              // a wins the sub-election without b
  loses,             // a does not win it
  not_considered,    // full walk: b defeats a
  defeated_without,  // short walk: without b, `by` defeats a, so that sub-election is not opened
  already_won,       // a has won an earlier match of this same margin

  // Short walk, in a contest of more than 12 candidates. The sub-election is not opened:
  // "B is a bystander here: the same candidates are proved to win with or without B, and A is not
  // among them."
  bystander,
};
constexpr auto words(Outcome) {
  return std::array{"wins",        "loses",    "not-considered", "defeated-without",
                    "already-won", "bystander"};
}

struct Match {
  Candidate a = 0;
  Candidate b = 0;
  Votes margin = 0;
  Outcome outcome = Outcome::wins;
  StepNumber step = 0;  // wins, loses: the sub-election without b
  Candidate by = 0;     // defeated_without

  bool operator==(const Match&) const = default;
};

enum class Decision {
  sole_candidate,
  condorcet_winner,  // beats everyone else standing
  sole_undefeated,   // short walk
  sole_unbeaten,     // stable-weak-condorcet: the only one with no loss
  match,             // the matches whose outcome is `wins`

  // Short walk. The undefeated candidates all win, with no match tried:
  // "They draw with each other and have the same margin against everyone else, so nothing can
  // separate them, and they tie."
  interchangeable,
};
constexpr auto words(Decision) {
  return std::array{"sole-candidate", "condorcet-winner", "sole-undefeated", "sole-unbeaten",
                    "match",          "interchangeable"};
}

struct Step {
  StepNumber number = 0;
  Candidates standing;
  std::vector<Defeat> defeats;  // one for each defeated candidate; none under simple-stable
  std::vector<Match> matches;   // in the order tried
  Decision decision = Decision::match;
  Candidates winners;
  Candidates bystanders;  // whichever of these are taken out, the winners are the same

  bool operator==(const Step&) const = default;
};

// The match by which `winner` won the step, if there was one.
inline const Match* winning_match(const Step& step, Candidate winner) {
  for (const Match& match : step.matches) {
    if (match.a == winner && match.outcome == Outcome::wins) return &match;
  }
  return nullptr;
}

// Hears each step once, when it is solved, and so after every step that it refers to.
class Listener {
 public:
  virtual ~Listener() = default;
  virtual void solved(const Step& step) = 0;
};

// A finished trace, which may be far too long to hold in memory.
class Trace {
 public:
  virtual ~Trace() = default;
  virtual StepNumber size() const = 0;
  virtual Step step(StepNumber number) const = 0;
};

}  // namespace stablevote::count
