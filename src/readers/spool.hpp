// For formats that give the ballots first and the names after them.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>

#include "ballot/marks.hpp"

namespace stablevote::readers {

// Holds ballots in memory while they are few, then in a temporary file that has no name. Their
// labels and precincts are the reader's own numbers, for it to translate on replay.
class Spool {
 public:
  Spool();
  ~Spool();

  // `tag` is the reader's too: a contest's number, say.
  void add(std::uint32_t tag, const ballot::Ballot& ballot);
  void replay(const std::function<void(std::uint32_t tag, const ballot::Ballot&)>& take);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace stablevote::readers
