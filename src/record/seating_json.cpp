#include "record/seating_json.hpp"

#include <nlohmann/json.hpp>

#include "record/fingerprint.hpp"

namespace stablevote::record {

Json bylaws_json(const CountedContest& contest, bool one_office_each) {
  const count::Bylaws& bylaws = contest.bylaws;
  Json option;
  if (bylaws.default_option) {
    option = {{"candidate", *bylaws.default_option},
              {"rule", word_for(bylaws.default_rule)},
              {"quorum", bylaws.quorum}};
  }
  Json sitting = Json::array();
  for (const auto& [group, members] : bylaws.sitting) {
    sitting.push_back({{"group", group}, {"members", members}});
  }
  Json candidates = Json::array();
  for (Candidate c = 0; c < contest.totals.candidates.size(); ++c) {
    const ballot::Entrant* entrant = entrant_of(contest, c);
    if (entrant == nullptr) continue;
    const auto aliases = one_office_each ? entrant->aliases : std::vector<std::string>();
    if (entrant->groups.empty() && entrant->majority == Ratio{} && aliases.empty()) continue;
    candidates.push_back({{"candidate", c},
                          {"groups", entrant->groups},
                          {"majority", {entrant->majority.in_favour, entrant->majority.against}},
                          {"aliases", aliases}});
  }
  return {{"places", bylaws.places},
          {"terms", bylaws.terms},
          {"cap", bylaws.cap ? Json(*bylaws.cap) : Json()},
          {"sitting", sitting},
          {"default_option", option},
          {"candidates", candidates},
          {"harmless_ties", bylaws.harmless_ties}};
}

Json decisions_json(const CountedContest& contest) {
  Json decisions = Json::array();
  for (const auto& [candidate, fate, term, full_groups] : contest.finishes) {
    Json decision = {{"name", contest.totals.candidates.at(candidate)},
                     {"candidate", candidate},
                     {"fate", word_for(fate)}};
    if (!term.empty()) decision["term"] = term;
    if (!full_groups.empty()) decision["full_groups"] = full_groups;
    if (fate == count::Placing::holds_office)
      decision["office"] = contest.bylaws.offices.at(candidate);
    decisions.push_back(std::move(decision));
  }
  return decisions;
}

}  // namespace stablevote::record
