// JSON of any length, parsed by simdjson a record at a time.
#pragma once

#include <string_view>

#include "input/bytes.hpp"
#include "syntax/tree.hpp"

namespace stablevote::syntax {

using input::Bytes;

// Reads UTF-8 text that holds one JSON object. Each item of its list `records` goes to
// `take_record` and is then forgotten. Last, all the rest goes to `take_root`.
void read_json(Bytes& text, std::string_view records, const TakeRecord& take_record,
               const TakeRoot& take_root);

// A small document, whole.
void read_json(Bytes& text, const TakeRoot& take_root);

// Whether a JSON object opens near the start of the text, and holds this key at any depth.
bool json_mentions(std::string_view start, std::string_view key);

}  // namespace stablevote::syntax
