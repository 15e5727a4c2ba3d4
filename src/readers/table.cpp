#include "readers/table.hpp"

#include <algorithm>
#include <bit>
#include <cstring>

#include "base/error.hpp"
#include "base/text.hpp"
#include "readers/amounts.hpp"

namespace stablevote::readers {
namespace {

using ballot::Mark, ballot::Rank;
using spec::Shape;
using Picture = syntax::Rows::Picture;

Mark whole(Mark header, Mark cell) { return {header.rank | cell.rank, header.label | cell.label}; }

// A cell of up to two bytes as a number. It is padded, and text holds no zero byte.
std::size_t short_key(std::string_view cell) {
  static constexpr std::array<std::array<std::uint8_t, 2>, 3> masks{{{0, 0}, {255, 0}, {255, 255}}};
  std::uint16_t bytes = 0, mask = 0;
  std::memcpy(&bytes, cell.data(), 2);
  std::memcpy(&mask, masks[cell.size()].data(), 2);
  return bytes & mask;
}

}  // namespace

void TableReader::add_contest(const spec::TableKeys& keys, ballot::BallotBox& box) {
  const auto [ids, is_new] = ids_.try_emplace(keys.roles.id);
  ids->second.begin_file(header_.file, header_.unit);
  contests_.emplace_back(header_, keys, rows_, box,
                         is_new && !keys.roles.id.empty() ? &ids->second : nullptr);
}

ColumnReader::ColumnReader(const syntax::Header& header, const spec::TableKeys& keys,
                           const syntax::Rows& rows, ballot::BallotBox& box, BallotIds* ids)
    : header_(header), keys_(keys), rows_(rows), box_(box), ids_(ids) {
  box_.begin_file(header.file, header.unit);
  std::map<std::pair<std::string, std::string>, ballot::Label> declared;
  for (const spec::Field& field : keys.fields) {
    const auto& [name, rank, id, fixed] = field.term;
    if (field.written_in) {
      written_.push_back(&field);
      continue;
    }
    Slot& slot = slots_.emplace_back(Slot{field.column, {rank, fixed.value_or(0)}});
    if (fixed || keys.shape == Shape::rank_columns || keys.shape == Shape::list) continue;
    // Under mark columns, a candidate has a column for each rank.
    const auto [entry, is_new] = declared.try_emplace({name, id});
    if (is_new || rank == 0) entry->second = box_.declare(name, id);
    slot.part.label = entry->second;
  }
  marks_.resize(slots_.size() + 1);
  usual_ranks_ = static_cast<Rank>(std::max(keys.fields.size(), box_.setup().entrants.size()));
  if (keys.roles.precinct) precincts_.emplace();
  if (keys.roles.count || keys.roles.weight) amounts_.emplace();
  has_particulars_ = precincts_ || amounts_ || keys.roles.stamp || !keys.roles.id.empty() ||
                     keys.roles.voter || keys.roles.receipt;
  if (keys.shape == Shape::candidate_columns && written_.empty() && !keys.spells_out_gaps &&
      !keys.roles.voter && !keys.roles.overvote_rank &&
      keys.source.best_rank != spec::BestRank::highest) {
    std::vector<ballot::Label> labels;
    for (const Slot& slot : slots_) labels.push_back(slot.part.label);
    batch_ = box_.batch_for(std::move(labels));
    const auto apart = [](const Slot& a, const Slot& b) { return a.column + 1 != b.column; };
    if (batch_ && std::ranges::adjacent_find(slots_, apart) == slots_.end())
      short_ranks_.resize(1 << 16, ballot::RankBatch::anything_else);
  }
  if (keys.shape != Shape::rank_columns) return;

  pictures_ = rows.pictures();
  std::erase_if(pictures_, [&](const Picture& picture) {
    return std::ranges::count(slots_, picture.column, &Slot::column) == 0;
  });
  std::ranges::sort(pictures_, {}, &Picture::place);
}

ColumnReader::Meaning ColumnReader::interpret(std::string_view cell, std::size_t column) {
  longest_ = std::max(longest_, cell.size());
  if (keys_.is_redaction && keys_.is_redaction(cell)) return {{}, redacted};
  std::vector<Mark> marks;
  for (const auto& [name, rank, id, fixed] : keys_.glossary(cell, column, ballot_.place)) {
    marks.push_back({rank, name.empty() ? fixed.value_or(0) : box_.label(name, id)});
  }
  if (marks.empty()) return {{}, tidy(cell).empty() ? empty : no_mark};
  const bool odd =
      keys_.shape == Shape::candidate_columns && std::ranges::any_of(marks, [&](Mark mark) {
        return mark.rank == 0 || (mark.rank > usual_ranks_ && mark.rank != ballot::no_opinion);
      });
  if (marks.size() == 1) return {marks.front(), odd ? one_mark | odd_rank : one_mark};
  several_.push_back(std::move(marks));
  return {{static_cast<Rank>(several_.size() - 1)}, odd ? several | odd_rank : several};
}

template <std::size_t Words>
inline const ColumnReader::Meaning& ColumnReader::meaning_of(std::string_view cell,
                                                             std::size_t column) {
  return meanings_.get<Words>(cell, [this, column](std::string_view text) {
    const Meaning meaning = interpret(text, column);
    if (!short_ranks_.empty() && text.size() <= 2)
      short_ranks_[short_key(text)] = batched_rank(meaning);
    return meaning;
  });
}

void ColumnReader::add(Mark header, Meaning meaning) {
  const auto push = [&](Mark part) {
    if (count_ == marks_.size()) marks_.resize(2 * count_);
    marks_[count_++] = whole(header, part);
  };
  if (meaning.kind & one_mark) push(meaning.part);
  if (meaning.kind & several) std::ranges::for_each(several_[meaning.part.rank], push);
}

std::uint8_t ColumnReader::batched_rank(Meaning meaning) const {
  using Batch = ballot::RankBatch;
  if (meaning.kind & (no_mark | empty)) return Batch::no_rank;
  const bool plain = meaning.kind == one_mark && meaning.part.rank < Batch::anything_else;
  return plain ? static_cast<std::uint8_t>(meaning.part.rank) : Batch::anything_else;
}

// The columns must stand side by side. Inlined, these two would run short of registers.
[[gnu::noinline]] bool ColumnReader::add_short_cells(Cells cells) {
  return batch_->add(
      [first = &cells[slots_[0].column], ranks = short_ranks_.data()](std::size_t i) {
        const std::string_view cell = first[i];
        if (cell.size() > 2) [[unlikely]]
          return ballot::RankBatch::anything_else;
        return ranks[short_key(cell)];
      });
}

[[gnu::noinline]] bool ColumnReader::add_long_cells(Cells cells) {
  return batch_->add([&](std::size_t i) {
    return batched_rank(meaning_of(cells[slots_[i].column], slots_[i].column));
  });
}

// False if the ballot is one for the box to look at.
inline bool ColumnReader::cast_batched(Cells cells) {
  if (!batch_ || ballot_.count != 1 || ballot_.weight != Decimal{1, 0}) return false;
  if (!(longest_ <= 2 && !short_ranks_.empty() ? add_short_cells(cells) : add_long_cells(cells)))
    return false;
  box_.cast_batched(ballot_.precinct);
  return true;
}

// Returns the kinds of cell that it met.
template <std::size_t Words>
std::uint32_t ColumnReader::take_columns(Cells cells) {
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

void ColumnReader::take_list(std::string_view cell, std::size_t column) {
  const std::string_view separator = *keys_.source.list_separator;
  count_ = 0;
  for (Rank rank = 1;; ++rank) {
    const std::size_t end = cell.find(separator);
    add({rank, 0}, meaning_of(cell.substr(0, end), column));
    if (end == std::string_view::npos) return;
    cell.remove_prefix(end + separator.size());
  }
}

// A name that was written in counts only for a candidate whom the spec lists.
void ColumnReader::take_written_names(Cells cells) {
  for (const spec::Field* field : written_) {
    const Meaning meaning = meaning_of(cells[field->column], field->column);
    if (!(meaning.kind & (one_mark | several))) continue;
    const std::string_view name = cells[*field->written_in];
    add({0, box_.knows(name) ? box_.label(name) : ballot::unnamed_write_in}, meaning);
  }
}

// Where the row still has two names at that rank, they speak for themselves.
void ColumnReader::take_overvote(std::string_view cell) {
  if (trim(cell).empty()) return;
  const auto number = parse_whole(trim(cell));
  if (!number || *number > static_cast<std::int64_t>(max_candidates)) {
    throw bad_input("{}: {} is not the rank of an overvote. Correct the cell.",
                    header_.where(ballot_.place), quote(cell));
  }
  const auto rank = static_cast<Rank>(*number);
  if (rank > 0 && std::ranges::count(std::span(marks_).first(count_), rank, &Mark::rank) < 2)
    add({rank, 0}, {{0, ballot::lost_names}, one_mark});
}

// A picture over an empty cell is a scanned write-in.
std::uint32_t ColumnReader::take_pictures(Cells cells, std::uint32_t kinds) {
  const auto first = std::ranges::lower_bound(pictures_, ballot_.place, {}, &Picture::place);
  const auto end = std::ranges::upper_bound(pictures_, ballot_.place, {}, &Picture::place);
  const auto here =
      std::span(pictures_.data(), pictures_.size()).subspan(first - pictures_.begin(), end - first);
  if (here.empty()) return kinds;
  kinds &= ~empty;
  for (const Slot& slot : slots_) {
    if (!trim(cells[slot.column]).empty()) continue;
    if (std::ranges::find(here, slot.column, &Picture::column) == here.end()) {
      kinds |= empty;
    } else {
      add(slot.part, {{0, ballot::unnamed_write_in}, one_mark});
      kinds |= one_mark;
      pictured_.add(ballot_.place);
    }
  }
  return kinds;
}

void ColumnReader::note_odd_ranks() {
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
void ColumnReader::reverse_ranks() {
  const std::span marks(marks_.data(), count_);
  std::ranges::sort(marks, std::greater(), &Mark::rank);
  Rank rank = 0, score = ballot::no_opinion;
  for (Mark& mark : marks) {
    if (mark.rank == ballot::no_opinion) continue;
    rank += std::exchange(score, mark.rank) != mark.rank;
    mark.rank = rank;
  }
}

Decimal ColumnReader::amount(std::string_view cell, std::size_t column) const {
  const Amount amount =
      amount_in_cell(cell, keys_.source.decimal_mark, keys_.source.decoding.separator);
  if (amount.value) return *amount.value;
  const std::string where = header_.where(ballot_.place) + ", " + header_.describe(column);
  if (amount.ambiguous) {
    throw bad_input(
        "{}: {} could have a decimal mark or a mark between thousands. Set \"decimal_mark\" to "
        "\".\" or \",\".",
        where, quote(cell))
        .asking(Question{fmt::format("{} has {}. Which is the decimal mark?", where, quote(cell)),
                         {{"The point, as in 1,000.5", "decimal_mark: '.'"},
                          {"The comma, as in 1.000,5", "decimal_mark: ','"}}});
  }
  const std::string_view what = column == keys_.roles.count ? "count" : "weight";
  throw bad_input(
      "{}: {} is not a {}, which must be a number from 0 up, with at most {} decimal places. "
      "Correct the cell, or set \"{}_column: none\".",
      where, trim(cell).empty() ? "an empty cell" : quote(cell), what, Decimal::max_decimals, what);
}

void ColumnReader::take_particulars(Cells cells) {
  const spec::Roles& roles = keys_.roles;
  if (!roles.id.empty()) {
    ballot_.id = trim(cells[roles.id.back()]);
    if (keys_.ids_have_digits && ballot_.id.find_first_of("0123456789") == npos) ballot_.id = {};
    if (roles.id.size() > 1 && !ballot_.id.empty()) {
      ballot_.id = id_.assign(ballot_.id).append(" of ").append(trim(cells[roles.id.front()]));
    }
    if (ids_) ids_->add(ballot_.id, ballot_.place);
  }
  if (roles.stamp) ballot_.stamp = trim(cells[*roles.stamp]);
  if (roles.voter) ballot_.voter = cells[*roles.voter];
  if (roles.time) ballot_.time = cells[*roles.time];
  if (roles.receipt) ballot_.receipt = cells[*roles.receipt];
  if (roles.precinct) {
    ballot_.precinct = precincts_->get(cells[*roles.precinct],
                                       [&](std::string_view name) { return box_.precinct(name); });
  }
  const auto amount_in = [&](std::size_t c) {
    return amounts_->get(cells[c], [&](std::string_view cell) { return amount(cell, c); });
  };
  if (roles.weight) ballot_.weight = amount_in(*roles.weight);
  if (!roles.count || (keys_.empty_count_is_one && trim(cells[*roles.count]).empty())) return;
  const Decimal count = amount_in(*roles.count);
  if (count.decimals != 0) {
    throw bad_input(
        "{}, {}: {} is not a whole number of ballots. If the column holds weights, name it as "
        "\"weight_column\".",
        header_.where(ballot_.place), header_.describe(*roles.count), quote(cells[*roles.count]));
  }
  ballot_.count = count.units;
}

void ColumnReader::read(const syntax::Row& row, std::int64_t times, bool unfinished) {
  const Cells cells = row.cells;
  read_.add(ballot_.place = row.place);
  ballot_.count = 1;
  if (has_particulars_) take_particulars(cells);
  if (times != 1) ballot_.count = checked_multiply(ballot_.count, times);
  if (unfinished && keys_.source.unfinished == spec::Unfinished::leave_out) {
    box_.set_aside(ballot::SetAside::ruled_invalid, ballot_.count, ballot_.precinct);
  } else if (keys_.fields.empty()) {
    box_.set_aside(ballot::SetAside::not_on_ballot, ballot_.count, ballot_.precinct);
  } else if (!cast_batched(cells)) {
    cast_marks(cells);
  }
}

void ColumnReader::cast_marks(Cells cells) {
  const bool reversed = keys_.source.best_rank == spec::BestRank::highest;
  if (keys_.shape == Shape::list) {
    take_list(cells[slots_[0].column], slots_[0].column);
  } else {
    std::uint32_t kinds = longest_ <= 8    ? take_columns<1>(cells)
                          : longest_ <= 16 ? take_columns<2>(cells)
                                           : take_columns<4>(cells);
    if (!written_.empty()) take_written_names(cells);
    if (keys_.roles.overvote_rank) take_overvote(cells[*keys_.roles.overvote_rank]);
    if (!pictures_.empty()) kinds = take_pictures(cells, kinds);
    if (kinds & redacted) {
      return box_.set_aside(ballot::SetAside::redacted, ballot_.count, ballot_.precinct);
    }
    if (keys_.empty_means_absent && kinds == empty) {
      return box_.set_aside(ballot::SetAside::not_on_ballot, ballot_.count, ballot_.precinct);
    }
    if (keys_.spells_out_gaps && (kinds & empty)) holes_.add(ballot_.place);
    if ((kinds & odd_rank) && !reversed) note_odd_ranks();
  }
  if (reversed) reverse_ranks();
  ballot_.marks = {marks_.data(), count_};
  box_.cast(ballot_);
}

// A merged cell shows its text across several columns or rows, and holds it in the first alone.
void ColumnReader::refuse_merged_cells() const {
  for (const syntax::Rows::Merge& merge : rows_.merges()) {
    const auto covers = [&](std::size_t column) {
      return merge.first_column <= column && column <= merge.last_column;
    };
    if (merge.last_place < read_.first || merge.first_place > ballot_.place ||
        std::ranges::none_of(keys_.fields, covers, &spec::Field::column)) {
      continue;
    }
    throw bad_input(
        "{}: the cells {} are merged, so it is unclear which of them are marked. Unmerge them, and "
        "fill in each.",
        header_.where(merge.first_place), printable(merge.range));
  }
}

void ColumnReader::finish(input::Notes& notes) {
  refuse_merged_cells();
  if (!keys_.source.best_rank && all_high_.rows == 1 && high_ranks_.rows == 1 &&
      all_high_.first == ballot_.place && !keys_.ranks_may_run_high) {
    throw bad_input(
        "{}: the last row's numbers are all too high to be ranks, so it may be a row of totals. "
        "Remove it; or, if it is a ballot, set \"best_rank: lowest\".",
        header_.where(ballot_.place))
        .asking(Question{
            fmt::format("{} may be a row of totals, which must be removed. Is it a ballot?",
                        header_.where(ballot_.place)),
            {{"Yes, and 1 is best", "best_rank: lowest"}}});
  }
  if (high_ranks_.rows > 0 && !keys_.source.best_rank && !keys_.ranks_may_run_high) {
    notes.warn({"ranks-run-high", header_.file, high_ranks_.text(header_)});
  }
  if (holes_.rows > 0) {
    notes.warn({"cells-empty", header_.file, holes_.text(header_)});
  }
  if (pictured_.rows > 0) {
    notes.note(header_.file, "pictures", counted(pictured_.rows, "write-in"));
  }
  if (!written_.empty()) {
    notes.note(header_.file, "write_ins",
               "counted where they name a candidate in the spec, and otherwise passed over");
  }
}

}  // namespace stablevote::readers
