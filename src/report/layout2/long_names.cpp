// What the labels stand for, where a name is too long to be used in sentences.
#include <algorithm>

#include "report/columns.hpp"
#include "report/layout2/layout2.hpp"

namespace stablevote::report::layout2 {

std::vector<Facts::Fact> key_to_long_names(const ContestView& contest) {
  constexpr std::size_t most_keyed = 8;
  constexpr std::size_t opening_words = 90;  // in columns
  const Candidates elected = contest.elected();
  std::vector<Facts::Fact> key;
  for (const Candidate c : elected) {
    if (const Prose whole = contest.name_in_full(c); !whole.empty())
      key.push_back({contest.name(c), whole});
  }
  for (const Candidate c : contest.margins.everyone()) {
    if (key.size() >= most_keyed || contest.name_in_full(c).empty() ||
        std::ranges::count(elected, c) > 0)
      continue;
    const std::string& whole = contest.record.totals.candidates[c];
    key.push_back({contest.name(c), say("{}…", name(wrap(whole, opening_words).front()))});
  }
  return key;
}

std::optional<Section> long_names(const ContestView& contest) {
  Facts key;
  for (const Candidate c : contest.margins.everyone()) {
    if (const Prose whole = contest.name_in_full(c); !whole.empty())
      key.facts.push_back({contest.name(c), whole});
  }
  if (key.facts.empty()) return std::nullopt;
  Section section = contest.section("names", "The long names in full");
  section.add(std::move(key));
  return section;
}

}  // namespace stablevote::report::layout2
