// The rules in force, in words.
#include "report/parts/parts.hpp"

namespace stablevote::report {
namespace {

// One wording for each value of the enum, in its order. A value without one does not compile.
template <typename Rule, typename... Wordings>
Prose worded(Rule rule, Wordings... wordings) {
  static_assert(sizeof...(wordings) == words(Rule{}).size());
  return std::array<const char*, sizeof...(wordings)>{wordings...}.at(
      static_cast<std::size_t>(rule));
}

Prose quoted(const std::vector<std::string>& texts) {
  std::vector<Prose> each;
  each.reserve(texts.size());
  for (const std::string& text : texts) each.push_back(say("“{}”", name(text)));
  return listed(each);
}

void add_marks(Facts& facts, const record::CountedContest& contest) {
  const ballot::Rules& rules = contest.spec.rules;
  facts.facts.push_back(
      {"Unranked candidates",
       worded(contest.totals.unranked,
              "They count as tied with each other, below everyone whom the ballot ranks. A "
              "candidate marked “No opinion” is compared with nobody.",
              "They are compared with nobody on that ballot, and nor is a candidate marked “No "
              "opinion”.")});
  facts.facts.push_back(
      {"Equal ranks",
       worded(rules.equal_ranks, "Allowed. The ballot prefers neither candidate to the other.",
              "Two or more marks at one rank are an overvote.")});
  facts.facts.push_back(
      {"Overvote",
       worded(rules.overvote, "That rank and all later ones are dropped.",
              "That rank is dropped, and later ones count.", "The ballot is rejected.")});
  facts.facts.push_back(
      {"Ranked twice", worded(rules.repeated_candidate, "The candidate's highest rank counts.",
                              "The ballot is rejected.")});
  facts.facts.push_back(
      {"Skipped ranks", worded(rules.skipped_ranks, "The gap is ignored.",
                               "All ranks after a skipped one are dropped.",
                               "All ranks after two skipped ones in a row are dropped.")});
  facts.facts.push_back(
      {"Unknown name", worded(rules.unknown_name, "It stops the count, so there was none.",
                              "The mark is ignored.", "The ballot is rejected.")});
}

}  // namespace

Prose method_name(count::Method method) {
  using count::Method;
  switch (method) {
    case Method::stable: return "Stable Voting";
    case Method::simple_stable: return "Simple Stable Voting";
    case Method::smith_stable: return "Stable Voting within the Smith set";
    case Method::stable_weak_condorcet: return "Stable Voting with the weak Condorcet rule";
  }
  return {};
}

Section rules(const ContestView& contest, const Prose& of_no_seed) {
  const spec::Contest& spec = contest.record.spec;
  Facts facts;
  facts.facts.push_back({"Contest id", code(spec.id)});
  facts.facts.push_back({"Method", say("{} ({}), for {}.", method_name(spec.method),
                                       code(word_for(spec.method)), how_many(spec.seats, "seat"))});
  facts.facts.push_back(
      {"Walk",
       worded(spec.walk,
              "Short: the count passes over whatever cannot change the winner. A full walk "
              "has the same winners.",
              "Full: the count goes match by match unless one candidate beats every other.")});
  Prose tie = tiebreak_rule(contest);
  if (spec.tiebreak.method == count::Tiebreak::Method::lot) {
    tie +=
        spec.tiebreak.seed.empty() ? of_no_seed : say("The seed is {}.", code(spec.tiebreak.seed));
    if (!spec.seed_source.empty()) tie += say("Its source is “{}”.", name(spec.seed_source));
  }
  facts.facts.push_back({"Tiebreak", tie});
  add_marks(facts, contest.record);

  if (!contest.record.totals.withdrawn.empty()) {
    std::vector<Prose> names;
    for (const std::string& each : contest.record.totals.withdrawn)
      names.push_back(contest.name_of(each));
    facts.facts.push_back(
        {"Withdrawn", say("{}. A mark for a withdrawn candidate holds its rank and is "
                          "then passed over.",
                          listed(names))});
  }
  if (!spec.write_in_labels.empty()) {
    facts.facts.push_back(
        {"Write-in labels", say("{}. Such a mark names no candidate. It holds its rank "
                                "and is then passed over.",
                                quoted(spec.write_in_labels))});
  }
  Prose aliases;
  for (const ballot::Entrant& entrant : spec.candidates) {
    if (entrant.aliases.empty()) continue;
    aliases += say("{} {} as {}.", quoted(entrant.aliases),
                   one_or_more(entrant.aliases.size(), "counts", "count"), name(entrant.name));
  }
  if (!aliases.empty()) facts.facts.push_back({"Other spellings", aliases});

  Section section = contest.section("rules", "The rules in force");
  section.add(std::move(facts));
  return section;
}

}  // namespace stablevote::report
