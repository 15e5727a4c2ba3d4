// The tally sheets of Debian's votes.
#include "base/error.hpp"
#include "base/pairwise.hpp"
#include "base/text.hpp"
#include "readers/ballot_ids.hpp"
#include "readers/text_contest.hpp"

namespace stablevote::readers {
namespace {

// Ranks are in base 36, so that each takes one character.
constexpr std::string_view ranks_from_1 = "123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ";
constexpr std::size_t digit_ranks = 9;

std::string_view after_drawing(std::string_view line, std::string_view strokes) {
  while (!line.empty() && strokes.find(line.front()) != npos) line = strip(line.substr(1));
  return line;
}

// From "|/  Option 3-->: Ines Vale".
std::optional<Nominee> option_in(std::string_view line) {
  constexpr std::string_view word = "Option";
  constexpr std::string_view arrow = "->:";
  line = after_drawing(line, "|/");
  if (!line.starts_with(word)) return std::nullopt;
  const std::size_t end = line.find(arrow);
  if (end == npos) return std::nullopt;
  return Nominee{std::string(strip(line.substr(end + arrow.size()))),
                 std::string(strip(line.substr(0, line.find('-')).substr(word.size())))};
}

// The MD5 or SHA-256 by which a voter finds their own line. An open vote has a login there instead.
bool is_receipt(std::string_view word) {
  return (word.size() == 32 || word.size() == 64) &&
         word.find_first_not_of("0123456789abcdefABCDEF") == npos;
}

class DebianReader {
 public:
  DebianReader(Bytes& text, Boxes boxes, Notes& notes)
      : file_(text.name()), lines_(text), notes_(notes), contest_(file_, boxes) {
    receipts_.begin_file(file_, "line");
  }

  std::string read() {
    for (std::string_view line; next_filled(lines_, line);) {
      if (auto option = option_in(line)) {
        add_option(std::move(*option));
      } else if (line.starts_with("V:")) {
        read_vote(line.substr(2));
      } else if (fold(line).find("dummy tally") != npos) {
        throw bad_input(
            "{}: this is a dummy tally sheet, which Debian publishes while a vote is open. Its "
            "votes are not the real ones. Fetch the sheet again once the vote has closed.",
            lines_.where());
      } else if (!options_.empty()) {
        pass_over(line);
      }
    }
    if (votes_ == 0) declare();
    contest_.file_says(ballot::Unranked::last);
    contest_.file_names_default_option(options_.back().name);
    return "";
  }

 private:
  void add_option(Nominee option) {
    if (votes_ > 0) {
      throw bad_input("{}: an option follows the votes. Give each tally sheet a file of its own.",
                      lines_.where());
    }
    if (option.id != std::to_string(options_.size() + 1)) {
      throw bad_input(
          "{}: option {} stands where option {} should. Number the options from 1, with none left "
          "out.",
          lines_.where(), quote(option.id), options_.size() + 1);
    }
    if (options_.size() == max_candidates) {
      throw past_limit("{}: there are more than the limit of {} options.", lines_.where(),
                       max_candidates);
    }
    options_.push_back(std::move(option));
  }

  void declare() {
    if (options_.empty()) {
      throw bad_input(
          "{} has no lines such as \"Option 1-->: Ines Vale\" before its votes. Use the whole "
          "tally sheet.",
          file_);
    }
    contest_.declare(options_);
  }

  void read_vote(std::string_view text) {
    const std::string_view ranks = take_word(text);
    if (options_.empty() && ranks == "vote") return;  // the specimen in the opening prose
    if (votes_++ == 0) declare();
    if (ranks.size() != options_.size()) {
      throw bad_input(
          "{}: the vote has {} for {}. The sheet was cut short or edited: fetch it again.",
          lines_.where(), counted(static_cast<std::int64_t>(ranks.size()), "rank"),
          counted(static_cast<std::int64_t>(options_.size()), "option"));
    }
    marks_.clear();
    for (ballot::Label option = 0; option < ranks.size(); ++option) {
      if (ranks[option] == '-') continue;
      const std::size_t rank = 1 + ranks_from_1.find(static_cast<char>(
                                       std::toupper(static_cast<unsigned char>(ranks[option]))));
      if (rank == 0 || rank > std::max(digit_ranks, options_.size())) {
        throw bad_input(
            "{}: {} is not a rank among {}, nor - for none. The sheet was edited: fetch it again.",
            lines_.where(), quote(ranks.substr(option, 1)),
            counted(std::ssize(options_), "option"));
      }
      marks_.push_back({static_cast<ballot::Rank>(rank), option});
    }

    const std::string_view receipt = take_word(text);
    if (votes_ == 1) has_receipts_ = is_receipt(receipt);
    if (has_receipts_ && (!is_receipt(receipt) || text.starts_with("V:"))) {
      throw bad_input(
          "{}: the vote does not end in a whole receipt, as the first does. The sheet was cut "
          "short or edited: fetch it again.",
          lines_.where());
    }
    if (has_receipts_) receipts_.add(receipt, lines_.number());

    contest_.cast({.marks = marks_, .place = lines_.number(), .stamp = receipt});
  }

  // Once the options have begun, only their drawing and ruled lines are expected.
  void pass_over(std::string_view line) {
    if (after_drawing(line, "|/-=_").empty()) return;
    while (!line.empty()) {
      const std::string_view word = take_word(line);
      if (is_receipt(word) || word == "v:" || word == "V:" || word == "V") {
        throw bad_input(
            "{}: this seems to be a vote, but does not start with \"V:\". Correct the line.",
            lines_.where());
      }
    }
    if (!std::exchange(warned_of_text_, true)) {
      notes_.warn({"debian-other-lines", lines_.where()});
    }
  }

  std::string file_;
  Lines lines_;
  Notes& notes_;
  TextContest contest_;
  std::vector<Nominee> options_;
  std::int64_t votes_ = 0;
  bool has_receipts_ = false;
  bool warned_of_text_ = false;
  BallotIds receipts_;
  std::vector<ballot::Mark> marks_;
};

}  // namespace

std::string read_debian(Bytes& text, Boxes boxes, Notes& notes) {
  return DebianReader(text, boxes, notes).read();
}

}  // namespace stablevote::readers
