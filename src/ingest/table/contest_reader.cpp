#include "ingest/table/contest_reader.hpp"

#include <algorithm>
#include <bit>

#include "base/error.hpp"
#include "base/text.hpp"
#include "ingest/table/amounts.hpp"

namespace stablevote::ingest::table {
namespace {

using ballot::Mark;

Mark whole(Mark header, Mark cell) { return {header.rank | cell.rank, header.label | cell.label}; }

}  // namespace

std::string RowCount::text(const Table& table) const {
  return rows == 1 ? fmt::format("{} {}", table.unit, first)
                   : fmt::format("{}, the first at {} {}", counted(rows, "row"), table.unit, first);
}

ContestReader::ContestReader(const Table& table, const Plan& plan,
                             std::vector<Rows::Picture> pictures, Job& job)
    : table_(table),
      plan_(plan),
      source_(plan.request->source),
      box_(*plan.request->box),
      job_(job),
      interpreter_(table, plan, job) {
  const Question& question = plan.question;
  if (source_.best_rank == spec::BestRank::highest && question.shape == Shape::list) {
    throw bad_input("{}: a list always has the best first. Remove \"best_rank\".", table.file);
  }
  box_.begin_file(table.file, table.unit);
  std::map<std::string, ballot::Label> declared;
  for (const Field& field : question.fields) {
    Slot slot{field.column, {field.rank, 0}};
    if (table.columns[field.column].written_in && !box_.knows(field.candidate) &&
        question.shape == Shape::candidate_columns) {
      written_.push_back(slot);
      continue;
    }
    if (question.shape == Shape::candidate_columns || question.shape == Shape::mark_columns) {
      const auto [entry, is_new] = declared.try_emplace(field.candidate);
      if (is_new || field.rank == 0) entry->second = interpreter_.declare(field.candidate);
      slot.part.label = entry->second;
    }
    slots_.push_back(slot);
  }
  marks_.resize(slots_.size() + 1);
  usual_ranks_ = static_cast<Rank>(std::max(question.fields.size(), box_.setup().entrants.size()));
  if (plan.roles.precinct) precincts_.emplace();
  if (plan.roles.count || plan.roles.weight) amounts_.emplace();
  if (question.shape == Shape::candidate_columns) warn_of_missing_candidates();

  if (question.shape != Shape::rank_columns) return;
  std::erase_if(pictures,
                [&](const Rows::Picture& picture) { return !question.has(picture.column); });
  std::ranges::sort(pictures, {}, &Rows::Picture::place);
  pictures_ = std::move(pictures);
}

void ContestReader::warn_of_missing_candidates() {
  if (slots_.empty() || source_.names) return;
  std::set<std::string> headers;
  for (const Field& field : plan_.question.fields) headers.insert(fold(field.candidate));
  const auto heads_column = [&](const std::string& name) { return headers.contains(fold(name)); };
  std::vector<std::string> missing;
  for (const ballot::Entrant& entrant : box_.setup().entrants) {
    if (!entrant.withdrawn && !heads_column(entrant.name) &&
        std::ranges::none_of(entrant.aliases, heads_column)) {
      missing.push_back(quote(entrant.name));
    }
  }
  if (missing.empty() || !written_.empty()) return;
  job_.warn(fmt::format("{} has no column for {}, so none of its ballots ranks them.", table_.file,
                        list_in_words(missing, "or")));
}

ContestReader::Meaning ContestReader::interpret(std::string_view cell, std::size_t column) {
  longest_ = std::max(longest_, cell.size());
  std::vector<Mark> marks = interpreter_.marks(cell, column, ballot_.place);
  if (marks.empty()) return {{}, tidy(cell).empty() ? empty : no_mark};
  const bool odd =
      plan_.question.shape == Shape::candidate_columns &&
      std::ranges::any_of(marks, [&](Mark mark) {
        return mark.rank == 0 || (mark.rank > usual_ranks_ && mark.rank != ballot::no_opinion);
      });
  if (marks.size() == 1) return {marks.front(), odd ? one_mark | odd_rank : one_mark};
  several_.push_back(std::move(marks));
  return {{static_cast<Rank>(several_.size() - 1)}, odd ? several | odd_rank : several};
}

template <std::size_t Words>
inline const ContestReader::Meaning& ContestReader::meaning_of(std::string_view cell,
                                                               std::size_t column) {
  return meanings_.get<Words>(
      cell, [this, column](std::string_view text) { return interpret(text, column); });
}

void ContestReader::add(Mark header, Meaning meaning) {
  const auto push = [&](Mark part) {
    if (count_ == marks_.size()) marks_.resize(2 * count_);
    marks_[count_++] = whole(header, part);
  };
  if (meaning.kind & one_mark) push(meaning.part);
  if (meaning.kind & several) std::ranges::for_each(several_[meaning.part.rank], push);
}

// Returns the kinds of cell that it met.
template <std::size_t Words>
std::uint32_t ContestReader::take_columns(Cells cells) {
  std::uint32_t kinds = 0;
  Mark* next = marks_.data();
  for (std::span<const Slot> rest = slots_; !rest.empty();) {
    // The cells are all looked up before the marks are closed up, so that no look-up waits on
    // another.

    const std::size_t size = std::min(rest.size(), found_.size());
    std::uint64_t marked = 0;
    for (std::size_t i = 0; i < size; ++i) {
      const Meaning& meaning = meaning_of<Words>(cells[rest[i].column], rest[i].column);
      found_[i] = whole(rest[i].part, meaning.part);
      marked |= std::uint64_t{meaning.kind & one_mark} << i;
      kinds |= meaning.kind;
    }
    for (; marked != 0; marked &= marked - 1) *next++ = found_[std::countr_zero(marked)];
    rest = rest.subspan(size);
  }
  count_ = next - marks_.data();
  if (kinds & several) {
    count_ = 0;
    for (const Slot& slot : slots_) add(slot.part, meaning_of(cells[slot.column], slot.column));
  }
  return kinds;
}

void ContestReader::take_list(std::string_view cell, std::size_t column) {
  const std::string_view separator = plan_.question.list_separator;
  count_ = 0;
  for (Rank rank = 1;; ++rank) {
    const std::size_t end = cell.find(separator);
    add({rank, 0}, meaning_of(cell.substr(0, end), column));
    if (end == std::string_view::npos) return;
    cell.remove_prefix(end + separator.size());
  }
}

// A name that was written in counts only for a candidate whom the spec lists.
void ContestReader::take_written_names(Cells cells) {
  for (const Slot& slot : written_) {
    const Meaning meaning = meaning_of(cells[slot.column], slot.column);
    if (!(meaning.kind & (one_mark | several))) continue;
    const std::string_view name = cells[*table_.columns[slot.column].written_in];
    add({0, box_.knows(name) ? box_.label(name) : ballot::unnamed_write_in}, meaning);
  }
}

// A picture over an empty cell is a scanned write-in.
std::uint32_t ContestReader::take_pictures(Cells cells, std::uint32_t kinds) {
  const std::span<const Rows::Picture> here(
      std::ranges::lower_bound(pictures_, ballot_.place, {}, &Rows::Picture::place),
      std::ranges::upper_bound(pictures_, ballot_.place, {}, &Rows::Picture::place));
  if (here.empty()) return kinds;
  kinds &= ~empty;
  for (const Slot& slot : slots_) {
    if (!trim(cells[slot.column]).empty()) continue;
    if (std::ranges::find(here, slot.column, &Rows::Picture::column) == here.end()) {
      kinds |= empty;
    } else {
      add(slot.part, {{0, ballot::unnamed_write_in}, one_mark});
      kinds |= one_mark;
      pictured_.add(ballot_.place);
    }
  }
  return kinds;
}

void ContestReader::note_odd_ranks() {
  const std::span marks(marks_.data(), count_);
  const auto is_high = [&](Mark m) {
    return m.rank > usual_ranks_ && m.rank != ballot::no_opinion;
  };
  if (std::ranges::any_of(marks, is_high)) high_ranks_.add(ballot_.place);
  if (marks.size() > 1 && std::ranges::all_of(marks, is_high)) all_high_.add(ballot_.place);
  if (std::ranges::count(marks, Rank{0}, &Mark::rank) == 0) return;
  for (Mark& mark : marks) mark.rank += mark.rank != ballot::no_opinion;
}

// The highest number becomes rank 1. Scores have gaps by nature, so the ranks are closed up.
void ContestReader::reverse_ranks() {
  const std::span marks(marks_.data(), count_);
  std::ranges::sort(marks, std::greater(), &Mark::rank);
  Rank rank = 0, score = ballot::no_opinion;
  for (Mark& mark : marks) {
    if (mark.rank == ballot::no_opinion) continue;
    rank += std::exchange(score, mark.rank) != mark.rank;
    mark.rank = rank;
  }
}

void ContestReader::check_watched(Cells cells) const {
  for (const std::size_t c : plan_.watched) {
    if (cells[c].empty() || trim(cells[c]).empty()) continue;
    if (!table_.columns[c].header.empty() && !could_be_mark(cells[c])) continue;
    throw bad_input(
        "{}: {} was left out, being empty in the first rows, but here it holds what may be a mark. "
        "List the contest's columns under \"columns\", with or without it.",
        table_.where(ballot_.place), table_.describe(c));
  }
}

Decimal ContestReader::amount(std::string_view cell, std::size_t column) const {
  // A workbook stores its numbers with a point, whatever it shows.
  const bool stored = !table_.separator && parse_number(trim(cell));
  const Amount amount =
      parse_amount(cell, stored ? '.' : source_.decimal_mark, table_.separator == ',');
  if (amount.value) return *amount.value;
  const std::string where = table_.where(ballot_.place) + ", " + table_.describe(column);
  if (amount.ambiguous) {
    throw bad_input(
        "{}: {} could have a decimal mark or a mark between thousands. Set \"decimal_mark\" to "
        "\".\" or \",\".",
        where, quote(cell));
  }
  const std::string_view what = column == plan_.roles.count ? "count" : "weight";
  throw bad_input(
      "{}: {} is not a {}, which must be a number from 0 up, with at most {} decimal places. "
      "Correct the cell, or set \"{}_column: none\".",
      where, trim(cell).empty() ? "an empty cell" : quote(cell), what, Decimal::max_decimals, what);
}

inline void ContestReader::take_particulars(Cells cells) {
  const Roles& roles = plan_.roles;
  if (roles.precinct) {
    ballot_.precinct = precincts_->get(cells[*roles.precinct],
                                       [&](std::string_view name) { return box_.precinct(name); });
  }
  const auto amount_in = [&](std::size_t c) {
    return amounts_->get(cells[c], [&](std::string_view cell) { return amount(cell, c); });
  };
  if (roles.weight) ballot_.weight = amount_in(*roles.weight);
  ballot_.count = 1;
  // stablevoting.org takes a missing count for 1.
  if (!roles.count || (table_.all_candidates && trim(cells[*roles.count]).empty())) return;
  const Decimal count = amount_in(*roles.count);
  if (count.decimals != 0) {
    throw bad_input(
        "{}, {}: {} is not a whole number of ballots. If the column holds weights, name it as "
        "\"weight_column\".",
        table_.where(ballot_.place), table_.describe(*roles.count), quote(cells[*roles.count]));
  }
  ballot_.count = count.units;
}

void ContestReader::read(Cells cells, std::int64_t place, std::int64_t times) {
  if (plan_.question.fields.empty())
    return set_aside(cells, place, ballot::SetAside::not_on_ballot);
  ballot_.place = place;
  take_particulars(cells);
  if (times != 1) ballot_.count = checked_multiply(ballot_.count, times);
  if (!plan_.watched.empty()) check_watched(cells);

  if (plan_.question.shape == Shape::list) {
    take_list(cells[slots_[0].column], slots_[0].column);
  } else {
    std::uint32_t kinds = longest_ <= 8    ? take_columns<1>(cells)
                          : longest_ <= 16 ? take_columns<2>(cells)
                                           : take_columns<4>(cells);
    if (!written_.empty()) take_written_names(cells);
    if (!pictures_.empty()) kinds = take_pictures(cells, kinds);
    if (table_.empty_means_absent && (kinds & empty)) {
      if (kinds == empty && plan_.shares_file) {
        return box_.set_aside(ballot::SetAside::not_on_ballot, ballot_.count, ballot_.precinct);
      }
      holes_.add(place);
    }
    if (source_.best_rank == spec::BestRank::highest) {
      reverse_ranks();
    } else if (kinds & odd_rank) {
      note_odd_ranks();
    }
  }
  ballot_.marks = {marks_.data(), count_};
  box_.cast(ballot_);
}

void ContestReader::read_blank(std::int64_t place) { box_.cast({.place = place}); }

void ContestReader::set_aside(Cells cells, std::int64_t place, ballot::SetAside why) {
  ballot_.place = place;
  take_particulars(cells);
  box_.set_aside(why, ballot_.count, ballot_.precinct);
}

void ContestReader::finish() {
  if (!source_.best_rank && all_high_.rows == 1 && high_ranks_.rows == 1 &&
      all_high_.first == ballot_.place && !table_.all_candidates) {
    throw bad_input(
        "{}: the last row's numbers are all too high to be ranks, so it may be a row of totals. "
        "Remove it; or, if it is a ballot, set \"best_rank: lowest\".",
        table_.where(ballot_.place));
  }
  if (high_ranks_.rows > 0 && !source_.best_rank && !table_.all_candidates) {
    job_.warn(fmt::format(
        "{}: some ranks are higher than the number of candidates ({}). 1 was taken as best; if "
        "these are scores, set \"best_rank: highest\".",
        table_.file, high_ranks_.text(table_)));
  }
  if (holes_.rows > 0) {
    job_.warn(fmt::format(
        "{}: some of the contest's cells are empty, though this export spells out an unused rank "
        "({}). They were read as no mark, but may be write-ins whose pictures were lost.",
        table_.file, holes_.text(table_)));
  }
  if (pictured_.rows > 0) {
    job_.detected(table_.file, "pictures", counted(pictured_.rows, "write-in"));
  }
  if (!written_.empty()) {
    job_.detected(table_.file, "write_ins",
                  "counted where they name a candidate in the spec, and otherwise passed over");
  }
}

}  // namespace stablevote::ingest::table
