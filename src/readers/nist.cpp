// NIST SP 1500-103 cast-vote records, in JSON or XML. The ballots come before the definitions of
// their contests and candidates, and each file's ids are its own.
#include <algorithm>
#include <map>
#include <set>
#include <sstream>
#include <unordered_map>

#include "base/text.hpp"
#include "readers/ballot_ids.hpp"
#include "readers/formats.hpp"
#include "readers/held_records.hpp"
#include "readers/nist_marks.hpp"
#include "syntax/json.hpp"
#include "syntax/xml.hpp"

namespace stablevote::readers {
namespace {

constexpr std::size_t max_ids = 1'000'000;  // of contests, selections and places, in one file

using syntax::Fault, syntax::Node;
using Numbers = std::unordered_map<std::string, std::uint32_t>;

std::string id_of(const Node& node) {
  const Node* id = node.find("@id");
  return (id ? *id : node.need("ObjectId")).text();
}

// A sequence number is unique only within its device and batch, and a printed one only to a
// ballot, which may have several sheets.
std::string ballot_id(const Node& record) {
  std::string own = record.text_of("UniqueId");
  if (own.empty()) own = record.text_of("BallotPrePrintedId");
  if (own.empty()) return own;
  std::string id;
  for (const char* key : {"CreatingDeviceId", "BatchId", "BallotSheetId"}) {
    if (const Node* part = record.find(key)) id += part->text() + '/';
  }
  return id + own;
}

// A number that no device vouches for may start from 1 in each device's file.
bool is_local(const Node& record) {
  const Node* own = record.find("UniqueId");
  return own && own->if_whole() && !record.find("CreatingDeviceId");
}

// RCTab keeps the ballot as cast in "ballot-7", and its state in each round in "ballot-7-round-2".
bool is_round_of(const Node& current, const Node& original) {
  return current.text_of("Type") == "interpreted" && original.text_of("Type") == "original" &&
         id_of(current).find("-round-") != std::string::npos;
}

// The words of an IDREFS element in XML, or the items of a list in JSON.
std::vector<std::string> ids_in(const Node& node, std::string_view key, bool xml) {
  std::vector<std::string> ids;
  node.each(key, [&](const Node& item) {
    if (!xml) return ids.push_back(item.text());
    std::istringstream words(item.text());
    for (std::string id; words >> id;) ids.push_back(id);
  });
  return ids;
}

// Early reports from RCTab give a name only as a code.
std::string label_of(const Node& node) {
  std::string label = node.text_of("Name");
  if (label.empty()) label = node.text_of("Selection");
  node.each("Code", [&](const Node& code) {
    if (label.empty() && code.text_of("OtherType") == "vendor-label") label = code.text_of("Value");
  });
  return label;
}

bool names_nobody(const std::string& name) {
  std::string letters = fold(name);
  std::erase_if(letters, [](char c) { return c == ' ' || c == '-' || c == '_'; });
  return letters.empty() || letters.find("writein") != std::string::npos;
}

class Report {
 public:
  Report(HeldRecords& held, BallotIds& ids, std::int64_t& in_rounds, std::string file)
      : held_(held), ids_(ids), in_rounds_(in_rounds), file_(std::move(file)) {}

  void read(Bytes& text) {
    held_.begin_file(file_);
    ids_.begin_file(file_, "record");
    local_ids_.begin_file(file_, "record");
    const syntax::TakeRecord record = [&](const Node& node, std::int64_t at) {
      read_record(node, at);
    };
    const syntax::TakeRoot rest = [&](const Node& root) { read_definitions(root); };
    xml_ = trim(text.peek()).starts_with('<');
    if (xml_) {
      syntax::read_xml(text, syntax::XmlEncoding::decoded, "CVR", record, rest);
    } else {
      syntax::read_json(text, "CVR", record, rest);
    }
  }

 private:
  // What the ballots and the definitions have shown of a contest.
  struct SeenContest {
    std::uint32_t index = 0;
    Numbers selections;  // by id; the empty id is a write-in that names no selection
    std::int64_t last_place = 0;
    bool defined = false;
    bool has_preferences = false;  // some ballot has two marks that count
    bool has_withheld = false;     // some ballot has a clear mark that is not allocable
  };

  void read_record(const Node& record, std::int64_t place) {
    place_ = place;
    const std::string id = ballot_id(record);
    (is_local(record) ? local_ids_ : ids_).add(id, place);
    held_.begin_record(place, precinct_of(record), id);
    const Node& snapshot = snapshot_of(record);
    all_original_ = all_original_ && snapshot.text_of("Type") == "original";
    snapshot.each("CVRContest", [&](const Node& contest) { read_contest(contest, snapshot); });
  }

