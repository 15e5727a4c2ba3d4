// Voters do share a time, and in a landslide they share their marks too. Two things set copies
// apart: a pasted block repeats its rows all at one distance; and, even once they are sorted, rows
// with one time agree far more often than chance would have.
#include "detect/copies.hpp"

#include <algorithm>
#include <cstring>

#include "ballot/moment.hpp"
#include "ballot/voters.hpp"
#include "detect/questions.hpp"
#include "detect/scramble.hpp"

namespace stablevote::detect {
namespace {

using Times = std::vector<Copies::Time>;

constexpr std::size_t most_times = 4096;
constexpr std::int64_t shortest_block = 3;  // in distinct times
constexpr std::int64_t least_variety = 8;   // copies that would have differed by chance

std::uint64_t text_hash(std::string_view text, std::uint64_t hash = 0) {
  std::uint64_t word = 0;
  for (; text.size() >= sizeof word; text.remove_prefix(sizeof word)) {
    std::memcpy(&word, text.data(), sizeof word);
    hash = scrambled(hash + word);
  }
  word = 1;
  for (const char c : text) word = word << 8 | static_cast<unsigned char>(c);
  return scrambled(hash + word);
}

// 0 for a date alone, and for what is no time.
std::int64_t second_of_day(std::string_view text) {
  constexpr std::int64_t day = 86'400, million = 1'000'000;
  const bool clock_alone = text.find(':') <= 2;
  const std::int64_t moment =
      std::ranges::max(ballot::parse_moment((clock_alone ? "1/1/2000 " : "") + std::string(text)));
  const auto is_point = [](char c) { return c == '.' || c == ','; };
  if (text.find_first_not_of("0123456789.,") != npos || std::ranges::count_if(text, is_point) > 1)
    return moment % day;
  // A workbook counts days, and other programs count seconds.
  return moment / million > million ? moment / million % day
                                    : (moment % million * day + million / 2) / million % day;
}

// The first of the rows that go back over earlier ones in step, if most that go back do so.
const Copies::Time* pasted_block(Times& times) {
  std::ranges::sort(times, {}, [](const Copies::Time& time) { return time.back.place; });
  const Copies::Time *first = nullptr, *previous = nullptr;
  std::int64_t returns = 0, in_step = 0;
  for (const Copies::Time& time : times) {
    if (time.back.place == 0) continue;
    ++returns;
    if (!time.back.same) continue;
    if (previous && previous->back.distance == time.back.distance && in_step++ == 0)
      first = previous;
    previous = &time;
  }
  return in_step + 1 >= shortest_block && 2 * in_step > returns ? first : nullptr;
}

}  // namespace

std::optional<std::size_t> Copies::time_column(const Settled& settled) {
  const Table& table = settled.view.table;
  if (settled.view.source.may_be_identical || !settled.keys.roles.id.empty()) return std::nullopt;
  for (std::size_t c = 0; c < table.columns.size(); ++c) {
    const Column& column = table.columns[c];
    if (settled.race.has(c)) continue;
    const bool headed = among(squash(column.header), lists::times) ||
                        among(squash(column.header), lists::stamps) ||
                        mentions(column.header, "time timestamp");
    const auto has_clock = [&](const Value& value) {
      return (headed || value.text.find(':') != npos) && second_of_day(value.text) != 0;
    };
    if (2 * as_size(std::ranges::count_if(column.values, has_clock)) > column.filled()) return c;
  }
  return std::nullopt;
}

std::uint64_t Copies::other_cells(Cells cells) const {
  std::uint64_t hash = 0;
  for (std::size_t c = 0; c < cells.size(); ++c) {
    if (c != time_) hash = text_hash(trim(cells[c]), hash);
  }
  return hash;
}

void Copies::take(const syntax::Row& row) {
  ++rows_;
  const std::string_view text = row.cells[time_];
  const std::uint64_t key = text_hash(text);
  const bool moved = std::exchange(previous_key_, key) != key;
  if (key > last_key_) return;
  const auto names_voter = [&] {
    return voter_ && ballot::voter_key(row.cells[*voter_], voter_key_);
  };

  if (const auto known = times_.find(key); known != times_.end()) {
    Time& time = known->second;
    const bool is_next = time.next.place == 0, is_back = moved && time.back.place == 0;
    if (!is_next && !is_back) return;
    const Echo echo{row.place, rows_ - time.row,
                    other_cells(row.cells) == time.cells && !names_voter()};
    if (is_next) time.next = echo;
    if (is_back) time.back = echo;
    return;
  }
  times_.emplace(key,
                 Time{key, second_of_day(trim(text)), rows_, row.place, other_cells(row.cells)});
  keys_.push(key);
  if (keys_.size() <= most_times) return;
  times_.erase(keys_.top());
  keys_.pop();
  last_key_ = keys_.top();
}

void Copies::finish(input::Notes& notes) const {
  Times shared;
  std::size_t clocks = 0, with_seconds = 0;
  for (const auto& [key, time] : times_) {
    clocks += time.second != 0;
    with_seconds += time.second % 60 != 0;
    if (time.second != 0 && time.next.place != 0) shared.push_back(time);
  }
  const bool exact = 2 * with_seconds > clocks;
  const auto example = [&](const Time& time, const Echo& echo) {
    return fmt::format("{0} {1} repeats {0} {2}", table_.unit, echo.place, time.place);
  };
  const auto twice = [&](const std::string& rows) {
    const std::string finding = fmt::format(
        "{}: some rows are the same as earlier ones, even in their time ({})", table_.file, rows);
    return bad_input(
               "{}, as when a later download is pasted under an earlier, and would count twice. "
               "Keep only the later download; or, if they are different voters' ballots, give the "
               "source \"may_be_identical: true\".",
               finding)
        .asking(ask::whether(finding + ". If they are copies, start again without them. Are they "
                                       "different voters' ballots?",
                             "Yes, count them all", "may_be_identical: true"));
  };
  if (const Time* block = pasted_block(shared)) throw twice(example(*block, block->back));

  // The order of the keys is as good as random, so neighbours differ as often as chance has it.
  std::ranges::sort(shared, {}, &Time::key);
  const Time *first = nullptr, *previous = nullptr;
  std::int64_t differing = 0, by_chance = 0;
  for (const Time& time : shared) {
    differing += !time.next.same;
    if (!time.next.same) continue;
    by_chance += previous && previous->cells != time.cells;
    previous = &time;
    if (!first || time.next.place < first->next.place) first = &time;
  }
  if (!first) return;
  // A teller may enter a pile of like papers in one minute, but not in one second.
  const bool surprising = by_chance >= least_variety && 4 * differing < by_chance;
  if (surprising && exact) throw twice(example(*first, first->next));
  if (surprising || (exact && differing == 0)) {
    notes.warn({"rows-repeated", table_.file, example(*first, first->next)});
  }
}

}  // namespace stablevote::detect
