// The Condorcet Election Format (.cvotes).
#include <algorithm>
#include <array>
#include <map>
#include <set>

#include "base/error.hpp"
#include "base/text.hpp"
#include "readers/text_contest.hpp"

namespace stablevote::readers {
namespace {

constexpr std::string_view reserved = "><=;,#/*^";
constexpr std::string_view empty_ranking = "/EMPTY_RANKING/";

// Only the first three bear on the ballots.
enum class Parameter { candidates, implicit_ranking, weight_allowed, seats, method };
constexpr auto words(Parameter) {
  return std::array{"Candidates", "Implicit Ranking", "Weight Allowed", "Number of Seats",
                    "Voting Methods"};
}

// The parameter that a line sets, or nearly does.
std::optional<Parameter> parameter_in(std::string_view line) {
  constexpr std::size_t most_slips = 2;
  if (!line.starts_with("#/")) return std::nullopt;
  const std::string_view name = take_until(line, ':').substr(2);
  for (const std::string& word : all_words<Parameter>()) {
    if (edit_distance(name, word) <= most_slips) return from_word<Parameter>(word);
  }
  return std::nullopt;
}

// A vote without its comment and its tags, which may identify the voter.
std::string_view bare_vote(std::string_view line) {
  line = take_until(line, '#');
  const std::size_t tags_end = line.find("||");
  return tags_end == npos ? line : strip(line.substr(tags_end + 2));
}

class CefReader {
 public:
  CefReader(Bytes& text, Boxes boxes, Notes& notes)
      : file_(text.name()), lines_(text), notes_(notes), contest_(file_, boxes) {}

  std::string read() {
    for (std::string_view line; next_filled(lines_, line);) {
      if (const auto parameter = parameter_in(line)) read_parameter(*parameter, line);
      if (!line.starts_with('#')) read_vote(bare_vote(line));
    }
    if (!given_.empty()) {
      contest_.file_says(implicit_ranking_ ? ballot::Unranked::last : ballot::Unranked::abstain);
    }
    if (!dropped_.empty()) {
      notes_.warn({"cef-dropped", file_, dropped_.in_words()});
    }
    if (!recased_.empty()) {
      notes_.warn({"cef-recased", file_, recased_.in_words()});
    }
    return "";
  }

 private:
  void read_parameter(Parameter parameter, std::string_view line) {
    if (parameter > Parameter::weight_allowed) {
      given_.insert(parameter);
      return;
    }
    const std::string word = word_for(parameter);
    const std::string_view name = take_until(line, ':').substr(2);
    if (fold(name) != fold(word)) {
      throw bad_input("{}: there is no parameter {}. Did you mean \"{}\"?", lines_.where(),
                      quote(name), word);
    }
    if (voting_ || !given_.insert(parameter).second) {
      throw bad_input("{}: {} is set {}. Set it once, before the votes.", lines_.where(), word,
                      voting_ ? "after a vote" : "twice");
    }
    if (parameter == Parameter::candidates) {
      read_candidates(line);
      return;
    }
    const std::string value = fold(line);
    if (value != "true" && value != "false") {
      throw bad_input("{}: {} is {}. Make it true or false, with no comment after it.",
                      lines_.where(), word, quote(strip(line)));
    }
    (parameter == Parameter::implicit_ranking ? implicit_ranking_ : weight_allowed_) =
        value == "true";
  }

  void check_name(std::string_view name) const {
    const std::size_t at = name.find_first_of(reserved);
    if (at == npos) return;
    throw bad_input(
        "{}: {} holds \"{}\", which no name may. Divide Candidates with semicolons, and the names "
        "in a vote with > or =.",
        lines_.where(), quote(name.substr(0, at + 1)), name[at]);
  }

  void read_candidates(std::string_view list) {
    std::vector<Nominee> nominees;
    while (!list.empty()) {
      const std::string_view name = take_until(list, ';');
      if (name.empty()) continue;
      check_name(name);
      listed_.emplace(fold(name), Listed{static_cast<ballot::Label>(nominees.size()), tidy(name)});
      nominees.push_back({std::string(name)});
    }
    contest_.declare(nominees);
  }

