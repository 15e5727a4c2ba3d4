#include "detect/names.hpp"

#include <algorithm>
#include <map>

#include "ballot/name_checks.hpp"
#include "detect/cells.hpp"

namespace stablevote::detect {
namespace {

using Names = std::set<std::string>;

bool has_stray_bracket(std::string_view name) {
  // "a) Build" and "Option 1) Build" are numbered, not cut.
  if (const std::size_t close = name.find(") ");
      close != npos && close > 0 && name.find('(') > close &&
      close - (name.rfind(' ', close) + 1) <= 2 &&
      std::ranges::any_of(name.substr(close), is_letter)) {
    name.remove_prefix(close + 1);
  }
  return std::ranges::any_of(std::array{"()", "[]", "{}"}, [&](const char* pair) {
    const auto unclosed = std::ranges::count(name, pair[0]) - std::ranges::count(name, pair[1]);
    return unclosed < 0 || (unclosed > 0 && (name.starts_with(pair[0]) || name.ends_with(pair[0])));
  });
}

// "-+-+-", "6X1 3 2", "3:" or "Ines * 9", but not "10:30" or "$50".
bool is_syntax(const std::string& name) {
  const std::vector<std::string> words = words_of(name);
  const auto is_wordy = [](const std::string& word) { return is_letter(word[0]) && word != "x"; };
  if (const std::size_t sign = name.find_last_of("*^");
      sign != npos && parse_whole(trim(name.substr(sign + 1)))) {
    return true;
  }
  if (std::ranges::any_of(words, is_wordy) || fold(name) == "x") return false;
  return words.empty() || name.ends_with(':') ||
         (words.size() > 2 && name.find(' ') != npos && name.find_first_of("-/:") == npos);
}

// Made of others: "Ines>Omar", or "Ines/Omar" where each stands alone too.
bool is_compound(const std::string& name, const Names& folded,
                 const std::map<std::string, int>& parts) {
  for (const char* sign : {">", "<", "=", "|", ";", "/", ","}) {
    auto pieces = split(name, sign);
    std::erase(pieces, "");
    const auto is_other = [&](std::string_view piece) {
      const auto part = parts.find(sign + fold(piece));
      return folded.contains(fold(piece)) || (part != parts.end() && part->second > 1);
    };
    if (pieces.size() > 1 && std::ranges::all_of(pieces, is_other)) return true;
  }
  return false;
}

// The name without a number at either end: "Ines" from "10 Ines", "3x Ines" or "Ines: 5".
std::string without_count(const std::string& name) {
  std::vector<std::string> words = words_of(name);
  const auto take_count = [&] {
    if (words.size() > 2 && words.back() == "x" && is_digit(words.end()[-2][0])) words.pop_back();
    if (words.size() < 2 || !is_digit(words.back()[0])) return;
    words.pop_back();
    if (words.size() > 1 && words.back() == "x") words.pop_back();
  };
  for (int end = 0; end < 2; ++end, std::ranges::reverse(words)) take_count();
  return join(words, " ");
}

// One such pair may be "Python" and "Python 3", and a voting system may add an id in brackets.
Names with_counts(const Names& names, bool bare) {
  Names plain, counted, cores;
  for (const std::string& name : names) plain.insert(join(words_of(name), " "));
  for (const std::string& name : names) {
    const std::string core = without_count(bare ? name : ballot::without_trailing_id(name));
    const std::string whole = join(words_of(bare ? name : ballot::without_trailing_id(name)), " ");
    if (core == whole || !plain.contains(core)) continue;
    counted.insert(name);
    cores.insert(core);
  }
  return cores.size() >= (bare ? 1U : 2U) ? counted : Names();
}

// Names with what is left of the syntax: "Ines -" or "Pat: Ines" beside "Ines". One may be a slip.
Names with_remnants(const Names& names, bool bare) {
  Names found, cores;
  for (const std::string& name : names) {
    std::string_view core = name;
    if (const std::size_t colon = core.find(':'); colon != npos) core.remove_prefix(colon + 1);
    if (bare) core = core.substr(0, core.find_last_not_of(" -.,:;") + 1);
    if (core == name || !names.contains(tidy(core))) continue;
    found.insert(name);
    cores.insert(tidy(core));
  }
  return cores.size() > 1 ? found : Names();
}

// Whole rankings, if what parts their names was not recognised: "A B C" and "B A", or "ABC" and
// "CAB".
Names rearranged(const Names& names) {
  std::map<std::string, int> uses;
  const auto letters = [](std::string name) {
    std::ranges::sort(name);
    return ' ' + name;
  };
  for (const std::string& name : names) {
    ++uses[letters(name)];
    for (const std::string& word : words_of(name)) ++uses[word];
  }
  Names found;
  for (const std::string& name : names) {
    const std::vector<std::string> words = words_of(name);
    if (uses[letters(name)] > 1 ||
        (words.size() > 1 && std::ranges::all_of(words, [&](auto& w) { return uses[w] > 1; }))) {
      found.insert(name);
    }
  }
  return found.size() * 3 > names.size() ? found : Names();
}

Names senseless(const Names& names, bool bare, bool ranks_several) {
  Names folded, ordinals, numbers, odd = with_counts(names, bare);
  std::map<std::string, int> parts;
  for (const std::string& name : names) {
    folded.insert(fold(name));
    for (const char* sign : {">", "<", "=", "|", ";"}) {
      for (const std::string_view part : split(name, sign)) ++parts[sign + fold(part)];
    }
  }
  for (const std::string& name : names) {
    const auto rank = parse_rank(name);
    if (parse_whole(name)) numbers.insert(name);
    if (rank && rank->ordinal) ordinals.insert(name);
    // One candidate may be called Primo, but none "2nd" or "First choice".
    const bool rank_word = rank && rank->ordinal && (rank->named || is_digit(name[0]));
    if (rank_word || has_stray_bracket(name) || is_syntax(name) ||
        is_compound(name, folded, parts)) {
      odd.insert(name);
    }
  }
  odd.merge(with_remnants(names, bare));
  if (ordinals.size() > 1) odd.merge(ordinals);
  if (bare && numbers.size() < names.size()) odd.merge(numbers);
  if (bare && !ranks_several) odd.merge(rearranged(names));
  return odd;
}

std::string some_quoted(const Names& names) {
  constexpr std::size_t most_shown = 12;
  std::vector<std::string> quoted;
  for (const std::string& name : names) quoted.push_back(quote(name));
  return some_in_words(std::move(quoted), most_shown);
}

}  // namespace

void check_names(const std::string& file, const ballot::BallotBox& box, bool bare,
                 const Names& vouched) {
  if (box.roster().from_spec()) return;
  Names names;
  for (const auto& listed : box.roster().listing()) {
    if (!listed.declared && !vouched.contains(fold(listed.name))) names.insert(listed.name);
  }
  check_names(file, names, bare, box.ranks_several());
}

void check_names(const std::string& file, const Names& names, bool bare, bool ranks_several) {
  const Names odd = senseless(names, bare, ranks_several);
  if (odd.empty()) return;
  throw bad_input(
      "{} is not in a format that stablevote knows: {} cannot be {}. The names that it read are "
      "{}. Export the ballots in another format; or, if those are the candidates, list them in the "
      "spec.",
      file, some_quoted(odd), odd.size() == 1 ? "a candidate" : "candidates", some_quoted(names));
}

}  // namespace stablevote::detect
