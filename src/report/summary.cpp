#include "report/summary.hpp"

#include <algorithm>

#include "report/layout2/layout2.hpp"

namespace stablevote::report {
namespace {

Prose key_to_labels(const ContestView& contest) {
  Prose words;
  for (const Facts::Fact& fact : layout2::key_to_long_names(contest))
    words += say("{} is “{}”.", fact.label, fact.value);
  return words;
}

}  // namespace

Summary summarize(const record::Record& record, const record::CountedContest& contest) {
  constexpr std::size_t most_reasons = 5;
  const ContestView words(contest);
  const layout2::Races races = layout2::races_of(words);
  Summary summary{
      .title = words.title().without_markup(),
      .verdict = ((verdict(record, words) += ties(races)) += key_to_labels(words)).without_markup(),
      .provisional = layout2::why_provisional(record, words, races).without_markup(),
      .account = account(words).without_markup(),
      .rulings = effect_of_rulings(contest).without_markup()};

  const std::vector<const layout2::Race*> told = layout2::worth_telling(races, most_reasons);
  for (const layout2::Race* race : told) {
    summary.reasons.push_back(
        race->labelled(reason(*race) += why_not_seated(*race)).without_markup());
  }
  if (told.size() < std::min(races.size(), most_reasons))
    summary.reasons.emplace_back("Each other winner beat everyone who was left, head to head.");
  summary.closeness = closeness_in_brief(races).without_markup();
  for (const Facts::Fact& fact : layout2::seating_in_brief(words)) {
    summary.seating.emplace_back(fact.label.without_markup(), fact.value.without_markup());
  }
  return summary;
}

std::string summarize(const record::Record& record, const spec::Ruling& ruling) {
  return ruling_in_words(record, ruling).without_markup();
}

std::vector<std::string> how_they_fared(const record::CountedContest& contest,
                                        Candidate candidate) {
  const ContestView words(contest);
  std::vector<std::string> paragraphs;
  const auto add = [&](const Prose& prose) {
    if (!prose.empty()) paragraphs.push_back(prose.without_markup());
  };
  const layout2::Races races = layout2::races_of(words);
  const bool elected = std::ranges::any_of(
      races, [&](const layout2::Race& race) { return race.seat.elected == candidate; });
  add(say("{} is {}.", words.name(candidate), elected ? "elected" : "not elected"));
  for (const count::Finish& finish : contest.finishes) {
    if (finish.candidate == candidate) add(layout2::why_barred(words, finish));
  }
  // The last count that they stood in is the one that settled it, so it comes first.
  for (auto latest = races.rbegin(); latest != races.rend(); ++latest) {
    const layout2::Race& race = *latest;
    if (std::ranges::count(race.seat.standing, candidate) == 0) continue;
    add(race.labelled(reason(race) += why_not_seated(race)));
    for (const count::Crux& crux : race.cruxes()) {
      if (crux.rival != candidate) continue;
      add(say("{}: {}", words.name(candidate), why_not(race, crux, /*in_full=*/true)));
      if (crux.depth > 1) add(in_the_whole_count(race, candidate));
    }
  }
  add(ties(races));
  add(key_to_labels(words));
  if (races.empty()) add("There was no count.");
  return paragraphs;
}

}  // namespace stablevote::report
