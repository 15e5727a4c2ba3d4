#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

namespace stablevote::readers {

// The ballot ids met so far, kept compactly.
class BallotIds {
 public:
  BallotIds();
  ~BallotIds();

  void begin_file(std::string name, std::string_view unit);

  // Throws if the id was met before, naming it and both places. An empty id is no id.
  void add(std::string_view id, std::int64_t place);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace stablevote::readers
