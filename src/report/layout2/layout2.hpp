// Layout 2. It is written for the runner-up: three pages in plain words, then an appendix.
//
// The three pages say "ruled out" where the appendix, like the paper, says "defeated".
#pragma once

#include "report/layout2/race.hpp"
#include "report/parts/parts.hpp"

namespace stablevote::report::layout2 {

Document document_of(const record::Record& record);

// Its parts, in the order in which it has them.
Section certificate(const record::Record& record, const std::vector<ContestView>& contests,
                    const std::vector<Races>& races);

// provisional.cpp. Empty if it is not.
Prose why_provisional(const record::Record& record, const ContestView& contest, const Races& races);
bool makes_provisional(const Warning& warning);

// reason.cpp: the crux, in a few sentences.
Prose reason(const Race& race);

// parting.cpp, for a rival who was not ruled out.
Prose parting(const Race& race, const count::Crux& crux);
Prose compared_in_brief(const Race& race, const count::Crux& crux, const Comparison& spots);
Prose had_it_been_otherwise(const Race& race, Candidate rival);  // empty with no setback

Prose dead_heat(const Race& race);

Section method(const std::vector<ContestView>& contests, const std::vector<Races>& races);

// head_to_head.cpp
void add_margins(Section& section, const Races& races, const Race& focus);
void add_cycle(Section& section, const Race& race);
Section all_matches(const ContestView& contest);

// claims.cpp
void add_claims(Section& section, const Race& race);

// objections.cpp
void add_why_they_tie(Section& section, const Race& race, const count::Crux& crux);
Prose why_not_start_with_two(const Race& race, const count::Crux& crux);  // empty if it is no help
Prose in_the_whole_count(const Race& race, Candidate rival);

// comparison.cpp
std::optional<Comparison> telling_comparison(const Race& race);
void add_comparison(Section& section, const Race& race, const Comparison& spots);

// working.cpp
Prose rule(int number, const Prose& words);
Section working(const Races& races);
std::optional<Section> working_in_full(const Races& races);

// losers.cpp
Prose why_not(const Race& race, const count::Crux& crux, bool in_full);
std::optional<Section> losers(const ContestView& contest, const Races& races);

// seating.cpp. The first two are empty where no bylaw stood in the way.
Prose why_barred(const ContestView& contest, const count::Finish& finish);
Prose why_not_seated(const Race& race);
std::vector<Facts::Fact> seating_in_brief(const ContestView& contest);
std::optional<Section> finishing_order(const ContestView& contest);

// ties.cpp
Prose ties(const Races& races);
bool hangs_on_unseeded_lot(const Races& races);
std::optional<Section> how_ties_were_settled(const ContestView& contest);
std::optional<Section> lots(const ContestView& contest);

// voters.cpp
Prose who_could_vote(const record::Record& record);  // empty with no roll and no rule on repeats
bool has_receipts(const record::Record& record);
void add_receipts(Section& section, const ContestView& contest);

// closeness.cpp
Prose closeness_in_brief(const Races& races);
std::optional<Section> closeness(const Races& races);
std::optional<Section> upsets_in_full(const Races& races);

// upset_sums.cpp
Prose sums_behind(const Race& race, const count::Upset& upset);

// long_names.cpp
std::vector<Facts::Fact> key_to_long_names(const ContestView& contest);  // the elected are whole
std::optional<Section> long_names(const ContestView& contest);

// checking.cpp
Section checking(const record::Record& record);
Section checking_in_full(const record::Record& record);

// appendix.cpp
Prose best_end(const ContestView& contest);
Section glossary();
Section rules_in_force(const ContestView& contest);
std::vector<Section> every_step(const ContestView& contest, const Outline& outline);

}  // namespace stablevote::report::layout2
