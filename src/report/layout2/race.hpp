// One count of a contest with its deciding chain, and the phrases that it is told in.
#pragma once

#include <vector>

#include "count/crux.hpp"
#include "count/upset.hpp"
#include "report/contest.hpp"
#include "report/layout2/weak_spots.hpp"

namespace stablevote::report::layout2 {

// Matches that cost a rival the count: with the winner's margins in them, the rival would win or
// tie.
struct Setback {
  Candidates opponents;  // the weakest result first
  bool would_tie = false;
};

class Race {
 public:
  // What a count is for. They are places if a bylaw parts the finishing order from the seats.
  enum class Prize { the_only_seat, seat, place };

  Race(const ContestView& of, std::size_t count_index, Prize what_for);

  const ContestView& contest;
  const std::size_t index;  // among the contest's counts
  const Prize prize;
  const count::Seat& seat;
  const Candidate winner;  // in a tie, the one whom the tiebreak chose, or else the first
  const count::DecidingChain chain;

  bool is_tie() const { return seat.winners.size() > 1; }
  bool is_plain() const { return seat.smith_set.size() == 1; }  // one beats every other
  bool has_rival() const { return seat.standing.size() > 1; }
  bool knows_defeats() const { return !contest.counts_by(count::Method::simple_stable); }
  const std::vector<count::Crux>& cruxes() const { return cruxes_; }  // the closest rival first
  const count::Crux& closest() const { return cruxes_.front(); }

  // Null in a record of format 1, and wherever nothing can change the winners.
  const count::Upset* upset() const;
  const Candidates& winners_after_upset() const;  // none if that count is too long
  Votes one_vote() const;
  Candidates contenders() const;  // the winners, and whoever only a stronger claim could stop
  Candidates others(Candidate rival) const;  // all who stand, but for the winner and that rival
  Candidates does_better(Candidate a, Candidate b) const;  // against whom a does, but for those two

  // The winner's weak spots against a rival's, if they account for the crux, or for a tie of two.
  std::optional<Comparison> comparison_at(const count::Crux& crux) const;
  bool weighs_their_own_match(const count::Crux& crux) const;  // that comparison cancels it
  Candidate decider(const count::Crux& crux) const;            // the opponent whom the reason names

  // Sought only for the closest rival, and only where weak spots do not account for the crux.
  const Setback* setback_of(Candidate rival) const;

  bool is_numbered() const { return prize != Prize::the_only_seat; }
  Prose mention() const;                     // "seat 2"
  Prose label() const;                       // "Seat 2"
  Prose labelled(const Prose& words) const;  // with that in front, if there are several

  const Prose& name(Candidate candidate) const { return contest.name(candidate); }

  // "beats B by 4 votes", "is level with B" or "loses to B by 1 vote".
  Prose fares(Candidate a, Candidate b, const char* by = "by") const;

  // "a win by 4", "a draw" or "a loss by 1".
  Prose outcome(Votes margin) const;
  Prose outcome(Candidate a, Candidate b) const { return outcome(contest.margins(a, b)); }

  // "A beats B by 6, B beats C by 4, and C beats A by 2": the cycle that excuses a's loss to b.
  Prose cycle(Candidate a, Candidate b, const Candidates& among) const;
  Prose cycle(Candidate a, Candidate b) const { return cycle(a, b, seat.standing); }

  // Why it is not enough that one beats the other. Empty if they do not.
  Prose answer_to(Candidate ahead, Candidate beaten, const Candidates& among) const;
  Prose answer_to(Candidate ahead, Candidate beaten) const {
    return answer_to(ahead, beaten, seat.standing);
  }

  // A shortest chain of wins, each by `least` or more. Empty if there is none.
  std::vector<Candidate> chain_of_wins(const MarginOf& margin, Candidate from, Candidate to,
                                       Votes least) const;

  // The strongest chain from a rival back to whoever ruled them out. Empty if there is none.
  std::vector<Candidate> way_back(const count::Crux& crux) const;

  // "A beats B by 6 and B beats C by 4".
  Prose in_words(const MarginOf& margin, const std::vector<Candidate>& path,
                 const char* beats = "beats") const;

  Prose signed_margin(Candidate a, Candidate b) const;   // "+4"
  Prose margin_against(Candidate a, Candidate b) const;  // "A's +4 against B"

  // The margins by which the tied winners won a step that has matches.
  Prose equal_claims(const count::Step& step) const;

  // "of only A, B and C" or "without D", whichever is shorter to say.
  Prose field(std::size_t depth) const;

  // The matches of a rival that were tried in that step of the chain, the largest first. For
  // one who is not among its winners, all of them failed.
  std::vector<count::Match> tried_matches(std::size_t depth, Candidate rival) const;

 private:
  Candidate parted_by(const count::Crux& crux) const;  // the opponent at the crux
  std::optional<Comparison> comparison_in_chain(const count::Crux& crux) const;
  std::optional<Setback> find_setback() const;

  std::uint64_t steps_to_spare() const;

  std::vector<count::Crux> cruxes_;
  std::optional<Setback> setback_;
  mutable std::optional<Candidates> after_upset_;  // counted when first asked for: most never are
};

// The counts that bear on who is elected: none without a quorum, nor those that only carry the
// finishing order further.
using Races = std::vector<Race>;
Races races_of(const ContestView& contest);

// The last count, and the latest others in which nobody beat every rival; in their order.
std::vector<const Race*> worth_telling(const Races& races, std::size_t most);

}  // namespace stablevote::report::layout2
