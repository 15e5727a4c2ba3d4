// Works out from the margins and the earlier lines what each line of a trace must say, by the rules
// of audit/trace.md. This is a second reading of the method on purpose: it has no recursion, and of
// the engine's code it uses only two containers.
#include <algorithm>
#include <limits>
#include <tuple>

#include "count/candidate_set.hpp"
#include "count/memo.hpp"
#include "record/trace_defeats.hpp"
#include "record/trace_fault.hpp"
#include "record/trace_file.hpp"
#include "record/trace_reader.hpp"

namespace stablevote::record {

namespace {

using count::Decision;
using count::Match;
using count::Method;
using count::Outcome;
using count::Step;

constexpr Votes any_margin = std::numeric_limits<Votes>::min();

template <typename Set>
class Checker {
 public:
  Checker(const count::Margins& margins, Method method, count::Walk walk, TraceReader& reader)
      : margins_(margins),
        defeats_(margins),
        method_(method),
        short_(count::walk_taken(method, walk) == count::Walk::short_walk),
        reader_(reader) {}

  void check_line(const Step& found) {
    standing_ = Set(found.standing);
    if (standing_.empty()) throw fault(found, "has nobody standing");
    if (checked_.find(standing_) != nullptr) throw fault(found, "repeats an earlier sub-election");
    const bool bystanders_allowed = short_ && method_ != Method::stable_weak_condorcet;
    core_ = bystanders_allowed ? standing_ - Set(found.bystanders) : standing_;

    checked_.prefetch(standing_, core_);
    derive(found);
    if (found != due_) throw fault(found, step_fault(found, due_));
    if (core_ != standing_) check_core(found);
    checked_.put(standing_, {found.number, undefeated_, winners_, core_});
  }

  void check_seat(const count::Seat& seat, std::size_t number, const std::string& name) const {
    const Candidates among =
        method_ == Method::smith_stable ? smith_set(Set(seat.standing)).list() : seat.standing;
    const Checked* step = checked_.find(Set(among));
    if (step == nullptr) {
      throw difference("{}: the step that decides seat {}, among candidates {}, is missing.", name,
                       number, listed(among));
    }
    if (step->number != seat.step) {
      throw difference("{}: seat {} is decided by step {}, but the result says step {}.", name,
                       number, step->number, seat.step);
    }
    if (step->winners.list() != seat.winners) {
      throw difference("{}: the winners of seat {} are candidates {}, but the result says {}.",
                       name, number, listed(step->winners.list()), listed(seat.winners));
    }
  }

 private:
  struct Checked {
    count::StepNumber number = 0;
    Set undefeated;
    Set winners;
    Set core;
  };

  Error fault(const Step& step, const std::string& what) const {
    return reader_.fault(fmt::format("step {} {}", step.number, what));
  }

  // Fills due_, undefeated_ and winners_.
  void derive(const Step& found) {
    due_.number = found.number;
    standing_.list_into(due_.standing);
    (standing_ - core_).list_into(due_.bystanders);
    due_.defeats.clear();
    due_.matches.clear();

    undefeated_ = standing_;
    for (const Candidate a : method_ == Method::simple_stable ? Set() : standing_) {
      if (const auto by = defeats_.named(a, standing_, standing_)) {
        due_.defeats.push_back({a, *by});
        undefeated_.remove(a);
      }
    }
    const Set unbeaten =
        method_ == Method::stable_weak_condorcet ? over_all(undefeated_, 0) : Set();
    const Set condorcet_winner = over_all(undefeated_, 1);

    const auto decide = [&](Decision decision, const Set& winners) {
      due_.decision = decision;
      winners_ = winners;
    };
    if (standing_.has_one()) {
      decide(Decision::sole_candidate, standing_);
    } else if (condorcet_winner.has_one()) {
      decide(Decision::condorcet_winner, condorcet_winner);
    } else if (unbeaten.has_one()) {
      decide(Decision::sole_unbeaten, unbeaten);
    } else if (short_ && alike(undefeated_)) {
      decide(undefeated_.has_one() ? Decision::sole_undefeated : Decision::interchangeable,
             undefeated_);
    } else {
      decide(Decision::match, {});
      const Set contenders = !unbeaten.empty() ? unbeaten : short_ ? undefeated_ : standing_;
      // A true line's last match shows how much of the list is needed.
      if (!found.matches.empty()) {
        try_matches(found, contenders, margins_(found.matches.back().a, found.matches.back().b));
      }
      if (winners_.empty()) try_matches(found, contenders, any_margin);
    }
    winners_.list_into(due_.winners);
  }

  // Those of the group whose margin over everyone else standing is at least this.
  Set over_all(const Set& group, Votes margin) const {
    Set found;
    for (const Candidate a : group) {
      found.add_if(standing_.without(a).within(defeats_.at_least(a, margin)), a);
    }
    return found;
  }

  bool alike(const Set& group) const {
    const Candidate first = group.first();
    for (const Candidate a : group.without(first)) {
      for (const Candidate c : standing_) {
        if (margins_(a, c) != margins_(first, c)) return false;
      }
    }
    return true;
  }

