// trace/CONTEST.jsonl: one line a step, in the order solved.
#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include "count/seats.hpp"

namespace stablevote::record {

struct TraceFile {
  std::string sha256;
  std::shared_ptr<const count::Trace> trace;  // keeps the file open and reads steps on demand
};

class TraceWriter : public count::Listener {
 public:
  TraceWriter(const std::filesystem::path& path, std::size_t candidates);
  ~TraceWriter() override;

  void solved(const count::Step& step) override;
  TraceFile close();

 private:
  struct State;
  std::unique_ptr<State> state_;
};

// Checks every step against the margins, without the counting engine: that each is right, that
// none is missing, repeated, out of order or unused, and that each seat's `step` is the count
// among the right candidates and has the seat's winners. Throws a difference that names the fault.
// `name` is the file as messages show it.
TraceFile check_trace(const std::filesystem::path& path, const std::string& name,
                      const count::Margins& margins, count::Method method, count::Walk walk,
                      const std::vector<count::Seat>& seats, const Progress& progress = {});

}  // namespace stablevote::record
