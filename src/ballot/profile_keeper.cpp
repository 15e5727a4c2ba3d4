#include "ballot/profile_keeper.hpp"

#include <algorithm>

namespace stablevote::ballot {
namespace {

void add_to(Support& total, Support support) {
  total.ballots += support.ballots;
  total.votes += support.votes;
}

}  // namespace

void ProfileKeeper::add(const Ruling& ruling, Support support) {
  key_.clear();
  const auto& choices = ruling.choices;
  for (std::size_t i = 0; i < choices.size(); ++i) {
    key_ += choices[i].person;
    if (i + 1 == choices.size() || choices[i + 1].rank != choices[i].rank) key_ += separator;
  }
  key_.append(ruling.no_opinion.begin(), ruling.no_opinion.end());
  add_to(rankings_[key_], support);
}

void ProfileKeeper::multiply(Votes factor) {
  for (auto& entry : rankings_) entry.second.votes *= factor;
}

Profile ProfileKeeper::profile(const std::vector<Person>& candidates) const {
  std::vector<Candidate> index(max_candidates);
  for (Candidate c = 0; c < candidates.size(); ++c) index[candidates[c]] = c;

  Profile profile;
  for (const auto& [key, support] : rankings_) {
    Ranking ranking;
    Candidates group;
    for (const char16_t person : key) {
      if (person == separator) {
        ranking.groups.push_back(std::exchange(group, {}));
      } else {
        group.insert(std::upper_bound(group.begin(), group.end(), index[person]), index[person]);
      }
    }
    ranking.no_opinion = std::move(group);
    add_to(profile[std::move(ranking)], support);
  }
  return profile;
}

}  // namespace stablevote::ballot
