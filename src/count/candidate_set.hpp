// A set of candidates, one bit each, in as many 64-bit words as the contest needs.
#pragma once

#include <array>
#include <bit>
#include <cstdint>

#include "base/pairwise.hpp"

namespace stablevote::count {

template <std::size_t Words>
class CandidateSet {
 public:
  static constexpr std::size_t capacity = 64 * Words;

  CandidateSet() = default;
  explicit CandidateSet(const Candidates& list) {
    for (const Candidate c : list) add(c);
  }

  bool has(Candidate c) const { return (words_[word(c)] & bit(c)) != 0; }
  bool empty() const { return *this == CandidateSet(); }
  bool has_one() const { return !empty() && without(first()).empty(); }

  bool within(const CandidateSet& other) const { return (*this - other).empty(); }

  // The set must not be empty.
  Candidate first() const {
    std::size_t i = 0;
    while (i + 1 < Words && words_[i] == 0) ++i;
    return 64 * i + std::countr_zero(words_[i]);
  }

  void add(Candidate c) { words_[word(c)] |= bit(c); }
  void add_if(bool wanted, Candidate c) { words_[word(c)] |= std::uint64_t{wanted} << (c % 64); }
  void remove(Candidate c) { words_[word(c)] &= ~bit(c); }
  CandidateSet with(Candidate c) const {
    CandidateSet more = *this;
    more.add(c);
    return more;
  }
  CandidateSet without(Candidate c) const {
    CandidateSet rest = *this;
    rest.remove(c);
    return rest;
  }

  friend CandidateSet operator|(CandidateSet a, const CandidateSet& b) {
    for (std::size_t i = 0; i < Words; ++i) a.words_[i] |= b.words_[i];
    return a;
  }
  friend CandidateSet operator&(CandidateSet a, const CandidateSet& b) {
    for (std::size_t i = 0; i < Words; ++i) a.words_[i] &= b.words_[i];
    return a;
  }
  friend CandidateSet operator-(CandidateSet a, const CandidateSet& b) {
    for (std::size_t i = 0; i < Words; ++i) a.words_[i] &= ~b.words_[i];
    return a;
  }
  friend bool operator==(const CandidateSet& a, const CandidateSet& b) {
    std::uint64_t differing = 0;
    for (std::size_t i = 0; i < Words; ++i) differing |= a.words_[i] ^ b.words_[i];
    return differing == 0;
  }

  std::uint64_t hash() const {
    constexpr std::uint64_t golden_ratio = 0x9E3779B97F4A7C15;
    std::uint64_t mixed = 0;
    for (const std::uint64_t bits : words_) {
      mixed = (mixed ^ bits) * golden_ratio;
      mixed = (mixed ^ (mixed >> 32)) * golden_ratio;
      mixed ^= mixed >> 32;
    }
    return mixed;
  }

  // Goes through the members in rising order.
  struct End {};
  class Iterator;
  Iterator begin() const { return Iterator(*this); }
  End end() const { return {}; }

  void list_into(Candidates& list) const {
    list.clear();
    for (const Candidate c : *this) list.push_back(c);
  }
  Candidates list() const {
    Candidates members;
    list_into(members);
    return members;
  }

 private:
  static std::size_t word(Candidate c) { return Words == 1 ? 0 : c / 64; }
  static std::uint64_t bit(Candidate c) { return std::uint64_t{1} << (c % 64); }

  std::array<std::uint64_t, Words> words_{};
};

template <std::size_t Words>
class CandidateSet<Words>::Iterator {
 public:
  explicit Iterator(const CandidateSet& set) : left_(set.words_) { skip_empty_words(); }

  Candidate operator*() const { return 64 * word() + std::countr_zero(left_[word()]); }
  void operator++() {
    left_[word()] &= left_[word()] - 1;
    skip_empty_words();
  }
  bool operator!=(End) const { return left_[word()] != 0; }

 private:
  std::size_t word() const { return Words == 1 ? 0 : word_; }
  void skip_empty_words() {
    while (word() + 1 < Words && left_[word()] == 0) ++word_;
  }

  std::array<std::uint64_t, Words> left_;
  std::size_t word_ = 0;
};

// Calls `work` with an empty set of the narrowest type that can hold so many candidates.
template <typename Work>
auto with_set_for(std::size_t candidates, const Work& work) {
  if (candidates <= CandidateSet<1>::capacity) return work(CandidateSet<1>());
  return work(CandidateSet<max_candidates / 64>());
}

}  // namespace stablevote::count
