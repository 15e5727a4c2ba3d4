#include "detect/cells.hpp"

#include <algorithm>
#include <unordered_map>

namespace stablevote::detect {
namespace {

constexpr std::int64_t highest_rank = 999'999;
constexpr std::size_t longest_label = 80;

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

std::optional<Rank> ordinal_word(const std::string& word) {
  static const auto known = [] {
    std::unordered_map<std::string, Rank> ranks;
    for (const auto& [stems, endings] : lists::ordinals) {
      Rank rank = 0;
      for (const std::string_view stem : split(stems, " ")) {
        ++rank;
        for (const std::string_view ending : split(endings, " ")) {
          ranks.emplace(std::string(stem).append(ending == "-" ? "" : ending), rank);
        }
      }
    }
    return ranks;
  }();
  const auto found = known.find(word);
  return found == known.end() ? std::nullopt : std::optional(found->second);
}

bool word_at(const std::vector<Word>& words, std::size_t i, std::string_view list) {
  return i < words.size() && among(words[i].text, list);
}

bool follows_rank(const std::vector<Word>& words, std::size_t i) {
  return word_at(words, i, lists::rank_words) || word_at(words, i, lists::rank_words_after);
}

std::optional<Phrase> number_at(const std::vector<Word>& words, std::size_t i) {
  if (i >= words.size()) return std::nullopt;
  const bool may_be_name = word_at(words, i, lists::also_names) && !follows_rank(words, i + 1);
  if (const auto rank = ordinal_word(words[i].text); rank && !may_be_name) {
    return Phrase{i, i + 1, {*rank, true}};
  }
  const auto rank = whole_rank(words[i].text);
  if (!rank) return std::nullopt;
  // "1st", "1.ª" and "1a scelta", but not the measure "1A".
  const std::size_t gap = i + 1 < words.size() ? words[i + 1].begin - words[i].end : npos;
  const bool suffix =
      (gap == 0 && word_at(words, i + 1, lists::ordinal_endings)) ||
      (gap <= 1 && word_at(words, i + 1, "º ª")) ||
      (gap <= 1 && word_at(words, i + 1, "a o ra da ro do ta to er") && follows_rank(words, i + 2));
  return Phrase{i, i + 1 + suffix, {*rank, suffix}};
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
    if (i > 0 && word_at(words, i - 1, lists::rank_words)) {
      const bool total =
          after < words.size() && words[after].text == "of" && number_at(words, after + 1);
      offer(total ? with_total : word_first, i - 1, after + (total ? 2 : 0), number->label);
    }
    if (follows_rank(words, after)) {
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

std::string_view without_ends(std::string_view text, std::string_view front,
                              std::string_view back) {
  text.remove_prefix(std::min(text.find_first_not_of(front), text.size()));
  return text.substr(0, text.find_last_not_of(back) + 1);
}

// A heading without its rank.
std::string around(std::string_view text, std::size_t begin, std::size_t end) {
  const auto before = without_ends(text.substr(0, begin), " ", " -_:,.#([");
  const auto after = without_ends(text.substr(end), " -_:,.?)]", " ");
  return tidy(std::string(before).append(" ").append(after));
}

std::optional<RankLabel> parse_rank_heading(std::string_view text) {
  const std::string tidied = tidy(text);
  text = tidied;
  if (const auto rank = whole_rank(without_ends(text, "#", ""))) return RankLabel{*rank};
  if (auto label = parse_rank(text); label && label->ordinal && !label->named) return label;
  text = without_id(text);
  const auto words = find_words(text);
  auto phrase = find_phrase(words);
  if (!phrase) return std::nullopt;
  phrase->label.rest = around(text, words[phrase->first].begin, words[phrase->last - 1].end);
  return phrase->label;
}

}  // namespace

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

std::string aside_of(std::string_view text) {
  const std::string tidied = tidy(text);
  return tidied.substr(without_aside(tidied).size());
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
  return among(word, lists::unranked) ? Keyword::unranked : Keyword::none;
}

bool is_redaction(std::string_view text) {
  text = trim(text);
  if (text.empty() || is_digit(text.front())) return false;
  return text.find_first_not_of('*') == npos || fold(text).find("redact") != npos;
}

void Vocabulary::add(const spec::Source& source) {
  for (const std::string& label : source.blank_labels) blanks_.insert(fold(label));
  Rank rank = 0;
  for (const std::string& label : source.rank_labels) labels_.emplace(fold(label), ++rank);
}

std::optional<RankLabel> Vocabulary::rank(std::string_view text) const {
  if (const auto given = labels_.find(fold(text)); given != labels_.end()) {
    return RankLabel{given->second, true, true};
  }
  // The usual words may go on from where the labels end, but not contradict them.
  auto label = parse_rank(text);
  return label && (labels_.empty() || label->rank > labels_.size()) ? label : std::nullopt;
}

std::vector<Rank> Vocabulary::ranks(std::string_view text) const {
  if (const auto label = rank(text)) return {label->rank};
  const std::string_view separator = text.find(';') != npos ? ";" : ", ";
  if (text.find(separator) == npos) return {};
  if (text.ends_with(';')) text.remove_suffix(1);
  std::vector<Rank> found;
  for (const std::string_view piece : split(text, separator)) {
    const auto label = rank(piece);
    if (!label) return {};
    found.push_back(label->rank);
  }
  return found;
}

std::optional<RankLabel> Vocabulary::heading(std::string_view text) const {
  const std::string folded = fold(text);
  const auto in_word = [&](std::size_t at) {
    return at < folded.size() && (is_letter(folded[at]) || is_digit(folded[at]));
  };
  std::optional<RankLabel> found;
  std::size_t longest = 0;  // "Next best" is not "best"
  for (const auto& [label, its_rank] : labels_) {
    const std::size_t at = folded.rfind(label), end = at + label.size();
    if (at == npos || label.size() <= longest || in_word(at - 1) || in_word(end)) continue;
    longest = label.size();
    const std::string shown = tidy(text);
    found = {its_rank, true, true, around(shown.size() == folded.size() ? shown : folded, at, end)};
  }
  return found ? found : parse_rank_heading(text);
}

Value Vocabulary::value(std::string_view cell) const {
  using Kind = Value::Kind;
  const std::string text = tidy(cell);
  if (text.empty()) return {};
  if (is_blank(text)) return {text, Kind::keyword};
  if (const auto label = rank(text)) return {text, Kind::rank, label->rank, label->ordinal};
  if (const auto all = ranks(text); !all.empty()) return {text, Kind::rank, std::ranges::min(all)};
  const Keyword word = keyword(text);
  return {text, word == Keyword::none || word == Keyword::write_in ? Kind::text : Kind::keyword};
}

}  // namespace stablevote::detect
