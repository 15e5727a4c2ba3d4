#include "report/outline.hpp"

#include <deque>

namespace stablevote::report {
namespace {

class Outliner {
 public:
  explicit Outliner(const record::CountedContest& contest) : contest_(contest) {}

  Outline run() {
    for (const count::Seat& seat : contest_.seats) {
      outline_.deciding.emplace_back();
      for (const Candidate winner : seat.winners) follow(seat.step, winner);
    }
    if (contest_.trace->size() <= most_steps) {
      for (count::StepNumber number = 1; number <= contest_.trace->size(); ++number)
        add_side(number);
    } else {
      add_nearest();
    }
    return std::move(outline_);
  }

 private:
  // False if it is held already, or there is no room.
  bool hold(count::StepNumber number) {
    if (outline_.steps.size() == most_steps || outline_.steps.contains(number)) return false;
    outline_.steps.emplace(number, contest_.trace->step(number));
    unexplored_.push_back(number);
    return true;
  }

  void follow(count::StepNumber number, Candidate winner) {
    for (;;) {
      if (hold(number)) outline_.deciding.back().push_back(number);
      const auto held = outline_.steps.find(number);
      if (held == outline_.steps.end()) {
        outline_.deciding_is_whole = false;
        return;
      }
      const count::Match* match = winning_match(held->second, winner);
      if (match == nullptr) return;
      number = match->step;
    }
  }

  void add_side(count::StepNumber number) {
    if (hold(number)) outline_.side.insert(number);
  }

  void add_nearest() {
    for (; !unexplored_.empty(); unexplored_.pop_front()) {
      for (const count::Match& match : outline_.steps.at(unexplored_.front()).matches) {
        if (match.step != 0) add_side(match.step);
      }
    }
  }

  const record::CountedContest& contest_;
  Outline outline_;
  std::deque<count::StepNumber> unexplored_;
};

}  // namespace

Outline outline_of(const record::CountedContest& contest) {
  return contest.seats.empty() ? Outline() : Outliner(contest).run();
}

}  // namespace stablevote::report
