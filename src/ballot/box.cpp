#include "ballot/box.hpp"

#include <map>
#include <numeric>

#include "ballot/name_checks.hpp"
#include "ballot/pair_counter.hpp"
#include "ballot/profile_keeper.hpp"
#include "ballot/roster.hpp"
#include "ballot/ruled_names.hpp"
#include "ballot/ruling.hpp"
#include "base/error.hpp"
#include "base/text.hpp"

namespace stablevote::ballot {
namespace {

constexpr std::size_t max_precincts = 500'000;

void enter(Account& account, const Ruling& ruling, std::int64_t ballots) {
  account.read += ballots;
  switch (ruling.fate) {
    case Ruling::Fate::counted: account.counted += ballots; break;
    case Ruling::Fate::blank: account.blank += ballots; break;
    case Ruling::Fate::rejected: account.rejected += ballots; break;
  }
  if (ruling.reasons == 0) return;
  const bool rejected = ruling.fate == Ruling::Fate::rejected;
  if (!rejected) account.adjusted += ballots;
  ByReason& by_reason = rejected ? account.rejected_by : account.adjusted_by;
  for (std::size_t reason = 0; reason < by_reason.size(); ++reason) {
    if (ruling.reasons & bit(static_cast<Reason>(reason))) by_reason[reason] += ballots;
  }
}

}  // namespace

struct BallotBox::State {
  explicit State(Setup given)
      : setup(std::move(given)),
        roster(setup.entrants, setup.write_in_labels),
        ruled(setup.ruled_on),
        exclusions(setup.set_aside),
        judge(setup.rules) {}

  Subtotal& file() {
    if (files.empty()) files.emplace_back();
    return files.back();
  }

  Votes votes_of(const Ballot& ballot);
  void empty_batch();
  void report_exceptions(const Ballot& ballot, const Ruling& ruling);
  std::optional<Unranked> chosen_unranked(Warnings& warnings) const;
  std::int64_t without_preference(const Totals& totals) const;

  Setup setup;
  Roster roster;
  RuledNames ruled;
  Exclusions exclusions;
  Judge judge;
  PairCounter pairs;
  std::optional<RankBatch> batch;
  ProfileKeeper profile;
  std::vector<std::function<void(const Ballot&, const Ruling&)>> onlookers;

  // The counted ballots that use one rank only, by the number of candidates whom they mark.
  std::vector<std::int64_t> level = std::vector<std::int64_t>(max_candidates + 1);
  bool ranks_several = false;

  std::vector<Subtotal> files;
  std::string unit = "record";
  std::map<std::string, Precinct, std::less<>> precinct_by_spelling;
  std::map<std::string, Precinct> precinct_by_name;
  std::vector<Account> precincts{1};  // from no_precinct
  std::map<Unranked, std::string> said_by_file;

