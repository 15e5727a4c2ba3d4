// Reads an untrusted trace file line by line, and holds it to the rules of spelling, numbering and
// order. What the steps say is for the caller to check.
#pragma once

#include <vector>

#include "base/error.hpp"
#include "record/trace_file.hpp"
#include "record/trace_index.hpp"
#include "record/trace_line.hpp"

namespace stablevote::record {

class TraceReader {
 public:
  TraceReader(const std::filesystem::path& path, const std::string& name, std::size_t candidates,
              const Progress& progress);

  // False at the end of the file.
  bool next(count::Step& step);

  // Checks that the step just read has its right number and place.
  void place(const count::Step& step);

  // Checks that the seats' steps account for the whole file.
  TraceFile finish(const std::vector<count::Seat>& seats);

  // A difference about the line just read.
  Error fault(const std::string& what) const;

 private:
  // A step and those opened on its behalf, which have the numbers after its own.
  struct Branch {
    count::StepNumber first = 0;
    count::StepNumber last = 0;
  };

  std::string_view next_line();
  bool read_more();
  count::StepNumber claim(count::StepNumber opener);

  std::string name_;
  std::size_t candidates_;
  const Progress& progress_;
  std::shared_ptr<IndexedTrace> trace_;
  Sha256 hash_;
  StepParser parser_;
  std::string window_;  // on the file
  std::size_t taken_ = 0;
  std::size_t filled_ = 0;
  std::uint64_t bytes_read_ = 0;
  std::uint64_t line_number_ = 0;
  std::size_t line_bytes_ = 0;
  std::string spelling_;
  std::vector<Branch> unclaimed_;            // by the step that opened them, in the file's order
  std::vector<count::StepNumber> referred_;  // to by the step in hand, in order
};

}  // namespace stablevote::record
