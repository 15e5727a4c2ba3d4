#include "ballot/rank_batch.hpp"

#include <algorithm>
#include <cstring>

namespace stablevote::ballot {
namespace {

// Sixteen ballots' ranks. A lane that compares true holds -1.
using Ranks [[gnu::vector_size(16)]] = signed char;

Ranks ranks_at(const std::uint8_t* bytes) {
  Ranks ranks;
  std::memcpy(&ranks, bytes, sizeof ranks);
  return ranks;
}

Votes sum_of(Ranks lanes) {
  Votes sum = 0;
  for (std::size_t lane = 0; lane < sizeof lanes; ++lane) sum += lanes[lane];
  return sum;
}

}  // namespace

RankBatch::RankBatch(std::vector<Label> labels, const Rules& rules)
    : labels_(std::move(labels)),
      columns_(labels_.size() * capacity),
      allows_ties_(rules.equal_ranks == EqualRanks::allow),
      allows_gaps_(rules.skipped_ranks == SkippedRanks::ignore) {}

void RankBatch::empty_into(PairCounter& pairs, Roster& roster, Votes votes) {
  static_assert(capacity % sizeof(Ranks) == 0 && capacity / sizeof(Ranks) <= INT8_MAX);
  pairs.make_room(roster.people());
  const auto column = [&](std::size_t c) { return columns_.data() + c * capacity; };
  for (std::size_t c = 0; c < labels_.size(); ++c)
    std::fill(column(c) + size_, column(c + 1), no_rank);
  for (std::size_t a = 0; a < labels_.size(); ++a) {
    for (std::size_t b = a; b < labels_.size(); ++b) {
      Ranks a_first{}, b_first{}, level{};  // among the ballots that rank both
      for (std::size_t at = 0; at < size_; at += sizeof(Ranks)) {
        const Ranks of_a = ranks_at(column(a) + at), of_b = ranks_at(column(b) + at);
        a_first -= (of_a > 0) & (of_a < of_b);
        b_first -= (of_b > 0) & (of_b < of_a);
        level -= (of_a > 0) & (of_a == of_b);
      }
      const Person one = roster.meanings()[labels_[a]].person;
      const Person other = roster.meanings()[labels_[b]].person;
      pairs.add_pair(one, other, sum_of(b_first) * votes, sum_of(level) * votes);
      if (a == b) {
        roster.count_marks(std::array{Mark{1, labels_[a]}}, sum_of(level));
      } else {
        pairs.add_pair(other, one, sum_of(a_first) * votes, sum_of(level) * votes);
      }
    }
  }
  size_ = 0;
}

}  // namespace stablevote::ballot
