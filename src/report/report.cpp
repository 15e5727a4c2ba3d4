#include "report/report.hpp"

#include "report/parts/parts.hpp"

namespace stablevote::report {
namespace {

void add(std::vector<Section>& sections, std::optional<Section> section) {
  if (section) sections.push_back(std::move(*section));
}

void add_all(std::vector<Section>& sections, std::vector<Section> more) {
  for (Section& section : more) sections.push_back(std::move(section));
}

// Side branches can run to many pages, so they go to the back.
void add_contest(std::vector<Section>& body, std::vector<Section>& back,
                 const record::Record& record, Contest& contest) {
  if (record.contests.size() > 1) {
    Section opening{.id = contest.id("result"), .heading = contest.title()};
    opening.text(verdict(record, contest) += ties(contest));
    add(body, opening);
  }
  if (record.report_layout > 1) add(body, seating(contest));
  if (!contest.record.seats.empty()) {
    const Outline outline = outline_of(contest.record);
    std::set<count::StepNumber> held;
    for (const auto& step : outline.steps) held.insert(held.end(), step.first);
    contest.hold_only(std::move(held));

    add(body, head_to_head(contest));
    add_all(body, deciding_steps(contest, outline));
    add(body, losers(contest));
    add(body, tiebreak(contest));
    add(body, closeness(contest));
    add_all(back, side_steps(contest, outline));
  }
  add(body, ballots(record, contest));
  add(body, rules(contest));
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

Document document_of(const record::Record& record) {
  std::vector<Contest> contests;
  contests.reserve(record.contests.size());
  for (const record::Contest& contest : record.contests) {
    contests.emplace_back(contest, record.contests.size() == 1 ? 0 : contests.size() + 1);
  }

  std::vector<Section> body;
  std::vector<Section> back;
  add(body, recount(record));
  add(body, warnings(record, contests));
  add(body, method(contests));
  for (Contest& contest : contests) add_contest(body, back, record, contest);
  add(body, inputs(record));
  add(body, checking(record));
  add_all(body, std::move(back));

  Document document;
  add(document.sections, certificate(record, contests));
  document.title = document.sections.front().heading;
  if (!record.election.name.empty()) {
    document.title = say("{}: {}", document.title, name(record.election.name));
  }
  add(document.sections, contents(body));
  add_all(document.sections, std::move(body));
  return document;
}

}  // namespace

Reports render(const record::Record& record) {
  const Document document = document_of(record);
  return {as_text(document), as_html(document)};
}

Summary summarize(const record::Record& record, const record::Contest& contest) {
  const Contest words(contest);
  Prose why;
  if (!contest.seats.empty() && contest.status != record::Status::no_quorum) {
    why = say("{}{}", words.has_seats() ? "Seat 1: " : "", reason(words, contest.seats.front()));
  }
  return {words.title().without_markup(), (verdict(record, words) += ties(words)).without_markup(),
          why.without_markup(), account(words).without_markup(),
          effect_of_rulings(contest).without_markup()};
}

std::string summarize(const record::Record& record, const spec::Ruling& ruling) {
  return ruling_in_words(record, ruling).without_markup();
}

std::string explain(const record::Contest& contest, count::StepNumber step) {
  const Contest words(contest);
  return as_text(StepWriter(words).write(contest.trace->step(step), SIZE_MAX));
}

}  // namespace stablevote::report
