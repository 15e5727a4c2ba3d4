// gzip, which is only a wrapping: the name and the hash stay those of the file as published.
#pragma once

#include <memory>

#include "input/bytes.hpp"

namespace stablevote::input {

// What the stream holds if it is gzip, and otherwise the stream itself. Throws, rather than end, if
// it is cut short, fails its checksum or passes the limits of a zip.
std::unique_ptr<Bytes> gunzipped(std::unique_ptr<Bytes> bytes);

}  // namespace stablevote::input
