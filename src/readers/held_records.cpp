#include "readers/held_records.hpp"

#include "base/text.hpp"

namespace stablevote::readers {
namespace {

// The spool's tags. After these come two for each contest: as cast, and ruled invalid.
constexpr std::uint32_t file_begins = 0;
constexpr std::uint32_t record_begins = 1;
constexpr std::uint32_t first_contest = 2;

}  // namespace

// Fills one ballot box as the spool is replayed.
class HeldRecords::Caster {
 public:
  Caster(const HeldRecords& held, ballot::BallotBox& box, std::vector<bool> wanted)
      : held_(held),
        box_(box),
        wanted_(std::move(wanted)),
        labels_(held.options.size()),
        precincts_(held.precincts.size()) {}

  void take(std::uint32_t tag, const ballot::Ballot& entry) {
    if (tag < first_contest) end_record();
    if (tag == file_begins) return begin_file(held_.files_[files_++]);
    if (tag == record_begins) {
      auto& precinct = precincts_[entry.precinct];
      if (!precinct) precinct = box_.precinct(held_.precincts[entry.precinct]);
      ballot_ = {.place = entry.place, .precinct = *precinct, .id = id_.assign(entry.id)};
      unmet_ = true;
      return;
    }
    if (!wanted_[(tag - first_contest) / 2]) return;
    unmet_ = false;
    if (tag % 2 == 1) return box_.set_aside(ballot::SetAside::ruled_invalid, 1, ballot_.precinct);
    marks_.clear();
    for (const ballot::Mark mark : entry.marks) marks_.push_back({mark.rank, label(mark.label)});
    ballot_.marks = marks_;
    box_.cast(ballot_);
  }

  void end_record() {
    if (unmet_) box_.set_aside(ballot::SetAside::not_on_ballot, 1, ballot_.precinct);
    unmet_ = false;
  }

 private:
  void begin_file(const File& file) {
    box_.begin_file(file.name, "record");
    for (const std::uint32_t index : file.declared) {
      const Option& option = held_.options[index];
      if (wanted_[option.contest]) labels_[index] = box_.declare(option.name, id_of(option));
    }
  }

  ballot::Label label(std::uint32_t index) {
    if (!labels_[index]) {
      const Option& option = held_.options[index];
      labels_[index] = option.fixed ? *option.fixed : box_.label(option.name, id_of(option));
    }
    return *labels_[index];
  }

  const std::string& id_of(const Option& option) const {
    return !option.other_id.empty() && box_.knows(option.other_id) ? option.other_id : option.id;
  }

  const HeldRecords& held_;
  ballot::BallotBox& box_;
  std::vector<bool> wanted_;
  std::vector<std::optional<ballot::Label>> labels_;
  std::vector<std::optional<ballot::Precinct>> precincts_;
  std::size_t files_ = 0;
  ballot::Ballot ballot_;
  std::string id_;
  std::vector<ballot::Mark> marks_;
  bool unmet_ = false;  // the current record has not shown the contest so far
};

void HeldRecords::begin_file(std::string name) {
  files_.push_back({std::move(name)});
  spool_.add(file_begins, {});
}

void HeldRecords::declare(std::uint32_t option) { files_.back().declared.push_back(option); }

void HeldRecords::begin_record(std::int64_t place, std::uint32_t precinct, std::string_view id) {
  spool_.add(record_begins, {.place = place, .precinct = precinct, .id = id});
}

void HeldRecords::add(std::uint32_t contest, std::span<const ballot::Mark> marks, bool invalid) {
  spool_.add(first_contest + 2 * contest + (invalid ? 1 : 0), {.marks = marks});
}

void HeldRecords::cast(const std::string& name, const Choose& choose, Notes& notes) {
  spec::FoundContests found;
  std::vector<std::size_t> found_as;
  std::map<std::pair<std::string, std::string>, std::size_t> index;
  for (const HeldContest& contest : contests) {
    const auto [at, fresh] =
        index.try_emplace({contest.found.id, fold(contest.found.name)}, found.size());
    if (fresh) found.push_back(contest.found);
    found[at->second].ranked |= contest.found.ranked;
    found_as.push_back(at->second);
  }

  std::vector<Caster> casters;
  for (const auto [chosen, box] : choose(name, found)) {
    std::vector<bool> wanted(contests.size());
    std::map<RecordWarning, std::int64_t> warnings;
    for (std::size_t i = 0; i < contests.size(); ++i) {
      if (found_as[i] != chosen) continue;
      if (contests[i].fault) throw *contests[i].fault;
      wanted[i] = true;
      for (const auto& [code, records] : contests[i].warnings) warnings[code] += records;
    }
    for (const auto& [code, records] : warnings) {
      notes.warn({code, name, quote(found[chosen].name), counted(records, "record")});
    }
    casters.emplace_back(*this, *box, std::move(wanted));
  }
  spool_.replay([&](std::uint32_t tag, const ballot::Ballot& entry) {
    for (Caster& caster : casters) caster.take(tag, entry);
  });
  for (Caster& caster : casters) caster.end_record();
}

}  // namespace stablevote::readers
