// For exports that say which contests and candidates they hold only after, or among, the ballots.
#pragma once

#include <cstdint>
#include <deque>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "base/error.hpp"
#include "base/warning.hpp"
#include "readers/formats.hpp"
#include "readers/spool.hpp"

namespace stablevote::readers {

// Its arguments are the file, the contest and the number of records.
using RecordWarning = WarningCode<3>;

// Keeps every record's marks, under numbers of its own, until the contests can be chosen.
class HeldRecords {
 public:
  struct HeldContest {
    spec::FoundContest found;  // contests with the same id and name are one contest

    // These matter only if the contest is chosen.
    std::optional<Error> fault;
    std::map<RecordWarning, std::int64_t> warnings;  // each with the number of records it concerns
  };

  // What a mark may name.
  struct Option {
    std::uint32_t contest = 0;
    std::string name;
    std::string id;
    std::string other_id;                // used in its place, if the spec lists it
    std::optional<ballot::Label> fixed;  // lost_names or unnamed_write_in
  };

  // Marks hold an index into `options` as their label. Records hold an index into `precincts`.
  std::deque<HeldContest> contests;
  std::deque<Option> options;
  std::vector<std::string> precincts{""};

  void begin_file(std::string name);
  void declare(std::uint32_t option);  // the current file lists it as a candidate

  void begin_record(std::int64_t place, std::uint32_t precinct, std::string_view id);
  void add(std::uint32_t contest, std::span<const ballot::Mark> marks, bool invalid);

  // Casts the records into the ballot boxes. `name` is that of the whole export.
  void cast(const std::string& name, const Choose& choose, Notes& notes);

 private:
  class Caster;

  struct File {
    std::string name;
    std::vector<std::uint32_t> declared;
  };

  std::deque<File> files_;
  Spool spool_;
};

}  // namespace stablevote::readers
