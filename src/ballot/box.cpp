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
        admission(setup.franchise),
        judge(setup.rules) {
    if (setup.receipt_salt) receipts.emplace(*setup.receipt_salt);
  }

  Subtotal& file() {
    if (files.empty()) files.emplace_back();
    return files.back();
  }

  std::string where(std::int64_t place) {
    return fmt::format("{}, {} {}", file().name, unit, place);
  }

  bool admit(Ballot& ballot);
  void leave_out(const Ballot& ballot, std::int64_t Account::*figure, Receipt::Fate fate);
  void take(const Ballot& ballot);
  Votes votes_of(const Ballot& ballot);
  void empty_batch();
  void report_exceptions(const Ballot& ballot, const Ruling& ruling);
  std::optional<Unranked> chosen_unranked(Warnings& warnings) const;
  std::int64_t without_preference(const Totals& totals) const;

  Setup setup;
  Roster roster;
  RuledNames ruled;
  Exclusions exclusions;
  Admission admission;
  Judge judge;
  PairCounter pairs;
  std::optional<RankBatch> batch;
  ProfileKeeper profile;
  std::optional<ReceiptKeeper> receipts;
  std::vector<std::function<void(const Ballot&, const Ruling&)>> onlookers;

  // The counted ballots that use one rank only, by the number of candidates whom they mark.
  std::vector<std::int64_t> level = std::vector<std::int64_t>(max_candidates + 1);
  bool ranks_several = false;
  bool any_left_out = false;

  std::vector<Subtotal> files;
  std::string unit = "record";
  std::map<std::string, Precinct, std::less<>> precinct_by_spelling;
  std::map<std::string, Precinct> precinct_by_name;
  std::vector<Account> precincts{1};  // from no_precinct
  std::map<Unranked, std::string> said_by_file;
  std::string default_option;

  std::int64_t records = 0;  // checked for overflow, on behalf of every account
  Votes votes = 0;           // likewise, for every cell of the pairwise table
  int decimals = 0;
  bool weighted = false;
};

// A ruling comes first, so that a late ballot supersedes nothing.
bool BallotBox::State::admit(Ballot& ballot) {
  if (!exclusions.empty() && exclusions.take(ballot, file().name, unit)) {
    leave_out(ballot, &Account::set_aside, Receipt::Fate::set_aside);
    return false;
  }
  const Admission::Verdict verdict = admission.admit(ballot);
  if (verdict == Admission::Verdict::admitted) return true;
  const bool repeat = verdict == Admission::Verdict::superseded;
  const auto fate = repeat ? Receipt::Fate::superseded : Receipt::Fate::not_on_roll;
  leave_out(ballot, repeat ? &Account::superseded : &Account::not_on_roll, fate);
  if (setup.on_exception) {
    setup.on_exception({file().name, unit, ballot.place, ballot.count, "excluded", word_for(fate)});
  }
  return false;
}

void BallotBox::State::leave_out(const Ballot& ballot, std::int64_t Account::*figure,
                                 Receipt::Fate fate) {
  file().ballots.*figure += ballot.count;
  precincts[ballot.precinct].*figure += ballot.count;
  if (receipts) receipts->add(ballot, fate);
  any_left_out = true;
}

inline void BallotBox::State::take(const Ballot& ballot) {
  if (roster.count_marks(ballot.marks, ballot.count)) {
    roster.note_first_places(ballot.marks, where(ballot.place));
  }
  const Ruling& ruling = judge.judge(ballot.marks, roster.meanings());
  enter(file().ballots, ruling, ballot.count);
  enter(precincts[ballot.precinct], ruling, ballot.count);
  if (ruling.reasons != 0 && setup.on_exception) report_exceptions(ballot, ruling);
  for (const auto& onlooker : onlookers) onlooker(ballot, ruling);
  if (ruling.fate != Ruling::Fate::counted) {
    const bool blank = ruling.fate == Ruling::Fate::blank;
    if (receipts) receipts->add(ballot, blank ? Receipt::Fate::blank : Receipt::Fate::rejected);
    return;
  }

  ranks_several |= ruling.choices.size() > 1;
  if (ruling.choices.front().rank == ruling.choices.back().rank) {
    level[ruling.choices.size() + ruling.no_opinion.size()] += ballot.count;
  }

  const Votes carried = votes_of(ballot);
  votes = checked_add(votes, carried);
  pairs.make_room(roster.people());
  pairs.add(ruling, carried);
  if (setup.keep_profile) profile.add(ruling, {ballot.count, carried});
  if (receipts) receipts->add(ballot, Receipt::Fate::counted, &ruling, carried);
}

