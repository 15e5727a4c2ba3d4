// The words that stand for an enum's values in specs, flags and records.
//
// An enum joins in by having, beside it, `words(Enum)` return its words in the order of its values.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace stablevote {

template <typename Enum>
std::string word_for(Enum value) {
  return words(value).at(static_cast<std::size_t>(value));
}

template <typename Enum>
std::vector<std::string> all_words() {
  const auto list = words(Enum{});
  return {list.begin(), list.end()};
}

template <typename Enum>
std::optional<Enum> from_word(std::string_view word) {
  const auto list = words(Enum{});
  for (std::size_t i = 0; i < list.size(); ++i) {
    if (word == list[i]) return static_cast<Enum>(i);
  }
  return std::nullopt;
}

}  // namespace stablevote
