// YAML as a plain tree that remembers places. No aliases, no tags, no guessing of types.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace stablevote::spec {

struct Node {
  enum class Kind { empty, text, list, map };

  Kind kind = Kind::empty;
  std::string text;
  std::vector<Node> items;  // of a map: key, value, key, value
  int line = 1;
  int column = 1;
};

// "election.yaml, line 3, column 5"
std::string place_of(const std::string& file, const Node& node);

// Release 1 let a quotation run on over later keys. Its bundles must still open.
enum class Quotes { checked, as_release_1 };

// Throws unless the bytes are one YAML document, in UTF-8 or in UTF-16 with a byte-order mark.
Node parse_yaml(const std::string& file, std::string_view bytes, Quotes quotes = Quotes::checked);

// The text as a YAML scalar that any parser reads back as the same text.
std::string yaml_scalar(std::string_view text);

}  // namespace stablevote::spec
