// Two tellers who each number from 1 share ids, and in a landslide they share most marks too. What
// sets two downloads apart is that records with one id agree far more often than chance would have.
#include "detect/overlap.hpp"

#include <algorithm>
#include <set>
#include <unordered_map>

#include "base/error.hpp"
#include "base/text.hpp"
#include "detect/questions.hpp"
#include "detect/scramble.hpp"

namespace stablevote::detect {
namespace {

using Sketch = Overlap::Sketch;

constexpr std::size_t sketch_size = 512;
constexpr std::size_t most_files_compared = 64;  // with each, for any one record
constexpr std::int64_t least_surprise = 4;       // records that would have differed by chance

// Numbers keep their order, so that a short file is compared with the start of a long one.
std::uint64_t key_of(std::string_view id) {
  if (const auto number = parse_whole(id)) return *number;
  std::uint64_t hash = 0;
  for (const char c : id) hash = scrambled(hash + static_cast<unsigned char>(c));
  return hash;
}

std::uint64_t marks_of(const ballot::Ballot& ballot, const ballot::Ruling& ruling) {
  std::uint64_t sum = scrambled(ballot.count);
  for (const auto [person, rank] : ruling.choices)
    sum += scrambled(std::uint64_t{rank} << 16 | person);
  return sum;
}

void enter(Sketch& sketch, std::uint64_t key, std::uint64_t marks) {
  Sketch::Record& record = sketch.records[key];
  record = {marks, record.copies + 1};
  if (sketch.records.size() <= sketch_size) return;
  sketch.records.erase(std::prev(sketch.records.end()));
  sketch.last_key = sketch.records.rbegin()->first;
}

struct Likeness {
  std::int64_t records = 0;    // of the shorter file, as far as both samples reach
  std::int64_t same_key = 0;   // those whose key each file has once
  std::int64_t same = 0;       // those that have the same marks too
  std::int64_t by_chance = 0;  // how many would differ, were they paired at random
};

Likeness likeness(const Sketch& shorter, const Sketch& longer) {
  Likeness found;
  std::map<std::uint64_t, std::pair<std::int64_t, std::int64_t>> by_marks;
  std::int64_t runs = 0;
  std::uint64_t latest = 0;
  for (const auto& [key, record] : shorter.records) {
    if (key > longer.last_key) break;
    found.records += record.copies;
    const auto other = longer.records.find(key);
    if (other == longer.records.end() || record.copies > 1 || other->second.copies > 1) continue;
    ++found.same_key;
    runs += std::exchange(latest, record.marks) != record.marks;
    found.same += record.marks == other->second.marks;
    ++by_marks[record.marks].first;
    ++by_marks[other->second.marks].second;
  }
  std::int64_t agreeing = 0;
  for (const auto& [marks, counts] : by_marks) agreeing += counts.first * counts.second;
  // Tellers who sort their papers into piles agree pile by pile.
  if (runs > 0) found.by_chance = std::min(runs, found.same_key - agreeing / found.same_key);
  return found;
}

}  // namespace

Overlap::Overlap(ballot::BallotBox& box) : box_(box) {
  box.show_ballots([this](const auto& ballot, const auto& ruling) { add(ballot, ruling); });
}

void Overlap::add(const ballot::Ballot& ballot, const ballot::Ruling& ruling) {
  files_.resize(box_.files().size());
  File& file = files_.back();
  const auto offer = [&](Key kind, std::uint64_t key) {
    if (key <= file.sketches[kind].last_key)
      enter(file.sketches[kind], key, marks_of(ballot, ruling));
  };
  ++file.records;
  if (!ballot.id.empty()) {
    // Another teller may have typed the same papers with other ids, or none. A voting system's
    // thousands of files need no such look.
    file.has_ids = true;
    if (files_.size() <= most_files_compared) offer(by_position, file.records);
    return offer(by_id, key_of(ballot.id));
  }
  // With no id, a later download starts as the earlier does, or has its times or its rare rankings.
  // A spreadsheet may have written the times anew.
  offer(by_position, file.records);
  ballot.stamp.empty() ? offer(by_marks, marks_of(ballot, ruling))
                       : offer(by_id, key_of(ballot.stamp));
}

void Overlap::vouch_for(std::size_t first_file) {
  files_.resize(box_.files().size());
  for (std::size_t i = first_file; i < files_.size(); ++i) files_[i].vouched = true;
}

void Overlap::compare(std::size_t earlier, std::size_t later, Key key, Warnings& warnings) const {
  if (files_[earlier].records > files_[later].records) std::swap(earlier, later);
  const Sketch &shorter = files_[earlier].sketches[key], &longer = files_[later].sketches[key];
  const auto [records, same_key, same, by_chance] = likeness(shorter, longer);
  const std::int64_t differing = same_key - same;
  const bool most = same * 2 > records;

  bool repeats = most && by_chance >= least_surprise;
  bool alike = false;
  if (key == by_id) {
    repeats = (repeats || (most && records == files_[earlier].records)) &&
              (differing == 0 || differing * 2 < by_chance);
  } else if (key == by_position) {
    // Ids speak for the ballots' being different, so it takes more to doubt them.
    const int with_ids = files_[earlier].has_ids + files_[later].has_ids;
    const bool striking = most && by_chance >= 2 * least_surprise && differing * 4 < by_chance;
    alike = striking || (repeats && differing == 0);
    repeats &= differing == 0 && (with_ids == 0 || (with_ids == 1 && striking));
  } else {
    const auto is_held = [&](const auto& entry) {
      const auto other = longer.records.find(entry.first);
      return entry.first > longer.last_key ||
             (other != longer.records.end() && other->second.copies >= entry.second.copies);
    };
    repeats &= same >= 2 * least_surprise && std::ranges::all_of(shorter.records, is_held);
  }

  const std::string &a = box_.files()[earlier].name, &b = box_.files()[later].name;
  if (repeats) {
    throw bad_input(
        "Most of the ballots in {} are also in {}, as in an earlier and a later download or papers "
        "typed twice, and "
        "would count twice. Keep only the later file; or, if they are different voters' ballots, "
        "give the source \"may_be_identical: true\".",
        a, b)
        .asking(ask::whether(
            fmt::format("Most of the ballots in {} are also in {}. If one is an earlier download, "
                        "start again without it. Are they different voters' ballots?",
                        a, b),
            "Yes, count both files", "may_be_identical: true"));
  }
  if (key == by_id && (most || (same > 0 && differing == 0))) {
    warnings.push_back({"files-overlap", a, b});
  }
  if (alike) warnings.push_back({"files-alike", a, b});
}

Warnings Overlap::finish() const {
  Warnings warnings;
  for (const Key key : {by_id, by_position, by_marks}) {
    // There may be thousands of files, so only those that share a record are compared.
    std::unordered_map<std::uint64_t, std::vector<std::size_t>> holders;
    for (std::size_t later = 0; later < files_.size(); ++later) {
      if (files_[later].vouched) continue;
      std::set<std::size_t> others;
      for (const auto& [its_key, record] : files_[later].sketches[key].records) {
        std::vector<std::size_t>& files = holders[scrambled(its_key) + record.marks];
        if (files.size() > most_files_compared) files.erase(files.begin());
        others.insert(files.begin(), files.end());
        files.push_back(later);
      }
      others.erase(later);
      for (const std::size_t earlier : others) compare(earlier, later, key, warnings);
    }
  }
  constexpr std::size_t most_warnings = 10;
  if (warnings.size() > most_warnings)
    warnings.erase(warnings.begin() + most_warnings, warnings.end());
  return warnings;
}

}  // namespace stablevote::detect
