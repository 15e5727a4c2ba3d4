#include "count/budget.hpp"

#include <algorithm>
#include <limits>

#include "base/error.hpp"

namespace stablevote::count {

namespace {

constexpr std::uint64_t most_steps = std::numeric_limits<StepNumber>::max() - 1;
constexpr std::uint64_t default_trace_bytes = 4'000'000'000;
constexpr StepNumber steps_between_reports = 1024;

}  // namespace

// A memo of 2^24 slots of 40 bytes, or of 2^21 slots of 264 bytes, holds this many steps. With the
// copy made while it grows and the trace's index, that comes to a little over 1 GB.
std::uint64_t default_max_steps(std::size_t candidates) {
  return candidates <= 64 ? 8'000'000 : 1'000'000;
}

Budget::Budget(const Options& options, std::size_t candidates, std::string_view task)
    : options_(options),
      task_(task),
      max_steps_(options.max_steps == 0 ? default_max_steps(candidates)
                                        : std::min(options.max_steps, most_steps)) {}

StepNumber Budget::open_step() {
  if (steps_ == max_steps_) {
    stop(fmt::format("The count reached its limit of {}",
                     counted(static_cast<std::int64_t>(steps_), "step")),
         steps_);
  }
  ++steps_;
  if (steps_ % steps_between_reports == 0 && options_.progress) options_.progress(task_, steps_, 0);
  return steps_;
}

void Budget::record(const Step& step) {
  trace_bytes_ += 100 + 16 * step.standing.size() + 25 * step.matches.size();  // roughly
  if (options_.max_steps == 0 && trace_bytes_ > default_trace_bytes) {
    stop(fmt::format("After {} steps the count's trace reached its limit of about 4 GB",
                     grouped_number(steps_)),
         steps_);
  }
}

void Budget::stop(const std::string& cause, std::uint64_t steps) const {
  std::string cure;
  if (options_.method != Method::simple_stable && options_.walk == Walk::full_walk) {
    cure = "Count with `walk: short`, which gives the same winners in far fewer steps, or run";
  } else {
    cure = "Run";
  }
  throw past_limit(
      "{}, so no winner is named. Nothing is wrong with the ballots: majority cycles or tied "
      "margins among many candidates make a long count. {} it again with a higher limit, such as "
      "--max-steps {}, on a machine with memory and disk to spare.",
      cause, cure, std::max<std::uint64_t>(4 * steps, 1'000'000));
}

}  // namespace stablevote::count