  ballot::Label label_of(std::string_view name) {
    if (const auto found = labels_.find(name); found != labels_.end()) return found->second;
    check_name(name);
    ballot::Label label = 0;
    if (listed_.empty()) {
      label = contest_.mention(name);
    } else if (const auto listed = listed_.find(fold(name)); listed != listed_.end()) {
      label = listed->second.label;
      if (tidy(name) != listed->second.name) recased_.add(name, lines_.number());
    } else {
      label = contest_.mention_if_known(name);
      if (!contest_.all_know(name)) dropped_.add(name, lines_.number());
    }
    return labels_[std::string(name)] = label;
  }

  // Takes "* 5" or "^2" off the end.
  std::optional<std::int64_t> take_number(std::string_view& vote, char sign) const {
    const std::size_t at = vote.rfind(sign);
    if (at == npos) return std::nullopt;
    const std::string_view text = vote.substr(at);
    vote = strip(vote.substr(0, at));
    if (const auto number = parse_whole(strip(text.substr(1)))) return number;
    throw bad_input(
        "{}: {} is not a whole number after \"{}\". End a vote with its weight and then its count, "
        "as in ^2 * 5.",
        lines_.where(), quote(text.substr(0, text.find_first_of(">="))), sign);
  }

  void read_vote(std::string_view vote) {
    voting_ = true;
    ballot::Ballot ballot{.place = lines_.number(), .count = take_number(vote, '*').value_or(1)};
    const std::int64_t weight = take_number(vote, '^').value_or(1);
    if (weight_allowed_) {
      ballot.weight = {weight, 0};
    } else if (weight != 1 && !std::exchange(warned_of_weights_, true)) {
      notes_.warn({"cef-weights", lines_.where()});
    }
    marks_.clear();
    if (vote != empty_ranking && vote != "/EMPTY/") read_ranking(vote);  // the second is older
    ballot.marks = marks_;
    contest_.cast(ballot);
  }

  void read_ranking(std::string_view ranking) {
    if (ranking.find(empty_ranking) != npos) {
      throw bad_input("{}: {} cannot be part of a ranking. Remove it.", lines_.where(),
                      empty_ranking);
    }
    for (ballot::Rank rank = 1;;) {
      const std::size_t end = ranking.find_first_of(">=");
      const std::string_view name = strip(ranking.substr(0, end));
      if (name.empty()) {
        throw bad_input(
            "{}: a rank is empty. Put a name on each side of > and =, or write {} for a blank "
            "ballot.",
            lines_.where(), empty_ranking);
      }
      const ballot::Label label = label_of(name);
      if (label >= marked_on_.size()) marked_on_.resize(label + 1);
      if (std::exchange(marked_on_[label], lines_.number()) == lines_.number()) {
        throw bad_input("{}: {} is ranked twice, which this format forbids. Correct the line.",
                        lines_.where(), quote(name));
      }
      marks_.push_back({rank, label});
      if (end == npos) return;
      rank += ranking[end] == '>';
      ranking.remove_prefix(end + 1);
    }
  }

  struct Listed {
    ballot::Label label;
    std::string name;
  };

  std::string file_;
  Lines lines_;
  Notes& notes_;
  TextContest contest_;

  std::set<Parameter> given_;
  bool implicit_ranking_ = true;
  bool weight_allowed_ = false;
  std::map<std::string, Listed> listed_;  // by folded name

  bool voting_ = false;
  std::map<std::string, ballot::Label, std::less<>> labels_;  // by spelling
  std::vector<std::int64_t> marked_on_;                       // the latest line, for each label
  std::vector<ballot::Mark> marks_;
  NameList dropped_;
  NameList recased_;
  bool warned_of_weights_ = false;
};

}  // namespace

std::string read_cef(Bytes& text, Boxes boxes, Notes& notes) {
  return CefReader(text, boxes, notes).read();
}

}  // namespace stablevote::readers
