// What a source's `contest` key means: the one rule that chooses a contest, in every format.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "base/error.hpp"

namespace stablevote::spec {

// A contest that a file holds.
struct FoundContest {
  std::string id;    // may be empty
  std::string name;  // may be empty
  bool ranked = true;
  bool ranked_if_chosen = false;     // the file cannot show whether it is, so a key decides
  std::vector<std::string> headers;  // of its columns, in a table
};
using FoundContests = std::vector<FoundContest>;

// The question that no key has answered: which of them?
struct SeveralContests : Error {
  explicit SeveralContests(const std::string& message) : Error(Kind::bad_input, message) {}
};

// Whether the words of `part` stand together, whole, in `text`.
bool has_words(std::string_view text, std::string_view part);

// The contests that a key fits: by id, or else by name, or else by whole words of the name or of
// every header. Ranked ones come before others, and with no key they all fit.
std::vector<std::size_t> fitting(const FoundContests& found, const std::optional<std::string>& key);

// The one contest in `fit`. Otherwise throws, and lists what the file holds.
std::size_t the_one(const std::string& file, const FoundContests& found,
                    const std::vector<std::size_t>& fit, const std::optional<std::string>& key);

// A key that fits this contest and no other, if there is one.
std::optional<std::string> key_for(const FoundContests& found, std::size_t index);

}  // namespace stablevote::spec
