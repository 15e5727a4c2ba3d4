// For formats with a row for each mark. A ballot's rows may lie anywhere in the files of a source,
// so all are held until the last has been read.
#pragma once

#include <deque>
#include <unordered_map>

#include "readers/formats.hpp"
#include "spec/table_keys.hpp"
#include "syntax/rows.hpp"

namespace stablevote::readers {

// Numbers texts from 0, in the order that they are first met.
class Numbering {
 public:
  std::uint32_t number(std::string_view text);
  const std::string& text(std::uint32_t number) const { return texts_[number]; }
  std::uint32_t size() const { return static_cast<std::uint32_t>(texts_.size()); }

 private:
  std::deque<std::string> texts_;
  std::unordered_map<std::string_view, std::uint32_t> numbers_;
  std::uint32_t latest_ = 0;
};

class ScatteredMarks {
 public:
  // As the file spells them. All but the ballot may be empty.
  struct Row {
    std::string_view contest, ballot, precinct, choice;
    ballot::Rank rank;
    std::int64_t place;
  };

  // What those spellings stand for.
  struct Key {
    std::function<spec::FoundContest(const std::string& contest)> contest;
    std::function<std::string(const std::string& precinct)> precinct;

    // Nothing for an unused rank. Asked once for each choice; `where` is its first row.
    std::function<std::optional<spec::Term>(const std::string& contest, const std::string& choice,
                                            const ballot::BallotBox& box, const std::string& where)>
        choice;

    // Those who stand even with no marks, if the export lists them.
    std::function<std::vector<spec::Term>(const std::string& contest)> candidates;

    bool row_for_every_rank = false;  // and only one, even if the rank is unused or overvoted
  };

  bool empty() const { return files_.empty(); }
  void begin_file(const std::string& name, std::string_view unit);
  void add(const Row& row);

  // Fills the ballot boxes. A ballot goes with the file that has its first row.
  void cast(const Key& key, const Choose& choose, Notes& notes);

 private:
  class Caster;

  struct Held {
    std::uint32_t ballot, contest, rank, choice, precinct, file;
    std::int64_t place;
  };
  struct File {
    syntax::Header header;
    std::uint32_t first_ballot;
  };

  std::string where(const Held& row) const { return files_[row.file].header.where(row.place); }

  std::vector<File> files_;
  std::vector<Held> rows_;
  Numbering ballots_, contests_, choices_, precincts_;
};

}  // namespace stablevote::readers
