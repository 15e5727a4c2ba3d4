// Whether a table holds some of its rows twice, as when a later download is pasted under an
// earlier.
#pragma once

#include <queue>
#include <unordered_map>

#include "detect/keys.hpp"
#include "input/notes.hpp"

namespace stablevote::detect {

class Copies {
 public:
  // The column of clock times by which copies can be told. None if the rows have ids, which may not
  // repeat at all, or if the spec vouches for them.
  static std::optional<std::size_t> time_column(const Settled& settled);

  // A row that names its voter is left to `repeat_votes`.
  Copies(const Table& table, std::size_t time, std::optional<std::size_t> voter)
      : table_(table), time_(time), voter_(voter) {}

  void take(const syntax::Row& row);

  // Throws if chance cannot explain the copies. Warns if it only might.
  void finish(input::Notes& notes) const;

  // A later row with the time of an earlier.
  struct Echo {
    std::int64_t place = 0;  // 0 if there is none
    std::int64_t distance = 0;
    bool same = false;  // in every cell
  };
  struct Time {
    std::uint64_t key;
    std::int64_t second;  // of the day
    std::int64_t row, place;
    std::uint64_t cells;  // a hash of the others in its first row
    Echo next;            // the second row that has it
    Echo back;            // the first that returns to it after another time
  };

 private:
  std::uint64_t other_cells(Cells cells) const;

  const Table& table_;
  std::size_t time_;
  std::optional<std::size_t> voter_;

  // The times with the lowest keys, so that memory is bounded and most rows cost one short hash.
  std::unordered_map<std::uint64_t, Time> times_;
  std::priority_queue<std::uint64_t> keys_;
  std::uint64_t last_key_ = UINT64_MAX;
  std::uint64_t previous_key_ = 0;
  std::int64_t rows_ = 0;
  std::string voter_key_;
};

}  // namespace stablevote::detect