  std::int64_t records = 0;  // checked for overflow, on behalf of every account
  Votes votes = 0;           // likewise, for every cell of the pairwise table
  int decimals = 0;
  bool weighted = false;
};

// In units of the last decimal place of any weight so far.
Votes BallotBox::State::votes_of(const Ballot& ballot) {
  weighted |= ballot.weight != Decimal{1, 0};
  if (!weighted) return ballot.count;
  if (ballot.weight.decimals > decimals) {
    const Votes factor = power_of_ten(ballot.weight.decimals - decimals);
    votes = checked_multiply(votes, factor);
    pairs.multiply(factor);
    profile.multiply(factor);
    decimals = ballot.weight.decimals;
  }
  const Votes each =
      checked_multiply(ballot.weight.units, power_of_ten(decimals - ballot.weight.decimals));
  return checked_multiply(each, ballot.count);
}

void BallotBox::State::empty_batch() {
  if (!batch) return;
  votes = checked_add(votes, checked_multiply(batch->size(), power_of_ten(decimals)));
  batch->empty_into(pairs, roster, power_of_ten(decimals));
}

void BallotBox::State::report_exceptions(const Ballot& ballot, const Ruling& ruling) {
  for (std::size_t i = 0; i < words(Reason{}).size(); ++i) {
    const auto reason = static_cast<Reason>(i);
    if (ruling.reasons & bit(reason)) {
      setup.on_exception({file().name, unit, ballot.place, ballot.count,
                          ruling.fate == Ruling::Fate::rejected, reason});
    }
  }
}

std::optional<Unranked> BallotBox::State::chosen_unranked(Warnings& warnings) const {
  if (const auto rule = setup.rules.unranked) {
    for (const auto& [said, by] : said_by_file) {
      if (said == *rule) continue;
      warnings.push_back({"unranked-overruled", by, word_for(said), word_for(*rule)});
    }
    return rule;
  }
  if (said_by_file.size() > 1) {
    throw bad_input(
        "{} puts unranked candidates last, but {} compares them with nobody. Choose one, with "
        "\"unranked\" under the spec's \"rules\".",
        said_by_file.at(Unranked::last), said_by_file.at(Unranked::abstain));
  }
  if (said_by_file.empty()) return std::nullopt;
  return said_by_file.begin()->first;
}

// One rank is still a preference over the unranked, if there are any and they come last.
std::int64_t BallotBox::State::without_preference(const Totals& totals) const {
  if (totals.candidates.size() < 2) return 0;
  if (totals.unranked == Unranked::last) return level[totals.candidates.size()];
  return std::accumulate(level.begin(), level.end(), std::int64_t{0});
}

BallotBox::BallotBox(Setup setup) : state_(std::make_unique<State>(std::move(setup))) {}
BallotBox::~BallotBox() = default;

const Setup& BallotBox::setup() const { return state_->setup; }
const Roster& BallotBox::roster() const { return state_->roster; }
bool BallotBox::ranks_several() const { return state_->ranks_several; }
const std::vector<Subtotal>& BallotBox::files() const { return state_->files; }

void BallotBox::show_ballots(std::function<void(const Ballot&, const Ruling&)> onlooker) {
  state_->onlookers.push_back(std::move(onlooker));
}

void BallotBox::begin_file(std::string name, std::string_view unit) {
  state_->empty_batch();
  state_->batch.reset();
  state_->roster.begin_file(name);
  state_->files.push_back({std::move(name)});
  state_->unit = unit;
}

std::string BallotBox::where(std::int64_t place) const {
  return fmt::format("{}, {} {}", state_->file().name, state_->unit, place);
}

Label BallotBox::declare(std::string_view name, std::string_view id) {
  return state_->ruled.label(state_->roster, name, id, RuledNames::Use::declared);
}

Label BallotBox::declare_withdrawn(std::string_view name) {
  return state_->ruled.label(state_->roster, name, "", RuledNames::Use::declared_withdrawn);
}

Label BallotBox::label(std::string_view name, std::string_view id) {
  if (state_->setup.ruled_on.empty()) return state_->roster.label(name, id);
  return state_->ruled.label(state_->roster, name, id, RuledNames::Use::mark);
}

bool BallotBox::knows(std::string_view name) const { return state_->roster.knows(name); }

Precinct BallotBox::precinct(std::string_view name) {
  State& s = *state_;
  if (const auto known = s.precinct_by_spelling.find(name); known != s.precinct_by_spelling.end()) {
    return known->second;
  }
  if (s.precinct_by_spelling.size() == max_precincts) {
    throw past_limit(
        "{}: there are more than the limit of {} precincts. In a table, name the right column "
        "with \"precinct_column\", or set it to none.",
        s.file().name, grouped_number(max_precincts));
  }
  Precinct precinct = no_precinct;
  if (const std::string tidied = tidy(name); !tidied.empty()) {
    precinct = s.precinct_by_name.try_emplace(tidied, s.precincts.size()).first->second;
    if (precinct == s.precincts.size()) s.precincts.emplace_back();
  }
  s.precinct_by_spelling.emplace(name, precinct);
  return precinct;
}

void BallotBox::file_says(Unranked unranked) {
  state_->said_by_file.try_emplace(unranked, state_->file().name);
}

void BallotBox::cast(const Ballot& ballot) {
  State& s = *state_;
  if (ballot.count == 0) return;
  s.records = checked_add(s.records, ballot.count);
  if (!s.exclusions.empty() && s.exclusions.take(ballot, s.file().name, s.unit)) {
    s.file().ballots.set_aside += ballot.count;
    s.precincts[ballot.precinct].set_aside += ballot.count;
    return;
  }
  if (s.roster.count_marks(ballot.marks, ballot.count)) {
    s.roster.note_first_places(ballot.marks, where(ballot.place));
  }
  const Ruling& ruling = s.judge.judge(ballot.marks, s.roster.meanings());
  enter(s.file().ballots, ruling, ballot.count);
  enter(s.precincts[ballot.precinct], ruling, ballot.count);
  if (ruling.reasons != 0 && s.setup.on_exception) s.report_exceptions(ballot, ruling);
  for (const auto& onlooker : s.onlookers) onlooker(ballot, ruling);
  if (ruling.fate != Ruling::Fate::counted) return;

  s.ranks_several |= ruling.choices.size() > 1;
  if (ruling.choices.front().rank == ruling.choices.back().rank) {
    s.level[ruling.choices.size() + ruling.no_opinion.size()] += ballot.count;
  }

  const Votes votes = s.votes_of(ballot);
  s.votes = checked_add(s.votes, votes);
  s.pairs.make_room(s.roster.people());
  s.pairs.add(ruling, votes);
  if (s.setup.keep_profile) s.profile.add(ruling, {ballot.count, votes});
}

RankBatch* BallotBox::batch_for(std::vector<Label> labels) {
  State& s = *state_;
  std::set<Person> standing;
  for (const Label label : labels) {
    const Meaning meaning = s.roster.meanings()[label];
    if (meaning.kind == Meaning::Kind::standing) standing.insert(meaning.person);
  }
  if (standing.size() < labels.size() || labels.size() > RankBatch::most_columns ||
      s.setup.keep_profile || !s.onlookers.empty() || !s.exclusions.empty()) {
    return nullptr;
  }
  return &s.batch.emplace(std::move(labels), s.setup.rules);
}

void BallotBox::cast_batched(Precinct precinct) {
  State& s = *state_;
  s.records = checked_add(s.records, 1);
  for (Account* account : {&s.files.back().ballots, &s.precincts[precinct]}) {
    ++account->read;
    ++account->counted;
  }
  s.ranks_several = true;
  if (s.batch->is_full()) s.empty_batch();
}

void BallotBox::set_aside(SetAside why, std::int64_t count, Precinct precinct) {
  State& s = *state_;
  s.records = checked_add(s.records, count);
  const auto field = why == SetAside::not_on_ballot   ? &Account::not_on_ballot
                     : why == SetAside::ruled_invalid ? &Account::ruled_invalid
                                                      : &Account::redacted;
  s.file().ballots.*field += count;
  s.precincts[precinct].*field += count;
}

Contents BallotBox::close() {
  State& s = *state_;
  s.empty_batch();
  Contents contents{.warnings = check_names(s.roster, s.setup.rules.unknown_name)};
  Totals& totals = contents.totals;

  std::vector<Person> standing;
  for (const auto& listed : s.roster.listing()) {
    // Nobody stands on the strength of a ballot that was set aside.
    if (!listed.declared && listed.marks == 0 && !s.exclusions.empty()) continue;
    (listed.withdrawn ? totals.withdrawn : totals.candidates).push_back(listed.name);
    if (listed.withdrawn) continue;
    standing.push_back(listed.person);
    contents.mentions.push_back({listed.declared, listed.marks});
  }

  totals.files = s.files;
  for (const Subtotal& file : s.files) totals.ballots += file.ballots;
  for (const auto& [name, precinct] : s.precinct_by_name) {
    if (s.precincts[precinct] != Account{})
      totals.precincts.push_back({name, s.precincts[precinct]});
  }
  if (!totals.precincts.empty() && s.precincts[no_precinct] != Account{}) {
    totals.precincts.push_back({"(none given)", s.precincts[no_precinct]});
  }

  totals.weighted = s.weighted;
  totals.decimals = s.decimals;
  totals.votes = s.votes;
  const std::optional<Unranked> chosen = s.chosen_unranked(contents.warnings);
  totals.unranked = chosen.value_or(Unranked::last);
  s.pairs.make_room(s.roster.people());
  totals.pairwise = s.pairs.table(standing, totals.unranked);
  if (!chosen) contents.other_pairwise = s.pairs.table(standing, Unranked::abstain);
  if (const std::int64_t level = s.without_preference(totals); level > 0) {
    const std::string all = counted(totals.ballots.counted, "ballot");
    contents.warnings.push_back(level == 1 ? Warning("one-no-preference", all)
                                           : Warning("no-preference", grouped_number(level), all));
  }
  contents.set_aside = s.exclusions.found();
  contents.profile = s.profile.profile(standing);
  return contents;
}

}  // namespace stablevote::ballot