  void try_matches(const Step& found, const Set& contenders, Votes least_margin) {
    std::vector<Match>& list = due_.matches;
    list.clear();
    for (const Candidate a : contenders) {
      for (const Candidate b : defeats_.at_least(a, least_margin) & standing_) {
        list.push_back({.a = a, .b = b, .margin = margins_(a, b)});
      }
    }
    std::sort(list.begin(), list.end(), [](const Match& x, const Match& y) {
      return std::tie(y.margin, x.a, x.b) < std::tie(x.margin, y.a, y.b);
    });

    const Set said_to_win(found.winners);
    for (std::size_t i = 0; i < list.size(); ++i) {
      if (!winners_.empty() && list[i].margin < list[i - 1].margin) return list.resize(i);
      Match& match = list[i];
      const Set rest = standing_.without(match.b);
      if (winners_.has(match.a)) {
        match.outcome = Outcome::already_won;
      } else if (!core_.has(match.b) && !said_to_win.has(match.a)) {
        match.outcome = Outcome::bystander;
      } else if (!short_ && method_ != Method::simple_stable &&
                 defeats_.defeats(match.b, match.a, standing_)) {
        match.outcome = Outcome::not_considered;
      } else if (const Checked* step = checked_.find(rest);
                 step != nullptr && (!short_ || step->undefeated.has(match.a))) {
        match.outcome = step->winners.has(match.a) ? Outcome::wins : Outcome::loses;
        match.step = step->number;
        winners_.add_if(match.outcome == Outcome::wins, match.a);
      } else if (const auto by = short_ ? defeats_.named(match.a, rest, rest) : std::nullopt) {
        match.outcome = Outcome::defeated_without;
        match.by = *by;
      } else {
        throw fault(found, fmt::format("needs the sub-election without candidate {} for the match "
                                       "{} vs. {}, but that step is missing or out of order",
                                       match.b, match.a, match.b));
      }
    }
  }

  // The conditions C1 to C5, under which the bystanders cannot change the winners.
  void check_core(const Step& step) const {
    const auto require = [&](bool holds, const char* condition, Candidate who) {
      if (holds) return;
      throw fault(step, fmt::format("does not prove its bystanders: condition {} fails for "
                                    "candidate {}",
                                    condition, who));
    };
    for (const Candidate a : winners_) require(core_.has(a), "C1", a);
    for (const Match& match : step.matches) {
      if (match.outcome != Outcome::wins) continue;
      require(!defeats_.defeats(match.b, match.a, core_.with(match.b)), "C5", match.a);
    }
    for (const Match& match : step.matches) {
      const bool won = match.outcome == Outcome::wins;
      if (!won && winners_.has_one() && winners_.has(match.a)) continue;
      const Set rest = standing_.without(match.b);
      if (won || match.outcome == Outcome::loses) {
        const Checked& without = *checked_.find(rest);
        require(without.core.within(core_) && (core_.has(match.b) || without.winners == winners_),
                "C2", match.a);
      }
      if (match.outcome == Outcome::defeated_without) {
        require(defeats_.named(match.a, core_ & rest, rest).has_value(), "C3", match.a);
      }
    }
    const Votes deciding = step.matches.empty() ? any_margin : step.matches.back().margin;
    for (const auto& [a, by] : step.defeats) {
      require(core_.has(by) || (defeats_.at_least(a, deciding) & core_).empty() ||
                  defeats_.named(a, core_, standing_).has_value(),
              "C4", a);
    }
  }

  // Whoever can reach all the others by wins and draws.
  Set smith_set(const Set& standing) const {
    Set members;
    for (const Candidate a : standing) {
      Set reached = Set().with(a);
      for (Set visited; visited != reached;) {
        const Candidate c = (reached - visited).first();
        visited.add(c);
        reached = reached | (defeats_.at_least(c, 0) & standing);
      }
      members.add_if(reached == standing, a);
    }
    return members;
  }

  const count::Margins& margins_;
  Defeats<Set> defeats_;
  Method method_;
  bool short_;
  TraceReader& reader_;
  count::Memo<Set, Checked> checked_;

  // Of the line in hand.
  Set standing_;
  Set core_;  // those standing who are not bystanders
  Set undefeated_;
  Set winners_;
  Step due_;
};

}  // namespace

TraceFile check_trace(const std::filesystem::path& path, const std::string& name,
                      const count::Margins& margins, Method method, count::Walk walk,
                      const std::vector<count::Seat>& seats, const Progress& progress) {
  const auto known = [&](Candidate c) { return c < margins.size(); };
  const auto sound = [&](const count::Seat& seat) {
    return std::all_of(seat.standing.begin(), seat.standing.end(), known);
  };
  if (margins.size() > max_candidates || !std::all_of(seats.begin(), seats.end(), sound)) {
    throw difference("{}: the result has candidates that no count can have had.", name);
  }

  TraceReader reader(path, name, margins.size(), progress);
  count::with_set_for(margins.size(), [&]<typename Set>(Set) {
    Checker<Set> checker(margins, method, walk, reader);
    for (Step step; reader.next(step);) {
      checker.check_line(step);
      reader.place(step);
    }
    for (std::size_t i = 0; i < seats.size(); ++i) checker.check_seat(seats[i], i + 1, name);
  });
  return reader.finish(seats);
}

}  // namespace stablevote::record