// In units of the last decimal place of any weight so far.
Votes BallotBox::State::votes_of(const Ballot& ballot) {
  weighted |= ballot.weight != Decimal{1, 0};
  if (!weighted) return ballot.count;
  if (ballot.weight.decimals > decimals) {
    const Votes factor = power_of_ten(ballot.weight.decimals - decimals);
    votes = checked_multiply(votes, factor);
    pairs.multiply(factor);
    profile.multiply(factor);
    if (receipts) receipts->multiply(factor);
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
                          ruling.fate == Ruling::Fate::rejected ? "rejected" : "adjusted",
                          words(reason)[i]});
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
        said_by_file.at(Unranked::last), said_by_file.at(Unranked::abstain))
        .asking(Question{
            "The files differ on candidates whom a voter left out. What do your rules say?",
            {{"They come below all whom the voter ranked", "unranked: last"},
             {"The voter says nothing about them", "unranked: abstain"}},
            {},
            Question::About::rules});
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
const Admission& BallotBox::admission() const { return state_->admission; }
bool BallotBox::ranks_several() const { return state_->ranks_several; }
const std::vector<Subtotal>& BallotBox::files() const { return state_->files; }

void BallotBox::show_ballots(std::function<void(const Ballot&, const Ruling&)> onlooker) {
  state_->onlookers.push_back(std::move(onlooker));
}

void BallotBox::begin_source(const Origin& origin) { state_->admission.begin_source(origin); }

void BallotBox::begin_file(std::string name, std::string_view unit) {
  state_->empty_batch();
  state_->batch.reset();
  state_->roster.begin_file(name);
  state_->admission.begin_file(name, unit);
  state_->files.push_back({std::move(name)});
  state_->unit = unit;
}

std::string BallotBox::where(std::int64_t place) const { return state_->where(place); }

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

void BallotBox::file_names_default_option(std::string_view name) {
  state_->default_option = tidy(name);
}

void BallotBox::cast(const Ballot& ballot) {
  State& s = *state_;
  if (ballot.count == 0) return;
  s.records = checked_add(s.records, ballot.count);
  if (s.exclusions.empty() && !s.admission.looks_at(ballot)) return s.take(ballot);
  if (Ballot admitted = ballot; s.admit(admitted)) s.take(admitted);
}

RankBatch* BallotBox::batch_for(std::vector<Label> labels) {
  State& s = *state_;
  std::set<Person> standing;
  for (const Label label : labels) {
    const Meaning meaning = s.roster.meanings()[label];
    if (meaning.kind == Meaning::Kind::standing) standing.insert(meaning.person);
  }
  if (standing.size() < labels.size() || labels.size() > RankBatch::most_columns ||
      s.setup.keep_profile || !s.onlookers.empty() || !s.exclusions.empty() || s.receipts ||
      s.admission.looks_at({})) {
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
  Contents contents{.warnings = s.admission.close(), .default_option = s.default_option};
  for (Warning& warning : check_names(s.roster, s.setup.rules.unknown_name)) {
    contents.warnings.push_back(std::move(warning));
  }
  Totals& totals = contents.totals;

  std::vector<Person> standing;
  for (const auto& listed : s.roster.listing()) {
    // Nobody stands on the strength of a ballot that was left out.
    if (!listed.declared && listed.marks == 0 && s.any_left_out) continue;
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
  const Unpacker unpack(standing);
  contents.profile = s.profile.profile(unpack);
  if (s.receipts) contents.receipts = s.receipts->close(unpack, contents.warnings);
  return contents;
}

}  // namespace stablevote::ballot