  const Node& snapshot_of(const Node& record) {
    const std::string wanted = record.text_of("CurrentSnapshotId");
    const Node* current = nullptr;
    record.each("CVRSnapshot", [&](const Node& snapshot) {
      if (!wanted.empty() && id_of(snapshot) != wanted) return;
      if (current) throw Fault("\"CurrentSnapshotId\" does not single out one snapshot");
      current = &snapshot;
    });
    if (!current) throw Fault("the current snapshot, " + quote(wanted) + ", is missing");
    const Node* chosen = current;
    record.each("CVRSnapshot", [&](const Node& snapshot) {
      if (&snapshot != current && is_round_of(*current, snapshot)) chosen = &snapshot;
    });
    if (chosen != current) ++in_rounds_;
    return *chosen;
  }

  std::uint32_t precinct_of(const Node& record) {
    std::string unit = record.text_of("BallotStyleUnitId");
    if (unit.empty()) {
      const std::string batch = record.text_of("BatchId");
      if (batch.empty()) return 0;
      unit = "Batch " + batch;
    }
    const auto [entry, fresh] = units_.try_emplace(std::move(unit), held_.precincts.size());
    if (fresh) {
      count_id();
      held_.precincts.push_back(entry->first);
    }
    return entry->second;
  }

  void read_contest(const Node& node, const Node& snapshot) {
    SeenContest& contest = contest_for(node.need("ContestId").text());
    try {
      if (std::exchange(contest.last_place, place_) == place_) {
        throw Fault("a contest is given twice");
      }
      marks_.read(node, snapshot, [&](const std::string& id) { return option_for(contest, id); });
    } catch (const Fault& fault) {
      fail(contest, syntax::damaged(where(), fault.what()));
    }
    HeldRecords::HeldContest& held = held_.contests[contest.index];
    if (marks_.lacks_rank) {
      fail(contest,
           bad_input("{}: a mark has no \"Rank\". Its \"Position\" is only a place on the paper, "
                     "and is not taken for one. Ask the election office for a report with ranks.",
                     where()));
    }
    if (marks_.lost_overvote) {
      const std::uint32_t option = option_for(contest, lost_names_id);
      held_.options[option].fixed = ballot::lost_names;
      marks_.marks.push_back({1, option});
    }
    held.found.ranked |= marks_.ranked;
    contest.has_preferences |= marks_.marks.size() > 1;
    contest.has_withheld |= marks_.withheld;
    for (const RecordWarning warning : marks_.warnings) ++held.warnings[warning];
    held_.add(contest.index, marks_.marks, marks_.invalid);
  }

  // A report of a runoff's round says where each ballot then stood, unless it keeps the originals.
  void check_kind(const Node& root) const {
    bool round = false;
    root.each("ReportType", [&](const Node& type) { round |= type.value == "rcv-round"; });
    if (round && !all_original_) {
      throw bad_input(
          "{} is of the type rcv-round: it shows one round of a runoff, and not the ballots as "
          "they were cast. Ask the election office for those.",
          file_);
    }
    if (const std::string other = root.text_of("OtherReportType"); fold(other) == "test") {
      throw bad_input("{} is of the type {}, so its ballots are not real. Ask for the real report.",
                      file_, quote(other));
    }
  }

  void read_definitions(const Node& root) {
    if (xml_ && root.name != "CastVoteRecordReport") {
      throw Fault("this is not a NIST report, whose root is \"CastVoteRecordReport\"");
    }
    check_kind(root);
    std::map<std::string, std::string> names;  // of candidates and parties
    const auto define = [&](const Node& node) {
      const auto [entry, fresh] = names.try_emplace(id_of(node), label_of(node));
      if (entry->second != label_of(node)) throw Fault(quote(entry->first) + " is defined twice");
    };
    root.each("Party", define);
    root.each("Election", [&](const Node& election) { election.each("Candidate", define); });
    root.each("Election", [&](const Node& election) {
      election.each("Contest", [&](const Node& contest) { define_contest(contest, names); });
    });
    root.each("GpUnit", [&](const Node& unit) {
      const auto entry = units_.find(id_of(unit));
      const std::string name = unit.text_of("Name");
      if (entry != units_.end() && !name.empty()) held_.precincts[entry->second] = name;
    });
    if (contests_.empty()) throw Fault("no \"Election\" defines any contest");
    for (const auto& [id, contest] : contests_) {
      if (!contest.defined)
        throw Fault("ballots hold the contest " + quote(id) + ", which is not defined");
    }
  }

