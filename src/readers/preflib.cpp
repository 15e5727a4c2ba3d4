// PrefLib's orders (.soc, .soi, .toc, .toi), with the present header or the legacy one.
#include <algorithm>
#include <set>
#include <unordered_map>
#include <unordered_set>

#include "base/error.hpp"
#include "base/pairwise.hpp"
#include "base/text.hpp"
#include "readers/text_contest.hpp"

namespace stablevote::readers {
namespace {

constexpr std::string_view name_key = "alternative name ";
constexpr std::size_t most_orders_compared = 200'000;  // so that memory stays bounded

// "# KEY: value", with the key folded. A line with no colon is a comment, and has no key.
std::pair<std::string, std::string_view> key_and_value(std::string_view line) {
  if (line.find(':') == std::string_view::npos) return {};
  line.remove_prefix(1);
  std::string key = fold(printable(take_until(line, ':')));
  return {std::move(key), strip(line)};
}

// A spreadsheet pads the short lines of a legacy file with commas.
std::string_view without_padding(std::string_view line) {
  return line.substr(0, line.find_last_not_of(", ") + 1);
}

class PreflibReader {
 public:
  PreflibReader(Bytes& text, Boxes boxes, Notes& notes)
      : file_(text.name()), lines_(text), notes_(notes), contest_(file_, boxes) {}

  std::string read() {
    std::string_view line;
    bool more = next_filled(lines_, line);
    legacy_ = more && !line.starts_with('#');
    if (legacy_) {
      read_legacy_header(line);
      more = next_filled(lines_, line);
    }
    for (; more && line.starts_with('#'); more = next_filled(lines_, line)) read_header_line(line);
    declare();

    for (; more; more = next_filled(lines_, line)) {
      if (!line.starts_with('#')) {
        read_order(legacy_ ? without_padding(line) : line);
      } else if (read_header_line(line)) {
        throw bad_input(
            "{}: a header line follows the ballots. Give each election a file of its own.",
            lines_.where());
      }
    }
    check_totals();
    return title_;
  }

 private:
  std::int64_t number(std::string_view text, std::string_view meaning) const {
    if (const auto value = parse_whole(text)) return *value;
    throw bad_input("{}: {} is not {}. Correct the line, or fetch the PrefLib file again.",
                    lines_.where(), quote(text), meaning);
  }

  void add_nominee(std::string_view id, std::string_view name) {
    if (nominees_.size() == max_candidates) {
      throw past_limit("{}: there are more than the limit of {} candidates.", lines_.where(),
                       max_candidates);
    }
    if (!labels_.emplace(number(id, "a candidate's number"), nominees_.size()).second) {
      throw bad_input("{}: candidate {} is named twice. Give each a number of their own.",
                      lines_.where(), id);
    }
    nominees_.push_back({std::string(name), std::string(id)});
  }

  // False if the line has no bearing on the count.
  bool read_header_line(std::string_view line) {
    const auto [key, value] = key_and_value(line);
    if (key.starts_with(name_key)) {
      add_nominee(key.substr(name_key.size()), value);
    } else if (key == "title") {
      title_ = value;
    } else if (key == "data type") {
      read_type(value);
    } else if (key == "number categories") {
      read_type("cat");
    } else if (key == "modification type") {
      if (fold(value) != "imbued") return false;
      notes_.warn({"preflib-imbued", file_});
    } else if (key == "number alternatives") {
      candidates_ = number(value, "a number of candidates");
    } else if (key == "number voters") {
      voters_ = number(value, "a number of voters");
    } else if (key == "number unique orders") {
      orders_ = number(value, "a number of orders");
    } else if (key == "unranked") {
      const auto rule = from_word<ballot::Unranked>(fold(value));
      if (!rule) {
        throw bad_input("{}: UNRANKED is {}. Make it last or abstain.", lines_.where(),
                        quote(value));
      }
      contest_.file_says(*rule);
    } else if (key == "vote decimals") {
      decimals_ = number(value, "a number of decimal places");
      if (*decimals_ > Decimal::max_decimals) {
        throw past_limit("{}: weights may have at most {} decimal places.", lines_.where(),
                         Decimal::max_decimals);
      }
    } else {
      return false;
    }
    if (!keys_.insert(key).second) {
      throw bad_input("{}: the header gives {} twice. Give each election a file of its own.",
                      lines_.where(), quote(key));
    }
    return true;
  }

  void read_type(std::string_view value) {
    type_ = fold(value);
    if (type_.empty() || type_ == "soc" || type_ == "soi" || type_ == "toc" || type_ == "toi")
      return;
    throw bad_input(
        "{}: the PrefLib type {} does not hold rankings. Use a .soc, .soi, .toc or .toi file.",
        lines_.where(), quote(value));
  }

  void read_legacy_header(std::string_view line) {
    const auto next_line = [&] {
      if (next_filled(lines_, line)) return without_padding(line);
      throw bad_input("{} ends within its header, so it was cut short. Fetch it again.", file_);
    };
    candidates_ = number(without_padding(line), "a number of candidates");
    for (std::int64_t i = 0; i < *candidates_; ++i) {
      std::string_view name = next_line();
      const std::string_view id = take_until(name, ',');
      name = strip(name);
      if (name.starts_with('"') && name.find('"', 1) == name.size() - 1) {
        name = name.substr(1, name.size() - 2);
      }
      add_nominee(id, name);
    }
    std::string_view totals = next_line();
    const std::int64_t people = number(take_until(totals, ','), "a number of voters");
    voters_ = number(take_until(totals, ','), "a sum of counts");
    orders_ = number(strip(totals), "a number of orders");
    if (people != voters_) {
      notes_.warn({"preflib-voters", file_, counted(people, "voter"), counted(*voters_, "vote")});
    }
  }

