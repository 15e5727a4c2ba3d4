// Bytes to text.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

#include "ingest/bytes.hpp"
#include "ingest/job.hpp"

namespace stablevote::ingest {

// The stream as valid UTF-8 with no byte-order mark and no NUL. Line ends are left as they are.
// The encoding is the spec's, or else is detected; the job is told which it was.
std::unique_ptr<Bytes> decode(Bytes& bytes, Job& job);

// Throws if the stream starts as a well-known kind of file that we do not read, such as a PDF.
void refuse_foreign_file(Bytes& bytes);

// Decoded text a line at a time, whether lines end in LF, CRLF or CR.
class Lines {
 public:
  explicit Lines(Bytes& text) : text_(text) {}

  // False at the end. The line, without its end, is valid until the next call.
  bool next(std::string_view& line);

  std::int64_t number() const { return number_; }  // of the last line given, from 1
  std::string where() const;                       // "ballots.blt, line 12"

 private:
  Bytes& text_;
  std::string_view rest_;  // of the current piece
  std::string joined_;     // a line that spans pieces
  bool after_cr_ = false;
  std::int64_t number_ = 0;
};

}  // namespace stablevote::ingest
