#include "pipeline/bylaws.hpp"

#include <algorithm>
#include <set>

#include "ballot/name_checks.hpp"
#include "base/error.hpp"
#include "base/text.hpp"
#include "detect/voters.hpp"
#include "record/fingerprint.hpp"

namespace stablevote::pipeline {
namespace {

ballot::Entrant person(const record::CountedContest& contest, Candidate candidate) {
  const ballot::Entrant* entrant = record::entrant_of(contest, candidate);
  return entrant != nullptr ? *entrant : ballot::Entrant{contest.totals.candidates[candidate]};
}

// Two aliases alone prove nothing: voting systems number each contest's candidates afresh.
bool are_one(const ballot::Entrant& a, const ballot::Entrant& b) {
  return ballot::goes_by(a, b.name) || ballot::goes_by(b, a.name);
}

struct Holder {
  ballot::Entrant person;
  std::string office;
};

std::vector<Holder> holders(Earlier earlier) {
  std::vector<Holder> all;
  for (const record::CountedContest& contest : earlier) {
    for (const count::Seat& seat : contest.seats) {
      if (seat.elected) all.push_back({person(contest, *seat.elected), contest.spec.id});
    }
  }
  return all;
}

Candidate default_option_of(const record::CountedContest& contest, const std::string& name) {
  const std::vector<std::string>& names = contest.totals.candidates;
  for (Candidate c = 0; c < names.size(); ++c) {
    if (ballot::goes_by(person(contest, c), name)) return c;
  }
  throw bad_input(
      "The \"default_option\" of {} is {}, which does not stand there.{} If nobody ranked it, list "
      "it among the \"candidates\".",
      quote(contest.spec.id), quote(name), did_you_mean(name, names));
}

// Votes come in whole units, so a quorum between two is met by the higher.
Votes in_units(Decimal quorum, int decimals) {
  if (quorum.decimals <= decimals) {
    return checked_multiply(quorum.units, power_of_ten(decimals - quorum.decimals));
  }
  return (quorum.units - 1) / power_of_ten(quorum.decimals - decimals) + 1;
}

// "Acme, Inc." gives "acme".
std::string firm(const std::string& group) {
  std::vector<std::string> words = detect::words_of(group);
  while (words.size() > 1 && detect::among(words.back(), detect::lists::firms)) words.pop_back();
  return join(words, "");
}

void doubt_groups(const spec::Contest& contest, Warnings& warnings) {
  std::set<std::string> groups;
  for (const ballot::Entrant& entrant : contest.candidates)
    groups.insert(entrant.groups.begin(), entrant.groups.end());
  if (!groups.empty() && !contest.seating.cap) {
    warnings.push_back({"groups-without-cap"});
    return;
  }
  for (const auto& entry : contest.seating.sitting) groups.insert(entry.first);
  if (groups.size() > max_candidates) return;  // pairs in conflict, which nobody types
  for (auto a = groups.begin(); a != groups.end(); ++a) {
    for (auto b = std::next(a); b != groups.end(); ++b) {
      if (firm(*a) != firm(*b) && !ballot::near_twins(*a, *b)) continue;
      warnings.push_back({"groups-alike", quote(*a), quote(*b)});
    }
  }
}

}  // namespace

void set_bylaws(const spec::Election& election, record::CountedContest& contest, Earlier earlier) {
  const spec::Seating& keys = contest.spec.seating;
  count::Bylaws bylaws{.seats = contest.spec.seats,
                       .places = std::min(keys.places, contest.totals.candidates.size()),
                       .terms = keys.terms,
                       .cap = keys.cap,
                       .sitting = keys.sitting,
                       .harmless_ties = contest.bylaws.harmless_ties};
  // With no ballots, the files may name no candidates at all.
  if (const auto& option = keys.default_option; option && !contest.totals.candidates.empty()) {
    bylaws.default_option = default_option_of(contest, option->name);
    bylaws.default_rule = option->rule;
    bylaws.quorum = in_units(option->quorum.value_or(Decimal{}), contest.totals.decimals);
  }
  const std::vector<Holder> in_office =
      election.one_office_each ? holders(earlier) : std::vector<Holder>();
  for (Candidate c = 0; c < contest.totals.candidates.size(); ++c) {
    const ballot::Entrant entrant = person(contest, c);
    if (!entrant.groups.empty()) bylaws.groups[c] = entrant.groups;
    if (entrant.majority != Ratio{}) bylaws.majorities[c] = entrant.majority;
    for (const Holder& holder : in_office) {
      if (c != bylaws.default_option && are_one(holder.person, entrant))
        bylaws.offices.emplace(c, holder.office);
    }
  }
  contest.bylaws = std::move(bylaws);
}

Warnings doubts_about_bylaws(const spec::Contest& contest,
                             const std::vector<std::string>& candidates,
                             const std::string& named_default) {
  Warnings warnings;
  doubt_groups(contest, warnings);
  if (contest.seating.default_option) return warnings;
  if (!named_default.empty()) {
    warnings.push_back({"debian-rules", quote(named_default)});
    return warnings;
  }
  for (const std::string& name : candidates) {
    if (!detect::looks_like_default_option(name)) continue;
    warnings.push_back({"no-default-option", quote(name)});
  }
  return warnings;
}

Warnings doubts_about_offices(const spec::Election& election, const record::CountedContest& contest,
                              Earlier earlier) {
  // A motion would otherwise be decided by the one before it.
  for (const auto& [candidate, office] : contest.bylaws.offices) {
    const std::string& name = contest.totals.candidates[candidate];
    if (!detect::is_no_person(name)) continue;
    throw bad_input(
        "Under \"one_office_each\", {} would be left out of {} for having won {}, but it is no "
        "person. Count motions in a spec of their own, or name it as the \"default_option\".",
        quote(name), quote(contest.spec.id), quote(office));
  }
  Warnings warnings;
  const std::vector<Holder> in_office = holders(earlier);
  for (const Holder& winner : holders({&contest, 1})) {
    const std::string& name = winner.person.name;
    if (detect::is_no_person(name)) continue;
    for (const Holder& holder : in_office) {
      if (are_one(holder.person, winner.person)) {
        warnings.push_back({"two-offices", quote(name), quote(holder.office)});
      } else if (election.one_office_each && ballot::near_twins(name, holder.person.name)) {
        warnings.push_back(
            {"offices-alike", quote(name), quote(holder.person.name), quote(holder.office)});
      }
    }
  }
  for (const record::CountedContest& other : election.one_office_each ? earlier : Earlier()) {
    if (other.status != record::Status::unresolved_tie) continue;
    warnings.push_back({"office-unsettled", quote(other.spec.id)});
  }
  return warnings;
}

}  // namespace stablevote::pipeline
