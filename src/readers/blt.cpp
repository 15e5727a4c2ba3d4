// BLT, with the extensions of OpenSTV, Droop and OpenTally, and the Scottish councils' habits.
#include <algorithm>
#include <map>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/pairwise.hpp"
#include "base/text.hpp"
#include "readers/ballot_ids.hpp"
#include "readers/spool.hpp"
#include "readers/text_contest.hpp"
#include "syntax/blt_tokens.hpp"

namespace stablevote::readers {
namespace {

using spec::BltDialect;
using syntax::is_first_candidate_row, syntax::without_empty_cells;

// The spool's tags. After an "(id)", the first number is kept as a mark until the dialect is known.
constexpr std::uint32_t weighed = 0;
constexpr std::uint32_t identified = 1;

class BltReader {
 public:
  BltReader(Bytes& text, std::optional<BltDialect> given, Notes& notes)
      : file_(text.name()), lines_(text), given_(given), notes_(notes) {
    ids_.begin_file(file_, "line");
  }

  std::string read(const BltNames& read_names, Boxes boxes) {
    read_header();
    while (token_ == "[" || (token_.starts_with('-') && token_ != "-")) read_option();
    while (token_ != "0" && !names_begun_) read_ballot();

    ballot::Nominees names = read_names(remaining_lines(), candidates_, tokens_.padding());
    for (const ballot::Label label : withdrawn_) names.list[label].withdrawn = true;
    for (const ballot::Label label : undeclared_) names.list[label].write_in = true;
    TextContest contest(file_, boxes);
    contest.declare(names.list);

    const bool weight_follows_id = has_ids_ && dialect() == BltDialect::openstv;
    spool_.replay([&](std::uint32_t tag, ballot::Ballot ballot) {
      if (tag == identified && weight_follows_id) {
        marks_.assign(ballot.marks.begin() + 1, ballot.marks.end());
        for (ballot::Mark& mark : marks_) --mark.rank;
        ballot.marks = marks_;
      }
      contest.cast(ballot);
    });
    return names.title;
  }

 private:
  void advance() {
    token_ = tokens_.next();
    starts_line_ = token_.empty();
    for (std::string_view line; token_.empty(); token_ = tokens_.next()) {
      if (!next_filled(lines_, line)) {
        throw bad_input(
            "{}: the file ends before the lone 0 and the candidates' names, so it was cut short. "
            "Fetch it again.",
            lines_.where());
      }
      tokens_.start_line(line);
      if (tokens_.separator() != ' ' && is_first_candidate_row(line)) {
        names_begun_ = true;
        return;
      }
    }
  }

  Error not_a(std::string_view text, std::string_view meaning) const {
    return bad_input("{}: {} is not {}. Correct the line, or fetch the BLT file again.",
                     lines_.where(), quote(text), meaning);
  }

  void read_header() {
    advance();
    first_line_ = lines_.number();
    const auto candidates = parse_whole(token_);
    if (!candidates || candidates == 0) throw not_a(token_, "a number of candidates");
    candidates_ = as_size(*candidates);
    if (candidates_ > max_candidates) {
      throw past_limit("{}: {} candidates are more than the limit of {}.", lines_.where(),
                       candidates_, max_candidates);
    }
    advance();
    if (!parse_whole(token_)) throw not_a(token_, "a number of seats");
    free_form_ = starts_line_ || given_ == BltDialect::droop;
    advance();
    free_form_ |= !starts_line_ && !token_.starts_with('-') && token_ != "[";
  }

  ballot::Label candidate(std::string_view text) const {
    const auto number = parse_whole(text);
    if (number && *number >= 1 && *number <= static_cast<std::int64_t>(candidates_)) {
      return static_cast<ballot::Label>(*number - 1);
    }
    if (const auto nickname = nicknames_.find(text); !number && nickname != nicknames_.end()) {
      return nickname->second;
    }
    throw not_a(text, fmt::format("a candidate's number, from 1 to {}", candidates_));
  }

