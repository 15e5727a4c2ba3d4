#include "readers/nist_marks.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "base/words.hpp"

namespace stablevote::readers {
namespace {

using syntax::Fault, syntax::Node;

constexpr RecordWarning left_out = "nist-left-out";
constexpr RecordWarning generated = "nist-generated";

bool has_status(const Node& node, std::string_view status) {
  bool found = false;
  node.each("Status", [&](const Node& item) { found |= item.value == status; });
  return found;
}

enum class Answer { yes, no, unknown };
constexpr auto words(Answer) { return std::array{"yes", "no", "unknown"}; }

Answer answer(const Node* node) {
  if (!node || node->value == "unknown") return Answer::unknown;
  if (node->value == "yes") return Answer::yes;
  if (const auto known = from_word<Answer>(fold(node->text()))) return *known;
  throw Fault(fmt::format("{} is {}, which is not yes, no or unknown", quote(node->name),
                          quote(node->text())));
}

std::optional<ballot::Rank> rank_in(const Node* rank) {
  if (!rank) return std::nullopt;
  const std::int64_t number = rank->whole();
  if (number < 1 || number > INT32_MAX) throw Fault(fmt::format("{} is not a rank", number));
  return static_cast<ballot::Rank>(number);
}

// The fields of a SelectionPosition. There are millions, so each is gone through just once.
struct Position {
  const Node *rank{}, *marked{}, *allocable{}, *votes{}, *fraction{}, *generated{}, *write_in{};
  bool has_status = false;

  explicit Position(const Node& node) {
    node.children([&](const Node& child) {
      const Node** field = child.name == "Rank"              ? &rank
                           : child.name == "HasIndication"   ? &marked
                           : child.name == "IsAllocable"     ? &allocable
                           : child.name == "NumberVotes"     ? &votes
                           : child.name == "FractionalVotes" ? &fraction
                           : child.name == "IsGenerated"     ? &generated
                           : child.name == "CVRWriteIn"      ? &write_in
                                                             : nullptr;
      if (field && std::exchange(*field, &child))
        throw Fault(quote(child.name) + " is given twice");
      has_status |= child.name == "Status";
    });
    if (!marked) node.need("HasIndication");
  }
};

}  // namespace

// True if the device's rules invalidated the node.
bool NistMarks::read_status(const Node& node) {
  bool invalidated = false;
  node.each("Status", [&](const Node& status) {
    const std::string word = fold(status.text());
    if (word == "invalidated-rules") {
      invalidated = true;
    } else if (word == "needs-adjudication") {
      warnings.insert("nist-unadjudicated");
    } else if (word == "generated-rules") {
      warnings.insert(generated);
    } else if (word != "adjudicated" && word != "overvoted" && word != "undervoted" &&
               word != "not-indicated") {
      warnings.insert("nist-vendor-status");
    }
  });
  return invalidated;
}

void NistMarks::read_selection(const Node& selection, const LabelOf& label_of) {
  const std::string id = selection.text_of("ContestSelectionId");
  const auto shared_rank = rank_in(selection.find("Rank"));
  const bool all_invalidated = read_status(selection);
  bool has_position = false;
  selection.each("SelectionPosition", [&](const Node& node) {
    has_position = true;
    const Position position(node);
    auto rank = rank_in(position.rank);
    if (rank && shared_rank && rank != shared_rank) {
      warnings.insert("nist-rank-differs");
    }
    if (!rank) rank = shared_rank;
    ranked |= rank.has_value();
    const Answer marked = answer(position.marked);
    if (marked == Answer::no) return;

    const std::int64_t votes = position.votes ? position.votes->whole() : 1;
    const bool invalidated = (position.has_status && read_status(node)) || all_invalidated;
    if (invalidated || answer(position.allocable) == Answer::no ||
        (votes == 0 && !position.fraction)) {
      // What an adjudicator has dismissed is no mark at all.
      if (rank && !has_status(node, "adjudicated"))
        return refused_.push_back({*rank, label_of(id)});
      warnings.insert(left_out);
      return;
    }
    if (position.fraction) throw Fault("a mark carries a fraction of a vote, as after a transfer");
    if (marked == Answer::unknown) {
      warnings.insert("nist-unsure");
    }
    if (votes > 1) warnings.insert("nist-several-votes");
    if (position.generated && position.generated->flag()) warnings.insert(generated);
    if (id.empty() && !position.write_in) {
      throw Fault("a mark is neither for a selection nor a write-in");
    }
    if (rank) marks.push_back({*rank, label_of(id)});
    lacks_rank |= !rank;
  });
  if (!has_position && shared_rank) throw Fault("a ranked selection has no \"SelectionPosition\"");
}

// An overvote or a repeated candidate is for the spec's rules to judge, whatever the device made of
// it. Any other mark that the device refused stays out.
void NistMarks::restore_for_the_rules() {
  for (const ballot::Mark mark : refused_) {
    const bool repeat = std::ranges::any_of(marks, [&](ballot::Mark other) {
      return other.label == mark.label && other.rank < mark.rank;
    });
    if (repeat || std::ranges::count(refused_, mark.rank, &ballot::Mark::rank) > 1) {
      marks.push_back(mark);
    } else {
      withheld = true;
      warnings.insert(left_out);
    }
  }
}

void NistMarks::read(const Node& contest, const Node& snapshot, const LabelOf& label_of) {
  marks.clear();
  refused_.clear();
  warnings.clear();
  ranked = invalid = withheld = lacks_rank = lost_overvote = false;

  read_status(snapshot);
  const Node* overvotes = contest.find("Overvotes");
  const bool overvoted = has_status(contest, "overvoted") || (overvotes && overvotes->whole() > 0);
  invalid = read_status(contest) && !overvoted;
  contest.each("CVRContestSelection", [&](const Node& item) { read_selection(item, label_of); });
  restore_for_the_rules();
  lost_overvote = overvoted && marks.empty();
}

}  // namespace stablevote::readers
