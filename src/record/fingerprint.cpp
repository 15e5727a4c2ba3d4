#include "record/fingerprint.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "base/sha256.hpp"

namespace stablevote::record {

std::vector<std::string> names_of(const CountedContest& contest, const Candidates& candidates) {
  std::vector<std::string> names;
  names.reserve(candidates.size());
  for (const Candidate c : candidates) names.push_back(contest.totals.candidates.at(c));
  return names;
}

std::vector<std::string> winners_of(const CountedContest& contest) {
  return names_of(contest, contest.seats.empty() ? Candidates{} : contest.seats.front().winners);
}

std::vector<std::string> elected_in(const CountedContest& contest) {
  std::vector<Candidate> elected;
  for (const count::Seat& seat : contest.seats) {
    if (seat.elected) elected.push_back(*seat.elected);
  }
  return names_of(contest, elected);
}

std::vector<std::string> order_of(const CountedContest& contest) {
  Candidates placed;
  for (const count::Seat& seat : contest.seats) {
    if (seat.placed) placed.push_back(*seat.placed);
  }
  return names_of(contest, placed);
}

const ballot::Entrant* entrant_of(const CountedContest& contest, Candidate candidate) {
  Candidate number = 0;  // namesakes are told apart by their order alone
  for (const ballot::Entrant& entrant : contest.spec.candidates) {
    if (!entrant.withdrawn && number++ == candidate) return &entrant;
  }
  for (const ballot::Entrant& entrant : contest.spec.ruled_on) {
    if (entrant.name == contest.totals.candidates.at(candidate)) return &entrant;
  }
  return nullptr;
}

bool depends_on_rulings(const CountedContest& contest) {
  return contest.without_rulings && contest.without_rulings->elected != elected_in(contest);
}

std::string contest_fingerprint(const CountedContest& contest) {
  const ballot::Totals& totals = contest.totals;
  std::vector<Candidate> by_name(totals.candidates.size());
  std::iota(by_name.begin(), by_name.end(), Candidate{0});
  std::stable_sort(by_name.begin(), by_name.end(), [&](Candidate a, Candidate b) {
    return totals.candidates[a] < totals.candidates[b];
  });

  std::string text = "stablevote contest 1\nmethod\t" + word_for(contest.spec.method) + '\n';
  for (const Candidate a : by_name) {
    text += "candidate\t" + totals.candidates[a];
    for (const Candidate b : by_name) {
      text += '\t' + plain_number(totals.pairwise[a][b], totals.decimals);
    }
    text += '\n';
  }
  std::vector<std::string> winners = winners_of(contest);
  std::sort(winners.begin(), winners.end());
  for (const std::string& winner : winners) text += "winner\t" + winner + '\n';
  return sha256(text);
}

std::string outcome_fingerprint(const CountedContest& contest) {
  std::string text =
      fmt::format("stablevote outcome 1\ncontest\t{}\nseats\t{}\nread\t{}\n",
                  contest_fingerprint(contest), contest.spec.seats, contest.totals.ballots.read);
  for (const std::string& name : elected_in(contest)) text += "elected\t" + name + '\n';
  return sha256(text);
}

}  // namespace stablevote::record
