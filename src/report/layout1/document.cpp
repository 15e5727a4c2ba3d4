// The order of the parts.
#include "report/layout1/layout1.hpp"

namespace stablevote::report::layout1 {
namespace {

// Side branches can run to many pages, so they go to the back.
void add_contest(std::vector<Section>& body, std::vector<Section>& back,
                 const record::Record& record, ContestView& contest) {
  if (record.contests.size() > 1) {
    Section opening{.id = contest.id("result"), .heading = contest.title()};
    opening.text(verdict(record, contest) += ties(contest));
    add(body, opening);
  }
  if (!contest.record.seats.empty()) {
    const Outline outline = hold_outline(contest);
    add(body, head_to_head(contest));
    add_all(body, deciding_steps(contest, outline));
    add(body, losers(contest));
    add(body, tiebreak(contest));
    add(body, closeness(contest));
    add_all(back, side_steps(contest, outline));
  }
  add(body, ballots(record, contest));
  add(body, rules(contest, "No seed was given, so the order of the lots was predictable."));
}

}  // namespace

Document document_of(const record::Record& record) {
  std::vector<ContestView> contests = contests_of(record, ContestView::Names::as_given);
  std::vector<Section> body;
  std::vector<Section> back;
  add(body, recount(record));
  add(body, warnings(record, contests));
  add(body, method(contests));
  for (ContestView& contest : contests) add_contest(body, back, record, contest);
  add(body, inputs(record));
  add(body, checking(record));
  add_all(body, std::move(back));

  Document document = opening_with(certificate(record, contests), record);
  add(document.sections, contents(body));
  add_all(document.sections, std::move(body));
  return document;
}

}  // namespace stablevote::report::layout1
