#include <set>

#include "ballot/box.hpp"
#include "base/error.hpp"
#include "base/text.hpp"
#include "count/seats.hpp"
#include "count/tiebreak.hpp"
#include "stablevote/stablevote.hpp"

namespace stablevote {
namespace {

template <typename Enum>
Enum option(std::string_view name, const std::string& word) {
  if (const auto value = from_word<Enum>(word)) return *value;
  throw bad_input("{} must be {}, not {}.", name, list_in_words(all_words<Enum>(), "or"),
                  quote(word));
}

ballot::Totals add_up(const std::vector<std::string>& candidates,
                      const std::vector<RankedBallot>& ballots, ballot::Unranked unranked) {
  ballot::Setup setup{.rules = {.unranked = unranked}};
  std::set<std::string> distinct;
  for (const std::string& name : candidates) {
    if (tidy(name).empty() || !distinct.insert(fold(name)).second) {
      throw bad_input("The candidate {} has no name, or is listed twice.", quote(name));
    }
    setup.entrants.push_back({tidy(name)});
  }
  ballot::BallotBox box(std::move(setup));
  std::vector<ballot::Mark> marks;
  for (const auto& [ranking, count] : ballots) {
    if (count < 0) throw bad_input("A ballot's count is {}, which is below 0.", count);
    marks.clear();
    for (ballot::Rank rank = 1; rank <= ranking.size(); ++rank) {
      for (const std::string& name : ranking[rank - 1]) {
        if (!box.knows(name)) {
          throw bad_input("{} is not a candidate.{}", quote(name), did_you_mean(name, candidates));
        }
        marks.push_back({rank, box.label(name)});
      }
    }
    box.cast({.marks = marks, .count = count});
  }
  return box.close().totals;
}

}  // namespace

CountResult count_ballots(const std::vector<std::string>& candidates,
                          const std::vector<RankedBallot>& ballots, const CountOptions& options) {
  const auto method = option<count::Method>("method", options.method);
  if (options.seats == 0) throw bad_input("There must be at least one seat.");
  const ballot::Totals totals =
      add_up(candidates, ballots, option<ballot::Unranked>("unranked", options.unranked));
  CountResult result{.pairwise = totals.pairwise};
  if (totals.votes == 0) return result;

  const auto by_lot = [&](const Candidates& tied) {
    return count::break_tie({.seed = options.seed}, options.contest_id, totals.candidates, tied);
  };
  const auto seats = count::fill_seats(count::Margins(totals.pairwise), options.seats, by_lot,
                                       {.method = method, .max_steps = options.max_steps});
  for (const Candidate winner : seats.front().winners) result.winners.push_back(candidates[winner]);
  for (const count::Seat& seat : seats) result.elected.push_back(candidates[*seat.elected]);
  return result;
}

}  // namespace stablevote
