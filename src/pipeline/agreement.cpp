#include "pipeline/agreement.hpp"

#include <algorithm>
#include <set>

#include "base/error.hpp"
#include "base/text.hpp"
#include "pipeline/decide.hpp"
#include "pipeline/sources.hpp"

namespace stablevote::pipeline {
namespace {

Error fault(const record::Contest& contest, const std::string& problem) {
  return difference("result.json, contest {}: {}.", quote(contest.spec.id), problem);
}

void check_candidates(const record::Contest& contest) {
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

void check_sources(const std::vector<spec::Source>& sources, const record::Contest& contest,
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
  if (declared && *declared != static_cast<std::uint64_t>(account.read) + account.set_aside) {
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

}  // namespace

void check_against_spec(const spec::Spec& spec, const record::Record& record) {
  for (std::size_t i = 0; i < record.contests.size(); ++i) {
    const record::Contest& contest = record.contests[i];
    check_candidates(contest);
    check_sources(spec.contests[i].sources, contest, record.inputs);
    if (contest.totals.ballots.read > spec.election.eligible_voters.value_or(INT64_MAX)) {
      throw fault(contest, "there are more ballots than eligible voters");
    }
  }
}

void check_standing(const record::Contest& contest) {
  const count::Margins margins(contest.totals.pairwise);
  Candidates standing = margins.everyone();
  for (const count::Seat& seat : contest.seats) {
    if (seat.standing != standing)
      throw fault(contest, "a seat is counted among the wrong candidates");
    if (seat.smith_set != count::smith_set(margins, standing)) {
      throw fault(contest, "the Smith set does not follow from the pairwise table");
    }
    if (seat.undefeated != count::undefeated(margins, standing)) {
      throw fault(contest, "the undefeated candidates do not follow from the pairwise table");
    }
    if (!seat.elected) standing.clear();  // the count ends here
    std::erase(standing, seat.elected);
  }
}

std::int64_t check_elected(const spec::Election& election, const record::Contest& contest) {
  const auto name = [&](std::optional<Candidate> c) {
    return c ? quote(contest.totals.candidates[*c]) : "nobody";
  };
  std::int64_t ties = 0;
  for (const count::Seat& seat : contest.seats) {
    const bool tied = seat.winners.size() > 1;
    if (tied) ++ties;
    if (const auto due = elect(election, contest, seat.winners); seat.elected != due) {
      throw fault(contest,
                  fmt::format("{} is elected, but under election.yaml the {} gives the seat to {}",
                              name(seat.elected), tied ? "tiebreak" : "count", name(due)));
    }
  }
  const std::size_t due = seats_to_count(election, contest);
  const bool left_unfilled = !contest.seats.empty() && !contest.seats.back().elected;
  if (contest.seats.size() > due || (contest.seats.size() < due && !left_unfilled)) {
    throw fault(contest, fmt::format("the number of seats counted is {}, not {}",
                                     contest.seats.size(), due));
  }
  return ties;
}

void check_warnings(const record::Record& record) {
  for (const record::Contest& contest : record.contests) {
    const std::vector<std::string> given = findings(contest.warnings);  // format 1 has no codes
    for (const std::string& doubt : findings(doubts(contest))) {
      if (std::count(given.begin(), given.end(), doubt) == 0) {
        throw fault(contest, "this warning was left out: " + quote(doubt));
      }
    }
  }
}

}  // namespace stablevote::pipeline
