// Works out from the margins what each line of a trace must say, by the rules of audit/trace.md.
// This is a second reading of the method on purpose: of the engine it uses only the type of a set.
#include <algorithm>
#include <unordered_map>

#include "count/candidate_set.hpp"
#include "record/trace_file.hpp"
#include "record/trace_reader.hpp"

namespace stablevote::record {

namespace {

using count::Decision;
using count::Method;
using count::Outcome;

template <typename Set>
class Checker {
 public:
  struct Checked {
    count::StepNumber number = 0;
    Set winners;
  };

  Checker(const count::Margins& margins, Method method, count::Walk walk, TraceReader& reader)
      : margins_(margins),
        method_(method),
        short_(count::walk_taken(method, walk) == count::Walk::short_walk),
        reader_(reader) {}

  const TraceReader::Seen seen = [this](const Candidates& standing) {
    return checked_.contains(Set(standing));
  };

  Checked check(const Set& standing) {
    if (const auto known = checked_.find(standing); known != checked_.end()) return known->second;
    count::Step step{.number = ++opened_, .standing = standing.list()};
    Set undefeated, unbeaten, winners;
    for (const Candidate a : standing) {
      const auto by = defeater(a, standing);
      if (by)
        step.defeats.push_back({a, *by});
      else
        undefeated.add(a);
      Votes least = 1;
      for (const Candidate b : standing.without(a)) least = std::min(least, margins_(a, b));
      if (least > 0) winners.add(a);
      if (least >= 0 && method_ == Method::stable_weak_condorcet) unbeaten.add(a);
    }
    if (!winners.empty()) {
      step.decision = standing.has_one() ? Decision::sole_candidate : Decision::condorcet_winner;
    } else if (unbeaten.has_one()) {
      step.decision = Decision::sole_unbeaten;
      winners = unbeaten;
    } else if (short_ && undefeated.has_one()) {
      step.decision = Decision::sole_undefeated;
      winners = undefeated;
    } else {
      std::vector<count::Match> list;
      for (const Candidate a : !unbeaten.empty() ? unbeaten : short_ ? undefeated : standing) {
        for (const Candidate b : standing.without(a)) list.push_back({a, b, margins_(a, b)});
      }
      std::stable_sort(list.begin(), list.end(),
                       [](auto& x, auto& y) { return x.margin > y.margin; });
      for (count::Match match : list) {
        if (!winners.empty() && match.margin < step.matches.back().margin) break;
        const Set rest = standing.without(match.b);
        std::optional<Candidate> by;
        if (winners.has(match.a)) {
          match.outcome = Outcome::already_won;
        } else if (defeats(match.b, match.a, standing)) {
          match.outcome = Outcome::not_considered;
        } else if (short_ && (by = defeater(match.a, rest))) {
          match.outcome = Outcome::defeated_without;
          match.by = *by;
        } else {
          const Checked without = check(rest);
          match.step = without.number;
          match.outcome = without.winners.has(match.a) ? Outcome::wins : Outcome::loses;
          if (match.outcome == Outcome::wins) winners.add(match.a);
        }
        step.matches.push_back(match);
      }
    }
    step.winners = winners.list();
    reader_.expect(step, seen);
    return checked_[standing] = {step.number, winners};
  }

 private:
  bool defeats(Candidate b, Candidate a, const Set& standing) const {
    return method_ != Method::simple_stable && margins_(b, a) > 0 &&
           count::excusing_chain(margins_, standing.list(), a, b).empty();
  }
  std::optional<Candidate> defeater(Candidate a, const Set& standing) const {
    std::optional<Candidate> by;
    for (const Candidate b : standing) {
      if ((!by || margins_(b, a) >= margins_(*by, a)) && defeats(b, a, standing)) by = b;
    }
    return by;
  }

  struct Hash {
    std::size_t operator()(const Set& set) const noexcept { return set.hash(); }
  };
  const count::Margins& margins_;
  Method method_;
  bool short_;
  TraceReader& reader_;
  std::unordered_map<Set, Checked, Hash> checked_;
  count::StepNumber opened_ = 0;
};

}  // namespace

TraceFile check_trace(const std::filesystem::path& path, const std::string& name,
                      const count::Margins& margins, Method method, count::Walk walk,
                      const std::vector<count::Seat>& seats, const Progress& progress) {
  TraceReader reader(path, name, margins.size(), progress);
  return count::with_set_for(margins.size(), [&]<typename Set>(Set) {
    Checker<Set> checker(margins, method, walk, reader);
    for (const count::Seat& seat : seats) {
      const auto checked = checker.check(Set(method == Method::smith_stable
                                                 ? count::smith_set(margins, seat.standing)
                                                 : seat.standing));
      if (checked.number != seat.step || checked.winners.list() != seat.winners) {
        throw difference("{}: a seat's winners are not those of its step.", name);
      }
    }
    return reader.expect_end(checker.seen);
  });
}

}  // namespace stablevote::record