  void declare() {
    const auto named = static_cast<std::int64_t>(nominees_.size());
    if (named == 0) {
      throw bad_input(
          "{} names no candidate. Give each a line such as \"# ALTERNATIVE NAME 1: Ines\".", file_);
    }
    if (candidates_ && candidates_ != named) {
      throw mismatch(counted(*candidates_, "candidate"), named);
    }
    contest_.declare(nominees_);
  }

  void add_mark(std::string_view id, ballot::Rank rank) {
    const auto found = labels_.find(number(id, "a candidate's number"));
    if (found == labels_.end()) {
      throw bad_input("{}: the header names no candidate {}. Correct the line or the header.",
                      lines_.where(), id);
    }
    marks_.push_back({rank, found->second});
  }

  void read_order(std::string_view line) {
    if (!legacy_ && line.find(':') == std::string_view::npos) {
      throw bad_input(
          "{}: the line has no colon. Write a count, a colon and the order, as in \"4: 2,1\".",
          lines_.where());
    }
    const std::int64_t count = number(take_until(line, legacy_ ? ',' : ':'), "a count of ballots");
    if (line.ends_with(',')) {
      throw bad_input(
          "{}: the order stops at a comma, as if cut short. Correct it, or fetch the file again.",
          lines_.where());
    }
    marks_.clear();
    bool tied = false;
    for (ballot::Rank rank = 1; !(line = strip(line)).empty(); ++rank) {
      if (!line.starts_with('{')) {
        add_mark(take_until(line, ','), rank);
        continue;
      }
      const bool closed = line.find('}') != std::string_view::npos;
      std::string_view group = strip(take_until(line, '}').substr(1));
      if (!closed || !take_until(line, ',').empty()) {
        throw bad_input("{}: the braces are out of place. Write a tie as in \"4: 2,{{1,3}}\".",
                        lines_.where());
      }
      const auto first = static_cast<std::ptrdiff_t>(marks_.size());
      while (!group.empty()) add_mark(take_until(group, ','), rank);
      tied |= marks_.end() - marks_.begin() > first + 1;
      std::sort(marks_.begin() + first, marks_.end(),
                [](auto a, auto b) { return a.label < b.label; });
    }
    note_order(count, tied);

    ballot::Ballot ballot{marks_, lines_.number(), count};
    if (decimals_) ballot = {marks_, lines_.number(), 1, {count, static_cast<int>(*decimals_)}};
    contest_.cast(ballot);
  }

  void note_order(std::int64_t count, bool tied) {
    sum_ = checked_add(sum_, count);
    ++lines_of_orders_;
    if (count > 0 && distinct_.size() < most_orders_compared) {
      distinct_.insert(std::hash<std::string_view>()(
          {reinterpret_cast<const char*>(marks_.data()), marks_.size() * sizeof(ballot::Mark)}));
    }
    const bool partial = marks_.size() < nominees_.size();
    if ((tied && type_.starts_with('s')) || (partial && type_.ends_with('c'))) {
      notes_.warn({"preflib-type", lines_.where(),
                   tied && type_.starts_with('s') ? "has a tie" : "is incomplete", type_});
      type_.clear();  // once is enough
    }
  }

  Error mismatch(const std::string& declared, std::int64_t found) const {
    return bad_input(
        "{} declares {} but holds {}. It was cut short or edited: fetch it again, or correct its "
        "header.",
        file_, declared, grouped_number(found));
  }

  void check_totals() const {
    if (voters_ && voters_ != sum_) throw mismatch(counted(*voters_, "voter"), sum_);
    // Some programs count an order that is written twice as one, and others as two.
    const auto distinct = static_cast<std::int64_t>(distinct_.size());
    if (orders_ && (*orders_ < distinct || *orders_ > lines_of_orders_)) {
      throw mismatch(counted(*orders_, "unique order"),
                     *orders_ < distinct ? distinct : lines_of_orders_);
    }
  }

  std::string file_;
  Lines lines_;
  Notes& notes_;
  TextContest contest_;

  bool legacy_ = false;
  std::set<std::string> keys_;
  std::string title_;
  std::string type_;
  std::optional<std::int64_t> candidates_;
  std::optional<std::int64_t> voters_;
  std::optional<std::int64_t> orders_;
  std::optional<std::int64_t> decimals_;  // if set, a line's count is the weight of one ballot
  std::vector<Nominee> nominees_;
  std::unordered_map<std::int64_t, ballot::Label> labels_;

  std::vector<ballot::Mark> marks_;
  std::int64_t sum_ = 0;
  std::int64_t lines_of_orders_ = 0;
  std::unordered_set<std::size_t> distinct_;  // hashes: their number is never too high
};

}  // namespace

std::string read_preflib(Bytes& text, Boxes boxes, Notes& notes) {
  return PreflibReader(text, boxes, notes).read();
}

}  // namespace stablevote::readers
