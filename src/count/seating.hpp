// Who may sit: the bylaws that stand between the finishing order and the seats. They call the
// count, and never change it.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "base/words.hpp"
#include "count/seats.hpp"

namespace stablevote::count {

enum class DefaultRule { cutoff, must_beat };
constexpr auto words(DefaultRule) { return std::array{"cutoff", "must-beat"}; }

// A contest's bylaws, by candidate number. A candidate who is in none of the maps has no such rule.
struct Bylaws {
  std::size_t seats = 1;
  std::size_t places = 0;          // the order goes this far, even if the seats need less
  std::vector<std::string> terms;  // none, or one for each seat

  std::optional<std::int64_t> cap;
  std::map<std::string, std::int64_t> sitting;
  std::map<Candidate, std::vector<std::string>> groups;

  std::optional<Candidate> default_option;
  DefaultRule default_rule{};
  Votes quorum = 0;  // under must-beat: the votes that must rank a candidate above that option
  std::map<Candidate, Ratio> majorities;

  std::map<Candidate, std::string> offices;  // the earlier contest that each has won

  bool harmless_ties = true;  // release 1 left every tie standing that no tiebreak settled
};

enum class Placing {
  // These take no place in the order.
  holds_office,
  does_not_beat_default,
  short_of_majority,
  short_of_quorum,

  elected,
  passed_over,   // under the cap
  no_seat_left,  // and so may be in line for a vacancy
  default_option,
  below_default,
};
constexpr auto words(Placing) {
  return std::array{"holds-office", "does-not-beat-default", "short-of-majority", "short-of-quorum",
                    "elected",      "passed-over",           "no-seat-left",      "default-option",
                    "below-default"};
}

struct Finish {
  Candidate candidate = 0;
  Placing fate{};
  std::string term;                      // elected, where there are terms
  std::vector<std::string> full_groups;  // passed_over, no_seat_left
};

struct Seating {
  std::vector<Seat> counts;
  std::vector<Finish> finishes;  // those who take no place, and then the order
};

// Showing that a tie is harmless may take this many counts. Past that, the tie stands.
inline constexpr std::size_t most_counts_for_a_tie = 4096;

struct Counters {
  CountAmong of_record;
  CountAmong aside;  // for the other ways that a tie could fall, which are in no trace
  BreakTie break_tie;
};

// Those who are left to be counted.
Candidates contenders(const Pairwise& pairwise, const Bylaws& bylaws);

Seating seat(const Pairwise& pairwise, const Bylaws& bylaws, const Counters& counters);

// The first in the order who was not elected, is above any default option, and fits the caps while
// all the elected sit.
std::optional<Candidate> next_in_line(const std::vector<Finish>& finishes);

}  // namespace stablevote::count
