// What the layouts share. Layout 1 is released, so a change here must leave its bytes as they are.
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

// binding.cpp
void add(std::vector<Section>& sections, std::optional<Section> section);
void add_all(std::vector<Section>& sections, std::vector<Section> more);
std::vector<ContestView> contests_of(const record::Record& record, ContestView::Names names);
Outline hold_outline(ContestView& contest);  // and tells the contest which steps it may link to
Document opening_with(Section certificate, const record::Record& record);
Section contents(const std::vector<Section>& body);

// verdict.cpp: the result in a few sentences.
Prose verdict(const record::Record& record, const ContestView& contest);
const char* how_settled(const ContestView& contest);  // "lot"
Prose account(const ContestView& contest);
Prose turnout(const record::Record& record, const ContestView& contest);

// rulings.cpp
Prose ruling_in_words(const record::Record& record, const spec::Ruling& ruling);
Prose effect_of_rulings(const record::CountedContest& contest);  // empty if none bears on it
void add_rulings(Section& page, const record::Record& record);

// certificate.cpp
Section certificate_head(const record::Record& record, bool provisional);
void add_warnings(Section& page, const std::vector<std::string>& sentences);
void add_signing(Section& page, const record::Record& record, Prose words);
void add_certificate_foot(Section& page, const record::Record& record);
Prose basis_in_words(record::Basis basis);
Prose recount_finding(const record::RecountOf& recount);
std::optional<Section> recount(const record::Record& record);
std::optional<Section> warnings(const record::Record& record,
                                const std::vector<ContestView>& contests);
std::vector<Prose> each_verbatim(const std::vector<std::string>& sentences);
List list_of(const std::vector<Prose>& sentences);

// As many of the sentences as fit, and then where to find them all.
Prose first_of(const std::vector<std::string>& sentences, std::string_view noun,
               const Prose& where);

// matches.cpp. An arrow is marked as part of a cycle if that cycle lies `among` these candidates.
bool fits_column(const Prose& name, std::size_t longest_word);
Table::Cell votes_and_margin(const ContestView& contest, Candidate a, Candidate b);
std::vector<Graph::Arrow> arrows(const ContestView& contest, const Candidates& drawn,
                                 const Candidates& among);

// step.cpp. A step lists at most so many of the losses that are no defeats.
class StepWriter {
 public:
  explicit StepWriter(const ContestView& contest) : contest_(contest) {}
  void know(const count::Step& step) { winners_[step.number] = step.winners; }
  Section write(const count::Step& step, std::size_t most_excuses);

 private:
  const Candidates& winners_of(count::StepNumber number);
  List::Item in_words(const count::Step& step, std::span<const count::Match> run);
  List matches(const count::Step& step);

  const ContestView& contest_;
  std::map<count::StepNumber, Candidates> winners_;
};

// steps.cpp. A step with more losses to excuse than this leaves their chains to `explain`.
inline constexpr std::size_t most_excuses_in_deciding_step = 200;
inline constexpr std::size_t most_excuses_in_side_step = 12;

StepWriter writer_for(const ContestView& contest, const Outline& outline);
void add_notes_on_steps(Section& opening, const ContestView& contest, const Outline& outline);
Prose in_runs(const std::set<count::StepNumber>& numbers);  // "1 to 4, 7 and 9 to 12"

// tiebreak.cpp
Prose tiebreak_rule(const ContestView& contest);
void add_lots(Section& section, const ContestView& contest, const Candidates& tied);

// ballots.cpp
Prose why_rejected(const ballot::Account& account);  // empty if none was
Section ballots(const record::Record& record, const ContestView& contest);
Section inputs(const record::Record& record);

// rules.cpp. `of_no_seed` is what to say of a lot that has none.
Prose method_name(count::Method method);
Section rules(const ContestView& contest, const Prose& of_no_seed);

// commands.cpp
void add_recount_commands(Section& section, const record::Record& record);
void add_other_commands(Section& section);
void add_what_is_proved(Section& section);

}  // namespace stablevote::report
