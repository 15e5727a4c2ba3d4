// What the wording of a header or a note suggests.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "base/error.hpp"
#include "base/number.hpp"
#include "base/text.hpp"
#include "detect/lists.hpp"

namespace stablevote::detect {

inline bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool is_letter(char c);  // or any byte outside ASCII

// A run of letters or of digits: "BallotID 2" has ballot, id and 2.
struct Word {
  std::string text;  // folded, and without accents
  std::size_t begin;
  std::size_t end;
};
std::vector<Word> find_words(std::string_view text);
std::vector<std::string> words_of(std::string_view text);

// The words run together, so that "Ballot ID" and "ballot_id" compare equal.
std::string squash(std::string_view text);

// Where `word` stands in a list of lists.hpp, or npos.
std::size_t place_among(std::string_view word, std::string_view list);
inline bool among(std::string_view word, std::string_view list) {
  return place_among(word, list) != npos;
}

// Whether one of the words of `text` is among `list`.
bool mentions(std::string_view text, std::string_view list);

// What a column is for, going by its header.
enum class Role { none, id, count, weight, precinct, other };
Role role_of(std::string_view header);

// Whether a header reads as a question put to the voter, or asks about them, rather than a name.
bool asks_voter(std::string_view header);

// The items that pass a test.
template <typename Item, typename Test>
std::vector<Item> those(std::vector<Item> items, Test test) {
  std::erase_if(items, [&](const Item& item) { return !test(item); });
  return items;
}

}  // namespace stablevote::detect
