#include "study/first_choices.hpp"

#include <algorithm>
#include <boost/multiprecision/cpp_int.hpp>
#include <numeric>

namespace stablevote::study {
namespace {

using BigNumber = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>,
                                                boost::multiprecision::et_off>;

// [k - 1][c]: the votes of the ballots on which c is one of k first choices.
using Shared = std::vector<std::vector<Votes>>;

Shared first_choices(const Ballots& ballots, const Set& standing, std::uint64_t& work) {
  Shared shared(ballots.widest_rank(), std::vector<Votes>(ballots.candidates()));
  const auto stands = [&](Choice choice) { return standing[choice.candidate]; };
  for (std::size_t i = 0; i < ballots.size(); ++i) {
    const auto choices = ballots.choices(i);
    const auto first = std::find_if(choices.begin(), choices.end(), stands);
    auto last = first;
    while (last != choices.end() && last->rank == first->rank) ++last;
    const auto sharers = std::count_if(first, last, stands);
    for (auto choice = first; choice != last; ++choice) {
      if (stands(*choice)) shared[sharers - 1][choice->candidate] += ballots.votes(i);
    }
    work += 20 + (last - choices.begin());
  }
  return shared;
}

template <typename Number>
Round in_tiers(const std::vector<Number>& votes, Candidates standing) {
  std::sort(standing.begin(), standing.end(), [&](Candidate a, Candidate b) {
    return votes[a] != votes[b] ? votes[a] < votes[b] : a < b;
  });
  Round round;
  round.tiers.reserve(standing.size());
  Number below = 0;
  for (const Candidate c : standing) {
    if (round.tiers.empty() || votes[c] != votes[round.tiers.back().front()]) {
      if (below < votes[c]) round.hopeless_tiers = round.tiers.size();
      round.tiers.emplace_back();
    }
    round.tiers.back().push_back(c);
    below += votes[c];
  }
  return round;
}

// The votes in parts so small that every share is a whole number of them.
std::vector<BigNumber> in_whole_parts(const Shared& shared, std::uint64_t& work) {
  BigNumber parts = 1;
  for (std::size_t k = 2; k <= shared.size(); ++k) {
    parts *= k / std::gcd(k, static_cast<std::size_t>(parts % k));
  }
  std::vector<BigNumber> votes(shared.front().size());
  for (std::size_t k = 1; k <= shared.size(); ++k) {
    const BigNumber share = parts / k;
    for (Candidate c = 0; c < votes.size(); ++c) {
      if (shared[k - 1][c] == 0) continue;
      votes[c] += share * shared[k - 1][c];
      work += 100;
    }
  }
  return votes;
}

}  // namespace

Round count_first_choices(const Ballots& ballots, const Set& standing) {
  std::uint64_t work = 50 * standing.count() + ballots.candidates() * ballots.widest_rank();
  const Shared shared = first_choices(ballots, standing, work);
  Round round = shared.size() == 1 ? in_tiers(shared.front(), members(standing))
                                   : in_tiers(in_whole_parts(shared, work), members(standing));
  round.work = work;
  return round;
}

}  // namespace stablevote::study
