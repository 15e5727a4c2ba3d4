#include "study/random.hpp"

#include <algorithm>
#include <numeric>

namespace stablevote::study {
namespace {

using Order = std::vector<std::uint16_t>;

Order first_order(std::size_t candidates) {
  Order order(candidates);
  std::iota(order.begin(), order.end(), std::uint16_t{0});
  return order;
}

void add_order(const Order& order, std::vector<Choice>& choices, Ballots& ballots) {
  choices.resize(order.size());
  for (std::size_t rank = 0; rank < order.size(); ++rank) {
    choices[rank] = {order[rank], static_cast<std::uint16_t>(rank)};
  }
  ballots.add(choices, 1);
}

}  // namespace

RandomProfiles::RandomProfiles(std::size_t candidates, std::size_t voters)
    : candidates_(candidates), voters_(voters), every_ranking_(candidates) {
  std::size_t rankings = 1;
  for (std::size_t factor = 2; factor <= candidates; ++factor) {
    rankings *= factor;
    if (rankings > 8 * voters) return;
  }
  Order order = first_order(candidates);
  std::vector<Choice> choices;
  do {
    add_order(order, choices, every_ranking_);
  } while (std::next_permutation(order.begin(), order.end()));
}

Ballots RandomProfiles::draw(Random& random) const {
  Ballots ballots(candidates_);
  if (every_ranking_.size() == 0) {
    Order order = first_order(candidates_);
    std::vector<Choice> choices;
    for (std::size_t voter = 0; voter < voters_; ++voter) {
      random.shuffle(order);
      add_order(order, choices, ballots);
    }
    return ballots;
  }
  std::vector<Votes> votes(every_ranking_.size());
  for (std::size_t voter = 0; voter < voters_; ++voter) ++votes[random.below(votes.size())];
  for (std::size_t i = 0; i < votes.size(); ++i) ballots.add(every_ranking_.choices(i), votes[i]);
  return ballots;
}

}  // namespace stablevote::study
