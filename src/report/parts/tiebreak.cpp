// The rule for a tie, and the lots, so that anyone can draw them again.
#include <algorithm>

#include "report/parts/parts.hpp"
#include "report/shell.hpp"

namespace stablevote::report {
namespace {

using Rule = count::Tiebreak::Method;

}  // namespace

void add_lots(Section& section, const ContestView& contest, const Candidates& tied) {
  const spec::Contest& spec = contest.record.spec;
  const std::string& seed = spec.tiebreak.seed;
  section.text(
      "A candidate's lot is the SHA-256 of three lines: the seed, the contest's id and the "
      "candidate's name. The smallest lot wins. Compare lots from the left, with 0 to 9 before a "
      "to f.");
  if (seed.empty()) {
    section.text(
        "No seed was given, so the order of the lots was predictable: anyone could have worked it "
        "out before the vote.",
        Style::notice);
  }
  Facts facts{{{"Seed", seed.empty() ? "None." : code(seed)}, {"Contest id", code(spec.id)}}};
  if (!spec.seed_source.empty())
    facts.facts.push_back({"Source of the seed", name(spec.seed_source)});
  section.add(facts);
  if (!seed.empty()) {
    section.text(spec.seed_source.empty()
                     ? "The lot is fair only if nobody could choose the seed to suit a candidate."
                     : "Check the seed against that source.");
  }

  std::vector<std::pair<std::string, Candidate>> lots;
  for (const Candidate c : tied) {
    lots.emplace_back(count::lot(seed, spec.id, contest.record.totals.candidates[c]), c);
  }
  std::sort(lots.begin(), lots.end());
  section.text("Here are the lots, smallest first, each with the shell command that repeats it.");
  bool has_codes = false;
  for (const auto& [lot, candidate] : lots) {
    const Command line = lot_command(seed, spec.id, contest.record.totals.candidates[candidate]);
    section.add(Facts{{{strong(contest.name(candidate)), code(lot)}}});
    section.add(line);
    for (const std::string& text : line.lines) has_codes |= text.find("\\0") != std::string::npos;
  }
  if (has_codes) {
    section.text(
        say("Some characters are written as codes, so that copying cannot change them. Leave "
            "off {} to see the text that is hashed.",
            code("| sha256sum")),
        Style::aside);
  }
  const auto same_lot = [](const auto& a, const auto& b) { return a.first == b.first; };
  if (std::adjacent_find(lots.begin(), lots.end(), same_lot) != lots.end()) {
    section.text(
        "Candidates with one name draw one lot. Between them, the lower number comes first.");
  }
}

Prose tiebreak_rule(const ContestView& contest) {
  const count::Tiebreak& rule = contest.record.spec.tiebreak;
  std::vector<Prose> order;
  for (const std::string& each : rule.order) order.push_back(name(each));
  switch (rule.method) {
    case Rule::lot: return "A tie for a seat is settled by lot.";
    case Rule::order:
      return say(
          "A tie for a seat goes to whichever of the tied candidates comes first in this order: "
          "{}.",
          joined(order, "; "));
    case Rule::none:
      return "The election's rules give no tiebreak. A tied seat is left unfilled, for the "
             "organisation to settle.";
  }
  return {};
}

}  // namespace stablevote::report