  void define_contest(const Node& node, const std::map<std::string, std::string>& names) {
    const std::string id = id_of(node);
    SeenContest& contest = contest_for(id);
    if (std::exchange(contest.defined, true)) throw Fault(quote(id) + " is defined twice");
    spec::FoundContest& found = held_.contests[contest.index].found;
    found.name = label_of(node);
    found.ranked |= node.text_of("VoteVariation") == "rcv";

    std::set<std::string> defined{"", lost_names_id};
    std::set<std::string> declared;
    try {
      node.each("ContestSelection", [&](const Node& selection) {
        const std::string own = id_of(selection);
        if (!defined.insert(own).second) throw Fault(quote(own) + " is defined twice");
        const std::uint32_t index = option_for(contest, own);
        HeldRecords::Option& option = held_.options[index];
        define_option(selection, names, option);
        // Under fusion voting, one candidate has a selection for each party.
        if (!option.fixed && declared.insert(option.id).second) held_.declare(index);
      });
      std::set<std::string> undefined;
      for (const auto& [selection, index] : contest.selections) {
        if (!defined.contains(selection)) undefined.insert(selection);
      }
      if (!undefined.empty()) {
        throw Fault(fmt::format("ballots mark {}, which is not a selection of {}",
                                quote(*undefined.begin()), quote(found.name)));
      }
    } catch (const Fault& fault) {
      fail(contest, syntax::damaged(file_, fault.what()));
    }
    if (contest.has_withheld && !contest.has_preferences) {
      fail(contest, bad_input("{}: no ballot has more than one allocable mark in {}, so the "
                              "current snapshots seem to "
                              "show a round of a runoff. Export the ballots as they were cast.",
                              file_, quote(found.name)));
    }
  }

  void define_option(const Node& selection, const std::map<std::string, std::string>& names,
                     HeldRecords::Option& option) const {
    std::vector<std::string> ids = ids_in(selection, "CandidateIds", xml_);
    if (ids.empty()) ids = ids_in(selection, "PartyIds", xml_);
    const bool write_in = selection.flag_of("IsWriteIn");
    std::vector<std::string> ticket;
    for (const std::string& id : ids) {
      const auto name = names.find(id);
      if (name == names.end() && write_in) continue;
      if (name == names.end()) throw Fault("the candidate " + quote(id) + " is not defined");
      if (!name->second.empty()) ticket.push_back(name->second);
    }
    option.name = ids.empty() ? label_of(selection) : join(ticket, " / ");
    option.other_id = id_of(selection);
    option.id = ids.empty() ? option.other_id : join(ids, " ");
    if (write_in && names_nobody(option.name)) option.fixed = ballot::unnamed_write_in;
    if (option.name == "overvote") option.fixed = ballot::lost_names;  // as RCTab writes it
  }

  SeenContest& contest_for(const std::string& id) {
    const auto [entry, fresh] = contests_.try_emplace(id);
    if (fresh) {
      count_id();
      entry->second.index = static_cast<std::uint32_t>(held_.contests.size());
      held_.contests.push_back({{id, "", false}});
    }
    return entry->second;
  }

  std::uint32_t option_for(SeenContest& contest, const std::string& id) {
    const auto [entry, fresh] = contest.selections.try_emplace(id, held_.options.size());
    if (fresh) {
      count_id();
      held_.options.push_back({contest.index});
      if (id.empty()) held_.options.back().fixed = ballot::unnamed_write_in;
    }
    return entry->second;
  }

  void count_id() {
    if (++ids_met_ <= max_ids) return;
    throw past_limit("{} names more than the limit of {} contests, selections and places.", file_,
                     grouped_number(max_ids));
  }

  // A fault in one contest does not keep another from being counted.
  void fail(const SeenContest& contest, const Error& error) {
    auto& fault = held_.contests[contest.index].fault;
    if (!fault) fault = error;
  }

  std::string where() const { return fmt::format("{}, record {}", file_, place_); }

  static constexpr const char* lost_names_id = "\n";  // which no file can give a selection

  HeldRecords& held_;
  BallotIds& ids_;
  std::int64_t& in_rounds_;
  std::string file_;
  BallotIds local_ids_;
  bool xml_ = false;
  bool all_original_ = true;  // of the snapshots that count
  std::map<std::string, SeenContest> contests_;
  Numbers units_;
  std::size_t ids_met_ = 0;

  // Of the contest and record being read.
  std::int64_t place_ = 0;
  NistMarks marks_;
};

class Nist : public Export {
 public:
  void read(Bytes& text) override { Report(held_, ids_, in_rounds_, text.name()).read(text); }

  void finish(const std::string& name, const Choose& choose, Notes& notes) override {
    if (in_rounds_ > 0) {
      notes.note(name, "snapshot",
                 fmt::format("original, in {} whose current one is a round of a runoff",
                             counted(in_rounds_, "record")));
    }
    held_.cast(name, choose, notes);
  }

 private:
  HeldRecords held_;
  BallotIds ids_;
  std::int64_t in_rounds_ = 0;
};

}  // namespace

std::unique_ptr<Export> nist_export() { return std::make_unique<Nist>(); }

}  // namespace stablevote::readers
