// Most ids end in a serial number that rises from one ballot to the next. Those are kept as runs,
// which cost next to nothing. The rest are kept whole, in a hash table.
#include "readers/ballot_ids.hpp"

#include <algorithm>
#include <deque>
#include <map>
#include <optional>
#include <vector>

#include "base/error.hpp"
#include "base/number.hpp"
#include "base/text.hpp"
#include "readers/packed.hpp"

namespace stablevote::readers {
namespace {

struct Place {
  std::uint32_t file;
  std::int64_t place;
};

// "B-0042" is the stem "B-00" and the number 42. No two ids have the same stem and number.
struct Serial {
  std::string_view stem;
  std::uint64_t number = 0;
};

Serial as_serial(std::string_view id) {
  constexpr std::size_t most_digits = 18;
  Serial serial{id};
  std::uint64_t scale = 1;
  for (std::size_t digits = 1; digits <= std::min(id.size(), most_digits); ++digits, scale *= 10) {
    const unsigned digit = static_cast<unsigned char>(id[id.size() - digits]) - unsigned{'0'};
    if (digit > 9) break;
    serial.number += digit * scale;
    if (digit != 0) serial.stem = {id.data(), id.size() - digits};
  }
  return serial;
}

// The rising numbers that follow one stem.
class Series {
 public:
  // False, with nothing added, unless the number is above all before it.
  bool extend(std::uint64_t number, Place place) {
    if (!runs_.empty()) {
      Run& run = runs_.back();
      if (number < run.first + run.length) return false;
      if (number == run.first + run.length && place.file == run.file &&
          place.place == run.place + run.length && run.length < UINT32_MAX) {
        ++run.length;
        return true;
      }
    }
    runs_.push_back({number, place.place, place.file, 1});
    return true;
  }

  std::optional<Place> find(std::uint64_t number) const {
    const auto run = std::partition_point(runs_.begin(), runs_.end(), [&](const Run& earlier) {
      return earlier.first + earlier.length <= number;
    });
    if (run == runs_.end() || number < run->first) return std::nullopt;
    return Place{run->file, run->place + static_cast<std::int64_t>(number - run->first)};
  }

 private:
  struct Run {  // consecutive numbers at consecutive places
    std::uint64_t first;
    std::int64_t place;
    std::uint32_t file;
    std::uint32_t length;
  };
  std::deque<Run> runs_;
};

// Ids and their places, packed end to end in chunks, with an open-addressed index.
class Table {
 public:
  // Where the id was met before, or else nothing, and it is added.
  std::optional<Place> add(std::string_view id, Place place) {
    if (++size_ > slots_.size() / 8 * 7) grow();
    const std::uint64_t hash = hash_of(id);
    std::size_t slot = hash & (slots_.size() - 1);
    for (; slots_[slot] != 0; slot = (slot + 1) & (slots_.size() - 1)) {
      if ((slots_[slot] & ~address_mask) != tag_of(hash)) continue;
      const std::uint64_t address = slots_[slot] & address_mask;
      const char* at = chunks_[as_size(address / chunk_bytes)].data() + address % chunk_bytes;
      if (const auto [known, where] = take_entry(at); known == id) return where;
    }
    if (chunks_.empty() || chunks_.back().size() + id.size() + most_overhead > chunk_bytes) {
      chunks_.emplace_back().reserve(chunk_bytes);
    }
    std::string& chunk = chunks_.back();
    slots_[slot] = tag_of(hash) | ((chunks_.size() - 1) * chunk_bytes + chunk.size());
    pack(id.size(), chunk);
    chunk += id;
    pack(place.file, chunk);
    pack(place.place, chunk);
    return std::nullopt;
  }

 private:
  static constexpr std::size_t chunk_bytes = std::size_t{1} << 20;
  static constexpr std::size_t most_overhead = 32;
  static constexpr std::uint64_t address_mask = (std::uint64_t{1} << 40) - 1;

  static std::uint64_t hash_of(std::string_view id) { return std::hash<std::string_view>()(id); }

  // A slot holds an entry's address and the top of its hash, and is never 0.
  static std::uint64_t tag_of(std::uint64_t hash) {
    return (hash & ~address_mask) | (address_mask + 1);
  }

  static std::pair<std::string_view, Place> take_entry(const char*& at) {
    const auto size = unpack<std::size_t>(at);
    const std::string_view id(at, size);
    at += size;
    return {id, Place{unpack<std::uint32_t>(at), unpack<std::int64_t>(at)}};
  }

  void grow() {
    const std::size_t count = std::max<std::size_t>(1024, 2 * slots_.size());
    slots_ = std::vector<std::uint64_t>();  // the chunks hold all that is needed to rebuild it
    slots_.resize(count);
    for (std::size_t i = 0; i < chunks_.size(); ++i) {
      const char* const start = chunks_[i].data();
      for (const char* at = start; at != start + chunks_[i].size();) {
        const std::uint64_t address = i * chunk_bytes + (at - start);
        const std::uint64_t hash = hash_of(take_entry(at).first);
        std::size_t slot = hash & (count - 1);
        while (slots_[slot] != 0) slot = (slot + 1) & (count - 1);
        slots_[slot] = tag_of(hash) | address;
      }
    }
  }

  std::vector<std::string> chunks_;
  std::vector<std::uint64_t> slots_;
  std::size_t size_ = 0;
};

}  // namespace

struct BallotIds::State {
  struct File {
    std::string name;
    std::string unit;
  };

  // An id is in the table only if its stem can never have a series, or its series has already
  // passed its number. So an id that extends a series is new.
  std::optional<Place> add(std::string_view id, Place place) {
    const auto [stem, number] = as_serial(id);
    if (Series* series = series_for(stem)) {
      if (series->extend(number, place)) {
        ++in_series;
        return std::nullopt;
      }
      if (const auto earlier = series->find(number)) return earlier;
    }
    return table.add(id, place);
  }

  Series* series_for(std::string_view stem) {
    if (latest != by_stem.end() && latest->first == stem) return &latest->second;
    latest = by_stem.find(stem);
    if (latest != by_stem.end()) return &latest->second;
    // Random ids would each start a series of their own.
    closed = closed || by_stem.size() > 256 + in_series / 16;
    if (closed) return nullptr;
    latest = by_stem.try_emplace(std::string(stem)).first;
    return &latest->second;
  }

  std::string where(Place place) const {
    const File& file = files.at(place.file);
    return fmt::format("{}, {} {}", file.name, file.unit, place.place);
  }

  std::deque<File> files;
  std::map<std::string, Series, std::less<>> by_stem;
  decltype(by_stem)::iterator latest = by_stem.end();
  std::size_t in_series = 0;
  bool closed = false;  // to new stems, for good
  Table table;
};

BallotIds::BallotIds() : state_(std::make_unique<State>()) {}
BallotIds::~BallotIds() = default;

void BallotIds::begin_file(std::string name, std::string_view unit) {
  state_->files.push_back({std::move(name), std::string(unit)});
}

void BallotIds::add(std::string_view id, std::int64_t place) {
  if (id.empty()) return;
  const Place here{static_cast<std::uint32_t>(state_->files.size() - 1), place};
  if (const auto earlier = state_->add(id, here)) {
    throw bad_input(
        "{}: the ballot id {} is repeated; it was first met at {}. No ballot may count twice: "
        "remove the copy, or correct the id. If a table's ids are its voters', give that column as "
        "\"voter_column\", and see \"repeat_votes\".",
        state_->where(here), quote(id), state_->where(*earlier));
  }
}

}  // namespace stablevote::readers
