// Dominion's JSON export: manifests, and files of sessions. A session is one voter's cards.
#include <algorithm>
#include <map>
#include <unordered_map>

#include "base/text.hpp"
#include "input/decode.hpp"
#include "readers/ballot_ids.hpp"
#include "readers/dominion_manifests.hpp"
#include "readers/formats.hpp"
#include "syntax/json.hpp"

namespace stablevote::readers {
namespace {

using ballot::SetAside;
using syntax::Fault, syntax::Node;

// Redaction puts "*** REDACTED ***" in the place of a list or a number.
bool is_redacted(const Node& node) {
  if (node.kind == Node::Kind::list) return node.size > 1 && is_redacted(*(&node + 1));
  return node.value.find("REDACTED") != std::string_view::npos;
}

const Node& list_in(const Node& parent, std::string_view key) {
  const Node& list = parent.need(key);
  if (list.kind != Node::Kind::list && !is_redacted(list))
    throw Fault(quote(key) + " is not a list");
  return list;
}

// Where the record's number is hidden, it survives in "...\00001_00005_000119*.*".
std::optional<std::int64_t> number_in_image_name(std::string_view name) {
  name.remove_prefix(name.find_last_of("\\/") + 1);
  name = name.substr(0, name.find_first_of("*."));
  if (name.ends_with('_')) name.remove_suffix(1);
  if (std::count(name.begin(), name.end(), '_') != 2) return std::nullopt;
  return parse_whole(name.substr(name.rfind('_') + 1));
}

// Empty where the export hides it.
std::string session_id(const Node& session) {
  const auto part = [&](std::string_view key) {
    const Node* node = session.find(key);
    return node ? node->if_whole() : std::nullopt;
  };
  const auto tabulator = part("TabulatorId");
  const auto batch = part("BatchId");
  auto record = part("RecordId");
  if (!record) record = number_in_image_name(session.text_of("ImageMask"));
  return tabulator && batch && record ? fmt::format("{}-{}-{}", *tabulator, *batch, *record) : "";
}

// Calls `visit` with each card's list of contests. Version 5.2 has no cards.
template <typename Visit>
void each_card(const Node& block, Visit visit) {
  if (!block.find("Cards")) return visit(list_in(block, "Contests"));
  const Node& cards = list_in(block, "Cards");
  if (is_redacted(cards)) return visit(cards);
  cards.children([&](const Node& card) { visit(list_in(card, "Contests")); });
}

// A contest that is being counted.
struct Wanted {
  std::int64_t id = 0;
  std::string name;
  ballot::BallotBox* box = nullptr;
  std::unordered_map<std::int64_t, ballot::Label> labels;
  std::unordered_map<std::int64_t, ballot::Precinct> precincts;

  int cards = 0;  // of the current session, that carry it
  std::int64_t on_several_cards = 0;
  std::int64_t ambiguous_marks = 0;
};

class Dominion {
 public:
  Dominion(std::string name, DominionManifests manifests, const Choose& choose, Notes& notes)
      : name_(std::move(name)), manifests_(std::move(manifests)), notes_(notes) {
    for (const auto [found, box] : choose(name_, manifests_.contests)) {
      const spec::FoundContest& contest = manifests_.contests[found];
      wanted_.push_back({*parse_whole(contest.id), contest.name, box});
    }
  }

  bool is_wanted() const { return !wanted_.empty(); }

  void read(Bytes& text) {
    ids_.begin_file(text.name(), "record");
    for (Wanted& contest : wanted_) {
      contest.box->begin_file(text.name(), "record");
      if (contest.labels.empty()) declare_candidates(contest);
    }
    syntax::read_json(
        text, "Sessions", [&](const Node& session, std::int64_t at) { read_session(session, at); },
        [&](const Node& root) { check_heading(root, text.name()); });
  }

  void report() {
    const auto detail = [&](const char* key, std::int64_t number, std::string_view noun) {
      if (number > 0) notes_.note(name_, key, counted(number, noun));
    };
    detail("adjudicated", adjudicated_, "record");
    detail("without_id", without_id_, "record");
    if (not_current_ > 0) {
      notes_.warn(
          {"dominion-not-current", name_, counted(not_current_, "record"), first_not_current_});
    }
    for (const Wanted& contest : wanted_) {
      if (contest.ambiguous_marks > 0) {
        notes_.note(name_, "ambiguous_marks",
                    fmt::format("{} left out of {}", grouped_number(contest.ambiguous_marks),
                                quote(contest.name)));
      }
      if (contest.on_several_cards > 0) {
        notes_.warn({"dominion-several-cards", name_, quote(contest.name),
                     counted(contest.on_several_cards, "record")});
      }
    }
  }

 private:
  void declare_candidates(Wanted& contest) {
    for (const auto& candidate : manifests_.candidates) {
      if (candidate.contest != contest.id) continue;
      contest.labels[candidate.id] =
          candidate.write_in ? ballot::unnamed_write_in
                             : contest.box->declare(candidate.name, std::to_string(candidate.id));
      if (!candidate.write_in && !candidate.oddness.empty() &&
          !contest.box->knows(candidate.name)) {
        notes_.warn({"dominion-odd-candidate", name_, quote(candidate.name), candidate.oddness});
      }
    }
  }

  void check_heading(const Node& root, const std::string& file) {
    if (root.need("Sessions").kind != Node::Kind::list) throw Fault("\"Sessions\" is not a list");
    notes_.note(name_, "version", printable(root.text_of("Version")));
    const std::string election = root.text_of("ElectionId");
    if (!first_) first_ = {file, election};
    if (election != first_->second) {
      throw bad_input("{} is from the election {}, but {} is from {}. Keep one export to a folder.",
                      file, quote(election), first_->first, quote(first_->second));
    }
  }

