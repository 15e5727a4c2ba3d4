// Bytes to text.
#pragma once

#include <memory>
#include <optional>
#include <string>

#include "input/bytes.hpp"
#include "input/notes.hpp"

namespace stablevote::input {

// The stream as valid UTF-8 with no byte-order mark and no NUL. Line ends are left as they are.
// With no `encoding`, the bytes show it. Either way it is noted.
std::unique_ptr<Bytes> decode(Bytes& bytes, const std::optional<std::string>& encoding,
                              Notes& notes);

// Throws if the stream starts as a well-known kind of file that we do not read, such as a PDF.
void refuse_foreign_file(Bytes& bytes);

}  // namespace stablevote::input
