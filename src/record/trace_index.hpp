// Finds any step of a trace file without holding the file in memory.
#pragma once

#include <deque>
#include <string>

#include "base/file.hpp"
#include "count/trace.hpp"

namespace stablevote::record {

class IndexedTrace : public count::Trace {
 public:
  // `name` is the file as messages show it.
  IndexedTrace(const std::filesystem::path& path, std::string name, std::size_t candidates);

  // Notes that the file's next line holds this step.
  void add_line(count::StepNumber number, std::size_t bytes);

  InputFile& file() { return file_; }

  count::StepNumber size() const override;
  count::Step step(count::StepNumber number) const override;

 private:
  InputFile file_;
  std::string name_;
  std::size_t candidates_;
  std::deque<std::uint32_t> line_of_step_;
  std::deque<std::uint64_t> line_starts_ = {0};  // and, last, the end of the file
};

}  // namespace stablevote::record
