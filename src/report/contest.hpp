// A contest's record, with the names and figures that every part of the report speaks in.
#pragma once

#include <set>
#include <string>
#include <vector>

#include "record/record.hpp"
#include "report/document.hpp"

namespace stablevote::report {

class ContestView {
 public:
  enum class Names { as_given, readable };  // never a bare number, nor a whole paragraph

  // `place` counts from 1 among several contests, and is 0 for the only one.
  explicit ContestView(const record::CountedContest& contest, Names names = Names::readable,
                       std::size_t place = 0);

  const record::CountedContest& record;
  const count::Margins margins;

  Prose title() const;
  std::size_t size() const { return names_.size(); }
  bool has_seats() const { return record.spec.seats > 1; }  // more than one
  bool counts_by(count::Method method) const { return record.spec.method == method; }
  Candidates elected() const;  // in the order of their seats
  bool was_tied(const count::Seat& seat) const;
  Candidates who_beats(Candidate a, const Candidates& standing) const;
  Candidate hardest_match(Candidate a, const Candidates& standing) const;  // a's smallest margin

  const Prose& name(Candidate candidate) const { return names_.at(candidate); }
  Prose name_in_full(Candidate candidate) const;  // empty unless name() is a label for it
  Prose name_of(const std::string& withdrawn) const;
  Prose names(const Candidates& candidates) const;
  Prose some_names(const Candidates& candidates) const;  // a long list is cut short

  Prose votes(Votes units) const;
  Prose votes_in_words(Votes units) const;  // "1 vote"
  Prose margin(Candidate a, Candidate b) const { return votes(margins(a, b)); }
  Prose score(Candidate a, Candidate b) const;  // "7 votes to 4"

  // "A beats B by 6, who beats C by 4". Empty if b defeats a.
  Prose excuse(const Candidates& standing, Candidate a, Candidate b) const;

  // A part of the report on this contest, and a link to it.
  Section section(std::string_view part, Prose heading) const;
  std::string id(std::string_view part) const;
  int level() const { return place_ == 0 ? 2 : 3; }

  // "step 3", as a link if the report holds it.
  Prose step_link(count::StepNumber number) const;
  std::string step_id(count::StepNumber number) const;
  void hold_only(std::set<count::StepNumber> steps) { held_ = std::move(steps); }
  bool holds(count::StepNumber number) const { return held_.empty() || held_.contains(number); }

 private:
  std::size_t place_;
  Names how_;
  std::vector<Prose> names_;
  std::set<count::StepNumber> held_;  // empty: all
};

bool has(const Candidates& candidates, Candidate candidate);
Candidates without(const Candidates& candidates, const Candidates& absent);

// "is" or "are".
inline const char* one_or_more(std::uint64_t number, const char* one, const char* more) {
  return number == 1 ? one : more;
}

// "a" to "z", then "aa": never a figure. `place` counts from 0.
Prose letters(std::size_t place, char first);

inline Prose numeral(std::size_t number) { return figure(static_cast<std::int64_t>(number)); }

}  // namespace stablevote::report