  void read_option() {
    if (token_ != "[") {
      withdrawn_.push_back(candidate(token_.substr(1)));
      advance();
      return;
    }
    droop_sign_ = lines_.number();
    advance();
    const std::string option(token_);
    if (option == "tie") {
      notes_.warn({"blt-tie-order", lines_.where()});
    } else if (option != "withdrawn" && option != "undeclared" && option != "nick" &&
               option != "droop") {
      throw not_a(option, "one of the options withdrawn, undeclared, nick, tie and droop");
    }
    for (advance(); token_ != "]"; advance()) {
      if (option == "withdrawn") withdrawn_.push_back(candidate(token_));
      if (option == "undeclared") undeclared_.push_back(candidate(token_));
      if (option == "nick" && (nicknames_.size() == candidates_ ||
                               !nicknames_.emplace(token_, nicknames_.size()).second)) {
        throw not_a(token_, "a new nickname for one of the candidates");
      }
    }
    if (option == "nick" && nicknames_.size() != candidates_) {
      throw bad_input("{}: [nick] has {} nicknames for {} candidates. Give one to each.",
                      lines_.where(), nicknames_.size(), candidates_);
    }
    advance();
  }

  void read_ballot() {
    ballot::Ballot ballot{.place = lines_.number()};
    const bool has_id = token_.starts_with('(') && token_.ends_with(')');
    if (has_id) {
      ballot.id = id_.assign(strip(token_.substr(1, token_.size() - 2)));
      ids_.add(ballot.id, ballot.place);
    } else if (const auto count = parse_whole(token_)) {
      ballot.count = *count;
    } else if (const auto weight = parse_decimal(token_); weight && weight->decimals == 0) {
      ballot.count = weight->units;
    } else if (weight) {
      ballot.weight = *weight;
    } else {
      throw not_a(token_, "a ballot's weight, nor the lone 0 that ends the ballots");
    }

    marks_.clear();
    ballot::Rank rank = 0;
    for (advance(); !at_end_of_ballot(ballot.place); advance()) {
      if (++rank > max_columns) {
        throw past_limit("{}: a ballot has more than the limit of {}. Check that each ends in 0.",
                         lines_.where(), counted(max_columns, "rank"));
      }
      read_rank(rank);
    }
    if (has_id) note_dialect(ballot.place);
    ballot.marks = marks_;
    spool_.add(has_id ? identified : weighed, ballot);
  }

  void read_rank(ballot::Rank rank) {
    if (token_ == "-") {
      openstv_sign_ = lines_.number();
      return;
    }
    if (token_.ends_with('=')) throw not_a(token_, "a tie, which is written as in 1=2");
    for (std::string_view tied = token_; !tied.empty();) {
      marks_.push_back({rank, candidate(take_until(tied, '='))});
    }
  }

  // A ballot ends at its 0, which is then passed, or in some files at the end of its line. In a
  // file that mixes the two, a lost 0 would run two ballots together.
  bool at_end_of_ballot(std::int64_t place) {
    const bool by_line = names_begun_ || (starts_line_ && !free_form_);
    if (!by_line && token_ != "0") return false;
    (by_line ? unclosed_line_ : closed_line_) = place;
    if (unclosed_line_ != 0 && closed_line_ != 0) {
      throw bad_input(
          "{}, line {}: the ballot has no closing 0, though the one on line {} has. Add the 0; or, "
          "if ballots run over several lines, set the source's `blt_dialect` to droop.",
          file_, unclosed_line_, closed_line_)
          .asking(Question{"In " + file_ + ", may one ballot run over several lines?",
                           {{"Yes: each ends at its 0", "blt_dialect: droop"}}});
    }
    if (by_line) return true;

    const bool on_first_line = lines_.number() == first_line_;
    advance();
    if (on_first_line && starts_line_ && given_ != BltDialect::droop) {
      throw bad_input(
          "{}, line {}: the first line is a ballot, where the numbers of candidates and seats "
          "should be. Fetch the file again; or, if they do start this line, set `blt_dialect` to "
          "droop.",
          file_, first_line_);
    }
    if (!starts_line_ && !free_form_ && token_ != "0") {
      free_form_ = true;
      notes_.warn({"blt-after-zero", lines_.where()});
    }
    return true;
  }

