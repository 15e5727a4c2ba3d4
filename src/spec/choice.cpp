#include "spec/choice.hpp"

#include <algorithm>
#include <cctype>

#include "base/text.hpp"

namespace stablevote::spec {
namespace {

using Indexes = std::vector<std::size_t>;

template <typename Test>
Indexes contests_that(const FoundContests& found, Test test) {
  Indexes indexes;
  for (std::size_t i = 0; i < found.size(); ++i) {
    if (test(found[i])) indexes.push_back(i);
  }
  return indexes;
}

// Words between spaces, so that "District 1" is no part of "District 12" or "District 1A".
std::string spaced_words(std::string_view text) {
  std::string spaced = fold(text);
  for (char& c : spaced) c = (c & 0x80) != 0 || std::isalnum(c) != 0 ? c : ' ';
  return ' ' + tidy(spaced) + ' ';
}

std::string contests_in_words(const FoundContests& found, const Indexes& indexes) {
  constexpr std::size_t most = 40;
  std::vector<std::string> items;
  for (const std::size_t i : indexes) {
    const auto& [id, name, ranked, if_chosen, headers] = found[i];
    const bool nameless = name.empty() && id.empty() && !headers.empty();
    items.push_back((nameless ? "one from the column " + quote(headers[0]) : quote(name)) +
                    (id.empty() ? "" : fmt::format(" (id {})", printable(id))));
  }
  return some_in_words(items, most);
}

}  // namespace

bool has_words(std::string_view text, std::string_view part) {
  const std::string words = spaced_words(part);
  return !trim(words).empty() && spaced_words(text).find(words) != npos;
}

Indexes fitting(const FoundContests& found, const std::optional<std::string>& key) {
  Indexes ranked = contests_that(found, [](const FoundContest& one) { return one.ranked; });
  if (!key) return ranked;

  const std::string whole = fold(*key);
  const auto holds_key = [&](const std::string& text) { return has_words(text, *key); };
  Indexes fit = contests_that(found, [&](const auto& one) { return fold(one.id) == whole; });
  if (fit.empty()) fit = contests_that(found, [&](auto& one) { return fold(one.name) == whole; });
  if (fit.empty()) {
    fit = contests_that(found, [&](const FoundContest& one) {
      return holds_key(one.name) ||
             (!one.headers.empty() && std::ranges::all_of(one.headers, holds_key));
    });
  }
  // A file's only contest, if it has no name, cannot contradict the key.
  if (fit.empty() && ranked.size() == 1 && (found[ranked[0]].id + found[ranked[0]].name).empty()) {
    return ranked;
  }
  Indexes both;
  std::ranges::set_intersection(fit, ranked, std::back_inserter(both));
  return both.empty() ? fit : both;
}

std::size_t the_one(const std::string& file, const FoundContests& found, const Indexes& fit,
                    const std::optional<std::string>& key) {
  if (fit.size() == 1 && (found[fit[0]].ranked || found[fit[0]].ranked_if_chosen)) return fit[0];

  const Indexes ranked = fitting(found, std::nullopt);
  if (fit.size() > 1 && !key) {
    throw SeveralContests(
        fmt::format("{} holds {} ranked contests: {}. Name one with the source's `contest` key.",
                    file, fit.size(), contests_in_words(found, fit)));
  }
  if (ranked.empty()) {
    throw bad_input("{} holds no ranked contest. Check that it is the right export.", file);
  }
  if (fit.empty()) {
    std::vector<std::string> names;
    for (const std::size_t i : ranked) names.push_back(found[i].name);
    throw bad_input("{} has no contest {}. It holds {}. Correct the source's `contest` key.{}",
                    file, quote(*key), contests_in_words(found, ranked), did_you_mean(*key, names));
  }
  if (!found[fit[0]].ranked) {
    throw bad_input("{}: voters did not rank {}. Set the source's `contest` key to one of: {}.",
                    file, contests_in_words(found, fit), contests_in_words(found, ranked));
  }
  throw bad_input("{}: {} fits {} contests: {}. Give a whole name or an id as `contest`.", file,
                  quote(*key), fit.size(), contests_in_words(found, fit));
}

std::optional<std::string> key_for(const FoundContests& found, std::size_t index) {
  for (const std::string& key : {tidy(found[index].name), found[index].id}) {
    if (!key.empty() && fitting(found, key) == Indexes{index}) return key;
  }
  return std::nullopt;
}

}  // namespace stablevote::spec
