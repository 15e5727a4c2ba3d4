// The one place where the ballot rules are applied.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "ballot/account.hpp"
#include "ballot/marks.hpp"
#include "ballot/roster.hpp"
#include "ballot/rules.hpp"
#include "base/pairwise.hpp"

namespace stablevote::ballot {

// A set of Reasons.
using Reasons = unsigned;
constexpr Reasons bit(Reason reason) { return 1U << static_cast<unsigned>(reason); }

struct Ruling {
  enum class Fate { counted, blank, rejected };
  struct Choice {
    Person person;
    Rank rank;
  };

  Fate fate = Fate::blank;
  Reasons reasons = 0;              // for a rejection, one; for adjustments, any number
  std::span<const Choice> choices;  // standing candidates, best first, each once
  std::vector<Person> no_opinion;
  bool strict = true;  // no tie and no "No opinion"
};

class Judge {
 public:
  explicit Judge(const Rules& rules);

  // The ruling is valid until the next call.
  const Ruling& judge(std::span<const Mark> marks, const std::vector<Meaning>& meanings);

 private:
  bool take_plain(std::span<const Mark> marks, const std::vector<Meaning>& meanings);
  void apply_rules(std::span<const Mark> marks, const std::vector<Meaning>& meanings);
  bool is_overvote(std::span<const Mark> rank, const std::vector<Meaning>& meanings) const;
  void take(Mark mark, Meaning meaning, bool counts);

  Rules rules_;
  Rank longest_gap_;  // that a ballot survives
  Ruling ruling_;
  std::vector<Ruling::Choice> choices_{max_candidates};  // room for the ruling's
  Reasons rejections_ = 0;
  std::vector<Mark> sorted_;

  // Stamped with the ballot's number, so that nothing needs clearing between ballots.
  struct Seen {
    std::uint64_t marked_on = 0;
    std::uint64_t counted_on = 0;
    Rank first_rank = 0;
  };
  std::vector<Seen> seen_{max_candidates};
  std::uint64_t ballot_ = 0;
};

}  // namespace stablevote::ballot
