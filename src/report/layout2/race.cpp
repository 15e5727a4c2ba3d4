#include "report/layout2/race.hpp"

#include <algorithm>
#include <map>

namespace stablevote::report::layout2 {

Race::Race(const ContestView& of, std::size_t count_index, Prize what_for)
    : contest(of),
      index(count_index),
      prize(what_for),
      seat(of.record.seats.at(count_index)),
      winner(seat.placed.value_or(seat.winners.at(0))),
      chain(of.margins, of.record.spec.method, seat, winner, *of.record.trace),
      cruxes_(chain.cruxes()) {
  if (is_plain() || is_tie()) return;
  if (closest().depth > 0 && !comparison_in_chain(closest())) setback_ = find_setback();
  if (closest().depth > 0 || upset() == nullptr) return;
  // Where every rival is ruled out, the runner-up is whoever the fewest ballots would elect.
  const Candidates& gainers = winners_after_upset();
  std::stable_partition(cruxes_.begin(), cruxes_.end(),
                        [&](const count::Crux& crux) { return has(gainers, crux.rival); });
}

const count::Upset* Race::upset() const {
  const auto& upsets = contest.record.upsets;
  return index < upsets.size() && upsets[index] ? &*upsets[index] : nullptr;
}

// Readers want a name, which may take more steps than the proof does. Steps cost more among more.
std::uint64_t Race::steps_to_spare() const {
  const std::uint64_t size = seat.standing.size();
  return std::max(count::most_steps_in_upset, 10'000'000 / (size * size));
}

const Candidates& Race::winners_after_upset() const {
  if (!after_upset_) {
    after_upset_ = count::WhatIf(contest.margins, contest.record.spec.method, seat, one_vote())
                       .winners_after(*upset(), steps_to_spare())
                       .value_or(Candidates{});
  }
  return *after_upset_;
}

Candidates Race::others(Candidate rival) const {
  return without(without(seat.standing, {winner}), {rival});
}

Candidates Race::does_better(Candidate a, Candidate b) const {
  Candidates found = without(without(seat.standing, {a}), {b});
  std::erase_if(found, [&](Candidate c) { return contest.margins(a, c) <= contest.margins(b, c); });
  return found;
}

Votes Race::one_vote() const { return power_of_ten(contest.record.totals.decimals); }

Candidates Race::contenders() const {
  Candidates found = seat.winners;
  for (const count::Crux& crux : chain.cruxes()) {
    if (crux.depth > 0 && has(seat.smith_set, crux.rival)) found.push_back(crux.rival);
  }
  return found;
}

Prose Race::mention() const {
  return say("{} {}", prize == Prize::place ? "place" : "seat", numeral(index + 1));
}

Prose Race::label() const {
  return say("{} {}", prize == Prize::place ? "Place" : "Seat", numeral(index + 1));
}

Prose Race::labelled(const Prose& words) const {
  return is_numbered() && !words.empty() ? say("{}: {}", label(), words) : words;
}

Prose Race::fares(Candidate a, Candidate b, const char* by) const {
  const Votes margin = contest.margins(a, b);
  if (margin > 0) return say("beats {} {} {}", name(b), by, contest.votes_in_words(margin));
  if (margin < 0) return say("loses to {} by {}", name(b), contest.votes_in_words(-margin));
  return say("is level with {}", name(b));
}

Prose Race::outcome(Votes margin) const {
  if (margin == 0) return "a draw";
  return say("a {} by {}", margin > 0 ? "win" : "loss", contest.votes(std::abs(margin)));
}

Prose Race::cycle(Candidate a, Candidate b, const Candidates& among) const {
  constexpr std::size_t most_named = 6;
  const std::vector<Candidate> path = count::excusing_chain(contest.margins, among, a, b);
  const auto beats = [&](Candidate x, Candidate y) {
    return say("{} beats {} by {}", name(x), name(y), contest.margin(x, y));
  };
  if (path.size() > most_named) {
    return say("a chain of {}, each by {} or more, leads from {} to {}, and {}",
               how_many(path.size() - 1, "win"), contest.margin(b, a), name(a), name(b),
               beats(b, a));
  }
  std::vector<Prose> links;
  for (std::size_t i = 1; i < path.size(); ++i) links.push_back(beats(path[i - 1], path[i]));
  return say("{}, and {}", joined(links, ", "), beats(b, a));
}

Prose Race::answer_to(Candidate ahead, Candidate beaten, const Candidates& among) const {
  if (contest.margins(ahead, beaten) <= 0) return {};
  if (!knows_defeats()) {
    return say("{} does beat {}, by {}, but in this method no single loss rules anyone out.",
               name(ahead), name(beaten), contest.score(ahead, beaten));
  }
  return say(
      "{} does beat {}, but that does not settle it, as it is the smallest or equal smallest win "
      "in a cycle: {}.",
      name(ahead), name(beaten), cycle(beaten, ahead, among));
}

std::vector<Candidate> Race::chain_of_wins(const MarginOf& margin, Candidate from, Candidate to,
                                           Votes least) const {
  std::map<Candidate, Candidate> before{{from, from}};
  std::vector<Candidate> queue{from};
  for (std::size_t i = 0; i < queue.size(); ++i) {
    for (const Candidate next : seat.standing) {
      if (margin(queue[i], next) >= least && before.emplace(next, queue[i]).second)
        queue.push_back(next);
    }
  }
  if (!before.contains(to)) return {};
  std::vector<Candidate> path{to};
  while (path.front() != from) path.insert(path.begin(), before.at(path.front()));
  return path;
}

std::vector<Candidate> Race::way_back(const count::Crux& crux) const {
  if (crux.fate != count::Fate::defeated || crux.way_back <= 0) return {};
  return chain_of_wins(std::cref(contest.margins), crux.rival, crux.by, crux.way_back);
}

Prose Race::in_words(const MarginOf& margin, const std::vector<Candidate>& path,
                     const char* beats) const {
  std::vector<Prose> links;
  for (std::size_t i = 1; i < path.size(); ++i) {
    links.push_back(say("{} {} {} by {}", name(path[i - 1]), beats, name(path[i]),
                        contest.votes(margin(path[i - 1], path[i]))));
  }
  return listed(links);
}

Prose Race::signed_margin(Candidate a, Candidate b) const {
  return say("{}{}", contest.margins(a, b) > 0 ? "+" : "", contest.margin(a, b));
}

Prose Race::margin_against(Candidate a, Candidate b) const {
  return say("{}'s {} against {}", name(a), signed_margin(a, b), name(b));
}

Prose Race::equal_claims(const count::Step& step) const {
  constexpr std::size_t most_spelt_out = 3;
  if (step.winners.size() > most_spelt_out) {
    return say("{} for each",
               signed_margin(step.winners[0], winning_match(step, step.winners[0])->b));
  }
  std::vector<Prose> claims;
  for (const Candidate tied : step.winners)
    claims.push_back(margin_against(tied, winning_match(step, tied)->b));
  return listed(claims);
}

Prose Race::field(std::size_t depth) const {
  const Candidates& standing = chain.step(depth).standing;
  const Candidates absent = without(seat.standing, standing);
  if (absent.empty()) return "with everyone in";
  return standing.size() <= absent.size() + 1 ? say("of only {}", contest.some_names(standing))
                                              : say("without {}", contest.some_names(absent));
}

std::vector<count::Match> Race::tried_matches(std::size_t depth, Candidate rival) const {
  std::vector<count::Match> matches = chain.step(depth).matches;
  std::erase_if(matches, [&](const count::Match& match) { return match.a != rival; });
  return matches;
}

Races races_of(const ContestView& contest) {
  const record::CountedContest& record = contest.record;
  if (record.status == record::Status::no_quorum) return {};
  std::size_t counts = 0;
  std::size_t elected = 0;
  bool any_passed_over = false;
  while (counts < record.seats.size() && elected < record.spec.seats) {
    const count::Seat& seat = record.seats[counts++];
    if (!seat.placed || seat.placed == record.bylaws.default_option) break;
    elected += seat.elected ? 1 : 0;
    any_passed_over |= !seat.elected;
  }
  const Race::Prize prize = any_passed_over       ? Race::Prize::place
                            : contest.has_seats() ? Race::Prize::seat
                                                  : Race::Prize::the_only_seat;
  Races races;
  races.reserve(counts);
  for (std::size_t i = 0; i < counts; ++i) races.emplace_back(contest, i, prize);
  return races;
}

std::vector<const Race*> worth_telling(const Races& races, std::size_t most) {
  std::vector<const Race*> told;
  for (auto race = races.rbegin(); race != races.rend() && told.size() < most; ++race) {
    if (told.empty() || !race->is_plain()) told.insert(told.begin(), &*race);
  }
  return told;
}

}  // namespace stablevote::report::layout2
