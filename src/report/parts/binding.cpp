// Puts sections together as a document.
#include "report/parts/parts.hpp"

namespace stablevote::report {

void add(std::vector<Section>& sections, std::optional<Section> section) {
  if (section) sections.push_back(std::move(*section));
}

void add_all(std::vector<Section>& sections, std::vector<Section> more) {
  for (Section& section : more) sections.push_back(std::move(section));
}

std::vector<ContestView> contests_of(const record::Record& record, ContestView::Names names) {
  std::vector<ContestView> contests;
  contests.reserve(record.contests.size());
  for (const record::CountedContest& contest : record.contests) {
    contests.emplace_back(contest, names, record.contests.size() == 1 ? 0 : contests.size() + 1);
  }
  return contests;
}

Outline hold_outline(ContestView& contest) {
  Outline outline = outline_of(contest.record);
  std::set<count::StepNumber> held;
  for (const auto& step : outline.steps) held.insert(held.end(), step.first);
  contest.hold_only(std::move(held));
  return outline;
}

Document opening_with(Section certificate, const record::Record& record) {
  Document document{certificate.heading};
  if (!record.election.name.empty()) {
    document.title = say("{}: {}", document.title, name(record.election.name));
  }
  document.sections.push_back(std::move(certificate));
  return document;
}

Section contents(const std::vector<Section>& body) {
  std::vector<std::pair<Prose, std::vector<Prose>>> entries;
  for (const Section& section : body) {
    if (section.kind != Section::Kind::plain) continue;
    const Prose entry = link(section.id, section.heading);
    if (section.level == 2) {
      entries.push_back({entry, {}});
    } else {
      entries.back().second.push_back(entry);
    }
  }
  List list;
  for (const auto& [entry, parts] : entries) {
    list.items.push_back(
        {parts.empty() ? entry : say("{}: {}", strong(entry), joined(parts, "; "))});
  }
  Section section{.id = "contents", .heading = "Contents", .kind = Section::Kind::contents};
  section.add(std::move(list));
  return section;
}

}  // namespace stablevote::report
