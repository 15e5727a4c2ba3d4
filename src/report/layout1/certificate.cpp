// The first page.
#include "report/layout1/layout1.hpp"

namespace stablevote::report::layout1 {
namespace {

void add_reasons(Section& page, const ContestView& contest) {
  constexpr std::size_t most_reasons = 3;
  const std::vector<count::Seat>& seats = contest.record.seats;
  if (seats.empty() || contest.record.status == record::Status::no_quorum) return;
  if (!contest.has_seats()) return page.text(reason(contest, seats.front()));

  Prose words =
      "The seats were filled in turn, each by a fresh count without those already elected. This "
      "is majoritarian, not proportional: one majority can fill every seat.";
  if (seats.size() > most_reasons) {
    return page.text(words += say("“{}” gives the reason for each seat.",
                                  link(contest.id("count"), "The count, step by step")));
  }
  page.text(words);
  List reasons{.numbered = true};
  for (const count::Seat& seat : seats) reasons.items.push_back({reason(contest, seat)});
  page.add(reasons);
}

void certify(Section& page, const record::Record& record, const ContestView& contest) {
  constexpr std::size_t most_in_large_type = 6;
  const spec::Contest& spec = contest.record.spec;
  const bool untitled = spec.title.empty() && record.contests.size() == 1;
  page.add(Subheading{untitled ? "Result" : contest.title()});
  page.text(verdict(record, contest),
            contest.elected().size() <= most_in_large_type ? Style::verdict : Style::body);
  if (const Prose tied = ties(contest); !tied.empty()) {
    page.text(say("{} {}", strong("Tie."), tied), Style::notice);
  }
  add_reasons(page, contest);
  add_warnings(page, findings(contest.record.warnings));

  Facts facts;
  facts.facts.push_back(
      {"Method", say("{}; {} for {}.", method_name(spec.method),
                     how_many(contest.size(), "candidate"), how_many(spec.seats, "seat"))});
  facts.facts.push_back({"Ballots", account(contest)});
  if (const Prose words = turnout(record, contest); !words.empty()) {
    facts.facts.push_back({record.election.eligible_voters ? "Turnout" : "Quorum", words});
  }
  facts.facts.push_back({"Result fingerprint", code(contest.record.fingerprint)});
  page.add(facts);
}

}  // namespace

Section certificate(const record::Record& record, const std::vector<ContestView>& contests) {
  Section page = certificate_head(record, /*provisional=*/false);
  if (record.recount_of) {
    Prose words = recount_finding(*record.recount_of);
    words += first_of(record.recount_of->differences, "difference", link("recount", "The recount"));
    page.text(words, Style::notice);
  }
  add_warnings(page, findings(record.warnings));
  for (const ContestView& contest : contests) certify(page, record, contest);
  add_signing(page, record,
              "We declare that this is the result of counting the ballots listed in this report.");
  add_certificate_foot(page, record);
  return page;
}

}  // namespace stablevote::report::layout1
