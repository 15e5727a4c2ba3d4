// The first page. It shows one code, the outcome fingerprint.
#include <algorithm>

#include "record/fingerprint.hpp"
#include "report/layout2/layout2.hpp"

namespace stablevote::report::layout2 {
namespace {

void add_recount(Section& page, const record::RecountOf& recount) {
  Prose words =
      say("{} the bundle that “{}” identifies.",
          strong(recount.differences.empty() ? "This recount confirms" : "This recount disputes"),
          link("recount", "The recount"));
  if (recount.basis) words += basis_in_words(*recount.basis);
  page.text(words += first_of(recount.differences, "difference", link("recount", "The recount")),
            Style::notice);
  if (recount.not_compared.empty()) return;
  page.text("It did not compare these:");
  page.add(list_of(each_verbatim(recount.not_compared)));
}

Prose who_took_each(const Races& races) {
  constexpr std::size_t most_named = 6;
  std::vector<Prose> each;
  for (const Race& race : races) {
    if (race.seat.placed)
      each.push_back(say("{} went to {}", race.mention(), race.name(race.winner)));
  }
  return each.empty() || each.size() > most_named ? Prose() : say(": {}", listed(each));
}

// A name ends in a mark, so an ending that matches is the report's own.
Prose provisionally(const Prose& verdict) {
  const std::string ending = " elected.";
  std::string marked = verdict.marked();
  if (marked.ends_with(" is" + ending) || marked.ends_with(" are" + ending))
    marked.insert(marked.size() - ending.size(), " provisionally");
  return Prose::from_marked(std::move(marked));
}

// With several seats, the last is the one that parts the elected from the rest.
void add_cruxes(Section& page, const Races& races, bool has_room) {
  constexpr std::size_t most_told = 2;
  constexpr std::size_t room = 1150;  // in bytes
  if (races.empty()) return;
  const ContestView& contest = races.front().contest;
  if (!races.front().is_numbered())
    return page.text(reason(races.front()) += why_not_seated(races.front()));
  page.text(
      say("The seats were filled in turn, each by a fresh count{}. This is not proportional: one "
          "majority can fill every seat. “{}” gives every reason.",
          who_took_each(races), link(contest.id("why"), "How each seat was filled")));
  std::vector<Prose> reasons;
  for (const Race* race : worth_telling(races, most_told))
    reasons.push_back(race->labelled(reason(*race) += why_not_seated(*race)));
  if (!has_room) return;
  while (!reasons.empty() && joined(reasons, "").without_markup().size() > room)
    reasons.erase(reasons.begin());
  for (const Prose& words : reasons) page.text(words);
}

Facts facts_of(const record::Record& record, const ContestView& contest, const Races& races) {
  const spec::Contest& spec = contest.record.spec;
  Facts facts{seating_in_brief(contest)};
  if (const Prose words = closeness_in_brief(races); !words.empty()) {
    facts.facts.push_back({"How close", words});
  }
  facts.facts.push_back(
      {"Method", say("{}; {} for {}.", method_name(spec.method),
                     how_many(contest.size(), "candidate"), how_many(spec.seats, "seat"))});
  std::vector<Prose> withdrawn;
  for (const std::string& each : contest.record.totals.withdrawn)
    withdrawn.push_back(contest.name_of(each));
  if (!withdrawn.empty()) facts.facts.push_back({"Withdrawn", say("{}.", listed(withdrawn))});
  Prose ballots = account(contest) += why_rejected(contest.record.totals.ballots);
  facts.facts.push_back({"Ballots", ballots += best_end(contest)});
  if (const Prose words = turnout(record, contest); !words.empty()) {
    facts.facts.push_back({record.election.eligible_voters ? "Turnout" : "Quorum", words});
  }
  facts.facts.push_back({"Outcome fingerprint", code(contest.record.outcome_fingerprint)});
  return facts;
}

void add_outcome(Section& page, const record::Record& record, const ContestView& contest,
                 const Races& races) {
  constexpr std::size_t most_in_large_type = 6;
  const bool untitled = contest.record.spec.title.empty() && record.contests.size() == 1;
  page.add(Subheading{untitled ? "Result" : contest.title()});
  const Prose provisional = why_provisional(record, contest, races);
  page.text(
      provisional.empty() ? verdict(record, contest) : provisionally(verdict(record, contest)),
      contest.elected().size() <= most_in_large_type ? Style::verdict : Style::body);

  if (const Facts key{key_to_long_names(contest)}; !key.facts.empty()) page.add(key);

  const Prose tied = ties(races);
  if (!tied.empty()) page.text(say("{} {}", strong("Tie."), tied), Style::notice);
  if (!provisional.empty())
    page.text(say("{} {}", strong("This result is provisional."), provisional), Style::notice);
  page.text(effect_of_rulings(contest.record),
            record::depends_on_rulings(contest.record) ? Style::notice : Style::body);
  add_cruxes(page, races, /*has_room=*/races.size() == 1 || tied.empty() || provisional.empty());

  Warnings others = contest.record.warnings;
  if (!provisional.empty()) std::erase_if(others, makes_provisional);
  add_warnings(page, findings(others));
  page.add(facts_of(record, contest, races));
}

Prose declaration(const record::Record& record) {
  constexpr std::size_t most_named = 6;
  std::vector<std::string> files;
  for (const record::CountedContest& contest : record.contests) {
    for (const spec::Source& source : contest.spec.sources) {
      if (std::count(files.begin(), files.end(), source.path) == 0) files.push_back(source.path);
    }
  }
  std::vector<Prose> names;
  for (const std::string& file : files) {
    if (names.size() < most_named) names.push_back(name(file));
  }
  if (files.size() > most_named) names.push_back(how_many(files.size() - most_named, "other file"));
  const bool copied = record.recount_of && record.recount_of->basis == record::Basis::published;
  return say(
      "We declare that this is the result of counting the ballots {} {}. “{}”, in the appendix, "
      "has a code for each file, by which any change to it would show.",
      copied ? "that the other bundle publishes as those of" : "in",
      names.empty() ? "the files" : listed(names), link("inputs", "The input files"));
}

}  // namespace

Section certificate(const record::Record& record, const std::vector<ContestView>& contests,
                    const std::vector<Races>& races) {
  bool provisional = false;
  for (std::size_t i = 0; i < contests.size(); ++i)
    provisional |= !why_provisional(record, contests[i], races[i]).empty();
  Section page = certificate_head(record, provisional);
  if (record.recount_of) add_recount(page, *record.recount_of);
  add_warnings(page, findings(record.warnings));
  for (std::size_t i = 0; i < contests.size(); ++i)
    add_outcome(page, record, contests[i], races[i]);
  page.text(who_could_vote(record));
  add_rulings(page, record);
  add_signing(page, record, declaration(record));
  if (!record.election.contact.empty())
    page.text(say("Questions about this result go to {}.", name(record.election.contact)));
  add_certificate_foot(page, record);
  return page;
}

}  // namespace stablevote::report::layout2
