#include "record/trace_index.hpp"

#include "base/error.hpp"
#include "base/number.hpp"
#include "record/trace_line.hpp"

namespace stablevote::record {

IndexedTrace::IndexedTrace(const std::filesystem::path& path, std::string name,
                           std::size_t candidates)
    : file_(path), name_(std::move(name)), candidates_(candidates) {}

void IndexedTrace::add_line(count::StepNumber number, std::size_t bytes) {
  while (line_of_step_.size() < number) line_of_step_.push_back(0);
  line_of_step_.at(number - 1) = size();
  line_starts_.push_back(line_starts_.back() + bytes);
}

count::StepNumber IndexedTrace::size() const {
  return static_cast<count::StepNumber>(line_starts_.size() - 1);
}

count::Step IndexedTrace::step(count::StepNumber number) const {
  if (number == 0 || number > size()) throw bad_input("{} has no step {}.", name_, number);
  const std::size_t line = line_of_step_[number - 1];
  std::string text(as_size(line_starts_[line + 1] - line_starts_[line]), '\0');
  text.resize(file_.read_at(line_starts_[line], text.data(), text.size()));
  count::Step step;
  if (!StepParser(candidates_).parse(text, step) || step.number != number) {
    throw difference("{}, line {}: the file changed while it was in use.", name_, line + 1);
  }
  return step;
}

}  // namespace stablevote::record
