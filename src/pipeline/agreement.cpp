#include "pipeline/agreement.hpp"

#include <algorithm>
#include <set>

#include "base/error.hpp"
#include "base/text.hpp"
#include "input/inputs.hpp"
#include "pipeline/decide.hpp"
#include "pipeline/sources.hpp"

namespace stablevote::pipeline {
namespace {

Error fault(const record::CountedContest& contest, const std::string& problem) {
  return difference("result.json, contest {}: {}.", quote(contest.spec.id), problem);
}

void check_candidates(const record::CountedContest& contest) {
  const std::vector<std::string>& names = contest.totals.candidates;
  std::set<std::string> distinct;
  for (const std::string& name : names) distinct.insert(fold(name));
  std::vector<std::string> declared;
  for (const ballot::Entrant& entrant : contest.spec.candidates) {
    if (!entrant.withdrawn) declared.push_back(entrant.name);
  }
  if (contest.spec.candidates.empty() ? distinct.size() != names.size() : declared != names) {
    throw fault(contest, "the candidates are not those of election.yaml, each once");
  }
  for (const ballot::Entrant& entrant : contest.spec.ruled_on) {
    for (const std::string& name : names) {
      if (ballot::goes_by(entrant, name) && (entrant.withdrawn || name != entrant.name)) {
        throw fault(contest, fmt::format("{} stands in spite of a ruling", quote(name)));
      }
    }
  }
  const count::Tiebreak& tiebreak = contest.spec.tiebreak;
  for (const std::string& name : tiebreak.order) distinct.erase(fold(name));
  if (tiebreak.method == count::Tiebreak::Method::order && !distinct.empty()) {
    throw fault(contest, "a candidate is missing from the tiebreak's order");
  }
  if (!contest.spec.seed_source.empty() && tiebreak.seed.empty()) {
    throw fault(contest, "the seed was never taken from its source");
  }
}

void check_sources(const std::vector<spec::Source>& sources, const record::CountedContest& contest,
                   const std::vector<record::Input>& inputs) {
  std::optional<std::uint64_t> declared = 0;
  for (const spec::Source& source : sources) {
    const auto hash = source_sha256(source.path, inputs);
    if (!hash || (source.sha256 && hash != source.sha256)) {
      throw fault(contest, fmt::format("the inputs lack {} as election.yaml declares it",
                                       quote(source.path)));
    }
    declared =
        declared && source.ballots ? std::optional(*declared + *source.ballots) : std::nullopt;
  }
  const ballot::Account& account = contest.totals.ballots;
  if (account.set_aside > 0 && contest.spec.set_aside.empty()) {
    throw fault(contest, "ballots are set aside, and no ruling says so");
  }
  if (declared && *declared != static_cast<std::uint64_t>(account.cast())) {
    throw fault(contest, "the ballots read are not as many as election.yaml declares");
  }
  std::set<std::string_view> hashed;
  for (const record::Input& input : inputs) hashed.insert(input.file.path);
  for (const ballot::Subtotal& file : contest.totals.files) {
    const auto holds_it = [&](const spec::Source& source) {
      return belongs_to(file.name, source.path);
    };
    if (!hashed.contains(file.name) || std::none_of(sources.begin(), sources.end(), holds_it)) {
      throw fault(contest,
                  fmt::format("ballots come from {}, which is no hashed source of election.yaml",
                              quote(file.name)));
    }
  }
}

void check_roll(const record::Record& record) {
  const std::optional<spec::Roll>& roll = record.election.roll;
  const auto input = std::ranges::find_if(record.inputs, record::is_roll);
  if (std::ranges::count_if(record.inputs, record::is_roll) != (roll ? 1 : 0) ||
      (roll && (input->file.path != input::shown_name(roll->path) ||
                input->file.sha256 != roll->sha256.value_or(input->file.sha256) ||
                record.roll_voters == 0 || record.roll_voters > record.election.eligible_voters))) {
    throw difference("result.json: the roll is not the one that election.yaml declares.");
  }
}

void check_admission(const spec::Election& election, const record::CountedContest& contest) {
  const ballot::Account& account = contest.totals.ballots;
  if (account.not_on_roll > 0 && !election.roll) {
    throw fault(contest, "ballots are not on the roll, and there is no roll");
  }
  if (account.superseded > 0 && !ballot::goes_by_order(election.repeat_votes)) {
    throw fault(contest, "ballots are superseded, and no rule says so");
  }
  if (has_too_many(election, account.read)) {
    throw fault(contest, "there are more ballots than eligible voters");
  }
}

}  // namespace

void check_against_spec(const spec::Spec& spec, const record::Record& record) {
  check_roll(record);
  std::vector<record::Input> ballot_files = record.inputs;
  std::erase_if(ballot_files, record::is_roll);
  for (std::size_t i = 0; i < record.contests.size(); ++i) {
    const record::CountedContest& contest = record.contests[i];
    check_candidates(contest);
    check_sources(spec.contests[i].sources, contest, ballot_files);
    check_admission(record.election, contest);
  }
}

void check_standing(const record::CountedContest& contest) {
  const count::Margins margins(contest.totals.pairwise);
  for (const count::Seat& seat : contest.seats) {
    if (seat.smith_set != count::smith_set(margins, seat.standing)) {
      throw fault(contest, "the Smith set does not follow from the pairwise table");
    }
    if (seat.undefeated != count::undefeated(margins, seat.standing)) {
      throw fault(contest, "the undefeated candidates do not follow from the pairwise table");
    }
  }
}

std::int64_t check_elected(const spec::Election& election, record::CountedContest& contest,
                           Earlier earlier) {
  const auto name = [&](std::optional<Candidate> c) {
    return c ? quote(contest.totals.candidates[*c]) : "nobody";
  };
  // In place of a count that is missing, any winner will do: the first fault is what is reported.
  std::size_t taken = 0;
  bool misplaced = false;
  const auto recorded = [&](const Candidates& standing) {
    if (taken == contest.seats.size() || contest.seats[taken].standing != standing) {
      misplaced = true;
      return count::Seat{.standing = standing, .winners = {standing.front()}};
    }
    count::Seat seat = contest.seats[taken++];
    seat.elected = seat.placed = std::nullopt;
    seat.harmless_tie = false;
    return seat;
  };
  try {
    set_bylaws(election, contest, earlier);
  } catch (const Error& error) {
    throw Error(Error::Kind::difference, error.what());
  }
  count::Seating due = seat_contest(election, contest, contest.totals.pairwise, recorded, {});

  std::int64_t ties = 0;
  for (std::size_t i = 0; i < std::min(due.counts.size(), contest.seats.size()); ++i) {
    const count::Seat &seat = contest.seats[i], &right = due.counts[i];
    const bool tied = seat.winners.size() > 1;
    if (tied) ++ties;
    if (seat.standing != right.standing)
      throw fault(contest, "a seat is counted among the wrong candidates");
    if (seat.elected != right.elected) {
      throw fault(contest,
                  fmt::format("{} is elected, but under election.yaml the {} gives the seat to {}",
                              name(seat.elected),
                              right.placed != right.elected ? "bylaw"
                              : tied                        ? "tiebreak"
                                                            : "count",
                              name(right.elected)));
    }
    if (seat != right) {
      throw fault(contest,
                  fmt::format("place {} goes to {}{}, and not as the record says", i + 1,
                              name(right.placed), right.harmless_tie ? " in a harmless tie" : ""));
    }
  }
  if (misplaced || due.counts.size() != contest.seats.size()) {
    throw fault(contest, fmt::format("the number of seats counted is {}, and the rules call for {}",
                                     contest.seats.size(), misplaced ? "more" : "fewer"));
  }
  contest.finishes = std::move(due.finishes);
  return ties;
}

void check_warnings(const record::Record& record) {
  for (const record::CountedContest& contest : record.contests) {
    const std::vector<std::string> given = findings(contest.warnings);  // format 1 has no codes
    for (const std::string& doubt : findings(doubts(contest))) {
      if (std::count(given.begin(), given.end(), doubt) == 0) {
        throw fault(contest, "this warning was left out: " + quote(doubt));
      }
    }
  }
}

}  // namespace stablevote::pipeline
