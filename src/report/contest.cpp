#include "report/contest.hpp"

#include <algorithm>
#include <map>

#include "base/text.hpp"
#include "report/columns.hpp"

namespace stablevote::report {
namespace {

// "Candidate 3" is never broken across lines, or the 3 would stand alone after all.
Prose unbroken(const std::string& label) {
  std::string marked = name(label).marked();
  marked[marked.find(' ')] = fixed_space;
  return Prose::from_marked(std::move(marked));
}

Prose name_shown(const std::string& candidate, ContestView::Names how) {
  const std::string label = unlike_a_number(candidate);
  return how == ContestView::Names::as_given || label == candidate ? name(candidate)
                                                                   : unbroken(label);
}

bool is_too_long(const std::string& candidate, ContestView::Names how) {
  constexpr std::size_t widest = 100;
  return how != ContestView::Names::as_given && width_of(candidate) > widest;
}

// A motion's whole text would bury every sentence that it stood in.
Prose name_in_sentences(const std::string& candidate, std::size_t place, ContestView::Names how) {
  if (!is_too_long(candidate, how)) return name_shown(candidate, how);
  return unbroken("Option " + letters(place, 'A').without_markup());
}

// Namesakes are told apart by their places in the list of candidates.
std::vector<Prose> distinct_names(const std::vector<std::string>& candidates,
                                  ContestView::Names how) {
  std::map<std::string, int> bearers;
  std::vector<Prose> names;
  for (const std::string& candidate : candidates) {
    names.push_back(name_in_sentences(candidate, names.size(), how));
    ++bearers[names.back().without_markup()];
  }
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (bearers[names[i].without_markup()] > 1) names[i] += say("(no. {})", numeral(i + 1));
  }
  return names;
}

}  // namespace

ContestView::ContestView(const record::CountedContest& contest, Names names, std::size_t place)
    : record(contest),
      margins(contest.totals.pairwise),
      place_(place),
      how_(names),
      names_(distinct_names(contest.totals.candidates, names)) {}

Prose ContestView::title() const {
  return report::name(record.spec.title.empty() ? record.spec.id : record.spec.title);
}

Prose ContestView::name_of(const std::string& withdrawn) const {
  return name_shown(withdrawn, how_);
}

Prose ContestView::name_in_full(Candidate candidate) const {
  const std::string& whole = record.totals.candidates.at(candidate);
  return is_too_long(whole, how_) ? report::name(whole) : Prose();
}

Candidates ContestView::elected() const {
  Candidates candidates;
  for (const count::Seat& seat : record.seats) {
    if (seat.elected) candidates.push_back(*seat.elected);
  }
  return candidates;
}

bool ContestView::was_tied(const count::Seat& seat) const {
  return seat.winners.size() > 1 && record.status != record::Status::no_quorum;
}

Candidates ContestView::who_beats(Candidate a, const Candidates& standing) const {
  Candidates found;
  std::copy_if(standing.begin(), standing.end(), std::back_inserter(found),
               [&](Candidate b) { return margins(b, a) > 0; });
  return found;
}

Candidate ContestView::hardest_match(Candidate a, const Candidates& standing) const {
  const Candidates others = without(standing, {a});
  return *std::min_element(others.begin(), others.end(),
                           [&](Candidate b, Candidate c) { return margins(a, b) < margins(a, c); });
}

Prose ContestView::names(const Candidates& candidates) const {
  std::vector<Prose> each;
  for (const Candidate candidate : candidates) each.push_back(name(candidate));
  return listed(each);
}

Prose ContestView::some_names(const Candidates& candidates) const {
  constexpr std::size_t most = 8;
  if (candidates.size() <= most) return names(candidates);
  std::vector<Prose> each;
  for (std::size_t i = 0; i + 2 < most; ++i) each.push_back(name(candidates[i]));
  each.push_back(how_many(candidates.size() - each.size(), "other"));
  return listed(each);
}

Prose ContestView::votes(Votes units) const { return figure(units, record.totals.decimals); }

Prose ContestView::votes_in_words(Votes units) const {
  return say("{} {}", votes(units),
             units == power_of_ten(record.totals.decimals) ? "vote" : "votes");
}

Prose ContestView::score(Candidate a, Candidate b) const {
  const Pairwise& pairwise = record.totals.pairwise;
  return say("{} to {}", votes_in_words(pairwise[a][b]), votes(pairwise[b][a]));
}

Prose ContestView::excuse(const Candidates& standing, Candidate a, Candidate b) const {
  const std::vector<Candidate> chain = count::excusing_chain(margins, standing, a, b);
  std::vector<Prose> links;
  for (std::size_t i = 1; i < chain.size(); ++i) {
    links.push_back(say("{} beats {} by {}", i == 1 ? name(a) : Prose("who"), name(chain[i]),
                        margin(chain[i - 1], chain[i])));
  }
  return joined(links, ", ");
}

Section ContestView::section(std::string_view part, Prose heading) const {
  return {.level = level(), .id = id(part), .heading = std::move(heading)};
}

std::string ContestView::id(std::string_view part) const {
  return place_ == 0 ? std::string(part) : fmt::format("contest-{}-{}", place_, part);
}

std::string ContestView::step_id(count::StepNumber number) const {
  return id("step-" + std::to_string(number));
}

Prose ContestView::step_link(count::StepNumber number) const {
  // Not grouped in thousands, so that it can be given to `explain --step` as it stands.
  const Prose label =
      Prose::from_marked("step" + (static_cast<char>(fixed_space) + std::to_string(number)));
  return holds(number) ? link(step_id(number), label) : say("{}, not in this report", label);
}

Prose letters(std::size_t place, char first) {
  std::string spelt;
  for (++place; place > 0; place = (place - 1) / 26)
    spelt.insert(spelt.begin(), static_cast<char>(first + (place - 1) % 26));
  return verbatim(spelt);
}

bool has(const Candidates& candidates, Candidate candidate) {
  return std::binary_search(candidates.begin(), candidates.end(), candidate);
}

Candidates without(const Candidates& candidates, const Candidates& absent) {
  Candidates rest;
  std::set_difference(candidates.begin(), candidates.end(), absent.begin(), absent.end(),
                      std::back_inserter(rest));
  return rest;
}

}  // namespace stablevote::report
