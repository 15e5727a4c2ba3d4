// The parts of the report, in the order in which it has them. Each is a file of this folder.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "report/contest.hpp"
#include "report/outline.hpp"

namespace stablevote::report {

using Style = Paragraph::Style;

// Past this many files, precincts or inputs, the report leaves the rest to result.json.
inline constexpr std::size_t most_rows = 5000;

// verdict.cpp: the result in a few sentences.
Prose verdict(const record::Record& record, const Contest& contest);
Prose ties(const Contest& contest);
Prose reason(const Contest& contest, const count::Seat& seat);
Prose account(const Contest& contest);
Prose turnout(const record::Record& record, const Contest& contest);

// rulings.cpp
Prose ruling_in_words(const record::Record& record, const spec::Ruling& ruling);
Prose effect_of_rulings(const record::Contest& contest);  // empty if none bears on it
void add_rulings(Section& page, const record::Record& record);

Section certificate(const record::Record& record, const std::vector<Contest>& contests);
std::optional<Section> recount(const record::Record& record);
std::optional<Section> warnings(const record::Record& record, const std::vector<Contest>& contests);

Prose method_name(count::Method method);
Section method(const std::vector<Contest>& contests);

std::optional<Section> seating(const Contest& contest);
Section head_to_head(const Contest& contest);

// count.cpp. The first section of each is the heading of the rest.
std::vector<Section> deciding_steps(const Contest& contest, const Outline& outline);
std::vector<Section> side_steps(const Contest& contest, const Outline& outline);

// step.cpp. A step lists at most so many of the losses that are no defeats.
class StepWriter {
 public:
  explicit StepWriter(const Contest& contest) : contest_(contest) {}
  void know(const count::Step& step) { winners_[step.number] = step.winners; }
  Section write(const count::Step& step, std::size_t most_excuses);

 private:
  const Candidates& winners_of(count::StepNumber number);
  List::Item in_words(const count::Step& step, std::span<const count::Match> run);
  List matches(const count::Step& step);

  const Contest& contest_;
  std::map<count::StepNumber, Candidates> winners_;
};

std::optional<Section> losers(const Contest& contest);
Prose tiebreak_rule(const Contest& contest);
std::optional<Section> tiebreak(const Contest& contest);
std::optional<Section> closeness(const Contest& contest);

// ballots.cpp
Section ballots(const record::Record& record, const Contest& contest);
Section inputs(const record::Record& record);

Section rules(const Contest& contest);

Section checking(const record::Record& record);

}  // namespace stablevote::report
