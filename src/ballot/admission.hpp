// Who may vote, and once. Every ballot of a contest passes here before the ballot rules see it.
#pragma once

#include <deque>
#include <memory>
#include <string>
#include <vector>

#include "ballot/marks.hpp"
#include "ballot/moment.hpp"
#include "ballot/rules.hpp"
#include "ballot/voters.hpp"
#include "base/error.hpp"
#include "base/warning.hpp"

namespace stablevote::ballot {

struct Superseded {
  std::vector<bool> ballots;     // by their order among those that name an admitted voter
  std::int64_t unconfirmed = 0;  // those whose order no times bear out
};

struct Franchise {
  std::shared_ptr<Electorate> electorate = std::make_shared<Electorate>();
  RepeatVotes repeats = RepeatVotes::count;

  // Under `first` and `last`, as an earlier pass over the same files found it. That pass has none.
  std::optional<Superseded> superseded;

  bool chooses_by_order() const { return goes_by_order(repeats); }
};

// One entry of a contest's sources.
struct Origin {
  std::size_t order = 0;
  bool unchecked = false;  // its voters were admitted by other means
  bool newest_first = false;
  bool by_id = false;  // it is no table, and its ballots' ids name the voters
};

// A ballot whose voter is not on the roll. For the officer's eyes only.
struct Stranger {
  std::string place;  // "ballots.csv, line 12"
  std::string voter;  // empty if the ballot names nobody
};

class Admission {
 public:
  enum class Verdict { admitted, not_on_roll, superseded };

  explicit Admission(const Franchise& franchise) : franchise_(franchise) {}

  void begin_source(const Origin& origin) { origin_ = origin; }
  void begin_file(const std::string& name, std::string_view unit);

  // False if admit() would have nothing to do.
  bool looks_at(const Ballot& ballot) const {
    return ballot.voter || origin_.by_id || franchise_.electorate->has_roll ||
           franchise_.chooses_by_order();
  }

  // Gives an admitted ballot the weight that the roll has for its voter.
  Verdict admit(Ballot& ballot);

  // After the earlier pass. Throws if the rows' times contradict their order.
  Superseded superseded() const;

  // Throws at a repeat that no rule covers, or if the roll admits nobody. Returns warnings.
  Warnings close() const;

  std::int64_t repeat_voters() const { return repeat_voters_; }
  const std::vector<Stranger>& strangers() const { return strangers_; }  // the first few hundred

 private:
  struct File {
    std::string name;
    std::string unit;
    Origin origin;
    Moment latest{};                           // of its rows so far
    std::array<bool, 2> in_order{true, true};  // by each reading of its times
  };
  struct Vote {
    Voter voter;
    std::uint32_t file;
    std::int64_t place;
  };
  using Run = std::vector<std::size_t>;  // one voter's votes, first to last

  std::optional<Voter> find_on_roll() const;
  Verdict turn_away(const Ballot& ballot, bool named);
  void note_time(std::string_view text);
  std::vector<Run> repeats() const;
  enum class Evidence { agrees, none, contradicts };
  Evidence evidence(std::size_t earlier, std::size_t later, std::size_t reading) const;
  Error out_of_order(std::size_t earlier, std::size_t later) const;
  std::vector<std::size_t> likely_readings() const;
  std::string where(const Vote& vote) const;
  void refuse_repeats() const;

  const Franchise& franchise_;
  Origin origin_;
  std::vector<File> files_;
  std::string key_;

  std::deque<Vote> votes_;
  Table<std::uint8_t> times_voted_;  // by voter: 0, 1, or 2 for more
  std::int64_t repeat_voters_ = 0;
  std::deque<Moment> moments_;                // by vote, in the earlier pass
  std::array<bool, 2> readable_{true, true};  // every time so far, by each reading

  std::vector<Stranger> strangers_;
  std::int64_t not_on_roll_ = 0;
  std::int64_t nameless_ = 0;  // admitted, though they name no voter
};

}  // namespace stablevote::ballot
