#include "ingest/table/cells.hpp"

#include <algorithm>
#include <array>

#include "base/text.hpp"

namespace stablevote::ingest::table {
namespace {

constexpr std::int64_t highest_rank = 999'999;
constexpr std::size_t longest_label = 80;

bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool is_upper(char c) { return c >= 'A' && c <= 'Z'; }
bool is_lower(char c) { return c >= 'a' && c <= 'z'; }
bool is_letter(char c) { return is_upper(c) || is_lower(c) || (c & 0x80) != 0; }

struct Word {
  std::string text;  // folded
  std::size_t begin;
  std::size_t end;
};

std::vector<Word> find_words(std::string_view text) {
  const auto joined = [](char a, char b) {
    return is_digit(a) ? is_digit(b) : is_letter(b) && !(is_lower(a) && is_upper(b));
  };
  std::vector<Word> words;
  for (std::size_t begin = 0, end = 0; begin < text.size(); begin = end) {
    end = begin + 1;
    if (!is_digit(text[begin]) && !is_letter(text[begin])) continue;
    while (end < text.size() && joined(text[end - 1], text[end])) ++end;
    words.push_back({fold(text.substr(begin, end - begin)), begin, end});
  }
  return words;
}

std::optional<Rank> whole_rank(std::string_view text) {
  const auto number = parse_number(text);
  if (!number || number->decimals != 0 || number->units > highest_rank) return std::nullopt;
  return static_cast<Rank>(number->units);
}

// Words `first` up to `last` of a heading, which give a rank.
struct Phrase {
  std::size_t first = 0;
  std::size_t last = 0;
  RankLabel label;
};

std::optional<Phrase> number_at(const std::vector<Word>& words, std::size_t i) {
  constexpr std::array ordinals{"first",       "second",     "third",      "fourth",
                                "fifth",       "sixth",      "seventh",    "eighth",
                                "ninth",       "tenth",      "eleventh",   "twelfth",
                                "thirteenth",  "fourteenth", "fifteenth",  "sixteenth",
                                "seventeenth", "eighteenth", "nineteenth", "twentieth"};
  if (i >= words.size()) return std::nullopt;
  if (const auto* word = std::ranges::find(ordinals, words[i].text); word != ordinals.end()) {
    return Phrase{i, i + 1, {static_cast<Rank>(word - ordinals.begin() + 1), true}};
  }
  const auto rank = whole_rank(words[i].text);
  if (!rank) return std::nullopt;
  const bool suffix = i + 1 < words.size() && words[i + 1].begin == words[i].end &&
                      among(words[i + 1].text, "st nd rd th er re e ème º ª");
  return Phrase{i, i + 1 + suffix, {*rank, suffix}};
}

bool is_rank_word(const std::vector<Word>& words, std::size_t i) {
  return i < words.size() &&
         among(words[i].text,
               "choice preference pref rank ranking place pick priority choix wahl rang platz "
               "keuze scelta preferencia");
}

// A heading may hold other numbers, a district's for one, so the surest pattern is taken.
std::optional<Phrase> find_phrase(const std::vector<Word>& words) {
  enum Sureness { none, ordinal_alone, number_first, word_first, ordinal_first, with_total };
  Sureness best = none;
  std::optional<Phrase> found;
  const auto offer = [&](Sureness sureness, std::size_t first, std::size_t last, RankLabel label) {
    if (sureness <= best) return;
    best = sureness;
    label.named = sureness != ordinal_alone;
    found = Phrase{first, last, std::move(label)};
  };
  for (std::size_t i = 0; i < words.size(); ++i) {
    const auto number = number_at(words, i);
    if (!number) continue;
    const std::size_t after = number->last;
    if (i > 0 && is_rank_word(words, i - 1)) {
      const bool total =
          after < words.size() && words[after].text == "of" && number_at(words, after + 1);
      offer(total ? with_total : word_first, i - 1, after + (total ? 2 : 0), number->label);
    }
    if (is_rank_word(words, after)) {
      offer(number->label.ordinal ? ordinal_first : number_first, i, after + 1, number->label);
    }
    if (number->label.ordinal && after == words.size()) {
      offer(ordinal_alone, i, after, number->label);
    }
  }
  return found;
}

// "1 (best)" and "1 - best" give "1".
std::string_view without_aside(std::string_view text) {
  const std::size_t aside = text.find_first_of("(-=:");
  if (aside == npos || std::any_of(text.begin() + aside, text.end(), is_digit)) return text;
  const bool hyphenated = text[aside] == '-' && aside > 0 && is_letter(text[aside - 1]);
  return hyphenated ? text : trim(text.substr(0, aside));
}

// ES&S ends a heading with a number in brackets, which changes with the rank.
std::string_view without_id(std::string_view text) {
  const std::size_t open = text.rfind('(');
  if (open == npos || !text.ends_with(')')) return text;
  return parse_whole(text.substr(open + 1, text.size() - open - 2)) ? text.substr(0, open) : text;
}

std::string_view strip(std::string_view text, std::string_view front, std::string_view back) {
  text.remove_prefix(std::min(text.find_first_not_of(front), text.size()));
  return text.substr(0, text.find_last_not_of(back) + 1);
}

}  // namespace

std::vector<std::string> words_of(std::string_view text) {
  std::vector<std::string> words;
  for (Word& word : find_words(tidy(text))) words.push_back(std::move(word.text));
  return words;
}

std::string squash(std::string_view text) { return join(words_of(text), ""); }

bool among(std::string_view word, std::string_view list) {
  if (word.empty() || word.find(' ') != npos) return false;
  for (std::size_t at = list.find(word); at != npos; at = list.find(word, at + 1)) {
    const std::size_t end = at + word.size();
    if ((at == 0 || list[at - 1] == ' ') && (end == list.size() || list[end] == ' ')) return true;
  }
  return false;
}

bool mentions(std::string_view text, std::string_view list) {
  return std::ranges::any_of(words_of(text), [&](const auto& word) { return among(word, list); });
}

bool has_phrase(std::string_view text, std::string_view part) {
  const auto words = words_of(fold(text));
  const auto phrase = words_of(fold(part));
  return !phrase.empty() &&
         std::search(words.begin(), words.end(), phrase.begin(), phrase.end()) != words.end();
}

std::optional<Decimal> parse_number(std::string_view text) {
  const std::size_t e = text.find_first_of("eE");
  auto number = parse_decimal(text.substr(0, e));
  if (!number || e == npos) return number;

  std::string_view exponent = text.substr(e + 1);
  const bool negative = exponent.starts_with('-');
  if (negative || exponent.starts_with('+')) exponent.remove_prefix(1);
  const auto places = parse_whole(exponent);
  if (!places || *places > 18) return std::nullopt;
  number->decimals += static_cast<int>(negative ? *places : -*places);
  for (; number->decimals < 0; ++number->decimals) {
    if (__builtin_mul_overflow(number->units, 10, &number->units)) return std::nullopt;
  }
  for (; number->decimals > 0 && number->units % 10 == 0; --number->decimals) number->units /= 10;
  return number->decimals <= Decimal::max_decimals ? number : std::nullopt;
}

std::optional<RankLabel> parse_rank(std::string_view text) {
  text = trim(text);
  if (text.size() > longest_label) return std::nullopt;
  const std::string tidied = tidy(text);
  text = without_aside(tidied);
  if (text.starts_with('#')) text.remove_prefix(1);
  if (text.ends_with(",0") || text.ends_with(",00")) text = text.substr(0, text.rfind(','));
  if (const auto rank = whole_rank(text)) return RankLabel{*rank};
  const auto words = find_words(text);
  const auto phrase = find_phrase(words);
  if (!phrase || phrase->first != 0 || phrase->last != words.size()) return std::nullopt;
  return phrase->label;
}

std::optional<RankLabel> parse_rank_heading(std::string_view text) {
  const std::string tidied = tidy(text);
  text = tidied;
  if (const auto rank = whole_rank(strip(text, "#", ""))) return RankLabel{*rank};
  if (auto label = parse_rank(text); label && label->ordinal && !label->named) return label;
  text = without_id(text);
  const auto words = find_words(text);
  auto phrase = find_phrase(words);
  if (!phrase) return std::nullopt;
  const auto before = strip(text.substr(0, words[phrase->first].begin), " ", " -_:,.#([");
  const auto after = strip(text.substr(words[phrase->last - 1].end), " -_:,.?)]", " ");
  phrase->label.rest = tidy(std::string(before).append(" ").append(after));
  return phrase->label;
}

std::vector<Rank> parse_ranks(std::string_view text) {
  std::vector<Rank> ranks;
  const std::string_view separator = text.find(';') != npos ? ";" : ", ";
  if (text.find(separator) == npos) return {};
  if (text.ends_with(';')) text.remove_suffix(1);
  for (const std::string_view piece : split(text, separator)) {
    const auto label = parse_rank(piece);
    if (!label) return {};
    ranks.push_back(label->rank);
  }
  return ranks;
}

Keyword keyword(std::string_view text) {
  if (trim(text).size() > longest_label) return Keyword::none;
  const std::string folded = fold(text);
  if (folded.empty() || among(folded, "- -- – — n/a -99 (blank)")) return Keyword::blank;
  const std::string word = squash(folded);
  if (among(word, "undervote skipped")) return Keyword::undervote;
  if (word == "overvote") return Keyword::overvote;
  if (word == "noopinion") return Keyword::no_opinion;
  if (among(word, "writein writeins uwi undeclaredwritein undeclaredwriteins")) {
    return Keyword::write_in;
  }
  return among(word, "na none blank unranked notranked norank") ? Keyword::unranked : Keyword::none;
}

std::vector<std::string_view> split(std::string_view text, std::string_view separator) {
  std::vector<std::string_view> pieces;
  for (std::size_t at = 0; !separator.empty() && (at = text.find(separator)) != npos;) {
    pieces.push_back(trim(text.substr(0, at)));
    text.remove_prefix(at + separator.size());
  }
  pieces.push_back(trim(text));
  return pieces;
}

}  // namespace stablevote::ingest::table
