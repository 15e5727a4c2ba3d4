#include "report/summary.hpp"

#include "report/layout2/layout2.hpp"

namespace stablevote::report {

Summary summarize(const record::Record& record, const record::Contest& contest) {
  constexpr std::size_t most_reasons = 5;
  const Contest words(contest);
  const layout2::Races races = layout2::races_of(words);
  Summary summary{.title = words.title().without_markup(),
                  .verdict = (verdict(record, words) += ties(races)).without_markup(),
                  .provisional = layout2::why_provisional(record, words, races).without_markup(),
                  .account = account(words).without_markup(),
                  .rulings = effect_of_rulings(contest).without_markup()};

  for (const layout2::Race* race : layout2::worth_telling(races, most_reasons)) {
    summary.reasons.push_back(
        race->labelled(reason(*race) += why_not_seated(*race)).without_markup());
  }
  summary.closeness = closeness_in_brief(races).without_markup();
  for (const Facts::Fact& fact : layout2::seating_in_brief(words)) {
    summary.seating.emplace_back(fact.label.without_markup(), fact.value.without_markup());
  }
  return summary;
}

std::string summarize(const record::Record& record, const spec::Ruling& ruling) {
  return ruling_in_words(record, ruling).without_markup();
}

}  // namespace stablevote::report
