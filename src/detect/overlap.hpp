// Whether two files of a contest are an earlier and a later download of the same ballots.
#pragma once

#include <deque>
#include <map>
#include <string>
#include <vector>

#include "ballot/box.hpp"
#include "base/warning.hpp"

namespace stablevote::detect {

class Overlap {
 public:
  // Looks on at every ballot that the box takes from now on. Both must stay where they are.
  explicit Overlap(ballot::BallotBox& box);
  Overlap(const Overlap&) = delete;

  // Says that the box's files from this one on are different voters', whatever they seem.
  void vouch_for(std::size_t first_file);

  // Throws if one file repeats most of another's records. Returns lesser doubts as warnings.
  Warnings finish() const;

  // The records with the lowest keys: a sample that does not depend on their order, and that two
  // files take alike.
  struct Sketch {
    struct Record {
      std::uint64_t marks = 0;  // a hash
      std::int64_t copies = 0;  // of the key
    };
    std::map<std::uint64_t, Record> records;
    std::uint64_t last_key = UINT64_MAX;  // all up to this one are in the sample
  };

 private:
  enum Key { by_id, by_position, by_marks, keys };
  struct File {
    std::array<Sketch, keys> sketches;
    std::int64_t records = 0;
    bool has_ids = false;
    bool vouched = false;
  };

  void add(const ballot::Ballot& ballot, const ballot::Ruling& ruling);
  void compare(std::size_t earlier, std::size_t later, Key key, Warnings& warnings) const;

  const ballot::BallotBox& box_;
  std::deque<File> files_;  // as the box numbers them
};

}  // namespace stablevote::detect
