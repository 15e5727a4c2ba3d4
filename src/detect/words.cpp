#include "detect/words.hpp"

#include <algorithm>

namespace stablevote::detect {
namespace {

bool is_upper(char c) { return c >= 'A' && c <= 'Z'; }
bool is_lower(char c) { return c >= 'a' && c <= 'z'; }

}  // namespace

bool is_letter(char c) { return is_upper(c) || is_lower(c) || (c & 0x80) != 0; }

std::vector<Word> find_words(std::string_view text) {
  const auto joined = [](char a, char b) {
    return is_digit(a) ? is_digit(b) : is_letter(b) && !(is_lower(a) && is_upper(b));
  };
  std::vector<Word> words;
  for (std::size_t begin = 0, end = 0; begin < text.size(); begin = end) {
    end = begin + 1;
    if (!is_digit(text[begin]) && !is_letter(text[begin])) continue;
    while (end < text.size() && joined(text[end - 1], text[end])) ++end;
    words.push_back({fold_accents(text.substr(begin, end - begin)), begin, end});
  }
  return words;
}

std::vector<std::string> words_of(std::string_view text) {
  std::vector<std::string> words;
  for (Word& word : find_words(tidy(text))) words.push_back(std::move(word.text));
  return words;
}

std::string squash(std::string_view text) { return join(words_of(text), ""); }

std::size_t place_among(std::string_view word, std::string_view list) {
  if (word.empty() || word.find(' ') != npos) return npos;
  for (std::size_t at = list.find(word); at != npos; at = list.find(word, at + 1)) {
    const std::size_t end = at + word.size();
    if ((at == 0 || list[at - 1] == ' ') && (end == list.size() || list[end] == ' ')) return at;
  }
  return npos;
}

bool mentions(std::string_view text, std::string_view list) {
  return std::ranges::any_of(words_of(text), [&](const auto& word) { return among(word, list); });
}

Role role_of(std::string_view header) {
  const std::string word = squash(header);
  if (among(word, lists::ids)) return Role::id;
  if (among(word, lists::counts)) return Role::count;
  if (among(word, lists::weights)) return Role::weight;
  if (among(word, lists::precincts)) return Role::precinct;
  const bool other =
      among(header, "# № N° Nº S/N") || among(word, lists::stamps) || among(word, lists::others);
  return other ? Role::other : Role::none;
}

bool asks_voter(std::string_view header) {
  return header.find('?') != npos || mentions(header, lists::about_the_voter);
}

}  // namespace stablevote::detect
