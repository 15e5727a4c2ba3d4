// Hart Verity: one XML file for each sheet, and no list of contests or candidates.
#include <algorithm>
#include <map>
#include <set>

#include "base/text.hpp"
#include "readers/ballot_ids.hpp"
#include "readers/formats.hpp"
#include "readers/held_records.hpp"
#include "syntax/xml.hpp"

namespace stablevote::readers {
namespace {

using syntax::Fault, syntax::Node;

class Hart : public Export {
 public:
  void read(Bytes& text) override {
    file_ = text.name();
    held_.begin_file(file_);
    ids_.begin_file(file_, "record");
    syntax::read_xml(text, syntax::XmlEncoding::decoded,
                     [&](const Node& root) { read_record(root); });
  }

  void finish(const std::string& name, const Choose& choose, Notes& notes) override {
    for (std::size_t i = 0; i < seen_.size(); ++i) {
      HeldRecords::HeldContest& contest = held_.contests[i];
      if (contest.found.ranked) continue;
      // Nothing but its marks shows that a contest is ranked, so the spec has the last word.
      contest.found.ranked_if_chosen = true;
      contest.warnings["hart-no-ranks"] = seen_[i].records;
    }
    held_.cast(name, choose, notes);
  }

 private:
  // What the files have shown of a contest.
  struct Seen {
    std::map<std::pair<std::string, std::string>, std::uint32_t> options;  // by id and name
    std::size_t ranks = 0;
    std::int64_t records = 0;
    std::int64_t last_record = 0;
  };

  void read_record(const Node& root) {
    if (root.name != "Cvr") throw Fault("this is not a Hart record, whose root is \"Cvr\"");
    const std::string id = fold(root.text_of("CvrGuid"));
    ids_.add(id, 1);
    const Node* split = root.find("PrecinctSplit");
    const auto [precinct, fresh] =
        precincts_.try_emplace(split ? split->text_of("Name") : "", held_.precincts.size());
    if (fresh) held_.precincts.push_back(precinct->first);
    held_.begin_record(1, precinct->second, id);
    ++records_;
    const bool provisional = !root.text_of("ProvisionalCode").empty();
    root.need("Contests").each("Contest", [&](const Node& contest) {
      read_contest(contest, provisional);
    });
  }

  void read_contest(const Node& node, bool provisional) {
    const auto [entry, fresh] = contests_.try_emplace(node.need("Id").text(), seen_.size());
    if (fresh) {
      held_.contests.push_back({{entry->first, node.text_of("Name"), false}});
      seen_.emplace_back();
    }
    const std::uint32_t index = entry->second;
    HeldRecords::HeldContest& contest = held_.contests[index];
    ++seen_[index].records;
    marks_.clear();
    warnings_.clear();
    try {
      if (std::exchange(seen_[index].last_record, records_) == records_) {
        throw Fault("the contest " + quote(contest.found.name) + " is given twice");
      }
      const bool unmarked = node.find("Undervotes") || node.find("NoVote");
      if (const Node* options = unmarked ? node.find("Options") : &node.need("Options")) {
        options->each("Option", [&](const Node& option) { read_option(option, index); });
      }
    } catch (const Fault& fault) {
      if (!contest.fault) contest.fault = syntax::damaged(file_, fault.what());
    }
    if (marks_.empty() && node.find("Overvoted"))
      marks_.push_back({1, option_for(index, {}, ballot::lost_names)});
    if (provisional) warnings_.insert("hart-provisional");
    for (const RecordWarning warning : warnings_) ++contest.warnings[warning];
    held_.add(index, marks_, /*invalid=*/node.find("InvalidVote") != nullptr);
  }

  // The value has a flag for each rank: "0101" is ranks 2 and 4.
  void read_option(const Node& option, std::uint32_t contest) {
    const std::string flags = option.need("Value").text();
    held_.contests[contest].found.ranked |= flags.size() > 1;
    if (flags.empty() || flags.find_first_not_of("01") != std::string::npos) {
      throw Fault(fmt::format("the value {} is not a row of 0s and 1s", quote(flags)));
    }
    std::size_t& ranks = seen_[contest].ranks;
    if (ranks != 0 && ranks != flags.size()) {
      throw Fault(fmt::format(
          "a value in {} has {}, where others have {}, so leading zeros may have been lost",
          quote(held_.contests[contest].found.name),
          counted(static_cast<std::int64_t>(flags.size()), "flag"), ranks));
    }
    ranks = flags.size();

    const std::uint32_t label = named_by(option, contest);
    for (ballot::Rank rank = 1; rank <= flags.size(); ++rank) {
      if (flags[rank - 1] == '1') marks_.push_back({rank, label});
    }
  }

  std::uint32_t named_by(const Node& option, std::uint32_t contest) {
    std::string name = option.text_of("Name");
    const Node* write_in = option.find("WriteInData");
    if (!write_in) {
      std::string id = option.text_of("Id");
      if (id.empty() && name.empty()) throw Fault("an option has neither a name nor an id");
      return option_for(contest, {std::move(id), std::move(name)});
    }
    // A write-in's id is that of the line on the paper, whoever was written there.
    const std::string status = fold(write_in->text_of("WriteInDataStatus"));
    if (name.empty() || fold(name).starts_with("write")) name = write_in->text_of("Text");
    if (status == "resolved" && !name.empty()) return option_for(contest, {"", name});
    if (status == "unresolved") warnings_.insert("hart-unresolved");
    return option_for(contest, {}, ballot::unnamed_write_in);
  }

  std::uint32_t option_for(std::uint32_t contest, std::pair<std::string, std::string> key,
                           std::optional<ballot::Label> fixed = {}) {
    if (fixed) key.first = '\0' + std::to_string(*fixed);
    auto& known = seen_[contest].options;
    const auto [entry, fresh] = known.try_emplace(std::move(key), held_.options.size());
    if (!fresh) return entry->second;
    const auto& [id, name] = entry->first;
    held_.options.push_back({contest, name, id, "", fixed});
    if (!fixed && !id.empty()) note_twins(contest, id, name);
    return entry->second;
  }

  // Names decide whom a mark is for, unless the spec gives the ids as aliases.
  void note_twins(std::uint32_t contest, const std::string& id, const std::string& name) {
    const std::string folded = fold(name);
    if (name_of_.try_emplace({contest, id}, folded).first->second != folded) {
      warnings_.insert("hart-several-names");
    }
    if (!folded.empty() && id_of_.try_emplace({contest, folded}, id).first->second != id) {
      warnings_.insert("hart-several-ids");
    }
  }

  HeldRecords held_;
  BallotIds ids_;
  std::map<std::string, std::uint32_t> contests_;  // by id
  std::map<std::string, std::uint32_t> precincts_;
  std::vector<Seen> seen_;
  std::map<std::pair<std::uint32_t, std::string>, std::string> name_of_;
  std::map<std::pair<std::uint32_t, std::string>, std::string> id_of_;
  std::int64_t records_ = 0;

  std::string file_;
  std::vector<ballot::Mark> marks_;
  std::set<RecordWarning> warnings_;
};

}  // namespace

std::unique_ptr<Export> hart_export() { return std::make_unique<Hart>(); }

}  // namespace stablevote::readers
