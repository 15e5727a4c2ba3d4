#include "count/seating.hpp"

#include <algorithm>
#include <set>

namespace stablevote::count {
namespace {

// Why a candidate is dropped before the first count, if they are.
std::optional<Placing> bar(const Pairwise& votes, const Bylaws& bylaws, Candidate a) {
  if (a == bylaws.default_option) return std::nullopt;
  if (bylaws.offices.contains(a)) return Placing::holds_office;
  if (!bylaws.default_option || bylaws.default_rule != DefaultRule::must_beat) return std::nullopt;

  __extension__ using Wide = __int128;
  const Votes above = votes[a][*bylaws.default_option];
  const Votes below = votes[*bylaws.default_option][a];
  const Ratio majority = bylaws.majorities.contains(a) ? bylaws.majorities.at(a) : Ratio{};
  if (above <= below) return Placing::does_not_beat_default;
  if (Wide{above} * majority.against < Wide{below} * majority.in_favour) {
    return Placing::short_of_majority;
  }
  if (above < bylaws.quorum) return Placing::short_of_quorum;
  return std::nullopt;
}

// The body as it fills, going down the finishing order.
class Bench {
 public:
  Bench(const Bylaws& bylaws, Candidates standing)
      : bylaws_(&bylaws), standing_(std::move(standing)) {}

  const Candidates& standing() const { return standing_; }
  const std::set<Candidate>& members() const { return members_; }
  bool is_open() const {
    return !cut_off_ && members_.size() < bylaws_->seats && !standing_.empty();
  }

  Finish place(Candidate a) {
    std::erase(standing_, a);
    if (cut_off_) return {a, Placing::below_default};
    cut_off_ = a == bylaws_->default_option;
    if (cut_off_) return {a, Placing::default_option};

    const std::vector<std::string> full = full_groups(a);
    if (members_.size() == bylaws_->seats) return {a, Placing::no_seat_left, "", full};
    if (!full.empty()) return {a, Placing::passed_over, "", full};
    members_.insert(a);
    return {a, Placing::elected, bylaws_->terms.empty() ? "" : bylaws_->terms[members_.size() - 1]};
  }

 private:
  std::vector<std::string> groups_of(Candidate a) const {
    return bylaws_->groups.contains(a) ? bylaws_->groups.at(a) : std::vector<std::string>();
  }

  std::vector<std::string> full_groups(Candidate a) const {
    std::vector<std::string> full;
    for (const std::string& group : groups_of(a)) {
      std::int64_t size = bylaws_->sitting.contains(group) ? bylaws_->sitting.at(group) : 0;
      for (const Candidate member : members_) size += std::ranges::count(groups_of(member), group);
      if (bylaws_->cap && size >= *bylaws_->cap) full.push_back(group);
    }
    return full;
  }

  const Bylaws* bylaws_;
  Candidates standing_;
  std::set<Candidate> members_;
  bool cut_off_ = false;
};

// Follows every way that a tie, and each tie after it, could fall.
class Falls {
 public:
  explicit Falls(const CountAmong& count_among) : count_among_(count_among) {}

  bool all_agree(const Bench& bench) {
    return ending(bench).stuck_among != bench.standing() && counts_ <= most_counts_for_a_tie;
  }

 private:
  struct Ending {
    std::map<Candidate, std::string> terms;  // of those who are still to be elected
    Candidates stuck_among;                  // those standing at a tie that does matter

    bool operator==(const Ending&) const = default;
  };

  Ending ending(const Bench& bench) {
    if (!bench.is_open()) return {};
    const auto state = std::pair(bench.standing(), bench.members());
    if (known_.contains(state)) return known_.at(state);
    if (++counts_ > most_counts_for_a_tie) return {};

    std::optional<Ending> common;
    for (const Candidate winner : count_among_(bench.standing()).winners) {
      Bench after = bench;
      const Finish finish = after.place(winner);
      Ending own = ending(after);
      if (finish.fate == Placing::elected) own.terms[winner] = finish.term;
      if (common && common != own) return known_[state] = {.stuck_among = bench.standing()};
      common = std::move(own);
    }
    return known_[state] = common.value();
  }

  const CountAmong& count_among_;
  std::map<std::pair<Candidates, std::set<Candidate>>, Ending> known_;
  std::size_t counts_ = 0;
};

}  // namespace

Candidates contenders(const Pairwise& pairwise, const Bylaws& bylaws) {
  Candidates left;
  for (Candidate a = 0; a < pairwise.size(); ++a) {
    if (!bar(pairwise, bylaws, a)) left.push_back(a);
  }
  return left;
}

Seating seat(const Pairwise& pairwise, const Bylaws& bylaws, const Counters& counters) {
  Seating seating;
  for (Candidate a = 0; a < pairwise.size(); ++a) {
    if (const auto fate = bar(pairwise, bylaws, a)) seating.finishes.push_back({a, *fate});
  }
  Bench bench(bylaws, contenders(pairwise, bylaws));
  while (bench.is_open() || (seating.counts.size() < bylaws.places && !bench.standing().empty())) {
    Seat& count = seating.counts.emplace_back(counters.of_record(bench.standing()));
    count.placed =
        count.winners.size() == 1 ? count.winners.front() : counters.break_tie(count.winners);
    count.harmless_tie = !count.placed && bylaws.harmless_ties && bench.is_open() &&
                         Falls(counters.aside).all_agree(bench);
    if (count.harmless_tie) count.placed = count.winners.front();
    if (!count.placed) break;
    seating.finishes.push_back(bench.place(*count.placed));
    if (seating.finishes.back().fate == Placing::elected) count.elected = count.placed;
  }
  return seating;
}

std::optional<Candidate> next_in_line(const std::vector<Finish>& finishes) {
  for (const Finish& finish : finishes) {
    if (finish.fate == Placing::no_seat_left && finish.full_groups.empty()) return finish.candidate;
  }
  return std::nullopt;
}

}  // namespace stablevote::count
