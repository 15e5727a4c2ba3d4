#include "ballot/admission.hpp"

#include <algorithm>
#include <map>

#include "base/error.hpp"
#include "base/text.hpp"

namespace stablevote::ballot {

void Admission::begin_file(const std::string& name, std::string_view unit) {
  files_.push_back({name, std::string(unit), origin_});
}

std::string Admission::where(const Vote& vote) const {
  const File& file = files_.at(vote.file);
  return fmt::format("{}, {} {}", file.name, file.unit, vote.place);
}

Admission::Verdict Admission::admit(Ballot& ballot) {
  Electorate& electorate = *franchise_.electorate;
  const bool named =
      voter_key(ballot.voter.value_or(origin_.by_id ? ballot.id : std::string_view()), key_);
  if (origin_.unchecked || (!named && !electorate.has_roll)) {
    nameless_ += ballot.count;
    return Verdict::admitted;
  }
  Vote vote{0, static_cast<std::uint32_t>(files_.size() - 1), ballot.place};
  if (is_rounded_number(key_)) {
    throw bad_input(
        "{}: the voter {} is a number that a spreadsheet has cut short, so voters cannot be told "
        "apart. Use the file as it was downloaded, or set \"voter_column: none\".",
        where(vote), quote(key_));
  }
  const auto voter = electorate.has_roll ? find_on_roll() : electorate.voters.add(key_);
  if (!voter) return turn_away(ballot, named);
  if (electorate.has_roll && ballot.count != 1) {
    throw bad_input(
        "{}: this stands for {}, but a voter on the roll casts one. Give each a row of its own. If "
        "the number is the voter's weight, name its column as \"weight_column\".",
        where(vote), counted(ballot.count, "ballot"));
  }
  if (!electorate.weights.empty()) ballot.weight = electorate.weights[*voter];

  vote.voter = *voter;
  votes_.push_back(vote);
  if (times_voted_.size() <= *voter) times_voted_.resize(2 * electorate.voters.size());
  std::uint8_t& times = times_voted_[*voter];
  if (times == 1) ++repeat_voters_;
  times = times == 0 ? 1 : 2;

  if (!franchise_.chooses_by_order()) return Verdict::admitted;
  if (!franchise_.superseded) {
    note_time(ballot.time);
    return Verdict::admitted;
  }
  // Files that grew since the earlier pass are caught by their hashes.
  const std::vector<bool>& superseded = franchise_.superseded->ballots;
  return votes_.size() <= superseded.size() && superseded[votes_.size() - 1] ? Verdict::superseded
                                                                             : Verdict::admitted;
}

// A long roll is far larger than the processor's cache, and a ballot needs several of its tables.
std::optional<Voter> Admission::find_on_roll() const {
  const Electorate& electorate = *franchise_.electorate;
  const Voter likely = electorate.voters.prefetch(key_);
  if (likely < electorate.weights.size()) __builtin_prefetch(&electorate.weights[likely]);
  if (likely < times_voted_.size()) __builtin_prefetch(&times_voted_[likely]);
  return electorate.voters.find(key_);
}

Admission::Verdict Admission::turn_away(const Ballot& ballot, bool named) {
  constexpr std::size_t most_shown = 200;
  const std::string place = where({0, static_cast<std::uint32_t>(files_.size() - 1), ballot.place});
  // The rules fingerprint leaves the encoding out, so a wrong one must not turn a member away.
  if (franchise_.electorate->accented.contains(without_accents(key_))) {
    throw bad_input(
        "{}: {} differs from a voter on the roll only in an accented letter, so the \"encoding\" "
        "of one of the two files may be wrong. Correct that; or, if this is a stranger, set the "
        "ballot aside by a ruling.",
        place, quote(key_));
  }
  not_on_roll_ += ballot.count;
  if (strangers_.size() < most_shown) strangers_.push_back({place, named ? key_ : ""});
  return Verdict::not_on_roll;
}

void Admission::note_time(std::string_view text) {
  const Moment& moment = moments_.emplace_back(parse_moment(text));
  if (moment == Moment{}) return;
  File& file = files_.back();
  for (std::size_t reading = 0; reading < moment.size(); ++reading) {
    readable_[reading] &= moment[reading] != 0;
    const std::int64_t now = moment[reading], before = file.latest[reading];
    file.in_order[reading] &=
        before == 0 || (file.origin.newest_first ? now <= before : now >= before);
  }
  file.latest = moment;
}

// Files are read in an order that suits all the contests, which need not be this one's.
std::vector<Admission::Run> Admission::repeats() const {
  std::map<Voter, Run> by_voter;
  for (std::size_t i = 0; i < votes_.size(); ++i) {
    if (times_voted_[votes_[i].voter] > 1) by_voter[votes_[i].voter].push_back(i);
  }
  std::vector<Run> runs;
  for (auto& [voter, run] : by_voter) {
    std::ranges::sort(run, {}, [&](std::size_t i) {
      const Origin& origin = files_[votes_[i].file].origin;
      return std::tuple(origin.order, votes_[i].file, origin.newest_first ? votes_.size() - i : i);
    });
    runs.push_back(std::move(run));
  }
  std::ranges::sort(runs);
  return runs;
}

// Month first or day first: whichever fits every row, and of those, whichever has the rows in
// order.
std::vector<std::size_t> Admission::likely_readings() const {
  std::vector<std::size_t> readable, orderly;
  for (std::size_t reading = 0; reading < readable_.size(); ++reading) {
    if (!readable_[reading]) continue;
    readable.push_back(reading);
    if (std::ranges::all_of(files_, [&](const File& file) { return file.in_order[reading]; })) {
      orderly.push_back(reading);
    }
  }
  return !orderly.empty() ? orderly : !readable.empty() ? readable : std::vector<std::size_t>{0, 1};
}

// Equal times leave it to the order, unless the rest of the file shows that to be worthless.
Admission::Evidence Admission::evidence(std::size_t earlier, std::size_t later,
                                        std::size_t reading) const {
  const std::int64_t first = moments_[earlier][reading], second = moments_[later][reading];
  if (first == 0 || second == 0) return Evidence::none;
  const bool agrees =
      first < second || (first == second && files_[votes_[later].file].in_order[reading]);
  return agrees ? Evidence::agrees : Evidence::contradicts;
}

Error Admission::out_of_order(std::size_t earlier, std::size_t later) const {
  const std::string finding =
      fmt::format("{} and {} are both from {}", where(votes_[earlier]), where(votes_[later]),
                  quote(franchise_.electorate->voters[votes_[later].voter]));
  const bool may_be_reversed =
      votes_[earlier].file == votes_[later].file && !files_[votes_[later].file].origin.newest_first;
  return bad_input(
             "{}. \"repeat_votes: {}\" goes by the order of the files and rows, but the times show "
             "that they were sorted otherwise. List the files oldest first, and give one that "
             "starts with its newest row \"newest_first: true\". Or set one of the two aside by a "
             "ruling. If those are not the times of voting, set \"time_column\".",
             finding, word_for(franchise_.repeats))
      .asking(may_be_reversed ? Question{finding + ", and their times are out of order. Does the "
                                                   "file start with its newest row?",
                                         {{"Yes, the newest comes first", "newest_first: true"}}}
                              : Question{});
}

Superseded Admission::superseded() const {
  Superseded superseded{std::vector<bool>(votes_.size())};
  const std::vector<std::size_t> readings = likely_readings();
  const bool last = franchise_.repeats == RepeatVotes::last;
  for (const Run& run : repeats()) {
    const std::size_t kept = last ? run.back() : run.front();
    for (const std::size_t other : run) {
      if (other == kept) continue;
      superseded.ballots[other] = true;
      const std::size_t earlier = last ? other : kept, later = last ? kept : other;
      for (const std::size_t reading : readings) {
        if (evidence(earlier, later, reading) == Evidence::contradicts)
          throw out_of_order(earlier, later);
      }
      const auto is_sure = [&](std::size_t reading) {
        return evidence(earlier, later, reading) == Evidence::agrees ||
               (!readable_[reading] && readable_[1 - reading]);
      };
      if (!is_sure(0) || !is_sure(1)) ++superseded.unconfirmed;
    }
  }
  return superseded;
}

void Admission::refuse_repeats() const {
  constexpr std::size_t most_shown = 10;
  std::string lines;
  std::vector<Run> runs = repeats();
  runs.resize(std::min(runs.size(), most_shown));
  for (const Run& run : runs) {
    std::vector<std::string> places;
    for (const std::size_t i : run) places.push_back(where(votes_[i]));
    if (places.size() > most_shown) {
      places.resize(most_shown);
      places.emplace_back("and more");
    }
    lines += fmt::format("\n  {}: {}", quote(franchise_.electorate->voters[votes_[run[0]].voter]),
                         join(places, "; "));
  }
  throw bad_input(
      "{} voted more than once{}:{}\nSay which ballot counts: under the spec's \"election\", set "
      "\"repeat_votes\" to first, last, or count (all of them). If that column does not identify "
      "voters, give the source another \"voter_column\", or none.",
      counted(repeat_voters_, "voter"), std::ssize(runs) < repeat_voters_ ? ", among them" : "",
      lines)
      .asking(Question{fmt::format("{} voted more than once. Which of their ballots counts?{}",
                                   counted(repeat_voters_, "voter"), lines),
                       {{"Their last", "repeat_votes: last"},
                        {"Their first", "repeat_votes: first"},
                        {"All of them", "repeat_votes: count"}},
                       {},
                       Question::About::election});
}

Warnings Admission::close() const {
  const Electorate& electorate = *franchise_.electorate;
  // One address on every ballot is a shared account, or stands for those that were struck out. And
  // if it is one voter after all, there is nobody whom they could outvote.
  const bool one_for_all =
      repeat_voters_ > 0 && !electorate.has_roll && electorate.voters.size() == 1 && nameless_ == 0;
  const bool unruled = repeat_voters_ > 0 && franchise_.repeats == RepeatVotes::error;
  if (unruled && !one_for_all) refuse_repeats();
  if (not_on_roll_ > 0 && votes_.empty()) {
    const auto& [place, voter] = strangers_.front();
    throw bad_input(
        "No ballot is from a voter on the roll: {} has {}, and the roll has such as {}. Check the "
        "source's \"voter_column\" and the roll's \"column\".",
        place, voter.empty() ? "nobody" : quote(voter), quote(electorate.voters[0]));
  }

  Warnings warnings;
  if (franchise_.superseded && franchise_.superseded->unconfirmed > 0) {
    warnings.push_back(
        {"order-unconfirmed", counted(franchise_.superseded->unconfirmed, "superseded ballot")});
  }
  if (unruled) warnings.push_back({"one-voter-for-all"});
  if (not_on_roll_ > 0) {
    warnings.push_back({"not-on-roll", counted(not_on_roll_, "ballot")});
  }
  if (repeat_voters_ > 0 && franchise_.repeats == RepeatVotes::count) {
    warnings.push_back({"repeats-counted", counted(repeat_voters_, "voter")});
  }
  if (nameless_ > 0 && electorate.has_roll) {
    warnings.push_back({"roll-not-applied", counted(nameless_, "ballot")});
  } else if (franchise_.chooses_by_order() && nameless_ > 0) {
    warnings.push_back({"repeats-not-sought", counted(nameless_, "ballot")});
  }
  return warnings;
}

}  // namespace stablevote::ballot
