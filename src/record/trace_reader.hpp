// Holds an untrusted trace file, line by line, to the steps that it ought to contain.
#pragma once

#include <functional>

#include "base/error.hpp"
#include "record/trace_file.hpp"
#include "record/trace_index.hpp"

namespace stablevote::record {

class TraceReader {
 public:
  TraceReader(const std::filesystem::path& path, const std::string& name, std::size_t candidates,
              const Progress& progress);

  // Whether the sub-election among these candidates has had its line.
  using Seen = std::function<bool(const Candidates& standing)>;

  // Both throw a difference that says what the file has instead.
  void expect(const count::Step& due, const Seen& seen);
  TraceFile expect_end(const Seen& seen);

 private:
  std::string_view peek(std::size_t bytes);
  Error fault(const count::Step* due, const Seen& seen);

  std::string name_;
  std::size_t candidates_;
  const Progress& progress_;
  std::shared_ptr<IndexedTrace> trace_;
  Sha256 hash_;
  std::string window_;  // on the file
  std::size_t taken_ = 0;
  std::size_t filled_ = 0;
  std::uint64_t bytes_read_ = 0;
  std::string spelling_;
};

}  // namespace stablevote::record