  void read_session(const Node& session, std::int64_t place) {
    id_ = session_id(session);
    ids_.add(id_, place);
    if (id_.empty()) ++without_id_;

    // Adjudication adds a modified block, which replaces the original wholly.
    const Node& original = session.need("Original");
    const Node* modified = session.find("Modified");
    const bool original_counts = original.need("IsCurrent").flag();
    const bool modified_counts = modified && modified->need("IsCurrent").flag();
    if (original_counts && modified_counts) {
      throw Fault("the original and the modified marks both claim to be current");
    }
    if (modified_counts) ++adjudicated_;
    const bool current = original_counts || modified_counts;
    if (!current && not_current_++ == 0) {
      first_not_current_ =
          fmt::format("record {} of {}", place, wanted_[0].box->files().back().name);
    }
    read_block(original_counts || !modified ? original : *modified, current, place);
  }

  void read_block(const Node& block, bool current, std::int64_t place) {
    const Node* portion_node = block.find("PrecinctPortionId");
    const auto portion = portion_node ? portion_node->if_whole() : std::nullopt;
    bool hidden = false;  // some card does not even say which contests it carries
    each_card(block, [&](const Node& contests) {
      if (is_redacted(contests)) {
        hidden = true;
        return;
      }
      on_card_.clear();
      contests.children([&](const Node& node) {
        const std::int64_t id = node.need("Id").whole();
        for (Wanted& contest : wanted_) {
          if (contest.id != id) continue;
          if (std::count(on_card_.begin(), on_card_.end(), &contest) > 0) {
            throw Fault("one card holds " + quote(contest.name) + " twice");
          }
          on_card_.push_back(&contest);
          ++contest.cards;
          const ballot::Precinct precinct = precinct_of(contest, portion);
          if (const auto why = current ? why_set_aside(node) : SetAside::ruled_invalid) {
            contest.box->set_aside(*why, 1, precinct);
          } else {
            read_marks(node, contest);
            contest.box->cast({.marks = marks_, .place = place, .precinct = precinct, .id = id_});
          }
        }
      });
    });
    for (Wanted& contest : wanted_) {
      const int cards = std::exchange(contest.cards, 0);
      if (cards > 1) ++contest.on_several_cards;
      if (cards > 0) continue;
      contest.box->set_aside(hidden ? SetAside::redacted : SetAside::not_on_ballot, 1,
                             precinct_of(contest, portion));
    }
  }

  std::optional<SetAside> why_set_aside(const Node& contest) const {
    if (contest.find("OutstackConditionIds")) {
      const Node& conditions = list_in(contest, "OutstackConditionIds");
      if (is_redacted(conditions)) return SetAside::redacted;
      bool invalid = false;
      conditions.children(
          [&](const Node& code) { invalid |= code.whole() == manifests_.invalid_contest; });
      if (invalid) return SetAside::ruled_invalid;
    }
    for (const std::string_view key : {"Marks", "Undervotes", "Overvotes"}) {
      const Node* node = contest.find(key);
      if (node && is_redacted(*node)) return SetAside::redacted;
    }
    return std::nullopt;
  }

  // IsVote is no guide: some versions set it on first choices only.
  void read_marks(const Node& node, Wanted& contest) {
    marks_.clear();
    list_in(node, "Marks").children([&](const Node& mark) {
      if (mark.flag_of("IsAmbiguous")) {
        ++contest.ambiguous_marks;
        return;
      }
      const std::int64_t candidate = mark.need("CandidateId").whole();
      const auto label = contest.labels.find(candidate);
      if (label == contest.labels.end()) {
        throw Fault(fmt::format("CandidateManifest.json has no candidate {} in {}", candidate,
                                quote(contest.name)));
      }
      const std::int64_t rank = mark.need("Rank").whole();
      if (rank < 1 || rank > INT32_MAX) throw Fault(fmt::format("{} is not a rank", rank));
      marks_.push_back({static_cast<ballot::Rank>(rank), label->second});
    });
  }

  ballot::Precinct precinct_of(Wanted& contest, std::optional<std::int64_t> portion) const {
    if (!portion) return ballot::no_precinct;
    const auto [entry, fresh] = contest.precincts.try_emplace(*portion);
    if (fresh) {
      const auto named = manifests_.precincts.find(*portion);
      entry->second = contest.box->precinct(named == manifests_.precincts.end()
                                                ? fmt::format("Precinct portion {}", *portion)
                                                : named->second);
    }
    return entry->second;
  }

  std::string name_;
  DominionManifests manifests_;
  Notes& notes_;
  std::vector<Wanted> wanted_;
  BallotIds ids_;
  std::string id_;                                            // of the current session
  std::optional<std::pair<std::string, std::string>> first_;  // file, and its election

  std::int64_t adjudicated_ = 0;
  std::int64_t without_id_ = 0;
  std::int64_t not_current_ = 0;
  std::string first_not_current_;

  std::vector<const Wanted*> on_card_;
  std::vector<ballot::Mark> marks_;
};

}  // namespace

void read_dominion(const DominionFiles& files, const Choose& choose, Notes& notes) {
  Dominion dominion(files.folder.name(), read_dominion_manifests(files, notes), choose, notes);
  if (!dominion.is_wanted()) return;
  for (const std::string& file : files.records) {
    dominion.read(*decode(*files.folder.open(file), files.encoding, notes));
  }
  dominion.report();
}

}  // namespace stablevote::readers
