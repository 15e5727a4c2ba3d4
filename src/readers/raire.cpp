// RAIRE, the auditors' format: the number of contests, a line for each, and then the ballots.
#include <algorithm>
#include <map>

#include "base/text.hpp"
#include "readers/ballot_ids.hpp"
#include "readers/formats.hpp"
#include "syntax/csv.hpp"
#include "syntax/lines.hpp"

namespace stablevote::readers {
namespace {

class Raire {
 public:
  Raire(Bytes& text, char separator) : rows_(text, separator) {}

  void read(const Choose& choose, Notes& notes) {
    const auto contests = next() && cells_.size() == 1 ? parse_whole(cells_[0]) : std::nullopt;
    if (!contests) throw fault("the first line must be the number of contests");
    spec::FoundContests found;
    for (std::int64_t i = 0; i < *contests; ++i) found.push_back(read_contest());
    const std::vector<Choice> choices = choose(rows_.name(), found);
    if (choices.empty()) return;
    for (const auto [index, box] : choices) add_taker(contests_.at(found[index].id), *box);

    std::int64_t others = 0;
    while (next()) {
      const auto contest = contests_.find(cells_[0]);
      if (contest == contests_.end()) {
        throw fault(fmt::format("{} is none of the {} that the file starts with", quote(cells_[0]),
                                counted(*contests, "contest")));
      }
      if (cells_.size() < 2 || cells_[1].empty()) throw fault("the ballot has no id");
      contest->second.takers.empty() ? void(++others) : cast(contest->second);
    }
    if (others > 0) notes.note(rows_.name(), "other_contests", counted(others, "line"));
  }

 private:
  struct Taker {
    ballot::BallotBox* box;
    std::map<std::string, ballot::Label, std::less<>> labels;
  };
  struct Declared {
    std::vector<std::string> candidates;
    std::int64_t informal = 0;
    std::vector<Taker> takers;
    std::unique_ptr<BallotIds> ids;
  };

  // The next line that holds anything, without the empty cells that end it.
  bool next() {
    for (cells_.clear(); cells_.empty() && rows_.next(row_);) {
      for (const std::string_view cell : row_.cells) cells_.push_back(syntax::strip(cell));
      while (!cells_.empty() && (cells_.back().empty() || cells_.back() == "\x1A"))
        cells_.pop_back();
    }
    return !cells_.empty();
  }

  Error fault(const std::string& what) const {
    return bad_input("{}, line {}: {}. Correct this RAIRE file, or fetch it again.", rows_.name(),
                     row_.place, what);
  }

  // "Contest,ID,N,", the N candidates, and then perhaps "winner", "order" and "informal".
  spec::FoundContest read_contest() {
    const bool headed = next() && cells_.size() > 3 && fold(cells_[0]) == "contest";
    if (!headed || cells_[1].empty()) throw fault("a line that starts \"Contest,\" is missing");
    const std::string id(cells_[1]);
    const auto first = cells_.begin() + 3;
    const auto last = std::find_if(first, cells_.end(), [](std::string_view cell) {
      return cell == "winner" || cell == "winners" || cell == "order" || cell == "informal";
    });
    if (parse_whole(cells_[2]) != last - first) {
      throw fault(fmt::format("the contest claims {} candidates, but lists {}", quote(cells_[2]),
                              last - first));
    }
    Declared contest{{first, last}};
    if (const auto word = std::find(last, cells_.end(), "informal"); word != cells_.end()) {
      const auto number = word + 1 == cells_.end() ? std::nullopt : parse_whole(word[1]);
      if (!number) throw fault("no number follows \"informal\"");
      contest.informal = *number;
    }
    if (!contests_.emplace(id, std::move(contest)).second) {
      throw fault("the contest " + quote(id) + " is given twice");
    }
    return {id, "Contest " + id};
  }

  void add_taker(Declared& contest, ballot::BallotBox& box) const {
    box.begin_file(rows_.name(), "line");
    Taker& taker = contest.takers.emplace_back(Taker{&box});
    for (const std::string& id : contest.candidates) taker.labels[id] = box.declare(id);
    if (contest.informal > 0) box.set_aside(ballot::SetAside::ruled_invalid, contest.informal);
    contest.ids = std::make_unique<BallotIds>();
    contest.ids->begin_file(rows_.name(), "line");
  }

  void cast(const Declared& contest) {
    contest.ids->add(cells_[1], row_.place);
    for (const auto& [box, labels] : contest.takers) {
      marks_.clear();
      for (std::size_t i = 2; i < cells_.size(); ++i) {
        if (cells_[i].empty()) continue;
        const auto known = labels.find(cells_[i]);
        // A spec that lists the candidates has a rule for other names.
        if (known == labels.end() && box->setup().entrants.empty()) {
          throw fault(quote(cells_[i]) + " is none of the contest's candidates");
        }
        marks_.push_back({static_cast<ballot::Rank>(i - 1),
                          known == labels.end() ? box->label(cells_[i]) : known->second});
      }
      box->cast({.marks = marks_, .place = row_.place, .id = cells_[1]});
    }
  }

  syntax::CsvRows rows_;
  syntax::Row row_{{}, 1};
  std::vector<std::string_view> cells_;
  std::map<std::string, Declared, std::less<>> contests_;
  std::vector<ballot::Mark> marks_;
};

}  // namespace

void read_raire(Bytes& text, char separator, const Choose& choose, Notes& notes) {
  Raire(text, separator).read(choose, notes);
}

}  // namespace stablevote::readers
