#include "ingest/formats/plain_text.hpp"

#include <algorithm>
#include <array>
#include <map>

#include "base/error.hpp"
#include "base/text.hpp"
#include "ingest/limits.hpp"

namespace stablevote::ingest {
namespace {

constexpr ballot::Label dropped = UINT32_MAX;
constexpr std::string_view dos_end_of_file = "\x1A";
constexpr std::string_view no_break_space = "\xC2\xA0";

}  // namespace

std::string_view strip(std::string_view text) {
  constexpr std::array<std::string_view, 3> unseen{no_break_space, "\xE2\x80\x8B", "\xEF\xBB\xBF"};
  for (;;) {
    text = trim(text);
    if (text.empty() || ((text.front() | text.back()) & 0x80) == 0) return text;
    const std::size_t before = text.size();
    for (const std::string_view character : unseen) {
      if (text.starts_with(character)) text.remove_prefix(character.size());
      if (text.ends_with(character)) text.remove_suffix(character.size());
    }
    if (text.size() == before) return text;
  }
}

bool next_filled(Lines& lines, std::string_view& line) {
  while (lines.next(line)) {
    line = strip(line);
    if (!line.empty() && line != dos_end_of_file) return true;
  }
  return false;
}

std::string_view take_filled(std::string_view& text) {
  text = strip(text);
  const std::string_view line = text.substr(0, text.find_first_of("\r\n"));
  text.remove_prefix(line.size());
  return strip(line);
}

std::string_view take_until(std::string_view& text, char separator) {
  const std::string_view part = text.substr(0, text.find(separator));
  text.remove_prefix(std::min(part.size() + 1, text.size()));
  return strip(part);
}

std::string_view take_word(std::string_view& text) {
  text = strip(text);
  std::size_t size = 0;
  while (size < text.size() && text[size] != ' ' && text[size] != '\t' &&
         !text.substr(size).starts_with(no_break_space)) {
    ++size;
  }
  const std::string_view word = text.substr(0, size);
  text = strip(text.substr(size));
  return word;
}

TextContest::TextContest(std::string file, Job& job) : file_(std::move(file)), job_(job) {
  if (job.surveying()) {
    recipients_.push_back({&job.surveyed({}, "")});
  } else {
    for (Request& request : job.requests()) recipients_.push_back({&request});
  }
  for (const Recipient& recipient : recipients_) recipient.request->box->begin_file(file_, "line");
}

void TextContest::declare(const std::vector<Nominee>& nominees) {
  std::map<std::string, int> uses;
  for (const Nominee& nominee : nominees) ++uses[fold(nominee.name)];
  for (const Nominee& nominee : nominees) {
    const std::string folded = fold(nominee.name);
    const std::string id = folded.empty() || uses[folded] > 1 ? nominee.id : "";
    for (auto& [request, labels] : recipients_) {
      ballot::BallotBox& box = *request->box;
      const bool longer = !nominee.longer_name.empty() && box.knows(nominee.longer_name);
      const std::string& name = longer ? nominee.longer_name : nominee.name;
      labels.push_back(nominee.write_in    ? ballot::unnamed_write_in
                       : nominee.withdrawn ? box.declare_withdrawn(folded.empty() ? id : name)
                                           : box.declare(name, id));
    }
  }
}

ballot::Label TextContest::mention(std::string_view name) {
  for (auto& [request, labels] : recipients_) labels.push_back(request->box->label(name));
  return static_cast<ballot::Label>(recipients_.front().labels.size() - 1);
}

ballot::Label TextContest::mention_if_known(std::string_view name) {
  const std::size_t label = recipients_.front().labels.size();
  if (label == max_dropped_names) {
    throw past_limit(
        "{}: the ballots hold more than the limit of {}. Check that it is the right file.", file_,
        counted(max_dropped_names, "different name"));
  }
  for (auto& [request, labels] : recipients_) {
    labels.push_back(request->box->knows(name) ? request->box->label(name) : dropped);
  }
  return static_cast<ballot::Label>(label);
}

bool TextContest::all_know(std::string_view name) const {
  return std::all_of(recipients_.begin(), recipients_.end(),
                     [&](const Recipient& one) { return one.request->box->knows(name); });
}

bool TextContest::spec_lists_candidates() const {
  return std::none_of(recipients_.begin(), recipients_.end(), [](const Recipient& one) {
    return one.request->box->setup().entrants.empty();
  });
}

void TextContest::file_says(ballot::Unranked unranked) {
  for (const Recipient& recipient : recipients_) recipient.request->box->file_says(unranked);
}

void TextContest::cast(ballot::Ballot ballot) {
  const std::span<const ballot::Mark> given = ballot.marks;
  for (const auto& [request, labels] : recipients_) {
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
    request->box->cast(ballot);
  }
}

void TextContest::finish(std::string_view title) {
  if (!job_.surveying()) {
    job_.choose(file_, {{"", tidy(title)}});
  } else if (Request& request = *recipients_.front().request; request.title.empty()) {
    request.title = tidy(title);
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

}  // namespace stablevote::ingest
