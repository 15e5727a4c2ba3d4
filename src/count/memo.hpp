// What is known of each sub-election solved so far, in one flat hash table.
#pragma once

#include <utility>
#include <vector>

#include "base/huge_pages.hpp"
#include "base/pairwise.hpp"

namespace stablevote::count {

template <typename Set, typename Result>
class Memo {
 public:
  // Valid until the next put().
  const Result* find(const Set& standing) const {
    const Slot& slot = slots_[place_of(standing)];
    return slot.standing.empty() ? nullptr : &slot.result;
  }

  // A long count would spend half its time waiting for this table. This asks ahead for the
  // sub-elections that lack one of these candidates. Unless it is inlined, GCC drops the call.
  [[gnu::always_inline]] void prefetch(const Set& standing, const Set& candidates) const {
    if (used_ < 4096) return;
    for (const Candidate c : candidates) {
      __builtin_prefetch(&slots_[standing.without(c).hash() & (slots_.size() - 1)]);
    }
  }

  void put(const Set& standing, const Result& result) {
    Slot& slot = slots_[place_of(standing)];
    if (slot.standing.empty()) ++used_;
    slot = {standing, result};
    if (used_ > slots_.size() / 2) grow();
  }

 private:
  struct Slot {
    Set standing;  // empty in a free slot
    Result result;
  };

  using Slots = std::vector<Slot, HugePages<Slot>>;

  // The slot that holds this sub-election, or else the free one where it belongs.
  std::size_t place_of(const Set& standing) const {
    const std::size_t mask = slots_.size() - 1;
    std::size_t place = standing.hash() & mask;
    while (!slots_[place].standing.empty() && slots_[place].standing != standing) {
      place = (place + 1) & mask;
    }
    return place;
  }

  void grow() {
    const Slots old = std::exchange(slots_, Slots(2 * slots_.size()));
    for (const Slot& slot : old) {
      if (!slot.standing.empty()) slots_[place_of(slot.standing)] = slot;
    }
  }

  Slots slots_ = Slots(32);  // always a power of two
  std::size_t used_ = 0;
};

}  // namespace stablevote::count
