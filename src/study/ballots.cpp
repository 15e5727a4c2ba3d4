#include "study/ballots.hpp"

#include <algorithm>

namespace stablevote::study {

Ballots::Ballots(std::size_t candidates, const ballot::Profile& profile) : Ballots(candidates) {
  std::vector<Choice> choices;
  for (const auto& [ranking, support] : profile) {
    choices.clear();
    for (std::size_t rank = 0; rank < ranking.groups.size(); ++rank) {
      for (const Candidate c : ranking.groups[rank]) {
        choices.push_back({static_cast<std::uint16_t>(c), static_cast<std::uint16_t>(rank)});
      }
    }
    add(choices, support.votes);
  }
}

void Ballots::add(std::span<const Choice> choices, Votes votes) {
  if (votes == 0) return;
  for (std::size_t first = 0, last = 0; last < choices.size(); ++last) {
    if (choices[last].rank != choices[first].rank) first = last;
    widest_rank_ = std::max(widest_rank_, last - first + 1);
  }
  choices_.insert(choices_.end(), choices.begin(), choices.end());
  starts_.push_back(choices_.size());
  votes_.push_back(votes);
  total_votes_ = checked_add(total_votes_, votes);
}

Pairwise linear_pairwise(const Ballots& ballots) {
  Pairwise pairwise(ballots.candidates(), std::vector<Votes>(ballots.candidates()));
  for (std::size_t i = 0; i < ballots.size(); ++i) {
    const auto choices = ballots.choices(i);
    const Votes votes = ballots.votes(i);
    for (std::size_t above = 0; above < choices.size(); ++above) {
      std::vector<Votes>& row = pairwise[choices[above].candidate];
      for (const Choice below : choices.subspan(above + 1)) row[below.candidate] += votes;
    }
  }
  return pairwise;
}

}  // namespace stablevote::study
