#include "readers/scattered_marks.hpp"

#include <algorithm>
#include <tuple>

#include "base/limits.hpp"
#include "base/text.hpp"

namespace stablevote::readers {

std::uint32_t Numbering::number(std::string_view text) {
  if (latest_ < size() && texts_[latest_] == text) return latest_;
  if (const auto known = numbers_.find(text); known != numbers_.end())
    return latest_ = known->second;
  latest_ = size();
  numbers_.emplace(texts_.emplace_back(text), latest_);
  return latest_;
}

// Fills one ballot box from the sorted rows.
class ScatteredMarks::Caster {
 public:
  Caster(const ScatteredMarks& all, const Key& key, const Choice& choice)
      : all_(all),
        key_(key),
        box_(*choice.box),
        contest_(static_cast<std::uint32_t>(choice.found)),
        labels_(all.choices_.size()),
        precincts_(all.precincts_.size()) {
    for (const Held& row : all.rows_) {
      if (row.contest == contest_) last_rank_ = std::max(last_rank_, row.rank);
    }
  }

  void cast(Notes& notes) {
    std::span rest = all_.rows_;
    for (std::size_t file = 0; file < all_.files_.size(); ++file) {
      begin_file(all_.files_[file].header);
      const std::uint32_t end =
          file + 1 < all_.files_.size() ? all_.files_[file + 1].first_ballot : all_.ballots_.size();
      while (!rest.empty() && rest.front().ballot < end) {
        std::size_t before = 0, own = 0, size = 0;
        for (; size < rest.size() && rest[size].ballot == rest.front().ballot; ++size) {
          before += rest[size].contest < contest_;
          own += rest[size].contest == contest_;
        }
        own == 0 ? box_.set_aside(ballot::SetAside::not_on_ballot, 1, precinct(rest.front()))
                 : cast_ballot(rest.subspan(before, own));
        rest = rest.subspan(size);
      }
    }
    if (incomplete_ > 0) report_incomplete(notes);
  }

 private:
  struct Label {
    bool known = false;
    std::optional<ballot::Label> label;
  };

  const std::string& contest() const { return all_.contests_.text(contest_); }

  void begin_file(const syntax::Header& header) {
    box_.begin_file(header.file, header.unit);
    if (!key_.candidates) return;
    for (const spec::Term& candidate : key_.candidates(contest())) {
      box_.declare(candidate.name, candidate.id);
    }
  }

  ballot::Precinct precinct(const Held& row) {
    auto& known = precincts_[row.precinct];
    if (!known) known = box_.precinct(key_.precinct(all_.precincts_.text(row.precinct)));
    return *known;
  }

  std::optional<ballot::Label> label(const Held& row) {
    Label& entry = labels_[row.choice];
    if (std::exchange(entry.known, true)) return entry.label;
    const auto term = key_.choice(contest(), all_.choices_.text(row.choice), box_, all_.where(row));
    if (term) entry.label = term->fixed ? *term->fixed : box_.label(term->name, term->id);
    return entry.label;
  }

  void cast_ballot(std::span<const Held> rows) {
    const Held* first = rows.data();
    marks_.clear();
    for (const Held& row : rows) {
      if (&row != rows.data()) check_pair(*(&row - 1), row);
      if (std::tie(row.file, row.place) < std::tie(first->file, first->place)) first = &row;
      if (const auto whom = label(row)) marks_.push_back({row.rank, *whom});
    }
    ++ballots_;
    if (key_.row_for_every_rank ? rows.size() < last_rank_ : rows.front().rank > 1) {
      if (incomplete_++ == 0) first_incomplete_ = first;
    }
    box_.cast({.marks = marks_,
               .place = first->place,
               .precinct = precinct(*first),
               .id = all_.ballots_.text(first->ballot)});
  }

  // One ballot may mark several names at a rank, but such rows are never in different files.
  void check_pair(const Held& one, const Held& other) {
    const bool repeats =
        one.rank == other.rank &&
        (key_.row_for_every_rank || one.file != other.file || !label(one) || !label(other) ||
         (one.choice == other.choice && label(one) != ballot::unnamed_write_in));
    if (!repeats && one.precinct == other.precinct) return;
    throw bad_input(
        "{}: the ballot {} {}; see {}. No ballot may count twice: remove any copy. If two ballots "
        "share the id, correct it, or list their files as separate sources.",
        all_.where(other), quote(all_.ballots_.text(one.ballot)),
        repeats ? fmt::format("has rank {} again", one.rank) : "is in two precincts",
        all_.where(one));
  }

  void report_incomplete(Notes& notes) const {
    const syntax::Header& header = all_.files_[first_incomplete_->file].header;
    if (incomplete_ * 2 > ballots_) {
      throw bad_input(
          "{}: most ballots, like this one, lack the row for {}. So this is no whole list of "
          "marks: check that it is the right file, and that all its parts are in one folder.",
          all_.where(*first_incomplete_), key_.row_for_every_rank ? "some rank" : "rank 1");
    }
    notes.warn({"ballots-incomplete", header.file, counted(incomplete_, "ballot"),
                fmt::format("{} {}", header.unit, first_incomplete_->place)});
  }

  const ScatteredMarks& all_;
  const Key& key_;
  ballot::BallotBox& box_;
  std::uint32_t contest_;
  ballot::Rank last_rank_ = 0;
  std::vector<Label> labels_;
  std::vector<std::optional<ballot::Precinct>> precincts_;
  std::vector<ballot::Mark> marks_;
  std::int64_t ballots_ = 0;
  std::int64_t incomplete_ = 0;
  const Held* first_incomplete_ = nullptr;
};

void ScatteredMarks::begin_file(const std::string& name, std::string_view unit) {
  files_.push_back({{name, std::string(unit)}, ballots_.size()});
}

void ScatteredMarks::add(const Row& row) {
  if (rows_.size() == max_scattered_marks) {
    throw past_limit("{} is past the limit of {} in one source. Split it between ballots.",
                     files_.back().header.where(row.place), counted(max_scattered_marks, "mark"));
  }
  rows_.push_back({ballots_.number(row.ballot), contests_.number(row.contest), row.rank,
                   choices_.number(row.choice), precincts_.number(row.precinct),
                   static_cast<std::uint32_t>(files_.size() - 1), row.place});
}

void ScatteredMarks::cast(const Key& key, const Choose& choose, Notes& notes) {
  const std::string& name = files_.front().header.file;
  if (rows_.empty()) throw bad_input("{} holds no ballots. Export it again.", name);

  // The contests are offered in an order that the rows' own does not affect.
  std::vector<std::uint32_t> order(contests_.size());
  for (std::uint32_t i = 0; i < order.size(); ++i) order[i] = i;
  std::ranges::sort(order, [&](auto a, auto b) { return contests_.text(a) < contests_.text(b); });
  spec::FoundContests found;
  for (const std::uint32_t i : order) found.push_back(key.contest(contests_.text(i)));
  const std::vector<Choice> choices = choose(name, found);
  if (choices.empty()) return;

  std::ranges::sort(rows_, {}, [](const Held& row) {
    return std::tie(row.ballot, row.contest, row.rank, row.file, row.choice, row.place);
  });
  for (const auto [index, box] : choices) Caster(*this, key, {order[index], box}).cast(notes);
}

}  // namespace stablevote::readers
