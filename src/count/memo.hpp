// The sub-elections solved so far, in one flat hash table.
#pragma once

#include <utility>
#include <vector>

#include "count/trace.hpp"

namespace stablevote::count {

template <typename Set>
struct Solved {
  Set standing;
  Set winners;
  StepNumber step = 0;  // 0 marks a free slot
};

template <typename Set>
class Memo {
 public:
  // The most that can be held in so many bytes, even while the table is being doubled.
  static constexpr std::uint64_t capacity_within(std::uint64_t bytes) {
    std::uint64_t slots = first_size;
    while (3 * slots * sizeof(Solved<Set>) <= bytes) slots *= 2;
    return room_in(slots);
  }

  const Solved<Set>* find(const Set& standing) const {
    const Solved<Set>& slot = slots_[place_of(standing)];
    return slot.step == 0 ? nullptr : &slot;
  }

  void add(const Solved<Set>& solved) {
    if (++used_ > room_in(slots_.size())) {
      const auto old = std::exchange(slots_, std::vector<Solved<Set>>(2 * slots_.size()));
      for (const Solved<Set>& slot : old) {
        if (slot.step != 0) slots_[place_of(slot.standing)] = slot;
      }
    }
    slots_[place_of(solved.standing)] = solved;
  }

 private:
  static constexpr std::size_t first_size = 32;  // a power of two
  static constexpr std::uint64_t room_in(std::uint64_t slots) { return slots / 4 * 3; }

  // The slot that holds this sub-election, or else the free one where it belongs.
  std::size_t place_of(const Set& standing) const {
    const std::size_t mask = slots_.size() - 1;
    std::size_t place = standing.hash() & mask;
    while (slots_[place].step != 0 && slots_[place].standing != standing)
      place = (place + 1) & mask;
    return place;
  }

  std::vector<Solved<Set>> slots_ = std::vector<Solved<Set>>(first_size);
  std::size_t used_ = 0;
};

}  // namespace stablevote::count
