// San Francisco's and Alameda's ballot image: a line of digits for each rank of each ballot, and a
// master lookup that names what the digits number.
#pragma once

#include <map>

#include "readers/scattered_marks.hpp"

namespace stablevote::readers {

// Takes images and lookups in any order.
class BallotImages {
 public:
  void read_image(Bytes& text);
  void read_lookup(Bytes& text);

  bool has_image() const { return !marks_.empty(); }
  bool has_lookup() const { return !lookup_.empty(); }

  void finish(const Choose& choose, Notes& notes);

 private:
  struct Entry {
    std::string name;
    std::string order;
    bool write_in;
  };

  spec::FoundContest contest(const std::string& id) const;
  std::vector<spec::Term> candidates(const std::string& contest) const;
  std::optional<spec::Term> choice(const std::string& contest, const std::string& digits,
                                   const std::string& where) const;

  ScatteredMarks marks_;
  std::string lookup_;                    // its name
  std::map<std::string, Entry> entries_;  // by type, a candidate's contest, and id, run together
};

}  // namespace stablevote::readers
