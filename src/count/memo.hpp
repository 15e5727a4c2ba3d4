// What is known of each sub-election solved so far, in one flat hash table.
#pragma once

#include <utility>
#include <vector>

namespace stablevote::count {

template <typename Set, typename Result>
class Memo {
 public:
  // Valid until the next add().
  const Result* find(const Set& standing) const {
    const Slot& slot = slots_[place_of(standing)];
    return slot.standing.empty() ? nullptr : &slot.result;
  }

  void add(const Set& standing, const Result& result) {
    if (++used_ > slots_.size() / 4 * 3) {
      const auto old = std::exchange(slots_, std::vector<Slot>(2 * slots_.size()));
      for (const Slot& slot : old) {
        if (!slot.standing.empty()) slots_[place_of(slot.standing)] = slot;
      }
    }
    slots_[place_of(standing)] = {standing, result};
  }

 private:
  struct Slot {
    Set standing;  // empty in a free slot
    Result result;
  };

  // The slot that holds this sub-election, or else the free one where it belongs.
  std::size_t place_of(const Set& standing) const {
    const std::size_t mask = slots_.size() - 1;
    std::size_t place = standing.hash() & mask;
    while (!slots_[place].standing.empty() && slots_[place].standing != standing) {
      place = (place + 1) & mask;
    }
    return place;
  }

  std::vector<Slot> slots_ = std::vector<Slot>(32);  // always a power of two
  std::size_t used_ = 0;
};

}  // namespace stablevote::count
