// Counts the steps of a count, shows its progress, and stops it at its limit.
#pragma once

#include <cstdint>
#include <string_view>

#include "count/seats.hpp"

namespace stablevote::count {

// The limit where Options::max_steps is 0. It keeps memory under 2 GB.
std::uint64_t default_max_steps(std::size_t candidates);

class Budget {
 public:
  // `task` is what the progress display calls the work.
  Budget(const Options& options, std::size_t candidates, std::string_view task);

  // The new step's number.
  StepNumber open_step();

  // Under the default limit, also stops a count whose trace would pass about 4 GB.
  void record(const Step& step);

 private:
  [[noreturn]] void stop(const std::string& cause, std::uint64_t steps) const;

  const Options& options_;
  std::string_view task_;
  std::uint64_t max_steps_;
  StepNumber steps_ = 0;
  std::uint64_t trace_bytes_ = 0;
};

}  // namespace stablevote::count
