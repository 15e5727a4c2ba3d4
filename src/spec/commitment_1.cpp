// The rules fingerprint of release 1. Published fingerprints depend on it, so it never changes.
#include <set>

#include "base/sha256.hpp"
#include "base/text.hpp"
#include "spec/commitment.hpp"

namespace stablevote::spec {

// One fact a line, sorted, so the order of contests, candidates, aliases and signers has no effect.
// No field can hold a tab or a line break.
std::string rules_fingerprint_1(const Spec& spec) {
  std::set<std::string> facts;
  const auto fact = [&](const std::vector<std::string>& fields) {
    facts.insert(join(fields, "\t") + '\n');
  };

  if (spec.election.quorum) fact({"quorum", std::to_string(*spec.election.quorum)});
  for (const Signer& signer : spec.signers) {
    fact({"signer", signer.fingerprint, signer.name, signer.role});
  }
  if (!spec.signers.empty())
    fact({"signatures_required", std::to_string(spec.signatures_required)});

  for (const Contest& contest : spec.contests) {
    const auto rule = [&](std::vector<std::string> fields) {
      fields.insert(fields.begin(), {"contest", contest.id});
      fact(fields);
    };
    rule({"seats", std::to_string(contest.seats)});
    rule({"method", word_for(contest.method)});
    for (const ballot::Entrant& entrant : contest.candidates) {
      std::vector<std::string> fields = {entrant.withdrawn ? "withdrawn" : "candidate",
                                         entrant.name};
      const std::set<std::string> aliases(entrant.aliases.begin(), entrant.aliases.end());
      fields.insert(fields.end(), aliases.begin(), aliases.end());
      rule(fields);
    }
    for (const std::string& label : contest.write_in_labels) rule({"write_in_label", label});

    rule({"unranked", word_for(contest.rules.unranked.value_or(ballot::Unranked::last))});
    ballot::each_marking_rule(contest.rules, [&](const char* key, auto value) {
      rule({key, word_for(value)});
    });
    if (reads_highest_as_best(contest)) rule({"best_rank", "highest"});

    rule({"tiebreak", word_for(contest.tiebreak.method)});
    if (contest.tiebreak.method == count::Tiebreak::Method::order) {
      rule({"order", join(contest.tiebreak.order, "\t")});
    } else if (!contest.seed_source.empty()) {
      rule({"seed_source", contest.seed_source});
    } else if (!contest.tiebreak.seed.empty()) {
      rule({"seed", contest.tiebreak.seed});
    }
  }
  return sha256("stablevote rules 1\n" + join({facts.begin(), facts.end()}, ""));
}

}  // namespace stablevote::spec
