// What the text of one cell can mean: a rank, a keyword or a heading.
#pragma once

#include <map>
#include <optional>
#include <set>

#include "ballot/marks.hpp"
#include "detect/words.hpp"
#include "spec/source.hpp"

namespace stablevote::detect {

using ballot::Rank;

struct RankLabel {
  Rank rank = 0;
  bool ordinal = false;  // "1st" or "First", which no candidate's number would be
  bool named = false;    // with a word such as "choice" or "rank"
  std::string rest;      // the text round it in a heading, which names the contest
};

// A whole cell: "1", "1.0", "1st", "First choice", "Rank 1", "1 (best)".
std::optional<RankLabel> parse_rank(std::string_view text);

// What follows the rank in such a cell: "(best)" of "1 (best)".
std::string aside_of(std::string_view text);

enum class Keyword {
  none,
  blank,     // in any table
  unranked,  // in place of a rank; in place of a name it could be a candidate
  undervote,
  overvote,
  no_opinion,
  write_in,
};
Keyword keyword(std::string_view text);

// "*", or words that say so, in place of what a county has hidden.
bool is_redaction(std::string_view text);

struct Value {
  enum class Kind { empty, keyword, rank, text };
  std::string text;  // tidy()
  Kind kind = Kind::empty;
  Rank rank = 0;  // the best, if there are several
  bool ordinal = false;
};

// The usual words, after those of the sources' `rank_labels` and `blank_labels`.
class Vocabulary {
 public:
  void add(const spec::Source& source);

  bool is_blank(std::string_view text) const { return blanks_.contains(fold(text)); }
  std::optional<RankLabel> rank(std::string_view text) const;

  // One rank, or several as a checkbox grid gives them: "1;2" or "1st, 2nd". Otherwise none.
  std::vector<Rank> ranks(std::string_view text) const;

  // A heading with a rank in it: "Mayor 1st Choice Ward 2", "Mayor Choice 1 of 5 (226916)".
  std::optional<RankLabel> heading(std::string_view text) const;

  Value value(std::string_view cell) const;

 private:
  std::map<std::string, Rank> labels_;  // both are fold()
  std::set<std::string> blanks_;
};

}  // namespace stablevote::detect
