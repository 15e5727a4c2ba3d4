// One step of a trace as one line of JSON. audit/trace.md specifies the spelling.
#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "count/trace.hpp"

namespace stablevote::record {

// The step's line, newline included. It is valid until `buffer` is used again.
std::string_view spell_step(const count::Step& step, std::string& buffer);

// No step among so many candidates has a longer line.
std::size_t longest_line(std::size_t candidates);

class StepParser {
 public:
  explicit StepParser(std::size_t candidates);
  ~StepParser();

  // False unless the line is JSON of a step's shape that names only the contest's candidates.
  bool parse(std::string_view line, count::Step& step);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace stablevote::record
