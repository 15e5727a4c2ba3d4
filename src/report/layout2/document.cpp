// The order of the parts: short first, complete after.
#include <algorithm>

#include "report/layout2/layout2.hpp"
#include "report/layout2/style.hpp"

namespace stablevote::report::layout2 {
namespace {

void add_in_brief(std::vector<Section>& front, const record::Record& record,
                  const ContestView& contest, const Races& races) {
  if (record.contests.size() > 1) {
    Section opening{.id = contest.id("result"), .heading = contest.title()};
    opening.text(verdict(record, contest) += ties(races));
    add(front, opening);
  }
  if (!races.empty()) add(front, working(races));
  add(front, finishing_order(contest));
  add(front, losers(contest, races));
  add(front, how_ties_were_settled(contest));
  if (!races.empty()) add(front, closeness(races));
}

void add_in_full(std::vector<Section>& back, const record::Record& record,
                 const ContestView& contest, const Races& races) {
  if (record.contests.size() > 1) {
    add(back, Section{.id = contest.id("details"), .heading = say("Details: {}", contest.title())});
  }
  add(back, long_names(contest));
  if (!contest.record.seats.empty()) add(back, all_matches(contest));
  add(back, working_in_full(races));
  add(back, lots(contest));
  add(back, upsets_in_full(races));
  add(back, ballots(record, contest));
  add_receipts(back.back(), contest);
  add(back, rules_in_force(contest));
}

}  // namespace

Document document_of(const record::Record& record) {
  std::vector<ContestView> contests = contests_of(record, ContestView::Names::readable);
  std::vector<Races> races;
  std::vector<Section> front;
  std::vector<Section> back;
  std::vector<Section> steps;
  add(back, recount(record));
  add(back, warnings(record, contests));
  add(back, glossary());
  for (ContestView& contest : contests) {
    if (!contest.record.seats.empty()) {
      const Outline outline = hold_outline(contest);
      add_all(steps, every_step(contest, outline));
    }
    races.push_back(races_of(contest));
    add_in_brief(front, record, contest, races.back());
    add_in_full(back, record, contest, races.back());
  }
  add(back, inputs(record));
  add(back, checking_in_full(record));
  add_all(back, std::move(steps));

  Section appendix = contents(back);
  appendix.id = "appendix";
  appendix.heading = "Appendix";

  Document document = opening_with(certificate(record, contests, races), record);
  document.more_style = more_style;
  if (std::any_of(races.begin(), races.end(), [](const Races& some) { return !some.empty(); })) {
    add(document.sections, method(contests, races));
  }
  add_all(document.sections, std::move(front));
  add(document.sections, checking(record));
  add(document.sections, std::move(appendix));
  add_all(document.sections, std::move(back));
  return document;
}

}  // namespace stablevote::report::layout2
