// The result in a few sentences, for the certificate and the terminal.
#include <algorithm>

#include "report/parts/parts.hpp"

namespace stablevote::report {
namespace {

using record::Status;

Prose why_unfilled(const record::Record& record, const ContestView& contest) {
  switch (contest.record.status) {
    case Status::filled: break;
    case Status::unresolved_tie: return "the count ended in a tie";
    case Status::no_usable_ballot: return "no ballot could be counted";
    case Status::no_quorum:
      return say("the quorum is {}, and the contest had {}",
                 how_many(record.election.quorum.value_or(0), "ballot"),
                 figure(contest.record.totals.ballots.read));
    case Status::default_option:
      return say("no {}candidate who may sit is placed above {}",
                 contest.elected().empty() ? "" : "other ",
                 contest.name(contest.record.bylaws.default_option.value()));
    case Status::capped: return "the other candidates' groups have reached their cap";
    case Status::too_few_candidates:
      if (!contest.record.bylaws.offices.empty())
        return "too few stood who do not hold another office";
      return contest.size() == 0 ? "no candidate stood"
                                 : say("only {} stood", how_many(contest.size(), "candidate"));
  }
  return {};
}

// Rounded down, so that all but one of the voters is never shown as 100%.
Prose percentage(std::int64_t part, std::int64_t whole) {
  __extension__ using Wide = __int128;
  const Wide tenths = std::min<Wide>(Wide{part} * 1000 / whole, INT64_MAX);
  return say("{}%", figure(static_cast<std::int64_t>(tenths), 1));
}

}  // namespace

Prose verdict(const record::Record& record, const ContestView& contest) {
  const Candidates elected = contest.elected();
  if (elected.empty()) {
    return say("{}: {}.", strong("Nobody is elected"), why_unfilled(record, contest));
  }
  Prose words = say("{} {} elected.", strong(contest.names(elected)),
                    one_or_more(elected.size(), "is", "are"));
  if (contest.record.status != Status::filled) {
    const std::size_t unfilled = contest.record.spec.seats - elected.size();
    words += say("{} of the {} seats {} unfilled: {}.", numeral(unfilled),
                 numeral(contest.record.spec.seats), one_or_more(unfilled, "is", "are"),
                 why_unfilled(record, contest));
  }
  return words;
}

const char* how_settled(const ContestView& contest) {
  return contest.record.spec.tiebreak.method == count::Tiebreak::Method::order
             ? "the order of priority in the election's rules"
             : "lot";
}

Prose account(const ContestView& contest) {
  const ballot::Totals& totals = contest.record.totals;
  const ballot::Account& ballots = totals.ballots;
  Prose words = say("{} read: {} counted, {} blank, {} rejected.", how_many(ballots.read, "ballot"),
                    figure(ballots.counted), figure(ballots.blank), figure(ballots.rejected));
  if (totals.weighted) {
    words +=
        say("Ballots are weighted: those counted carry {}.", contest.votes_in_words(totals.votes));
  }
  std::vector<Prose> aside;
  if (ballots.ruled_invalid > 0)
    aside.push_back(say("{} ruled invalid", figure(ballots.ruled_invalid)));
  if (ballots.redacted > 0) aside.push_back(say("{} redacted", figure(ballots.redacted)));
  if (ballots.set_aside > 0) aside.push_back(say("{} by a ruling", figure(ballots.set_aside)));
  if (ballots.not_on_roll > 0)
    aside.push_back(say("{} not on the roll", figure(ballots.not_on_roll)));
  if (ballots.superseded > 0)
    aside.push_back(
        say("{} superseded by another from the same voter", figure(ballots.superseded)));
  if (!aside.empty()) words += say("Further records were set aside: {}.", listed(aside));
  return words;
}

Prose turnout(const record::Record& record, const ContestView& contest) {
  const spec::Election& election = record.election;
  const std::int64_t read = contest.record.totals.ballots.read;
  Prose words;
  if (election.eligible_voters.value_or(0) > 0) {
    words = say("{} from {} ({}).", how_many(read, "ballot"),
                how_many(*election.eligible_voters, "eligible voter"),
                percentage(read, *election.eligible_voters));
  }
  if (election.quorum) {
    const bool met = contest.record.status != Status::no_quorum && read >= *election.quorum;
    words += say("The quorum of {} was {}.", how_many(*election.quorum, "ballot"),
                 met ? "met" : "not met");
  }
  return words;
}

}  // namespace stablevote::report