  // OpenSTV has the weight 1 after an id. Droop has the first choice there, and forbids repeats.
  void note_dialect(std::int64_t place) {
    has_ids_ = true;
    const auto is_one = [](ballot::Mark mark) { return mark.label == 0; };
    const bool starts_with_one = !marks_.empty() && marks_[0].rank == 1 && is_one(marks_[0]) &&
                                 (marks_.size() == 1 || marks_[1].rank > 1);
    if (starts_with_one) {
      if (std::any_of(marks_.begin() + 1, marks_.end(), is_one)) openstv_sign_ = place;
    } else if (given_ == BltDialect::openstv) {
      throw bad_input(
          "{}, line {}: in the openstv dialect, the weight 1 must follow a ballot's id. Correct "
          "the line or `blt_dialect`.",
          file_, place);
    } else {
      droop_sign_ = place;
    }
  }

  BltDialect dialect() {
    if (given_) return *given_;
    const bool droop = droop_sign_ != 0 || tokens_.met_block_comment();
    if (droop == (openstv_sign_ != 0)) {
      throw bad_input(
          "{}: the number after a ballot's (id) could be its weight or its first choice. Set the "
          "source's `blt_dialect` to openstv for the weight, or droop for the first choice.",
          file_)
          .asking(Question{"In " + file_ + ", what is the number after each ballot's id?",
                           {{"The ballot's weight", "blt_dialect: openstv"},
                            {"Its first choice", "blt_dialect: droop"}}});
    }
    const BltDialect found = droop ? BltDialect::droop : BltDialect::openstv;
    notes_.note(file_, "blt_dialect", word_for(found));
    return found;
  }

  std::vector<std::string> remaining_lines() {
    std::string_view line = strip(tokens_.rest());
    if (!names_begun_ && line.find_first_of("0123456789-") == 0) {
      throw bad_input(
          "{}: a 0 here ends the ballots, yet more numbers follow. Remove a stray 0, or a ballot "
          "of weight 0.",
          lines_.where());
    }
    std::vector<std::string> lines;
    std::size_t bytes = 0;
    do {
      line = without_empty_cells(line);
      if (!line.empty()) lines.emplace_back(line);
      bytes += line.size();
      if (bytes > max_field_bytes) {
        throw bad_input(
            "{}: far more than names follows the 0 that ends the ballots. Remove a stray 0, or "
            "give each election a file of its own.",
            file_);
      }
    } while (next_filled(lines_, line));
    return lines;
  }

  std::string file_;
  Lines lines_;
  std::optional<BltDialect> given_;
  Notes& notes_;
  syntax::BltTokens tokens_;
  std::string_view token_;
  bool starts_line_ = false;
  bool names_begun_ = false;  // with no 0 before them, as in the CSV edition
  bool free_form_ = false;    // line breaks mean nothing

  std::size_t candidates_ = 0;
  std::vector<ballot::Label> withdrawn_;
  std::vector<ballot::Label> undeclared_;
  std::map<std::string, ballot::Label, std::less<>> nicknames_;

  std::int64_t first_line_ = 0;
  // The latest line of each kind, or 0.
  std::int64_t closed_line_ = 0;
  std::int64_t unclosed_line_ = 0;
  std::int64_t droop_sign_ = 0;
  std::int64_t openstv_sign_ = 0;

  bool has_ids_ = false;
  std::string id_;
  BallotIds ids_;
  std::vector<ballot::Mark> marks_;
  Spool spool_;
};

}  // namespace

std::string read_blt(Bytes& text, std::optional<BltDialect> dialect, const BltNames& names,
                     Boxes boxes, Notes& notes) {
  return BltReader(text, dialect, notes).read(names, boxes);
}

}  // namespace stablevote::readers
