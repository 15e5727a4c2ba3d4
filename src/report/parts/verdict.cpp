// The result in a few sentences, for the certificate and the terminal.
#include <algorithm>

#include "report/parts/parts.hpp"

namespace stablevote::report {
namespace {

using record::Status;

const char* settled(const Contest& contest) {
  return contest.record.spec.tiebreak.method == count::Tiebreak::Method::order
             ? "the order of priority in the election's rules"
             : "lot";
}

Prose why_unfilled(const record::Record& record, const Contest& contest) {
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

Prose beats_everyone(const Contest& contest, Candidate winner, const Candidates& others) {
  const Candidate closest = contest.hardest_match(winner, others);
  if (others.size() == 1) {
    return say("{} beats {} head to head, by {}.", contest.name(winner), contest.name(closest),
               contest.score(winner, closest));
  }
  return say("{} beats every other {} head to head; the closest match is against {}, won by {}.",
             contest.name(winner),
             others.size() + 1 == contest.size() ? "candidate" : "remaining candidate",
             contest.name(closest), contest.score(winner, closest));
}

Prose alone_undefeated(const Contest& contest, Candidate winner, const Candidates& others) {
  const Candidates lost_to = contest.who_beats(winner, others);
  if (lost_to.empty()) {
    return say("{} is the only one who loses to nobody", contest.name(winner));
  }
  if (lost_to.size() == 1) {
    return say(
        "{}'s one loss, to {} by {}, is excused as the weakest link in a cycle of wins, while "
        "every rival has a loss that stands",
        contest.name(winner), contest.name(lost_to[0]),
        contest.votes_in_words(contest.margins(lost_to[0], winner)));
  }
  return say(
      "each of {}'s {} losses is excused as the weakest link in a cycle of wins, while every "
      "rival has a loss that stands",
      contest.name(winner), numeral(lost_to.size()));
}

// Under smith-stable, a claim is one among the leading group alone.
const char* scope(const count::Seat& seat, const count::Step& step) {
  return step.standing.size() < seat.standing.size() ? "within the leading group " : "";
}

Prose how_it_fares(const Contest& contest, Votes margin, const Prose& rival) {
  if (margin > 0) return say("beats {} by {}", rival, contest.votes_in_words(margin));
  if (margin < 0) return say("loses to {} by only {}", rival, contest.votes_in_words(-margin));
  return say("is level with {}", rival);
}

Prose strongest_claim(const Contest& contest, const count::Step& step, const count::Match& match) {
  const bool only_unbeaten = contest.counts_by(count::Method::stable_weak_condorcet) &&
                             contest.who_beats(match.a, step.standing).empty();
  const Prose& b = contest.name(match.b);
  const bool excused = match.margin < 0 && !contest.counts_by(count::Method::simple_stable);
  const Prose against = say("{}{}", how_it_fares(contest, match.margin, b),
                            excused ? ", the weakest link in a cycle of wins" : "");
  const bool alone = contest.record.trace->step(match.step).winners.size() == 1;
  return say("{} would {} if {} were left out, and {}; no {} has so strong a claim",
             contest.name(match.a), alone ? "win" : "tie for the win", b, against,
             only_unbeaten ? "other unbeaten candidate" : "rival");
}

Prose equal_claims(const Contest& contest, const count::Seat& seat, const count::Step& step) {
  const Candidates& tied = step.winners;
  if (step.standing.size() == 2) {
    return say("{} are level head to head, with {} each{}.", contest.names(tied),
               contest.votes_in_words(contest.record.totals.pairwise[tied[0]][tied[1]]),
               seat.standing.size() > 2 ? ", and both beat everyone else" : "");
  }
  const count::Match* match = winning_match(step, tied.front());
  if (match == nullptr) {
    return say("{} are level with each other head to head{}.", contest.some_names(tied),
               seat.standing.size() > tied.size()
                   ? ", and have the same margin against everyone else"
                   : "");
  }
  return say(
      "Nobody beats every rival head to head, and {}{} have equally strong claims: each would win "
      "or tie if one rival were left out, and {}.",
      scope(seat, step), contest.some_names(tied),
      how_it_fares(contest, match->margin, "that rival"));
}

// Rounded down, so that all but one of the voters is never shown as 100%.
Prose percentage(std::int64_t part, std::int64_t whole) {
  __extension__ using Wide = __int128;
  const Wide tenths = std::min<Wide>(Wide{part} * 1000 / whole, INT64_MAX);
  return say("{}%", figure(static_cast<std::int64_t>(tenths), 1));
}

}  // namespace

Prose verdict(const record::Record& record, const Contest& contest) {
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

Prose ties(const Contest& contest) {
  constexpr std::size_t most_told = 3;
  const std::vector<count::Seat>& seats = contest.record.seats;
  Prose words;
  std::size_t told = 0;
  std::vector<Prose> untold;
  for (std::size_t i = 0; i < seats.size(); ++i) {
    const count::Seat& seat = seats[i];
    if (!contest.was_tied(seat)) continue;
    if (seat.placed != seat.elected) continue;
    if (seat.harmless_tie) {
      words += say("{} tied, but the same members are elected however the tie falls.",
                   contest.some_names(seat.winners));
      continue;
    }
    if (seat.elected && ++told > most_told) {
      untold.push_back(numeral(i + 1));
      continue;
    }
    words += say("{} tied{}.", contest.some_names(seat.winners),
                 contest.has_seats() ? say(" for seat {}", numeral(i + 1)) : Prose());
    words += seat.elected ? say("The tie was settled for {} by {}.", contest.name(*seat.elected),
                                settled(contest))
                          : Prose("The election's rules give no tiebreak, so the tie stands.");
  }
  if (!untold.empty()) {
    words +=
        say("{} {} {} also tied, and settled by {}.", one_or_more(untold.size(), "Seat", "Seats"),
            listed(untold), one_or_more(untold.size(), "was", "were"), settled(contest));
  }
  const count::Tiebreak& rule = contest.record.spec.tiebreak;
  if (told > 0 && rule.method == count::Tiebreak::Method::lot && rule.seed.empty()) {
    words += "No seed was given, so the order of the lots was predictable.";
  }
  return words;
}

Prose reason(const Contest& contest, const count::Seat& seat) {
  if (seat.winners.size() > 1)
    return equal_claims(contest, seat, contest.record.trace->step(seat.step));
  const Candidate winner = seat.winners.at(0);
  const Candidates others = without(seat.standing, {winner});
  if (others.empty()) {
    return say("{} is the only candidate {}.", contest.name(winner),
               contest.size() == 1 ? "standing" : "left");
  }
  if (seat.smith_set.size() == 1) return beats_everyone(contest, winner, others);

  // Being the only one undefeated is the plainer reason, whichever walk was taken.
  const bool suffices =
      seat.undefeated.size() == 1 && !contest.counts_by(count::Method::simple_stable);
  const count::Step step = contest.record.trace->step(seat.step);
  const count::Match* match = suffices ? nullptr : winning_match(step, winner);
  return say("Nobody beats every rival head to head, but {}.",
             match != nullptr
                 ? say("{}{}", scope(seat, step), strongest_claim(contest, step, *match))
                 : alone_undefeated(contest, winner, others));
}

Prose account(const Contest& contest) {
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
    aside.push_back(say("{} superseded by the same voter's", figure(ballots.superseded)));
  if (!aside.empty()) words += say("Further records were set aside: {}.", listed(aside));
  return words;
}

Prose turnout(const record::Record& record, const Contest& contest) {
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
