// The marks of one contest on one NIST record, and all the fields that bear on whether they count.
#pragma once

#include <functional>
#include <set>
#include <string>
#include <vector>

#include "ballot/marks.hpp"
#include "readers/held_records.hpp"
#include "syntax/tree.hpp"

namespace stablevote::readers {

class NistMarks {
 public:
  // Gives the label for a selection's id. The empty id is a write-in that names no selection.
  using LabelOf = std::function<ballot::Label(const std::string& id)>;

  void read(const syntax::Node& contest, const syntax::Node& snapshot, const LabelOf& label_of);

  std::vector<ballot::Mark> marks;  // as cast
  std::set<RecordWarning> warnings;
  bool ranked = false;         // some position has a rank
  bool invalid = false;        // the whole contest was ruled so
  bool withheld = false;       // some mark was left out
  bool lacks_rank = false;     // some mark has none
  bool lost_overvote = false;  // the record says that it was overvoted, and lists no mark

 private:
  bool read_status(const syntax::Node& node);
  void read_selection(const syntax::Node& selection, const LabelOf& label_of);
  void restore_for_the_rules();

  std::vector<ballot::Mark> refused_;  // by the device's own rules
};

}  // namespace stablevote::readers
