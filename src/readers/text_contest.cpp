#include "readers/text_contest.hpp"

#include <algorithm>
#include <array>
#include <map>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"

namespace stablevote::readers {
namespace {

constexpr ballot::Label dropped = UINT32_MAX;

}  // namespace

TextContest::TextContest(std::string file, Boxes boxes) : file_(std::move(file)) {
  for (ballot::BallotBox* box : boxes) {
    recipients_.push_back({box});
    box->begin_file(file_, "line");
  }
}

void TextContest::declare(const std::vector<Nominee>& nominees) {
  std::map<std::string, int> uses;
  for (const Nominee& nominee : nominees) ++uses[fold(nominee.name)];
  for (const Nominee& nominee : nominees) {
    const std::string folded = fold(nominee.name);
    const std::string id = folded.empty() || uses[folded] > 1 ? nominee.id : "";
    for (auto& [box, labels] : recipients_) {
      const bool longer = !nominee.longer_name.empty() && box->knows(nominee.longer_name);
      const std::string& name = longer ? nominee.longer_name : nominee.name;
      labels.push_back(nominee.write_in    ? ballot::unnamed_write_in
                       : nominee.withdrawn ? box->declare_withdrawn(folded.empty() ? id : name)
                                           : box->declare(name, id));
    }
  }
}

ballot::Label TextContest::mention(std::string_view name) {
  for (auto& [box, labels] : recipients_) labels.push_back(box->label(name));
  return static_cast<ballot::Label>(recipients_.front().labels.size() - 1);
}

ballot::Label TextContest::mention_if_known(std::string_view name) {
  const std::size_t label = recipients_.front().labels.size();
  if (label == max_dropped_names) {
    throw past_limit(
        "{}: the ballots hold more than the limit of {}. Check that it is the right file.", file_,
        counted(max_dropped_names, "different name"));
  }
  for (auto& [box, labels] : recipients_) {
    labels.push_back(box->knows(name) ? box->label(name) : dropped);
  }
  return static_cast<ballot::Label>(label);
}

bool TextContest::all_know(std::string_view name) const {
  return std::all_of(recipients_.begin(), recipients_.end(),
                     [&](const Recipient& one) { return one.box->knows(name); });
}

bool TextContest::spec_lists_candidates() const {
  return std::none_of(recipients_.begin(), recipients_.end(),
                      [](const Recipient& one) { return one.box->setup().entrants.empty(); });
}

void TextContest::file_says(ballot::Unranked unranked) {
  for (const Recipient& recipient : recipients_) recipient.box->file_says(unranked);
}

void TextContest::file_names_default_option(std::string_view name) {
  for (Recipient& recipient : recipients_) recipient.box->file_names_default_option(name);
}

void TextContest::cast(ballot::Ballot ballot) {
  const std::span<const ballot::Mark> given = ballot.marks;
  for (const auto& [box, labels] : recipients_) {
    marks_.clear();
    for (const ballot::Mark mark : given) {
      if (labels[mark.label] != dropped) marks_.push_back({mark.rank, labels[mark.label]});
    }
    if (marks_.size() < given.size()) {
      ballot::Rank was = 0;
      ballot::Rank now = 0;
      for (ballot::Mark& mark : marks_) {
        if (std::exchange(was, mark.rank) != mark.rank) ++now;
        mark.rank = now;
      }
    }
    ballot.marks = marks_;
    box->cast(ballot);
  }
}

void NameList::add(std::string_view name, std::int64_t line) {
  constexpr std::size_t most_shown = 20;
  if (++count_ <= most_shown) first_.push_back(fmt::format("{} (line {})", quote(name), line));
}

std::string NameList::in_words() const {
  std::vector<std::string> items = first_;
  if (count_ > first_.size()) items.push_back(fmt::format("{} more", count_ - first_.size()));
  return list_in_words(items);
}

}  // namespace stablevote::readers
