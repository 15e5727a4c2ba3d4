// Bounds a method by counting its work, so that the same input stops at the same point everywhere.
#pragma once

#include <cstdint>

#include "base/error.hpp"
#include "base/number.hpp"

namespace stablevote::study {

inline Error out_of_steps(std::uint64_t steps) {
  return past_limit("it needs more than {}", counted(static_cast<std::int64_t>(steps), "step"));
}

class Budget {
 public:
  // With 0, the limit is on the work, so that large steps are allowed fewer than small ones.
  explicit Budget(std::uint64_t max_steps = 0) : max_steps_(max_steps) {}

  // Counts one step of about `work` elementary operations. Throws a limit error if it is too many.
  void step(std::uint64_t work) {
    work_ += work + work_of_any_step;
    if (max_steps_ != 0 ? steps_ == max_steps_ : work_ > max_work) throw out_of_steps(steps_);
    ++steps_;
  }

  // For work that counts its own steps.
  std::uint64_t steps_or(std::uint64_t usual) const { return max_steps_ != 0 ? max_steps_ : usual; }

 private:
  static constexpr std::uint64_t max_work = 2'000'000'000;
  static constexpr std::uint64_t work_of_any_step = 500;  // which also bounds the memory

  std::uint64_t max_steps_;
  std::uint64_t steps_ = 0;
  std::uint64_t work_ = 0;
};

}  // namespace stablevote::study
