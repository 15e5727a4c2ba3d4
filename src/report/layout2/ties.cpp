// What was done about a tie: in brief, in plain words, and with the commands that repeat a lot.
#include <algorithm>

#include "report/layout2/layout2.hpp"

namespace stablevote::report::layout2 {
namespace {

bool goes_by_lot(const ContestView& contest) {
  return contest.record.spec.tiebreak.method == count::Tiebreak::Method::lot;
}

Prose how_lots_work(const ContestView& contest) {
  const spec::Contest& spec = contest.record.spec;
  if (spec.tiebreak.seed.empty()) {
    return "Nobody drew lots by hand, and the rules gave no random number (a “seed”) to draw them "
           "with. So a fixed formula turned each name into a number, and the smallest won. The "
           "formula takes no account of the votes or of the alphabet. But it gives the same answer "
           "every time: anyone could have worked out before the vote who would win a tie.";
  }
  return say(
      "The tie was settled by lot. A fixed formula turned each name, together with the “seed” {}, "
      "into a number, and the smallest won. {}",
      code(spec.tiebreak.seed),
      spec.seed_source.empty()
          ? "That is fair if nobody could choose the seed to suit a candidate."
          : say("The seed was to come from “{}”: check that it did.", name(spec.seed_source)));
}

// If those who tie beat everyone else, they take the next places in some order, whatever the lot.
bool comes_to_the_same(const Race& race) {
  const record::CountedContest& record = race.contest.record;
  const Candidates& tied = race.seat.winners;
  std::vector<std::string> terms;
  for (const count::Finish& finish : record.finishes) {
    if (finish.fate == count::Placing::elected && has(tied, finish.candidate))
      terms.push_back(finish.term);
  }
  return tied == race.seat.smith_set && race.knows_defeats() && terms.size() == tied.size() &&
         std::equal(terms.begin() + 1, terms.end(), terms.begin());
}

Prose one_tie(const Race& race) {
  const Prose tied = say("{} tied{}", race.contest.some_names(race.seat.winners),
                         race.is_numbered() ? say(" for {}", race.mention()) : Prose());
  if (race.seat.harmless_tie)
    return say("{}, but the same members are elected however the tie falls.", tied);
  if (!race.seat.placed)
    return say("{}. The election's rules give no tiebreak, so the tie stands.", tied);
  if (goes_by_lot(race.contest) && race.contest.record.spec.tiebreak.seed.empty())
    return say("{}. A fixed formula on the names chose {}.", tied, race.name(race.winner));
  return say("{}. The tie was settled for {} by {}.", tied, race.name(race.winner),
             how_settled(race.contest));
}

}  // namespace

Prose ties(const Races& races) {
  constexpr std::size_t most_told = 3;
  Prose words;
  std::size_t told = 0;
  std::vector<Prose> untold;
  for (const Race& race : races) {
    if (!race.is_tie()) continue;
    if (++told <= most_told || &race == &races.back()) {
      words += one_tie(race);
    } else {
      untold.push_back(race.mention());
    }
  }
  return untold.empty() ? words : words += say("There was also a tie for {}.", listed(untold));
}

bool hangs_on_unseeded_lot(const Races& races) {
  return std::any_of(races.begin(), races.end(), [](const Race& race) {
    return race.is_tie() && goes_by_lot(race.contest) &&
           race.contest.record.spec.tiebreak.seed.empty() && !comes_to_the_same(race);
  });
}

std::optional<Section> how_ties_were_settled(const ContestView& contest) {
  const std::vector<count::Seat>& seats = contest.record.seats;
  if (std::ranges::none_of(seats, [&](const count::Seat& seat) { return contest.was_tied(seat); }))
    return std::nullopt;
  Section section = contest.section("tie", "What was done about the tie");
  if (goes_by_lot(contest)) {
    section.text(how_lots_work(contest) +=
                 say("The appendix has {}, and shows how to work them out again.",
                     link(contest.id("tiebreak"), "the numbers")));
  } else if (std::ranges::any_of(seats, &count::Seat::harmless_tie)) {
    section.text(
        "The election's rules give no tiebreak. A tie that gives the same members the same terms "
        "however it falls needs none: those who tied are taken in the order of the list of "
        "candidates. Any other tie is left for the organisation to settle.");
  } else {
    section.text(tiebreak_rule(contest));
  }
  return section;
}

std::optional<Section> lots(const ContestView& contest) {
  std::set<Candidate> tied;
  for (const count::Seat& seat : contest.record.seats) {
    if (contest.was_tied(seat)) tied.insert(seat.winners.begin(), seat.winners.end());
  }
  if (tied.empty() || !goes_by_lot(contest)) return std::nullopt;
  Section section = contest.section("tiebreak", "The lots");
  add_lots(section, contest, {tied.begin(), tied.end()});
  return section;
}

}  // namespace stablevote::report::layout2
