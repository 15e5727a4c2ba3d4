#include "ballot/ruling.hpp"

#include <algorithm>

namespace stablevote::ballot {
namespace {

using Kind = Meaning::Kind;

Reasons first_of(Reasons reasons) { return reasons & (~reasons + 1); }

}  // namespace

Judge::Judge(const Rules& rules)
    : rules_(rules),
      longest_gap_(rules.skipped_ranks == SkippedRanks::truncate             ? 0
                   : rules.skipped_ranks == SkippedRanks::truncate_after_two ? 1
                                                                             : UINT32_MAX) {}

// Judged on the marks as cast: a write-in or a withdrawn candidate is a mark like any other.
bool Judge::is_overvote(std::span<const Mark> rank, const std::vector<Meaning>& meanings) const {
  const Meaning first = meanings[rank.front().label];
  if (first.kind == Kind::overvote) return true;
  return std::any_of(rank.begin() + 1, rank.end(), [&](Mark mark) {
    const Meaning other = meanings[mark.label];
    const bool same_person = other.kind == first.kind && other.person == first.person &&
                             (first.kind == Kind::standing || first.kind == Kind::withdrawn);
    return other.kind == Kind::overvote ||
           (rules_.equal_ranks == EqualRanks::overvote && !same_person);
  });
}

// A `reject` rule looks at every mark, even one that another rule has dropped.
void Judge::take(Mark mark, Meaning meaning, bool counts) {
  Reasons passed_over = 0;
  if (meaning.kind == Kind::standing || meaning.kind == Kind::withdrawn) {
    Seen& seen = seen_[meaning.person];
    if (std::exchange(seen.marked_on, ballot_) != ballot_) seen.first_rank = mark.rank;
    const bool repeated = seen.first_rank != mark.rank;
    if (repeated && rules_.repeated_candidate == RepeatedCandidate::reject) {
      rejections_ |= bit(Reason::repeated_candidate);
    }
    if (meaning.kind == Kind::withdrawn) {
      passed_over = bit(Reason::withdrawn);
    } else if (seen.counted_on == ballot_) {
      passed_over = repeated ? bit(Reason::repeated_candidate) : 0;
    } else if (counts) {
      seen.counted_on = ballot_;
      if (!ruling_.choices.empty() && ruling_.choices.back().rank == mark.rank) {
        ruling_.strict = false;
      }
      choices_[ruling_.choices.size()] = {meaning.person, mark.rank};
      ruling_.choices = {choices_.data(), ruling_.choices.size() + 1};
    }
  } else if (meaning.kind == Kind::unknown) {
    passed_over = bit(Reason::unknown_name);
    if (rules_.unknown_name == UnknownName::reject) rejections_ |= passed_over;
  } else if (meaning.kind == Kind::write_in) {
    passed_over = bit(Reason::write_in);
  }
  if (counts) ruling_.reasons |= passed_over;
}

// Most ballots give standing candidates the ranks 1, 2, 3 and so on, once each, and no rule touches
// them. For any other this returns false, as it may where there are more than 64 candidates.
inline bool Judge::take_plain(std::span<const Mark> marks, const std::vector<Meaning>& meanings) {
  constexpr unsigned bits = 64;
  if (marks.empty() || marks.size() >= bits) return false;
  std::uint64_t ranks = 0, people = 0;
  Ruling::Choice* const by_rank = choices_.data();
  const Meaning* const by_label = meanings.data();
  for (const Mark mark : marks) {
    const Meaning meaning = by_label[mark.label];
    const Rank place = mark.rank - 1;
    const std::uint64_t person = std::uint64_t{1} << meaning.person % bits;
    if (place >= marks.size() || meaning.kind != Kind::standing || (people & person)) return false;
    people |= person;
    ranks |= std::uint64_t{1} << place;
    by_rank[place] = {meaning.person, mark.rank};
  }
  if (ranks + 1 != std::uint64_t{1} << marks.size()) return false;
  ruling_.fate = Ruling::Fate::counted;
  ruling_.choices = {by_rank, marks.size()};
  return true;
}

const Ruling& Judge::judge(std::span<const Mark> marks, const std::vector<Meaning>& meanings) {
  ruling_.reasons = 0;
  ruling_.strict = true;
  ruling_.no_opinion.clear();
  if (!take_plain(marks, meanings)) apply_rules(marks, meanings);
  return ruling_;
}

void Judge::apply_rules(std::span<const Mark> marks, const std::vector<Meaning>& meanings) {
  const auto better = [](Mark a, Mark b) { return a.rank < b.rank; };
  if (!std::is_sorted(marks.begin(), marks.end(), better)) {
    sorted_.assign(marks.begin(), marks.end());
    std::sort(sorted_.begin(), sorted_.end(), better);
    marks = sorted_;
  }
  ++ballot_;
  rejections_ = 0;
  ruling_.choices = {};
  const bool blank = marks.empty() || marks.front().rank == no_opinion;

  bool truncated = false;
  for (Rank previous = 0; !marks.empty() && marks.front().rank != no_opinion;) {
    const Rank rank = marks.front().rank;
    std::size_t size = 1;
    while (size < marks.size() && marks[size].rank == rank) ++size;

    if (!truncated && rank > previous && rank - previous - 1 > longest_gap_) {
      ruling_.reasons |= bit(Reason::skipped_ranks);
      truncated = true;
    }
    const bool overvote = is_overvote(marks.first(size), meanings);
    if (overvote) {
      if (rules_.overvote == Overvote::reject) rejections_ |= bit(Reason::overvote);
      if (!truncated) ruling_.reasons |= bit(Reason::overvote);
      if (rules_.overvote == Overvote::truncate) truncated = true;
    }
    for (const Mark mark : marks.first(size)) {
      take(mark, meanings[mark.label], !truncated && !overvote);
    }
    previous = rank;
    marks = marks.subspan(size);
  }

  for (const Mark mark : marks) {
    const Meaning meaning = meanings[mark.label];
    if (meaning.kind == Kind::standing &&
        std::exchange(seen_[meaning.person].counted_on, ballot_) != ballot_) {
      ruling_.no_opinion.push_back(meaning.person);
      ruling_.strict = false;
    }
  }

  if (blank) {
    ruling_.fate = Ruling::Fate::blank;
  } else if (rejections_ != 0 || ruling_.choices.empty()) {
    ruling_.fate = Ruling::Fate::rejected;
    ruling_.reasons = first_of(rejections_ != 0 ? rejections_ : ruling_.reasons);
  } else {
    ruling_.fate = Ruling::Fate::counted;
  }
}

}  // namespace stablevote::ballot
