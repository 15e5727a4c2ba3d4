#include "ballot/profile_keeper.hpp"

#include <algorithm>

namespace stablevote::ballot {
namespace {

// A packed ranking is people's numbers, with this after each group; then those with "No opinion".
constexpr char16_t end_of_group = 0xFFFF;

void add_to(Support& total, Support support) {
  total.ballots += support.ballots;
  total.votes += support.votes;
}

}  // namespace

void pack_ranking(const Ruling& ruling, PackedRanking& packed) {
  packed.clear();
  const auto& choices = ruling.choices;
  for (std::size_t i = 0; i < choices.size(); ++i) {
    packed += choices[i].person;
    if (i + 1 == choices.size() || choices[i + 1].rank != choices[i].rank) packed += end_of_group;
  }
  packed.append(ruling.no_opinion.begin(), ruling.no_opinion.end());
}

Unpacker::Unpacker(const std::vector<Person>& candidates) {
  for (Candidate c = 0; c < candidates.size(); ++c) numbers_[candidates[c]] = c;
}

Ranking Unpacker::operator()(const PackedRanking& packed) const {
  Ranking ranking;
  Candidates group;
  for (const char16_t person : packed) {
    if (person == end_of_group) {
      ranking.groups.push_back(std::exchange(group, {}));
    } else {
      group.insert(std::upper_bound(group.begin(), group.end(), numbers_[person]),
                   numbers_[person]);
    }
  }
  ranking.no_opinion = std::move(group);
  return ranking;
}

void ProfileKeeper::add(const Ruling& ruling, Support support) {
  pack_ranking(ruling, key_);
  add_to(rankings_[key_], support);
}

void ProfileKeeper::multiply(Votes factor) {
  for (auto& entry : rankings_) entry.second.votes *= factor;
}

Profile ProfileKeeper::profile(const Unpacker& unpack) const {
  Profile profile;
  for (const auto& [key, support] : rankings_) add_to(profile[unpack(key)], support);
  return profile;
}

}  // namespace stablevote::ballot
