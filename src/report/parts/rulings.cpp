// What was decided after the rules were published, and whether it mattered. Layout 1 has none.
#include "record/rulings.hpp"

#include "record/fingerprint.hpp"
#include "report/parts/parts.hpp"

namespace stablevote::report {
namespace {

Prose what_was_ruled(const spec::Ruling& ruling) {
  const Prose subject = name(ruling.subject);
  const Prose file = name(ruling.file);
  switch (ruling.kind) {
    case spec::Ruling::Kind::withdraw: return say("{} is withdrawn.", subject);
    case spec::Ruling::Kind::alias:
      return say("“{}” counts as {}.", subject, name(ruling.candidate));
    case spec::Ruling::Kind::set_aside:
      return say("The ballot “{}”{} is set aside.", subject,
                 ruling.file.empty() ? "" : say(" in {}", file));
    case spec::Ruling::Kind::read: break;
  }
  std::vector<Prose> keys;
  for (const std::string& key : record::ruled_keys(ruling)) keys.push_back(code(key));
  return say("{} read with {}.", ruling.file.empty() ? "The ballots are" : say("{} is", file),
             keys.empty() ? "no other keys" : listed(keys));
}

}  // namespace

Prose ruling_in_words(const record::Record& record, const spec::Ruling& ruling) {
  Prose words;
  for (const record::CountedContest& contest : record.contests) {
    if (record.contests.size() == 1 || contest.spec.id != ruling.contest) continue;
    words = say("{}:", name(contest.spec.title.empty() ? contest.spec.id : contest.spec.title));
  }
  words += what_was_ruled(ruling);
  return words += say("Reason: “{}”", name(ruling.reason));
}

Prose effect_of_rulings(const record::CountedContest& contest) {
  if (!contest.without_rulings) return {};
  if (!record::depends_on_rulings(contest)) {
    return "This outcome does not depend on the rulings: it is the same without them.";
  }
  const Prose opening = strong("This outcome depends on the rulings.");
  const auto& elected = contest.without_rulings->elected;
  if (!elected) return say("{} Without them, the ballots cannot be counted.", opening);
  std::vector<Prose> names;
  for (const std::string& each : *elected) names.push_back(name(each));
  return say("{} Without them, {} would be elected.", opening,
             names.empty() ? "nobody" : listed(names));
}

void add_rulings(Section& page, const record::Record& record) {
  if (record.rulings.empty()) return;
  page.add(Subheading{"Rulings"});
  page.text(
      "These were decided after the rules were published. The rules fingerprint does not cover "
      "them.");
  List list{.numbered = true};
  for (const spec::Ruling& ruling : record.rulings)
    list.items.push_back({ruling_in_words(record, ruling)});
  page.add(std::move(list));
}

}  // namespace stablevote::report
